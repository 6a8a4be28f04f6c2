"""The linking block (4--), with embedded fields or with standard subfields."""

import re

from msgspec.structs import replace

from frbrgraph.description import WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import credits, identifiers, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import punctuated, qualified, sentence, title_of, trimmed
from frbrgraph.readers.mapping.rules import Reading, gives
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc import headings

_NOTE_MARKS = {
    **dict.fromkeys("athecp", ". "),
    **dict.fromkeys("idv", ", "),
    **{"o": " : ", "n": " : ", "f": " / ", "g": " ; "},
}
# The standard subfield for each subfield of an embedded field.
_STANDARD = {
    "010": {"a": "y"},
    "011": {"a": "x"},
    "200": {"a": "t", "e": "o", "f": "f", "g": "g", "h": "h", "i": "i", "v": "v"},
    "205": {"a": "e"},
    "210": {"a": "c", "c": "n", "d": "d"},
    "215": {"a": "p"},
    "225": {"a": "t", "h": "h", "i": "i", "v": "v"},
    "500": {"a": "t", "h": "h", "i": "i", "v": "v"},
    "530": {"a": "t", "v": "v"},
}
_HIGHEST_LEVEL, _LOWER_LEVEL = "1", "2"
_DURATION = re.compile(r" \(\d[\d hmins:']*(?:min|s|(?::|min )\d\d)\)")
_CLOSING_ISSN = re.compile(r"[ ,.(]*(?:ISSN|x)? ?(\d{4}-\d{3}[\dX])\)?\W*$")


def standard(field: Field) -> Field:
    """The same link in standard subfields, bar its author."""
    inner = headings.embedded(field)
    if not inner:
        return field
    subfields = [("0", inner_field.data) for inner_field in inner if inner_field.tag == "001"]
    titles = [
        inner_field
        for inner_field in inner
        if inner_field.tag in ("200", "225", "500", "530") and inner_field.first("a")
    ]
    for inner_field in inner:
        if inner_field not in titles[1:]:
            codes = _STANDARD.get(inner_field.tag, {})
            subfields += ((codes[code], value) for code, value in inner_field.subfields if code in codes)
    return replace(field, subfields=tuple(subfields))


def target(draft: Draft, field: Field) -> WorkName:
    link = standard(field)
    # Some systems put the title in $a, and close it with the ISSN.
    text = (link.first("t") or link.first("a")).partition(" / ")[0]
    issns = link.all("x")
    closing = _CLOSING_ISSN.search(text[-24:])
    if closing and not "1500" < closing[1][:4] <= closing[1][5:] < "2100":
        text, issns = text[: -len(closing[0])], [*issns, closing[1]]
    main, qualifier = qualified(trimmed(text := _DURATION.sub("", text)))
    numbers = [identifiers.record_number(headings.short_id(number)) for number in link.all("0")]
    agent = next(
        (inner_field for inner_field in headings.embedded(field) if inner_field.tag in ("700", "710", "720")),
        None,
    )
    if agent:
        creator = headings.name_in(draft, agent, headings.kind_of(agent))
    else:
        creator = credits.name_from(draft, link.first("a")) if link.first("t") else None
    return WorkName(
        title_of(main if qualifier else text, 0, link.all("hi"), trimmed(link.first("o"))),
        creator,
        qualifier,
        identifiers=(*filter(None, numbers), *identifiers.standard_numbers(link.all("y"), issns)),
    )


def _link(draft: Draft, field: Field, kind: str, words: str) -> None:
    name = replace(target(draft, field), series=kind == "inSeries")
    if kind == "hasPart" and not name.creator:
        statement = standard(field).first("f")
        name = replace(name, creator=credits.creator_in(draft, statement))
        if statement and not name.creator:
            # No heading names this part's author, so only a note can.
            draft.say(
                "manifestation", FG.contents, sentence(punctuated(standard(field).subfields, _NOTE_MARKS))
            )
    if kind:
        relationships.relate(draft, kind, name)
    if kind == "inSeries" and name.title.main and not draft.has("225"):
        relationships.add_numbering(draft, name, standard(field).first("v"))
    if kind not in ("hasPart", "inSeries"):
        relationships.add_note(draft, kind, words, punctuated(standard(field).subfields, _NOTE_MARKS))


def linking_field(kind: str, words: str) -> Reading:
    def read(draft: Draft, field: Field) -> None:
        _link(draft, field, kind, words)

    read.__doc__ = f"{words}. Found by $0, $x, $y or the title."
    return Reading(read, relationships.given_by(kind, "t1"), in_every_script=False)


@gives(partOf="t1", hasPart="t1", historyNote="t1")
def subset_or_piece(draft: Draft, field: Field) -> None:
    """A part, in the record of a set. Otherwise the whole that this is in."""
    if _points_down(draft, field):
        _link(draft, field, "hasPart", "Contains")
    else:
        _link(draft, field, "partOf", "In")


def _points_down(draft: Draft, field: Field) -> bool:
    """Tell whether a 462 or 463 names a part. The tag gives only the level of its target."""
    if draft.description.issuance == "part":
        return False
    if draft.leader[8] == _HIGHEST_LEVEL:
        return True
    # Several pieces are the volumes of a subset. Where no level is coded, a print may be in several albums.
    pieces = draft.every("463")
    in_albums = draft.leader[8] != _LOWER_LEVEL and any(piece.first("0") for piece in pieces)
    return field.tag == "463" and len(pieces) > 1 and not in_albums


@gives(mergedInto="t1", historyNote="t1")
def merged_with(draft: Draft, field: Field) -> None:
    """The last of these fields names the outcome of the merger."""
    if field is draft.every("447")[-1]:
        _link(draft, field, "mergedInto", "Merged to form")
    else:
        _link(draft, field, "relatedWork", "Merged with")
