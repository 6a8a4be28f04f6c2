"""How large the graph and its dumps are. A large catalogue's sizes are estimated from a sample."""

import gzip
import io
from dataclasses import dataclass

import pyoxigraph as ox

from frbrgraph.export.ordering import group_subgraphs
from frbrgraph.rdf.ontology import ATTACHMENTS, PARENT_LINKS
from frbrgraph.rdf.terms import FG, RDF, Fact, Statements, Term, node_of, stored_facts, value_of, values
from frbrgraph.store.views import View
from frbrgraph.web.dump_writer import DUMPS, spell_dump
from frbrgraph.web.overview import Overview, root_count

_SAMPLE = 500
"""Works, agents and concepts."""
_MOST_COMPRESSED = 20_000
"""Triples. The dumps of a graph up to this size are made in memory, in about half a second."""
_MOST_COUNTED = 250_000
"""Typed resources, or some 25,000 records. Counting their triples takes a second, and stops all threads."""
_TREE_LINKS = [ox.NamedNode(value_of(link)) for link in PARENT_LINKS if link != FG.issuedUnder]


@dataclass(frozen=True)
class TripleCount:
    number: int
    is_exact: bool


@dataclass(frozen=True)
class DumpSizes:
    by_name: dict[str, int]
    """In bytes, compressed."""
    is_exact: bool = True


def count_triples(view: View, overview: Overview) -> TripleCount:
    """Count them, or else multiply the number of typed resources by the triples that a sampled one has."""

    def count() -> TripleCount:
        resources = sum(overview.counts(view).values())
        facts = _list_facts(_read_sample(view)) if resources > _MOST_COUNTED else []
        if not (sampled := len(values(facts, RDF.type))):
            return TripleCount(len(view.graph.store), is_exact=True)
        return TripleCount(int(float(f"{resources * len(facts) / sampled:.2g}")), is_exact=False)

    return overview.lasting("triples", count)


def measure_dumps(view: View, triples: int) -> DumpSizes:
    """`triples` is the size of the whole graph."""
    sample = _read_sample(view) if triples > _MOST_COMPRESSED else []
    if not (sampled := len(_list_facts(sample))):
        return DumpSizes(_compress(view, list(group_subgraphs(view.graph.triples()))))
    sizes = _compress(view, sample)
    return DumpSizes({name: size * triples // sampled for name, size in sizes.items()}, is_exact=False)


def _read_sample(view: View) -> list[Statements]:
    query = "SELECT root FROM finding_entries WHERE id % ? = 0 ORDER BY root"
    rows = view.index.connection.execute(query, (root_count(view) // _SAMPLE + 1,))
    return [_read_subgraph(view.graph.store, root) for (root,) in rows.fetchall()]


def _list_facts(subgraphs: list[Statements]) -> list[Fact]:
    return [fact for subgraph in subgraphs for facts in subgraph.values() for fact in facts]


def _read_subgraph(store: ox.Store, subject: Term) -> Statements:
    """Read an entity with its credits, and all below it, since they compress better together."""
    facts = stored_facts(store, subject)
    subgraph = {subject: facts}
    subgraph |= {value: stored_facts(store, value) for name, value in facts if name in ATTACHMENTS}
    for link in _TREE_LINKS:
        for quad in store.quads_for_pattern(None, link, node_of(subject)):
            subgraph |= _read_subgraph(store, str(quad.subject))
    return subgraph


def _compress(view: View, subgraphs: list[Statements]) -> dict[str, int]:
    sizes = {}
    for name, format in DUMPS.items():
        output = io.BytesIO()
        spell_dump(view, subgraphs, output, format)
        sizes[name] = len(gzip.compress(output.getvalue(), compresslevel=6))
    return sizes
