"""MARC 21 authority records: one agent, work or concept, with its other names and its relations."""

from frbrgraph.description import Concept, Name, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import identifiers, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed
from frbrgraph.readers.mapping.rules import expression, gives, note, read_elsewhere, table, work
from frbrgraph.readers.marc.mapping import authorities
from frbrgraph.readers.marc.marc21 import entries, headings, subjects
from frbrgraph.readers.marc.record import Field

# X03 is no part of the standard, but some files keep their topical terms there.
_KINDS = ("00", "03", "10", "11", "30", "47", "48", "50", "51", "55", "62")
_THESAURI = {
    "a": "lcsh",
    "b": "lcshac",
    "c": "mesh",
    "d": "nal",
    "k": "cash",
    "r": "aat",
    "s": "sears",
    "v": "rvm",
}
# 008/09 of a reference record or a node label, whose 1XX names nothing.
_UNESTABLISHED = ("b", "c", "e", "g")
_CREATORS = ("aut1", "kom1", "kue1")


def _block(digit: str) -> list[str]:
    return [digit + kind for kind in _KINDS]


def _heading(draft: Draft, field: Field) -> Name | Concept | WorkName | None:
    kind = field.tag[1:]
    if kind in ("00", "10", "11", "30") and not field.first("vxyz"):
        return (
            headings.work_in(draft, field) if headings.divided(field)[1] else headings.name_in(draft, field)
        )
    scheme = trimmed(draft.first("040").first("f")).lower() or _THESAURI.get(
        draft.first("008").data[11:12], ""
    )
    terms = subjects.terms_in(field)
    numbers = headings.numbers_in(field.subfields)
    return Concept("Genre" if kind == "55" else "Subject", terms, scheme, numbers) if terms else None


@gives(authorityLink="a", authorityNumber="a")
def _number(draft: Draft, field: Field) -> None:
    """Headings that carry the same number in $0 or $1 are this one."""
    agency = {"010": "DLC", "024": field.first("2")}.get(field.tag, "")
    numbers = identifiers.authorities(field.all("a01" if field.tag == "024" else "a"), agency)
    draft.description.identifiers += (
        number for number in numbers if not number.startswith(f"({identifiers.LOCAL})")
    )


@gives(relatedAgent="", broaderSubject="", relatedWork="", contribution="")
def _see_also(draft: Draft, field: Field) -> None:
    """Between two agents, two works or two concepts; or an agent credited with a work."""
    own, other = draft.description.establishes, _heading(draft, field)
    if isinstance(own, WorkName) and isinstance(other, Name):
        entries.credit(draft, field, "primary" if field.first("4") in _CREATORS else "secondary")
    else:
        broader = field.first("w").startswith("g") or field.first("4").startswith("ob")
        authorities.relate(draft, other, relationships.kind_of(field.first("i")), broader=broader)


@gives(periodOfActivity="qrst")
def _period_of_activity(draft: Draft, field: Field) -> None:
    """From the start and end of activity, or else from a body's founding and end."""
    start, end = (authorities.format_date(field.first(codes)) for codes in ("sq", "tr"))
    if start or end:
        mark = " to " if start and end and "-" in start + end else "-"
        draft.say("work", FG.periodOfActivity, start if start == end else f"{start}{mark}{end}")


AUTHORITY = table(
    {
        "001 003 005 008 040": read_elsewhere("The record's number, and its thesaurus."),
        "010 024 035": _number,
        "046": (
            work(FG.dateOfWork, "kl", joiner="-"),
            work(FG.dateOfBirth, "f", authorities.format_date),
            work(FG.dateOfDeath, "g", authorities.format_date),
            _period_of_activity,
        ),
        " ".join(_block("1")): read_elsewhere("The established heading.", name="", title=""),
        "370": (
            work(FG.placeOfOrigin, "g"),
            work(FG.placeOfBirth, "a"),
            work(FG.placeOfDeath, "b"),
            work(FG.associatedPlace, "cef"),
        ),
        "374": work(FG.occupation, "a"),
        "380": work(FG.formOfWork, "a"),
        "381": work(FG.otherDistinguishingCharacteristic, "a"),
        "382": expression(FG.mediumOfPerformance, "abdp", joiner=", "),
        "383": expression(FG.numericDesignation, "abc"),
        "384": expression(FG.key, "a"),
        " ".join(_block("4") + _block("7")): read_elsewhere("Other forms.", variantName="", variantTitle=""),
        " ".join(_block("5")): _see_also,
        "678 680": note(FG.note, "abi", "work"),
    }
)


def read_heading(draft: Draft) -> None:
    if draft.first("008").data[9:10] in _UNESTABLISHED:
        return
    established = (_heading(draft, field) for field in draft.every(*_block("1")))
    draft.description.establishes = next(filter(None, established), None)


def establish(draft: Draft) -> None:
    others = draft.every(*_block("4"), *_block("7"))
    variants = [heading for field in others if (heading := _heading(draft, field))]
    # The same person in another file is the same person; a term in another thesaurus is only a near match.
    if not isinstance(draft.description.establishes, Concept):
        for field in draft.every(*_block("7")):
            draft.description.identifiers += headings.numbers_in(field.subfields)
    description = draft.description
    number = identifiers.authority(description.id, description.agency)
    if not number.startswith("http"):
        # The library's own records cite it with no agency.
        description.identifiers.append(identifiers.authority(description.id))
    authorities.establish(draft, number, variants)
