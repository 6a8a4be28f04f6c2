"""What a catalogue holds."""

from collections import Counter
from dataclasses import dataclass, field

from frbrgraph.rdf.ontology import ENTITIES
from frbrgraph.rdf.terms import value_of
from frbrgraph.store.tables import records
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
    unread_subfields: dict[str, dict[str, int]] = field(default_factory=dict)
    """By dialect and subfield, such as `245 $d`, how many records have one that no rule reads."""
    suppressed: int = 0
    """How many of the records their library hides. They are stored, but are not in the graph."""


def statistics(view: View) -> Statistics:
    counts = {row["class"]: int(value_of(row["count"])) for row in view.graph.select("statistics/classes")}
    kinds: Counter[str] = Counter()
    sources = Counter(source for (source,) in view.ledger.execute("SELECT source FROM documents"))
    unmapped: dict[str, Counter[str]] = {}
    unread: dict[str, Counter[str]] = {}
    rows = view.ledger.execute(
        "SELECT source, kind, dialect, descriptions.unmapped, count(*) "
        "FROM records JOIN descriptions ON record = number "
        "GROUP BY 1, 2, 3, 4"
    )
    for source, kind, dialect, tags, number in rows:
        kinds[kind] += number
        sources[source] += number
        for tag in tags.split():
            (unread if "$" in tag else unmapped).setdefault(dialect, Counter())[
                tag.replace("$", " $", 1)
            ] += number
    return Statistics(
        base_iri=view.base,
        triples=len(view.graph.store),
        entities={value_of(kind).partition("#")[2]: counts.get(kind, 0) for kind in ENTITIES},
        records=dict(kinds.most_common()),
        sources=dict(sorted(sources.items())),
        unmapped=_sort_by_count(unmapped),
        unread_subfields=_sort_by_count(unread),
        suppressed=records.count_suppressed(view.ledger),
    )


def _sort_by_count(by_dialect: dict[str, Counter[str]]) -> dict[str, dict[str, int]]:
    return {dialect: dict(counts.most_common()) for dialect, counts in sorted(by_dialect.items())}
