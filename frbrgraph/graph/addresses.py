"""Turn addresses into fg:AddressEntry nodes, which hold their order and what is said beside each."""

from collections.abc import Iterable, Set

from frbrgraph.description import Address
from frbrgraph.rdf.terms import FG, RDF, Statements, Term, integer, literal, minted, value_of, values

_TEXTS = (FG.linkText, FG.coverage, FG.addressNote, FG.accessStatus)


def add_address_entries(subgraph: Statements, owner: Term, addresses: Iterable[Address]) -> None:
    for position, address in enumerate(addresses, 1):
        node = minted(value_of(owner), f"#address-{position}")
        texts = (address.label, address.coverage, address.note, address.status)
        subgraph[owner].append((FG.addressEntry, node))
        subgraph[node] = [
            (RDF.type, FG.AddressEntry),
            (FG.address, address.address),
            (FG.position, integer(position)),
            *((name, literal(text)) for name, text in zip(_TEXTS, texts, strict=True) if text),
        ]


def drop_stale_entries(subgraph: Statements, recorded: Set[Term]) -> None:
    """Unlink the entries that records gave for addresses which an edit has taken away."""
    for owner, facts in subgraph.items():
        if entries := recorded & set(values(facts, FG.addressEntry)):
            kept = {*values(facts, FG.accessAddress), *values(facts, FG.relatedAddress)}
            stale = {entry for entry in entries if kept.isdisjoint(values(subgraph[entry], FG.address))}
            subgraph[owner] = [fact for fact in facts if fact[1] not in stale]
