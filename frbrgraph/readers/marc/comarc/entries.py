"""Names (7XX) and subjects (6XX), with their variant forms (9XX) and the codes that bibliographies go by."""

from msgspec.structs import replace

from frbrgraph.description import Concept, Contribution, Name, Responsibility, WorkName
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Fact, boolean, literal
from frbrgraph.readers.mapping import credits
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import title_of, trimmed
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc import entries, headings

_RESPONSIBILITIES: dict[str, Responsibility] = {"0": "primary", "1": "alternative", "2": "secondary"}
# The first two digits of the tags that hold a block's variants.
_VARIANTS = {"70": "90", "71": "91", "60": "96"}
_KEPT_OUT = "2"


def as_unimarc(field: Field) -> Field:
    """With $3 under the name of its authority file, and the form subdivision and link as UNIMARC has them."""
    subject = field.tag[0] == "6" or field.tag[:2] == "96"
    subfields = []
    for code, value in field.subfields:
        if code == "3" and value.strip().isdigit():
            value = f"({'SGC' if subject else 'CONOR'}){value.strip()}"
        elif code == "6":
            value = "z" + value.strip()
        subfields.append(("j" if subject and code == "w" else code, value))
    return replace(field, subfields=tuple(subfields))


def _is_variant(draft: Draft, other: Field, field: Field) -> bool:
    """By the authority number or the link number. With neither, it is a variant of the only such heading."""
    if other.tag[:2] != _VARIANTS.get(field.tag[:2]):
        return False
    if other.first("3") and field.first("3"):
        return other.first("3") == field.first("3")
    if other.tag[2] != field.tag[2]:
        return False
    if other.first("6") and field.first("6"):
        return other.first("6") == field.first("6")
    return len(draft.every(field.tag)) == 1


def _variants(draft: Draft, field: Field) -> list[Field]:
    return [other for other in draft.fields if other.tag[0] == "9" and _is_variant(draft, other, field)]


@gives(variantName="")
def variant(draft: Draft, field: Field) -> None:
    """Another form of the heading in 60X, 70X or 71X that has the same $3 or $6."""
    if not any(_is_variant(draft, field, heading) for heading in draft.fields):
        draft.pass_over(field)


def _with_variants(draft: Draft, name: Name, variants: list[Field]) -> Name:
    others = (headings.name_in(draft, other, name.kind) for other in variants)
    return replace(name, variants=tuple(replace(other, identifiers=()) for other in others if other))


def _agent(draft: Draft, field: Field) -> Name | None:
    name = headings.name_in(draft, field, headings.kind_of(field))
    if name is None:
        return None
    name = _with_variants(draft, name, _variants(draft, field))
    if name.kind == "Person" and (code := field.first("7").strip()):
        # As an identifier, the code also keeps two researchers of one name apart.
        identifiers = (*name.identifiers, f"(researcher){code}")
        return replace(name, identifiers=identifiers, facts=((FG.researcherCode, literal(code)),))
    return replace(name, facts=_institutions(field)) if name.kind == "CorporateBody" else name


def _institutions(field: Field) -> tuple[Fact, ...]:
    return tuple((FG.institutionCode, literal(code.strip())) for code in field.all("8") if code.strip())


def _for_bibliographies(field: Field) -> tuple[Fact, ...]:
    kept_out = field.tag[1] == "0" and field.indicators[0] == _KEPT_OUT
    return _institutions(field) + (((FG.inBibliography, boolean(False)),) if kept_out else ())


@gives(
    principalCreator="", contribution="", role="4", researcherCode="7", institutionCode="8", inBibliography=""
)
def responsibility(draft: Draft, field: Field) -> None:
    """Primary, alternative or secondary, as the tag says. First indicator 2 means no bibliography."""
    numbers = (f"COMARC {code}" if codes.role(f"COMARC {code}") else code for code in field.all("4"))
    agent, roles, weight = (
        _agent(draft, field),
        credits.roles_of(tuple(numbers)),
        _RESPONSIBILITIES[field.tag[2]],
    )
    if draft.description.kind != "event":
        credits.credit(draft, agent, roles, weight)
    elif agent:
        weight = "alternative" if weight == "primary" and credits.main_entry(draft) else weight
        draft.description.contributions.append(
            Contribution(agent, roles, weight, "work", _for_bibliographies(field))
        )


def credit_the_record(draft: Draft) -> None:
    """An affiliation, or the wish to be left out, holds of one publication and not of every edition."""
    for field in draft.every("700", "701", "702", "710", "711", "712"):
        if (facts := _for_bibliographies(field)) and (agent := _agent(draft, field)):
            draft.description.contributions.append(
                Contribution(agent, (), "secondary", "manifestation", facts)
            )


@gives(subject="awxyz", genre="a")
def subject(draft: Draft, field: Field) -> None:
    """As in UNIMARC, but 608 is a period and 609 a form."""
    links = draft.description.links
    start = len(links)
    rule = (
        entries.named_subject
        if field.tag <= "605"
        else entries.genre
        if field.tag == "609"
        else entries.topic
    )
    rule.read(draft, field)
    if variants := _variants(draft, field):
        links[start:] = [
            replace(link, target=_varied(draft, link.target, variants)) for link in links[start:]
        ]


def _varied(
    draft: Draft, target: Name | Concept | WorkName, variants: list[Field]
) -> Name | Concept | WorkName:
    if isinstance(target, Name):
        return _with_variants(draft, target, variants)
    if isinstance(target, Concept):
        return replace(target, variants=tuple(" -- ".join(headings.terms_in(other)) for other in variants))
    return replace(
        target, variants=tuple(title_of(other.first("a"), 0, other.all("hi")) for other in variants)
    )


@gives(subject="a")
def keywords(draft: Draft, field: Field) -> None:
    """Each term by itself, in the scheme `uncontrolled`."""
    for term in filter(None, map(trimmed, field.all("a"))):
        draft.link(FG.subject, Concept("Subject", (term,), "uncontrolled"))
