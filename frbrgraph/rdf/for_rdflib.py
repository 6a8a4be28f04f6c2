"""An Oxigraph store as Python users expect it: an rdflib graph."""

from collections.abc import Iterator
from typing import Any, NoReturn

import pyoxigraph as ox
import rdflib
from oxrdflib import OxigraphStore
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.query import Result

from frbrgraph.errors import StorageError
from frbrgraph.rdf.query_limits import check_query_size
from frbrgraph.rdf.terms import PREFIXES


class _Store(OxigraphStore):  # type: ignore[misc]
    """Gives text as rdflib's parsers do. To rdflib, "Emma" does not equal "Emma"^^xsd:string."""

    def triples(self, *arguments: Any, **options: Any) -> Iterator[Any]:
        found = super().triples(*arguments, **options)
        return (((subject, name, _plain(value)), graphs) for (subject, name, value), graphs in found)

    def __len__(self, context: object = None) -> int:
        """Everything is in the default graph, so no triple need be held to count it once."""
        return len(self._inner)

    def query(self, query: Any, *arguments: Any, **options: Any) -> Result:
        if isinstance(query, str):
            check_query_size(query)
        found: Result = super().query(query, *arguments, **options)
        answer = Result(found.type)
        answer.vars, answer.askAnswer = found.vars, found.askAnswer
        if found.type == "SELECT":
            answer.bindings = [{name: _plain(value) for name, value in row.items()} for row in found.bindings]
        elif found.graph is not None:
            answer.graph = rdflib.Graph()
            answer.graph += ((subject, name, _plain(value)) for subject, name, value in found.graph)
        return answer


def _plain(node: Any) -> Any:
    is_string = isinstance(node, rdflib.Literal) and node.datatype == rdflib.XSD.string
    return rdflib.Literal(str(node)) if is_string else node


class _ReadOnlyGraph(rdflib.Graph):
    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise StorageError("catalog.graph is read-only. Change the catalogue with load or edit.")

    add = addN = remove = parse = update = _refuse


def read_only_graph(store: ox.Store) -> rdflib.Graph:
    graph = _ReadOnlyGraph(_Store(store=store), DATASET_DEFAULT_GRAPH_ID)
    for prefix, address in PREFIXES.items():
        graph.bind(prefix, address)
    return graph
