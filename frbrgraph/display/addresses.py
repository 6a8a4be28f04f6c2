"""Show addresses with what is said beside each, and choose the one that opens a publication."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from frbrgraph.display.content import Detail, Node, Value
from frbrgraph.display.coverage import read_coverage
from frbrgraph.display.details import read_position
from frbrgraph.graph.runs import Run
from frbrgraph.rdf.graph import Graph, group_facts_by_owner
from frbrgraph.rdf.terms import FG, Fact, Term, first_value, value_of
from frbrgraph.translation import N_, _

AddressEntries = dict[Term, list[list[Fact]]]
"""The facts of each address entry, in order, by manifestation or item."""

_ADDRESSES = (value_of(FG.accessAddress), value_of(FG.relatedAddress))
_ACCESS = {"open": N_("open access"), "restricted": N_("restricted access")}
_NOTE_OF_YEARS = re.compile(r"\W*(?:\d{4}|fy|v\.|vol|issues?\b|full text)", re.IGNORECASE)
"""Other notes give a year for other reasons, as in `Viewed on May 1, 2020`."""


@dataclass(frozen=True)
class LabelledAddress(Value):
    """An address whose `text` is put together from these parts."""

    label: str = ""
    """Its coverage and its link text."""
    note: str = ""
    status: str = ""

    @property
    def remarks(self) -> str:
        status = self.status
        access = _(_ACCESS[status]) if status in _ACCESS else status and _("%(status)s access", status=status)
        return "; ".join(filter(None, (access, self.note)))

    def read_years(self) -> list[Run]:
        return read_coverage(self.label) or read_coverage(
            self.note if _NOTE_OF_YEARS.match(self.note) else ""
        )


def read_address_entries(graph: Graph, entities: Iterable[Term]) -> AddressEntries:
    found = group_facts_by_owner(
        graph.select_each("displays/addresses", "entity", entities), "entity", "entry"
    )
    return {
        entity: sorted(map(sorted, entries.values()), key=read_position) for entity, entries in found.items()
    }


def describe_addresses(
    details: Iterable[Detail], entries: Sequence[Sequence[Fact]], *, by_year: bool
) -> Iterator[Detail]:
    """Pass details on, with addresses labelled and in the record's order. Any with no entry come last."""
    for detail in details:
        if detail.property not in _ADDRESSES or not entries:
            yield detail
            continue
        bare = {value.address or value.text: value for value in detail.values}
        entered = [(first_value(entry, FG.address), entry) for entry in entries]
        described = [_describe(bare[address], entry) for address, entry in entered if address in bare]
        if by_year:
            described = _sort_by_year(described)
        known = {address for address, entry in entered}
        others = [value for address, value in bare.items() if address not in known]
        yield replace(detail, values=tuple(dict.fromkeys([*described, *others])))


def _describe(value: Value, entry: Sequence[Fact]) -> LabelledAddress:
    """Such as `2008-2009: https://example.org/1 (restricted access; Subscribers only)`."""
    label = ", ".join(filter(None, (first_value(entry, FG.coverage), first_value(entry, FG.linkText))))
    address = LabelledAddress(
        f"{label}: {value.text}" if label else value.text,
        address=value.address,
        label=label,
        note=first_value(entry, FG.addressNote),
        status=first_value(entry, FG.accessStatus),
    )
    return replace(address, text=f"{address.text} ({address.remarks})") if address.remarks else address


def _sort_by_year(addresses: list[LabelledAddress]) -> list[LabelledAddress]:
    """Put addresses for the whole first, then those for some years, then those that nothing tells apart."""
    labels = Counter(address.label for address in addresses if address.label)

    def rank(address: LabelledAddress) -> tuple[bool, int]:
        runs = address.read_years()
        return (False, runs[0].first or 0) if runs else (labels[address.label] > 2, 0)

    return sorted(addresses, key=rank)


def list_access_addresses(node: Node) -> list[Value]:
    """List the addresses that lead to the publication, at or below a node."""
    details = (detail for member in node.walk() for detail in member.details)
    found = (value for detail in details if detail.property == _ADDRESSES[0] for value in detail.values)
    return list(dict.fromkeys(found))


def list_best_first(entries: Iterable[Sequence[Fact]]) -> tuple[str, ...]:
    """List addresses in the record's order, but those said to be open first and restricted ones last."""
    ranks = {"open": 0, "restricted": 2}
    ranked = sorted(entries, key=lambda entry: ranks.get(first_value(entry, FG.accessStatus), 1))
    return tuple(first_value(entry, FG.address) for entry in ranked)
