"""Tell which address or copy of a serial holds a year, in a list that stays short when there are hundreds."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from frbrgraph.display.addresses import LabelledAddress, list_access_addresses
from frbrgraph.display.coverage import read_coverage
from frbrgraph.display.model import Node, Value
from frbrgraph.graph.runs import Run
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.translation import format_list

_MOST_UNFOLDED = 15
_MOST_ALIKE = 3


class Holding(NamedTuple):
    """An address, or one holdings statement of a copy."""

    runs: list[Run]
    link: Value
    remarks: str = ""

    @property
    def years(self) -> str:
        return format_list(map(str, self.runs))

    @property
    def decade(self) -> int | None:
        """The decade that all its years are in, if there is one."""
        decades = {year // 10 * 10 if year else None for run in self.runs for year in (run.first, run.last)}
        return decades.pop() if len(decades) == 1 else None


@dataclass(frozen=True)
class Holdings:
    """Those of one manifestation."""

    edition: Node
    listed: list[Holding]
    by_decade: dict[int, list[Holding]]
    undated: dict[str, list[Holding]]
    """Addresses that only a shared label describes, such as the name of a provider, by that label."""


def list_holdings(node: Node) -> list[Holdings]:
    """List the holdings of each serial at or below a node, unless it has only a few that give no years."""
    serials = (member for member in node.walk() if member.kind == "manifestation" and member.run is not None)
    found = [(serial, held) for serial in serials if (held := list(_read_holdings(serial)))]
    every = [holding for _, held in found for holding in held]
    if len(found) < 2 and len(every) <= _MOST_ALIKE and not any(holding.runs for holding in every):
        return []
    return [_fold(serial, held) for serial, held in found]


def _read_holdings(serial: Node) -> Iterator[Holding]:
    for address in list_access_addresses(serial):
        if isinstance(address, LabelledAddress):
            link = Value(
                address.label or _drop_query(address.address) or address.text, address=address.address
            )
            yield Holding(address.read_years(), link, address.remarks)
        else:
            yield Holding([], address)
    for copy in serial.children:
        details = {detail.property: [value.text for value in detail.values] for detail in copy.details}
        shelving = (FG.heldBy, FG.location, FG.callNumber)
        place = ", ".join(text for name in shelving for text in details.get(value_of(name), ()))
        limits = [
            value.text for detail in copy.details if detail.rank == "restriction" for value in detail.values
        ]
        for statement in details.get(value_of(FG.holdingsStatement), [""] if place else []):
            remarks = "; ".join(filter(None, [place if statement else "", *limits]))
            yield Holding(read_coverage(statement), Value(statement or place, iri=copy.iri), remarks)


def _drop_query(address: str) -> str:
    """Shorten an address that has no label. A vendor's query string can fill a phone's screen.

    >>> _drop_query("https://example.org/login?id=1&site=2")
    'https://example.org/login…'
    """
    start, has_query, _ = address.partition("?")
    return f"{start}…" if has_query else start


def _fold(serial: Node, held: list[Holding]) -> Holdings:
    held.sort(key=lambda holding: holding.runs[0].first or 0 if holding.runs else 0)
    labels = Counter(holding.link.text for holding in held if not holding.runs and holding.link.address)
    is_long = sum(bool(holding.runs) for holding in held) > _MOST_UNFOLDED
    holdings = Holdings(serial, [], {}, {})
    for holding in held:
        if labels[holding.link.text] > _MOST_ALIKE:
            holdings.undated.setdefault(holding.link.text, []).append(holding)
        elif is_long and holding.decade:
            holdings.by_decade.setdefault(holding.decade, []).append(holding)
        else:
            holdings.listed.append(holding)
    return holdings
