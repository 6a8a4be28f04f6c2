"""What a catalogue holds."""

from collections import Counter
from dataclasses import dataclass

from frbrgraph.rdf.ontology import ENTITIES
from frbrgraph.rdf.terms import value_of
from frbrgraph.store.views import View


@dataclass(frozen=True)
class Statistics:
    base_iri: str
    triples: int
    entities: dict[str, int]
    """By class, such as `Work`."""
    records: dict[str, int]
    """By kind: publication, event, holdings or authority."""
    sources: dict[str, int]
    """How many records and RDF files each source gave."""
    unmapped: dict[str, dict[str, int]]
    """By dialect and tag, how many records have a field that put nothing in the graph."""


def statistics(view: View) -> Statistics:
    counts = {row["class"]: int(value_of(row["count"])) for row in view.graph.select("statistics/classes")}
    kinds: Counter[str] = Counter()
    sources = Counter(source for (source,) in view.ledger.execute("SELECT source FROM documents"))
    unmapped: dict[str, Counter[str]] = {}
    rows = view.ledger.execute(
        "SELECT source, kind, dialect, descriptions.unmapped, count(*) "
        "FROM records JOIN descriptions ON record = number "
        "GROUP BY 1, 2, 3, 4"
    )
    for source, kind, dialect, tags, number in rows:
        kinds[kind] += number
        sources[source] += number
        for tag in tags.split():
            unmapped.setdefault(dialect, Counter())[tag] += number
    return Statistics(
        base_iri=view.base,
        triples=len(view.graph.store),
        entities={value_of(kind).partition("#")[2]: counts.get(kind, 0) for kind in ENTITIES},
        records=dict(kinds.most_common()),
        sources=dict(sorted(sources.items())),
        unmapped={dialect: dict(tags.most_common()) for dialect, tags in sorted(unmapped.items())},
    )
