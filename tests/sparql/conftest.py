from functools import partial

import pyoxigraph as ox
import pytest

from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.search.references import resolve
from frbrgraph.sparql.running import query


@pytest.fixture
def ask():
    """Runs a query on a few lines of Turtle, with no catalogue around them."""

    def ask(text, turtle="", /, **parameters):
        prefixes = {"": "https://example.org/", **PREFIXES}
        head = "".join(f"@prefix {prefix}: <{address}> .\n" for prefix, address in prefixes.items())
        store = ox.Store()
        store.load(head + turtle, ox.RdfFormat.TURTLE)
        graph = LocalGraph(store)
        return query(graph, text, parameters, partial(resolve, graph, None))

    return ask
