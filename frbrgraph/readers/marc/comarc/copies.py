"""Copies, which COMARC/H records in the bibliographic record: 996 for monographs and 997 for serials."""

import re

from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.mapping import items
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field

_PLAIN: items.Layout = {
    FG.itemIdentifier: "f",
    FG.copyNumber: "c",
    FG.holdingsStatement: "hijklm",
    FG.availability: "pq",
    FG.accessRestrictions: "u",
    FG.acquisitionSource: "2",
    FG.note: "nr",
}
_METHODS = {
    "a": "purchase",
    "b": "exchange",
    "c": "gift",
    "d": "legal deposit",
    "e": "old stock",
    "f": "own publication",
}
_STATUSES = {
    "1": "on order",
    "2": "in process",
    "3": "at the bindery",
    "6": "damaged",
    "7": "missing",
    "8": "lost",
    "9": "withdrawn",
}
_SUBLOCATION = "l"
_DAY = re.compile(r"^(\d{4})(\d\d)(\d\d)$")


@gives(
    itemIdentifier="f",
    callNumber="d",
    callNumberElement="d",
    location="d",
    copyNumber="c",
    availability="pq",
    inventoryDate="o",
    acquisitionMethod="v",
    acquisitionSource="2",
)
def copy(draft: Draft, field: Field) -> None:
    """A copy. The elements of the call number are set apart by backslashes, and each opens with its code."""
    parts = (part.strip() for part in field.first("d").split("\\"))
    elements = [(part[0], part[1:].strip()) for part in parts if len(part) > 1]
    method = field.first("v").strip()
    stated = [
        (FG.callNumber, " ".join(value for _, value in elements)),
        *((FG.callNumberElement, f"{code}:{value}") for code, value in elements),
        (FG.location, dict(elements).get(_SUBLOCATION, "")),
        (FG.availability, _STATUSES.get(field.first("q").strip(), "")),
        (FG.inventoryDate, _DAY.sub(r"\1-\2-\3", field.first("o").strip())),
        (FG.acquisitionMethod, _METHODS.get(method, method)),
    ]
    items.add(draft, items.facts_of(field, _PLAIN) + [(name, literal(text)) for name, text in stated if text])
