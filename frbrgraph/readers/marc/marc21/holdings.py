"""Copies: 852 with the fields that follow it."""

from dataclasses import replace
from typing import TypeAlias

from frbrgraph.description import Address
from frbrgraph.rdf.terms import FG, Fact, first_value, literal
from frbrgraph.readers.mapping import access, addresses, items
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.items import layout, read_together
from frbrgraph.readers.mapping.rules import Table, read_elsewhere, table
from frbrgraph.readers.marc.mapping import enumeration
from frbrgraph.readers.marc.marc21 import systems
from frbrgraph.readers.marc.record import Field

_Place: TypeAlias = tuple[Field, list[Fact], list[Field]]
"""An 852, what is said of all its copies, and the fields of its pieces."""

_LOCATION = layout(
    library="a", location="bc", call_number="khijlm", barcode="p", copy="t", volumes="3", note="z"
)
_PIECE = layout(barcode="p", copy="t", volumes="3", status="j", access="h", note="z")
_TEXTUAL = layout(volumes="a", note="z")
# In a holdings record these are about its copies.
_OF_THE_COPY = {
    **dict.fromkeys(("866", "867", "868"), _TEXTUAL),
    "541": {FG.acquisitionSource: "a"},
    "561": {FG.provenance: "a"},
    "562": {FG.marks: "a"},
    "563": layout(note="a"),
    "583": {FG.treatmentHistory: "a", FG.condition: "l"},
    "845": layout(note="a"),
}
_MAY_BE_PRIVATE = ("541", "561", "583")
_PIECES = ("876", "877", "878")
_ENUMERATIONS = ("863", "864", "865")
_UNITS = {"864": "supplement", "865": "index", "867": "supplement", "868": "index"}
_SHELVED = ("852", "866", "867", "868", *_PIECES, *_ENUMERATIONS)


COPIES = table(
    {
        "852": read_together(
            "A copy, or the place of the pieces that follow. Left out if Evergreen's $x is `hidden`.",
            _LOCATION | layout(status="sx", type="g"),
        ),
        "853 854 855": read_elsewhere("The captions for 863-865."),
        "863 864 865": read_together(
            "Volumes held at the 852 before it.", {FG.holdingsStatement: "abcdefijkl"}
        ),
        "866 867 868": read_together("Volumes held at the 852 before it.", _TEXTUAL),
        "876 877 878": read_together(
            "A copy at the 852 with the same $0 or $8, or else the one before it.", _PIECE
        ),
    },
    systems.ITEM_FIELDS,
)
HOLDINGS = COPIES | table(
    {
        "001 003 005 007 008": read_elsewhere("Control data."),
        "004 014": read_elsewhere("The ID of the bibliographic record."),
        "506": read_together(
            "About the copies.", {FG.accessRestrictions: "3abcdef", FG.accessNote: "3abcdef"}
        ),
        "856": replace(addresses.make_rule(addresses.MARC21), read=read_elsewhere("Of the copies.").read),
        **{
            tag: read_together("About the copies.", row)
            for tag, row in _OF_THE_COPY.items()
            if tag not in COPIES
        },
    }
)


def read_locations(draft: Draft, own_rules: Table) -> None:
    """Adds the copies that 852 and 876-878 describe."""
    whole = draft.description.kind == "holdings"
    if not whole and not draft.has(*_SHELVED):
        return
    places: list[_Place] = []
    general: list[Fact] = []
    online: list[Address] = []
    for field in draft.fields if whole else draft.every(*_SHELVED):
        if field.tag in own_rules:
            continue
        if field.tag == "852":
            places.append(
                (field, [*items.facts_of(field, _LOCATION), *systems.read_evergreen_facts(field)], [])
            )
        elif field.tag in _PIECES:
            places = places or [(Field(""), [], [])]
            _place_of(field, places)[2].append(field)
        elif field.tag in _ENUMERATIONS:
            (_place_of(field, places)[1] if places else general).extend(_enumeration(draft, field))
        elif field.tag == "506":
            general += access.list_marc21_facts(field)
        elif field.tag == "856":
            online += addresses.read_addresses(draft, field, addresses.MARC21)
        elif field.tag in _OF_THE_COPY and not (field.tag in _MAY_BE_PRIVATE and field.indicators[0] == "0"):
            about = _place_of(field, places)[1] if places and field.tag in _SHELVED else general
            about += enumeration.mark_unit(
                items.facts_of(field, _OF_THE_COPY[field.tag]), _UNITS.get(field.tag, "")
            )
    _add_copies(draft, places, general + addresses.list_facts(online), online)


def _add_copies(draft: Draft, places: list[_Place], general: list[Fact], online: list[Address]) -> None:
    """`general` and `online` hold for the copies at every place."""
    itemised = {first_value(item.facts, FG.callNumber) for item in draft.description.items}
    for location, facts, pieces in places or [(Field(""), [], [])]:
        if systems.is_hidden_in_evergreen(location):
            continue
        for piece in pieces:
            own = items.facts_of(piece, _PIECE)
            replaced = {FG.itemIdentifier, *(name for name, _ in own if name != FG.note)}
            items.add(draft, own + [fact for fact in facts + general if fact[0] not in replaced], online)
        # A system that exports its items may add an 852 that only sums them up.
        summary = first_value(facts, FG.callNumber) in itemised and not first_value(facts, FG.itemIdentifier)
        if not pieces and (not summary or first_value(facts, FG.holdingsStatement)):
            items.add(draft, facts + general, online)


def _place_of(field: Field, places: list[_Place]) -> _Place:
    link = field.first("0") or field.first("8")
    return next((place for place in places if link and link in place[0].all("08")), places[-1])


def _enumeration(draft: Draft, field: Field) -> list[Fact]:
    """Such as `v.1-10 (1990-1999)`, with the captions of the pattern that has the same link number."""
    link = field.first("8").partition(".")[0]
    patterns = (captions for captions in draft.every(f"85{field.tag[2]}") if captions.first("8") == link)
    text = enumeration.format_statement(field, next(patterns, Field("")))
    return enumeration.mark_unit(
        [(FG.holdingsStatement, literal(text))] if text else [], _UNITS.get(field.tag, "")
    )
