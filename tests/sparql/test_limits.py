import pytest

from frbrgraph.errors import QueryError
from frbrgraph.rdf import queries
from frbrgraph.rdf.query_limits import check_query_size
from frbrgraph.sparql.library import shipped_queries
from tests.capped import assert_refused, run_capped
from tests.web.servers import served

DEEP, OPERATORS, PATTERNS, CALLS = "256 deep", "2,000 operators", "150 triple patterns", "20 deep"


def repeat(text, times, between=" "):
    return between.join(text.replace("#", str(number)) for number in range(times))


def nest(opening, middle, closing, times):
    return opening * times + middle + closing * times


# Each has a pattern of any size, a size that is allowed, and the limit that 5,000 is over.
KINDS = {
    "braces": (lambda n: nest("{", "?s ?p ?o", "}", n), 250, DEEP),
    "brackets": (lambda n: "FILTER" + nest("(", "1", ")", n), 250, DEEP),
    "like an IRI": (lambda n: f"FILTER(1<{nest('(', '2', ')', n)}&&2>1)", 250, DEEP),
    "calls": (lambda n: f"FILTER({nest('STR(', '1', ')', n)})", 250, DEEP),
    "subqueries": (lambda n: nest("{ SELECT * ", "{}", "}", n), 250, DEEP),
    "replace": (lambda n: "FILTER" + nest(" replace(", "'a'", ", 'a', 'b')", n), 10, CALLS),
    "negations": (lambda n: f"FILTER({'!' * n}true)", 1, CALLS),
    "negated brackets": (lambda n: f"FILTER({nest('!(', 'true', ')', n)})", 20, CALLS),
    "filter": (lambda n: f"FILTER({repeat('?o != #', n, '||')})", 200, OPERATORS),
    "sum": (lambda n: f"FILTER({repeat('#', n, '-')})", 1900, OPERATORS),
    "union": (lambda n: repeat("{ ?s fg:title #; fg:key ?o }", n, "UNION"), 200, OPERATORS),
    "optional": (lambda n: repeat("OPTIONAL {}", n), 200, OPERATORS),
    "columns": (lambda n: f"SELECT {repeat('(1 AS ?c#)', n)} {{}}", 200, OPERATORS),
    "alternatives": (lambda n: f"?s {repeat('<a:p#>', n, '|')} ?o", 1900, OPERATORS),
    "path": (lambda n: f"?s {repeat('fg:key', n, '/')} ?o", 40, PATTERNS),
    "patterns": (lambda n: repeat("?s fg:key ?o#.", n), 40, PATTERNS),
    "list": (lambda n: f"?s fg:key ({repeat('#', n)})", 20, PATTERNS),
    "blank nodes": (lambda n: f"?s fg:key {repeat('[]', n, ',')}", 40, PATTERNS),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_large_query_is_answered_and_a_huge_one_names_its_limit(sample, kind):
    pattern, allowed, limit = KINDS[kind]
    assert sample.query(f"ASK {{ {pattern(allowed)} }}").render("csv") in ("true\n", "false\n")
    with pytest.raises(QueryError, match=f"line 2: .*{limit}"):
        check_query_size(f"ASK {{\n{pattern(5000)} }}")


@pytest.mark.parametrize(
    "query",
    [
        f"ASK {{ VALUES (?a ?b) {{ {repeat('(-# <a:b/#>)', 5000)} }} }}",
        f"ASK {{ FILTER(-7 IN ({repeat('-#', 5000, ',')})) }}",
        f"ASK {{ FILTER('{'{(' * 5000}' != '''\n{'[' * 5000}''') }} # {'{' * 5000}",
        f"CONSTRUCT {{ {repeat('<a:s> <a:p> # .', 5000)} }} {{}}",
        repeat("PREFIX p#: <a:b/#>", 3000) + " ASK {}",
    ],
    ids=["values", "in", "text", "template", "prefixes"],
)
def test_data_may_be_of_any_length(sample, query):
    assert sample.query(query)


def test_every_shipped_query_is_within_the_limits():
    assert [check_query_size(queries.text_of(query.name)) for query in shipped_queries()]


@pytest.mark.parametrize("kind", ["braces", "filter"])
def test_the_command_refuses(sample_store, tmp_path, kind):
    pattern, _, limit = KINDS[kind]
    file = tmp_path / "huge.rq"
    file.write_text(f"ASK {{ {pattern(5000)} }}")
    assert_refused(run_capped("query", file, "--store", sample_store), limit)


def test_python_and_the_endpoint_refuse(sample, sample_store):
    query = "ASK " + nest("{", "", "}", 300)
    for ask in (sample.query, sample.graph.query):
        with pytest.raises(QueryError, match=DEEP):
            ask(query)
    with served(sample_store, workers=1) as client:
        response = client.post("/sparql", data={"query": "ASK " + nest("{", "", "}", 5000)})
    assert response.status_code == 400 and DEEP in response.text
