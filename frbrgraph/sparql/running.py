"""Running a user's query."""

import os
from collections.abc import Callable, Mapping
from functools import partial

from frbrgraph.errors import QueryError
from frbrgraph.rdf.graph import Answer, Graph, LocalGraph
from frbrgraph.rdf.query_limits import check_query_size
from frbrgraph.rdf.terms import Term
from frbrgraph.search.index import Index
from frbrgraph.sparql.arranging import arranged
from frbrgraph.sparql.binding import bound
from frbrgraph.sparql.hints import list_hints
from frbrgraph.sparql.library import Source, source_of
from frbrgraph.sparql.narrowing import narrow_parameters
from frbrgraph.sparql.ontology_graph import query_with_ontology
from frbrgraph.sparql.results import QueryResult, failures_reported
from frbrgraph.sparql.syntax import refuse_updates, syntax_error


def query(
    graph: Graph,
    text: str | os.PathLike[str],
    parameters: Mapping[str, object],
    resolve: Callable[[str], Term],
    index: Index | None = None,
) -> QueryResult:
    """`text` is SPARQL, a file that holds it, or the name of a shipped query."""
    source = source_of(text)
    refuse_updates(source)
    check_query_size(source.text, source.name)
    try:
        if index and source.is_shipped:
            parameters = narrow_parameters(source.name, parameters, index, graph, resolve)
        sparql = bound(source.text, parameters, graph, resolve)
        sparql.encode()
    except UnicodeEncodeError:
        raise QueryError(
            f"{source.name} or a parameter is not UTF-8. Check the terminal's encoding."
        ) from None
    sparql, arrangement = arranged(sparql, source.is_shipped)
    return QueryResult(partial(_answer, graph, sparql, source), tuple(list_hints(source.text)), arrangement)


def _answer(graph: Graph, sparql: str, source: Source) -> Answer:
    try:
        with failures_reported():
            if isinstance(graph, LocalGraph):
                return query_with_ontology(graph.store, sparql)
            return graph.run(sparql)
    except SyntaxError as error:
        raise syntax_error(source, error) from None
