"""Letting the search index tell a shipped query where to look. The query still decides what matches."""

from collections.abc import Callable, Mapping

import pyoxigraph as ox

from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import Term, value_of
from frbrgraph.search import substrings
from frbrgraph.search.index import Index
from frbrgraph.sparql.parameters import Parameter

MOST_CANDIDATES = 20_000
"""With more, the query reads the whole graph."""

# Each query's parameter, the variable that the index can narrow, and how.
_NARROWED = {
    "tasks/find_by_title": ("title", "manifestation", substrings.find_manifestations_by_title),
    "tasks/find_by_name": ("name", "agent", substrings.find_agents_by_name),
}


def narrow_parameters(
    name: str, parameters: Mapping[str, object], index: Index, graph: Graph, resolve: Callable[[str], Term]
) -> Mapping[str, object]:
    """Return the parameters of the shipped query `name`, with its candidates if the index knows them."""
    if name not in _NARROWED:
        return parameters
    sought, variable, find = _NARROWED[name]
    if list(parameters) != [sought] or parameters[sought] is None:
        return parameters
    texts = map(value_of, Parameter(sought, "", graph, resolve).terms(parameters[sought]))
    candidates = {term for text in texts for term in find(index, text, MOST_CANDIDATES + 1)}
    if len(candidates) > MOST_CANDIDATES:
        return parameters
    return {**parameters, variable: [ox.NamedNode(value_of(term)) for term in sorted(candidates)]}
