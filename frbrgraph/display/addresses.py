"""Show addresses in their record's order, each with what is said beside it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from frbrgraph.display.content import Detail, Value
from frbrgraph.display.details import read_position
from frbrgraph.rdf.graph import Graph, group_facts_by_owner
from frbrgraph.rdf.terms import FG, Fact, Term, first_value, value_of
from frbrgraph.translation import (
    N_,
    _,
)

AddressEntries = dict[Term, list[list[Fact]]]
"""The facts of each address entry, in order, by manifestation or item."""

_ADDRESSES = (value_of(FG.accessAddress), value_of(FG.relatedAddress))
_ACCESS = {"open": N_("open access"), "restricted": N_("restricted access")}


def read_address_entries(graph: Graph, entities: Iterable[Term]) -> AddressEntries:
    found = group_facts_by_owner(
        graph.select_each("displays/addresses", "entity", entities), "entity", "entry"
    )
    return {
        entity: sorted(map(sorted, entries.values()), key=read_position) for entity, entries in found.items()
    }


def describe_addresses(details: Iterable[Detail], entries: Sequence[Sequence[Fact]]) -> Iterator[Detail]:
    """Pass details on, with those that list addresses ordered and labelled. Any with no entry come last."""
    for detail in details:
        if detail.property not in _ADDRESSES or not entries:
            yield detail
            continue
        bare = {value.address or value.text: value for value in detail.values}
        entered = [(first_value(entry, FG.address), entry) for entry in entries]
        described = [_describe(bare[address], entry) for address, entry in entered if address in bare]
        known = {address for address, entry in entered}
        others = [value for address, value in bare.items() if address not in known]
        yield replace(detail, values=tuple(dict.fromkeys(described + others)))


def _describe(value: Value, entry: Sequence[Fact]) -> Value:
    """Such as `2008-2009: https://example.org/1 (restricted access; Subscribers only)`."""
    label = ", ".join(filter(None, (first_value(entry, FG.coverage), first_value(entry, FG.linkText))))
    status = first_value(entry, FG.accessStatus)
    access = _(_ACCESS[status]) if status in _ACCESS else status and _("%(status)s access", status=status)
    remarks = "; ".join(filter(None, (access, first_value(entry, FG.addressNote))))
    text = f"{label}: {value.text}" if label else value.text
    return replace(value, text=f"{text} ({remarks})" if remarks else text)
