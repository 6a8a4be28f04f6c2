"""How large the dumps are, without making them. A large catalogue's are estimated from a sample."""

import gzip
import io
from dataclasses import dataclass

import pyoxigraph as ox

from frbrgraph.export.ordering import group_subgraphs
from frbrgraph.rdf.ontology import ATTACHMENTS, PARENT_LINKS
from frbrgraph.rdf.terms import FG, Statements, Term, node_of, stored_facts, value_of
from frbrgraph.store.views import View
from frbrgraph.web.dump_writer import DUMPS, spell_dump
from frbrgraph.web.overview import root_count

_SAMPLE = 500
"""Works, agents and concepts. A catalogue with no more than this is measured whole."""
_TREE_LINKS = [ox.NamedNode(value_of(link)) for link in PARENT_LINKS if link != FG.issuedUnder]


@dataclass(frozen=True)
class DumpSizes:
    by_name: dict[str, int]
    """In bytes, compressed."""
    is_exact: bool = True


def measure_dumps(view: View, triples: int) -> DumpSizes:
    """`triples` is the size of the whole graph."""
    step = -(-root_count(view) // _SAMPLE)
    if step <= 1 and triples <= 100 * _SAMPLE:
        return DumpSizes(_compress(view, list(group_subgraphs(view.graph.triples()))))
    sample = [_read_subgraph(view.graph.store, root) for root in _sample_roots(view, step)]
    share = sum(len(facts) for subgraph in sample for facts in subgraph.values()) / triples
    sizes = _compress(view, sample)
    return DumpSizes({name: round(size / (share or 1)) for name, size in sizes.items()}, is_exact=False)


def _sample_roots(view: View, step: int) -> list[Term]:
    query = "SELECT root FROM finding_entries WHERE id % ? = 0 ORDER BY root"
    return [root for (root,) in view.index.connection.execute(query, (max(step, 1),))]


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
