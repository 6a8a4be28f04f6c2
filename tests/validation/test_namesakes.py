import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frbrgraph import Catalog
from frbrgraph.rdf.files import Document
from frbrgraph.validation.checking import check_documents
from tests.capped import run_capped

PREFIXES = "@prefix fg: <https://w3id.org/frbrgraph/ontology#> . @prefix : <https://example.org/> .\n"
FACTS = [
    *(f"a fg:{kind}" for kind in ("Work", "Person", "Subject")),
    *(f"fg:{name} {text}" for name in ("title", "name") for text in ('"A"', '"A"@en')),
    'fg:qualifier "1"',
    'fg:qualifier "2"',
    'fg:lifeDates "1900-"',
    'fg:key "C"',
]
ENTITIES = st.tuples(
    st.sampled_from(["_:b", ":n"]),
    st.sampled_from(['a fg:Work ; fg:title "A"', 'a fg:Person ; fg:name "A"', 'fg:title "A" ; fg:name "A"']),
    st.lists(st.sampled_from(FACTS), max_size=2),
)


def find_namesakes(turtle, engine):
    report = check_documents([Document("a.ttl", "turtle", (PREFIXES + turtle).encode())], engine=engine)
    assert engine == "pyshacl" or not report.delegated
    return {(finding.check, finding.focus) for finding in report.findings if "unique" in finding.check}


@settings(max_examples=20)
@given(st.lists(ENTITIES, min_size=3, max_size=5))
def test_one_pass_finds_what_the_queries_in_the_shapes_find(entities):
    turtle = "".join(
        f"{prefix}{number} {' ; '.join([start, *facts])} .\n"
        for number, (prefix, start, facts) in enumerate(entities)
    )
    assert find_namesakes(turtle, "fast") == find_namesakes(turtle, "pyshacl")


def test_only_the_namesakes_that_nothing_tells_apart_are_reported():
    works = "".join(f'[] a fg:Work ; fg:title "Poems" ; fg:qualifier "{n}" .\n' for n in [*range(3000), 7])
    assert len(find_namesakes(works, "fast")) == 2


@pytest.mark.parametrize(("subject", "count"), [(":w{}", 3200), ("_:w{}", 100)])
def test_many_namesakes_load(tmp_path, subject, count):
    file = tmp_path / "poems.ttl"
    work = subject + ' a fg:Work ; fg:title "Poems" ; fg:qualifier "{}" .\n'
    file.write_text(PREFIXES + "".join(work.format(number, number) for number in range(count)))
    done = run_capped("load", file, "--store", tmp_path / "catalog", "--jobs", 1)
    assert done.returncode == 0, done.stderr
    with Catalog(tmp_path / "catalog") as catalog:
        rows = catalog.query("SELECT DISTINCT ?heading { ?work a fg:Work ; skos:prefLabel ?heading }")
        assert len(list(rows)) == count
