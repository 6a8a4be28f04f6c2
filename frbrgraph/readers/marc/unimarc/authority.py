"""UNIMARC authority records: an agent, a concept, or a work or expression in the manner of IFLA LRM."""

from msgspec.structs import replace

from frbrgraph.description import WorkName
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import identifiers
from frbrgraph.readers.mapping.coded import duration
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.rules import class_number, expression, gives, note, read_elsewhere, table
from frbrgraph.readers.marc.mapping import authorities
from frbrgraph.readers.marc.mapping.authorities import Heading
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc import entries, headings

_AGENTS = ("00", "10", "16", "20")
_WORKS = ("30", "31", "32", "35", "40", "41", "42", "45")
_EXPRESSIONS = ("32", "42")
_CONCEPTS = ("15", "23", "50", "80")
# By the third character of $5, which says what the other work is to this one.
# A derived work's own record makes the link, so its source's makes none.
_RELATED_WORKS = {
    "a": "adaptationOf",
    "l": "adaptationOf",
    "d": "partOf",
    "e": "hasPart",
    "f": "hasSupplement",
    "g": "supplementOf",
    "i": "successorOf",
    "c": "",
    "m": "",
}


def _block(digit: str) -> list[str]:
    return [digit + kind for kind in (*_AGENTS, *_WORKS, *_CONCEPTS)]


def _heading(draft: Draft, field: Field) -> Heading | None:
    kind = field.tag[1:]
    if kind in _CONCEPTS or field.first(headings.SUBDIVISIONS):
        return headings.concept_in(draft, field, genre=kind == "80", scheme=draft.first("152").first("b"))
    if kind in _AGENTS:
        return headings.name_in(draft, field, headings.kind_of(replace(field, tag="7" + kind)))
    if kind in ("30", "35"):
        return headings.uniform_title_in(draft, field)
    name = headings.access_point_in(draft, field, named=kind[0] == "4")
    numbers = identifiers.authorities(map(headings.short_id, field.all("3")[:1]))
    if not name or (field.tag[0] != "5" and kind not in _EXPRESSIONS):
        # In a work's own heading, $3 is the number of its creator.
        creator = name and name.creator and replace(name.creator, identifiers=headings.numbers_in(field))
        return name and replace(name, creator=creator or None)
    if field.tag[0] == "5" and kind in _EXPRESSIONS:
        return replace(name, expression_identifiers=numbers)
    return replace(name, identifiers=numbers)


@gives(authorityLink="a")
def _standard_number(draft: Draft, field: Field) -> None:
    """An ISNI, or a persistent address."""
    number = identifiers.authority(field.first("a") or field.data, "isni" if field.tag == "010" else "")
    draft.description.identifiers += [number] if "://" in number else []


@gives(relatedAgent="", broaderSubject="", relatedWork="", adaptationOf="", hasPart="", partOf="")
def _see_also(draft: Draft, field: Field) -> None:
    """Between two agents, two works or two concepts, as $5 says."""
    relation = field.first("5")
    kind = _RELATED_WORKS.get(relation[2:3], "relatedWork")
    if kind and field.tag[1:] not in _EXPRESSIONS:
        authorities.relate(draft, _heading(draft, field), kind, broader=relation.startswith("g"))


@gives(contribution="")
def _credit(draft: Draft, field: Field) -> None:
    """An agent responsible for the work (5-1) or the expression (5-2)."""
    if isinstance(draft.description.establishes, WorkName):
        entries.credit(
            draft, field, headings.kind_of(field), "alternative" if field.tag[2] == "1" else "secondary"
        )


@gives(language="a", originalLanguage="ac")
def _languages(draft: Draft, field: Field) -> None:
    """Of an expression; of a work, the original language."""
    for code, value in field.subfields:
        if code in "ac":
            draft.language(value, f"101 ${code}", original=code == "c" or not _is_expression(draft))


@gives(dateOfBirth="a", dateOfDeath="ab")
def _life_dates(draft: Draft, field: Field) -> None:
    """In $a and $b, or both in $a by position."""
    data = field.first("a")
    birth, death = (data[:9], data[10:19]) if len(data) > 10 else (data, field.first("b"))
    draft.say("work", FG.dateOfBirth, authorities.format_date(birth))
    draft.say("work", FG.dateOfDeath, authorities.format_date(death))


@gives(associatedPlace="a")
def _nationality(draft: Draft, field: Field) -> None:
    """The name of an agent's country."""
    for country in filter(None, map(codes.iso_country, field.all("a"))):
        draft.say("work", FG.associatedPlace, codes.label(country))


def _is_expression(draft: Draft) -> bool:
    return draft.has("232", "242")


AUTHORITY = table(
    {
        "001 005 100 152 801": read_elsewhere("The record's number, and its thesaurus."),
        "003 010 033": _standard_number,
        "101": _languages,
        "102": _nationality,
        "103": _life_dates,
        " ".join(_block("2")): read_elsewhere("The established heading.", name="", title=""),
        "300 340 370 378": note(FG.note, "ac", "work"),
        "127": expression(FG.duration, "a", duration),
        "333": note(FG.intendedAudience, level="work"),
        "334": note(FG.award, "abc", "work"),
        " ".join(_block("4") + _block("7")): read_elsewhere("Other forms.", variantName="", variantTitle=""),
        " ".join(_block("5")): _see_also,
        "501 502 511 512 521 522": _credit,
        "600 601 602 631 641": entries.named_subject,
        "606 607": entries.topic,
        "608": entries.genre,
        "675": class_number(FG.udc),
        "676": class_number(FG.dewey, r"\[?[A-Za-z]?\d{3}"),
    }
)


def read_heading(draft: Draft) -> None:
    # The heading of a reference entry or a general explanatory entry names nothing.
    if draft.leader[6] in "yz":
        return
    established = (_heading(draft, field) for field in draft.every(*_block("2")))
    draft.description.establishes = next(filter(None, established), None)


def establish(draft: Draft) -> None:
    description = draft.description
    others = draft.every(*_block("2"))[1:] + draft.every(*_block("4"), *_block("7"))
    variants = [heading for field in others if (heading := _heading(draft, field))]
    if not isinstance(description.establishes, WorkName):
        description.links = [
            link for link in description.links if link.property not in (FG.subject, FG.genre)
        ]
    number = identifiers.authority(headings.short_id(description.id))
    authorities.establish(draft, number, variants, of_expression=_is_expression(draft))
