"""The sample catalogue, pushed to each server and read back from the command line."""

import json

import pytest

from frbrgraph import Catalog
from frbrgraph.sparql.library import shipped_queries
from frbrgraph.sparql.remote.pushing import push
from tests.export.commands import DATA, run
from tests.export.graphs import graph_of
from tests.sparql.remote.servers import free_port

PRIDE = "Austen, Jane, 1775-1817. Pride and prejudice"


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    store = tmp_path_factory.mktemp("remote") / "catalog.frbr"
    run("load", DATA / "sample.mrk", "--store", store)
    return store


@pytest.fixture(scope="module")
def addresses():
    return {}


@pytest.fixture
def endpoint(server, store, addresses):
    if server not in addresses:
        pushed = run(
            "push", server, "--graph", "https://example.org/graphs/sample", "--json", "--store", store
        )
        addresses[server] = json.loads(pushed.stdout)["endpoint"]
    return addresses[server]


@pytest.mark.parametrize(
    "command",
    [
        ("export",),
        ("export", "--degressed", "--format", "jsonld"),
        ("export", "--vocabulary", "rda"),
        ("show", PRIDE),
        ("show", PRIDE, "--json"),
        ("show", "Austen, Jane, 1775-1817"),
        ("show", "emma"),
        ("show", "Jane Austen"),
        ("show", "Doré, Gustave"),
        ("show", "nights-1835"),
        ("show", "nights-1835", "--style", "isbd"),
        ("query", "research/most_published_works", "--format", "csv"),
        ("query", "tasks/holdings", "--param", f"entity={PRIDE}", "--format", "csv"),
        ("query", "SELECT ?t { ?m fg:titleProper ?t ; fg:year 1813 }", "--format", "json"),
        ("validate",),
    ],
    ids=" ".join,
)
def test_an_endpoint_prints_what_the_catalogue_does(store, endpoint, command):
    local = run(*command, "--store", store).stdout
    assert local and run(*command, "--endpoint", endpoint).stdout == local


def test_validate_finds_a_fault_on_a_server(server):
    broken = graph_of(':text a fg:Expression . :emma a fg:Work ; fg:title "Emma" .')
    address = push(broken, server, graph_iri="https://example.org/graphs/broken").endpoint
    assert "https://example.org/text" in run("validate", "--endpoint", address, status=1).stdout


def test_push_says_what_it_did_and_where_to_read_it(oxigraph, store):
    said = run("push", oxigraph, "--graph", "urn:example:said", "--store", store).stdout
    assert "triples to the graph <urn:example:said>." in said
    assert f"--endpoint '{oxigraph}?default-graph-uri=urn:example:said'" in said


@pytest.mark.parametrize("command", [("push",), ("export", "--endpoint"), ("validate", "--endpoint")])
def test_a_server_that_is_down_is_one_line(store, command):
    result = run(*command, f"http://127.0.0.1:{free_port()}/query", "--store", store, status=2)
    assert result.stdout == ""
    assert "cannot be reached" in result.stderr and result.stderr.count("\n") == 1


@pytest.fixture(scope="module")
def turtle(tmp_path_factory):
    with Catalog(tmp_path_factory.mktemp("turtle") / "catalog.frbr") as catalog:
        catalog.load(DATA / "sample.ttl")
        yield catalog


def test_the_shipped_queries_give_the_same_rows_on_a_server(server, turtle):
    remote = Catalog.at_endpoint(turtle.push(server, graph_iri="https://example.org/graphs/turtle").endpoint)
    asked = [(shipped.name, {}) for shipped in shipped_queries()]
    asked += [(name, {"subject": "Wars"}) for name in ("find_by_subject", "works_on_subject")]

    def rows(catalog, name, parameters):
        return sorted(map(str, catalog.query(name, **parameters)))

    assert [each for each in asked if rows(remote, *each) != rows(turtle, *each)] == []
