import pyoxigraph as ox
import pytest

from frbrgraph.errors import QueryError
from frbrgraph.sparql.remote.endpoint import Endpoint
from frbrgraph.sparql.remote.pushing import push
from tests.export.graphs import exported, graph_of
from tests.sparql.remote.servers import ROW_LIMIT, relay

WORKS = 2 * ROW_LIMIT + 50
LOCAL = graph_of(
    "".join(
        f':w{n} a fg:Work ; fg:title "Title {n:03}" ; fg:year {1900 + n % 7} ; fg:genre :g{n % 3} .\n'
        for n in range(WORKS)
    )
    + ':w1 fg:title "Čas"@sl ; fg:isOpen true ; fg:hasPart :w2 . :w2 fg:hasPart :w3 .'
)
NAME = "https://example.org/graphs/reading"
_pushed = {}


@pytest.fixture
def endpoint(server):
    if server not in _pushed:
        _pushed[server] = push(LOCAL, server, graph_iri=NAME).endpoint
    return Endpoint(_pushed[server])


def answer(graph, query):
    result = graph.run(query)
    if isinstance(result, ox.QueryBoolean):
        return bool(result)
    if isinstance(result, ox.QuerySolutions):
        rows = [str(result.variables), *(str(list(row)) for row in result)]
        return rows if "ORDER BY" in query else sorted(rows)
    return {f"{triple.subject} {triple.predicate} {triple.object}" for triple in result}


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { ?s ?p ?o }",
        "SELECT ?year { ?w fg:year ?year }",
        "SELECT DISTINCT ?w { ?w ?p ?o }",
        "SELECT ?w ?t { ?w fg:title ?t FILTER (LANG(?t) = '') } ORDER BY DESC(?t)",
        "SELECT ?w { ?w fg:title ?t FILTER (LANG(?t) = '') } ORDER BY DESC(?t)",
        "SELECT ?t { ?w fg:title ?t FILTER (LANG(?t) = '') } ORDER BY ?t LIMIT 130 OFFSET 20",
        f"SELECT ?t {{ ?w fg:title ?t FILTER (LANG(?t) = '') }} ORDER BY ?t LIMIT {ROW_LIMIT}",
        "SELECT ?t { ?w fg:title ?t FILTER (LANG(?t) = '') } ORDER BY ?t OFFSET 30",
        "SELECT ?g (COUNT(*) AS ?n) (MIN(?y) AS ?first) { ?w fg:genre ?g ; fg:year ?y } GROUP BY ?g",
        "SELECT ?w (COUNT(*) AS ?n) { ?w ?p ?o } GROUP BY ?w",
        "SELECT ?w ?open { ?w a fg:Work OPTIONAL { ?w fg:isOpen ?open } }",
        "SELECT ?w { ?w fg:title 'Title 007'^^xsd:string }",
        "SELECT ?w { VALUES ?t { 'Title 007' 'Čas'@sl } ?w fg:title ?t }",
        "SELECT ?w { VALUES ?w { UNDEF } ?w fg:isOpen true }",
        "SELECT ?part { <https://example.org/w1> fg:hasPart+ ?part }",
        "SELECT ?w (?y > 1902 AS ?late) ((?y = 1900) AS ?first) (IF(?y < 1902, 1, 0) AS ?n) {?w fg:year ?y}",
        "SELECT ?w ?has { ?w a fg:Work OPTIONAL { ?w fg:hasPart ?part } BIND (BOUND(?part) AS ?has) }",
        "SELECT ?open (?y + 1 AS ?next) { ?w fg:year ?y ; fg:isOpen ?open }",
        "SELECT ?w { ?w fg:title 'no such service' } # LIMIT {",
        "PREFIX x: <https://example.org/> select $t where { x:w1 fg:title $t }",
        "SELECT ?w { ?w fg:year ?y } VALUES ?y { 1900 1901 1902 1903 }",
        "SELECT ?w ?never { ?w fg:isOpen true }",
        "ASK { ?w fg:year 1903 }",
        "ASK { ?w fg:year 1803 }",
        "CONSTRUCT { ?w rdfs:label ?t ; a skos:Concept } WHERE { ?w fg:title ?t }",
        "CONSTRUCT WHERE { ?w fg:year ?y }",
        "CONSTRUCT { fg:a fg:b fg:c } WHERE { ?w fg:isOpen true }",
        "DESCRIBE <https://example.org/w2>",
        "DESCRIBE ?w { ?w fg:year 1900 }",
    ],
)
def test_a_server_answers_as_a_local_catalogue_does(endpoint, query):
    assert answer(endpoint, query) == answer(LOCAL, query)


@pytest.mark.parametrize("options", [{}, {"vocabulary": "bibframe"}, {"degressed": True}])
def test_an_export_is_the_same_to_the_byte(endpoint, options):
    assert exported(endpoint, **options) == exported(LOCAL, **options)


def test_a_malformed_query_is_not_sent():
    sent = []
    with relay("", lambda text, *_: sent.append(text)) as url, pytest.raises(SyntaxError):
        Endpoint(url).run("SELECT ?s { ?s ?p }")
    assert sent == []


def test_pages_that_do_not_add_up_are_reported(virtuoso, writable_virtuoso):
    address = push(LOCAL, writable_virtuoso, graph_iri=NAME).endpoint
    nothing = (
        200,
        {"Content-Type": "application/json"},
        b'{"head":{"vars":["w"]},"results":{"bindings":[]}}',
    )
    with (
        relay(virtuoso, lambda text, _, forward: nothing if "OFFSET 200" in text else forward()) as url,
        pytest.raises(QueryError, match=f"cuts answers at {ROW_LIMIT} rows.*ResultSetMaxRows"),
    ):
        Endpoint(address.replace(virtuoso, url.replace("/query", "/sparql"))).run(
            "SELECT ?w { ?w a fg:Work }"
        )
