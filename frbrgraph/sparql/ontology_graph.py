"""The ontology as a named graph beside a catalogue's default graph.

A snapshot holds only the catalogue, and Oxigraph cannot query two stores at once. But a GRAPH pattern sees
nothing outside its graph, so it can be answered first, from the shipped files, and replaced by its rows.
That way an old or read-only catalogue has today's ontology too.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice

import pyoxigraph as ox

from frbrgraph.errors import QueryError
from frbrgraph.rdf import ontology
from frbrgraph.rdf.graph import Answer
from frbrgraph.rdf.terms import PREFIXES, quads, statements_of
from frbrgraph.sparql.formats import Node
from frbrgraph.sparql.syntax import skeleton

_MOST_ROWS = 100_000
_KEYWORD_START = r"(?i)(?<![\w?$:@-])"
_GRAPH_PATTERN = re.compile(_KEYWORD_START + r"GRAPH(?:\s*<_*>|\s*[?$]\w+|\s+[\w.-]*:[\w.:%-]*)\s*\{")
_DATASET_CLAUSE = re.compile(_KEYWORD_START + r"FROM(?:\s+NAMED)?(?:\s*<_*>|\s+[\w.-]*:)")
_PROLOGUE = re.compile(r"(?i)(?:\s*(?:PREFIX\s*[^\s:]*:|BASE)\s*<_*>)*")
_SKOLEM_BASE = "https://w3id.org/frbrgraph/.well-known/genid/"


def query_with_ontology(store: ox.Store, query: str, base_iri: str | None = None) -> Answer:
    """Answer `query` as if `store` also had the ontology, as its one named graph."""
    code = skeleton(query)
    if _DATASET_CLAUSE.search(code):
        # FROM replaces the whole dataset, and the catalogue's graph has no name by which to ask for it.
        return _load_ontology().query(query, prefixes=PREFIXES, base_iri=base_iri)
    prologue = query[: match.end()] if (match := _PROLOGUE.match(code)) else ""
    for start, end in reversed(list(_find_graph_patterns(code))):
        pattern = f"{prologue}\nSELECT * {{ {query[start:end]} }}"
        solutions = _load_ontology().query(pattern, prefixes=PREFIXES, base_iri=base_iri)
        assert isinstance(solutions, ox.QuerySolutions)
        query = query[:start] + _write_values(solutions) + query[end:]
    return store.query(query, prefixes=PREFIXES, base_iri=base_iri)


def _find_graph_patterns(code: str) -> Iterator[tuple[int, int]]:
    """Yield where each outermost `GRAPH name { ... }` starts and ends."""
    end = 0
    while opening := _GRAPH_PATTERN.search(code, end):
        depth, end = 1, opening.end()
        while depth and end < len(code):
            depth += {"{": 1, "}": -1}.get(code[end], 0)
            end += 1
        yield opening.start(), end


def _write_values(solutions: ox.QuerySolutions) -> str:
    rows = [" ".join(map(_write_value, row)) for row in islice(solutions, _MOST_ROWS + 1)]
    if len(rows) > _MOST_ROWS:
        raise QueryError(
            f"A GRAPH pattern matches the ontology in more than {_MOST_ROWS:,} ways. "
            "Make its triple patterns share a variable, or give each a GRAPH of its own."
        )
    variables = " ".join(map(str, solutions.variables))
    return f"{{ VALUES ({variables}) {{ {' '.join(f'({row})' for row in rows)} }} }}"


def _write_value(node: Node) -> str:
    if isinstance(node, ox.BlankNode):
        return f"<{_SKOLEM_BASE}{node.value}>"
    return "UNDEF" if node is None else str(node)


@cache
def _load_ontology() -> ox.Store:
    """VALUES cannot hold a blank node, so those of the unions and lists get IRIs."""

    def name(term: str) -> str:
        return f"<{_SKOLEM_BASE}{term[2:]}>" if term.startswith("_:") else term

    named = {
        name(subject): [(predicate, name(value)) for predicate, value in facts]
        for subject, facts in statements_of(ontology.read_triples()).items()
    }
    store, graph = ox.Store(), ox.NamedNode(ontology.IRI)
    store.extend(ox.Quad(quad.subject, quad.predicate, quad.object, graph) for quad in quads(named))
    return store
