"""The numbered statuses of Koha's items, which stand in other subfields in each dialect."""

from collections.abc import Iterator
from typing import NamedTuple

from frbrgraph.rdf.terms import FG, Fact, literal
from frbrgraph.readers.mapping.statuses import state_statuses
from frbrgraph.readers.marc.record import Field

_MISSING = ("4", "5")
"""Koha's own kinds of loss that mean "missing". The others, and any that a library adds, are "lost"."""
_ON_ORDER = "-1"


class StatusCodes(NamedTuple):
    """The code of the subfield for each status."""

    withdrawn: str
    lost: str
    damaged: str
    not_for_loan: str
    restricted: str
    due: str = ""

    def read(self, field: Field) -> Iterator[Fact]:
        lost, not_for_loan = _read_number(field, self.lost), _read_number(field, self.not_for_loan)
        yield from state_statuses(
            _read_number(field, self.withdrawn) and "withdrawn",
            lost and ("missing" if lost in _MISSING else "lost"),
            _read_number(field, self.damaged) and "damaged",
            not_for_loan and ("on order" if not_for_loan == _ON_ORDER else "not for loan"),
            # A lost copy keeps the date on which it was due.
            "on loan" if field.first(self.due).strip("0- ") and not lost else "",
        )
        if _read_number(field, self.restricted):
            yield FG.accessRestrictions, literal("Restricted access")


def _read_number(field: Field, code: str) -> str:
    """Return a status that is set. Other systems keep long identifiers in the same subfields."""
    text = field.first(code).strip()
    return text if len(text) <= 2 and text.removeprefix("-").isdecimal() and int(text) else ""
