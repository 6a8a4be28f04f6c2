"""The ontology as a named graph beside a catalogue's default graph.

A snapshot holds only the catalogue, and Oxigraph cannot query two stores at once. But a GRAPH pattern matches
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
_FILTER = re.compile(_KEYWORD_START + r"FILTER\s*(?:<_*>|[\w:.-]*)\s*\(")
_VARIABLE = re.compile(r"[?$](\w+)")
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
        inner, filters = _take_outer_filters(query[start:end], code[start:end])
        pattern = f"{prologue}\nSELECT * {{ {inner} }}"
        solutions = _load_ontology().query(pattern, prefixes=PREFIXES, base_iri=base_iri)
        assert isinstance(solutions, ox.QuerySolutions)
        query = f"{query[:start]}{{ {_write_values(solutions)} {filters} }}{query[end:]}"
    return store.query(query, prefixes=PREFIXES, base_iri=base_iri)


def _find_graph_patterns(code: str) -> Iterator[tuple[int, int]]:
    """Yield where each outermost `GRAPH name { ... }` starts and ends."""
    end = 0
    while opening := _GRAPH_PATTERN.search(code, end):
        end = _find_end(code, opening.end(), "{}")
        yield opening.start(), end


def _find_end(code: str, position: int, brackets: str) -> int:
    """Find the end of the bracket that opens just before `position`."""
    depth = 1
    while depth and position < len(code):
        depth += (code[position] == brackets[0]) - (code[position] == brackets[1])
        position += 1
    return position


def _take_outer_filters(pattern: str, code: str) -> tuple[str, str]:
    """Return a GRAPH pattern without its own filters that name a variable from outside, and those filters.

    Within EXISTS such a variable has a value, which only the catalogue's store knows.
    """
    spans = [
        (opening.start(), _find_end(code, opening.end(), "()"))
        for opening in _FILTER.finditer(code)
        if code.count("{", 0, opening.start()) - code.count("}", 0, opening.start()) == 1
    ]
    for_matching = code
    for start, end in reversed(spans):
        for_matching = for_matching[:start] + for_matching[end:]
    matched = set(_VARIABLE.findall(for_matching))
    filters = []
    for start, end in reversed(spans):
        # A filter with a pattern of its own has to read the ontology, and stays.
        if "{" not in code[start:end] and not matched.issuperset(_VARIABLE.findall(code[start:end])):
            filters.append(pattern[start:end])
            pattern = f"{pattern[:start]}FILTER (true){pattern[end:]}"
    return pattern, " ".join(filters)


def _write_values(solutions: ox.QuerySolutions) -> str:
    rows = [" ".join(map(_write_value, row)) for row in islice(solutions, _MOST_ROWS + 1)]
    if len(rows) > _MOST_ROWS:
        raise QueryError(
            f"A GRAPH pattern matches the ontology in more than {_MOST_ROWS:,} ways. "
            "Make its triple patterns share a variable, or give each a GRAPH of its own."
        )
    variables = " ".join(map(str, solutions.variables))
    return f"VALUES ({variables}) {{ {' '.join(f'({row})' for row in rows)} }}"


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
