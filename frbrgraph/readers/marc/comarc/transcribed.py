"""The descriptive fields, which have none of ISBD's marks, and whose brackets may span subfields."""

import re

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.rdf.terms import FG, boolean, literal
from frbrgraph.readers.mapping import identifiers, numbers, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full, is_bracketed, punctuated, title_of, unmarked
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc import publication, titles

_IMPRINT_MARKS = {"a": " ; ", "c": " : ", "d": ", "}
_PHYSICAL_MARKS = {"a": ", ", "c": " : ", "d": " ; ", "e": " + "}
_PHYSICAL = {"a": FG.extent, "c": FG.illustrativeContent, "d": FG.dimensions, "e": FG.accompanyingMaterial}
_CONTENTS_MARKS = {"0": " ; ", "1": "\n", "2": ". "}
_ADJOINING = re.compile(r"\]([.,] | [:;] )\[")
_HOST = re.compile(r"(\d+)(?: \(TI=(.+?)(?: [A-Z]{2}=.*)?\))?")


def _balanced(field: Field) -> Field:
    """Each subfield that lies within brackets, with a pair of its own."""
    subfields, inside = [], False
    for code, value in field.subfields:
        if code in "acdefghi":
            value = "[" * inside + value.strip()
            inside = value.rfind("[") > value.rfind("]")
            value += "]" * inside
        subfields.append((code, value))
    return replace(field, subfields=tuple(subfields))


@gives(
    in_every_script=True,
    titleProper="ahi",
    title="a",
    partTitle="hi",
    titleIsAccessPoint="",
    materialDesignation="b",
    parallelTitle="d",
    otherTitleInformation="e",
    statementOfResponsibility="fg",
)
def title_area(draft: Draft, field: Field) -> None:
    """A title and its parts that share their brackets keep one pair."""
    description, facts = draft.description, draft.description.manifestation
    start = len(facts)
    titles.title_area.read(draft, _balanced(field))
    facts[start:] = [(name, _ADJOINING.sub(r"\1", value)) for name, value in facts[start:]]
    if draft.script:
        return
    title = description.title
    if title.parts and field.first("b"):
        part = _ADJOINING.sub(r"\1", in_full(Title(title.parts[0], parts=title.parts[1:])))
        draft.say("manifestation", FG.partTitle, part)
    if title.parts and is_bracketed(whole := _ADJOINING.sub(r"\1", in_full(title))):
        description.title = replace(title, main=whole, parts=())
    if field.indicators[0] in "01" and not draft.has("700", "710"):
        draft.state("manifestation", FG.titleIsAccessPoint, boolean(field.indicators[0] == "1"))


@gives(editionStatement="abdfg")
def edition(draft: Draft, field: Field) -> None:
    """With ISBD's marks."""
    marks = {"a": " ", "b": ", ", "d": " = ", "f": " / ", "g": " ; "}
    draft.say("manifestation", FG.editionStatement, punctuated(field.subfields, marks))


@gives(
    placeOfPublication="a",
    publisher="c",
    dateOfPublication="d",
    publicationStatement="acd",
    manufacturer="egh",
    earlierPublisher="acd",
)
def imprint(draft: Draft, field: Field) -> None:
    """Also as one statement, where a pair of brackets spans several elements."""
    publication.imprint.read(draft, field)
    spanned = any(text.count("[") != text.count("]") for text in field.all("acd"))
    repeated = len(field.all("acd")) > len({code for code, _ in field.subfields if code in "acd"})
    # A repeated element makes a statement anyway, and an earlier publisher's is kept apart.
    superseded = field.indicators[0] != "1" and any(
        other.indicators[0] == "1" for other in draft.every("210")
    )
    if spanned and not repeated and not superseded:
        draft.say("manifestation", FG.publicationStatement, punctuated(field.subfields, _IMPRINT_MARKS))


@gives(
    extent="a",
    pieceCount="a",
    pieceCountPrecision="a",
    illustrativeContent="c",
    dimensions="d",
    accompanyingMaterial="e",
)
def physical_description(draft: Draft, field: Field) -> None:
    """Where the field repeats for several kinds of material, each extent also keeps its own details."""
    repeated = len(draft.every("215")) > 1
    if repeated:
        draft.say("manifestation", FG.extent, punctuated(field.subfields, _PHYSICAL_MARKS))
    for code, value in field.subfields:
        if code in _PHYSICAL and not (repeated and code == "a"):
            draft.say("manifestation", _PHYSICAL[code], unmarked(value))


@gives(contents="0a")
def contents(draft: Draft, field: Field) -> None:
    """After the phrase in $0, with the separator that the second indicator chooses."""
    mark = _CONTENTS_MARKS.get(field.indicators[1], " ; ")
    listed = punctuated(field.subfields, {"a": mark})
    draft.say("manifestation", FG.contents, f"{unmarked(field.first('0'))} {listed}".strip())


@gives(issn="ef", historyNote="a")
def issn(draft: Draft, field: Field) -> None:
    """In a component part, $a is the ISSN of the serial that it appeared in."""
    if draft.description.issuance != "part":
        numbers.add_issn(draft, field.first("efa"), "011")
        draft.description.other_formats += identifiers.standard_numbers((), field.all("l"))
    elif field.first("a") and not draft.has("464"):
        _note_host(draft, f"ISSN {field.first('a').strip()}")


@gives(historyNote="1", partOf="1", hostIssuance="")
def host(draft: Draft, field: Field) -> None:
    """The monograph that a component part is in, by its ID and any title that follows that."""
    found = _HOST.fullmatch(field.first("1").strip())
    if not found:
        draft.pass_over(field)
        return
    number, title = found[1], unmarked(found[2] or "")
    relationships.relate(
        draft, "partOf", WorkName(title_of(title), identifiers=(identifiers.record_number(number),))
    )
    draft.say("manifestation", FG.hostIssuance, "monograph")
    _note_host(draft, title or f"COBISS-ID {number}")


def _note_host(draft: Draft, name: str) -> None:
    """With the volume, issue, date and pages that 215 gives."""
    place = (unmarked(text) for code in "gihka" for text in draft.first("215").all(code))
    draft.state("manifestation", FG.historyNote, literal(", ".join((f"In: {name}", *place))))
