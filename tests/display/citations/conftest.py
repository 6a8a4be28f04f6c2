import pyoxigraph as ox
import pytest

from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.rdf.terms import PREFIXES

HEADER = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in {**PREFIXES, "": "urn:x:"}.items())


@pytest.fixture
def graph_of():
    """A graph from Turtle in which `:name` is `<urn:x:name>`."""

    def graph_of(turtle):
        store = ox.Store()
        store.load(HEADER + turtle, ox.RdfFormat.TURTLE)
        return LocalGraph(store)

    return graph_of
