"""The SPARQL page's examples, their fields, and the advice that comes with a result."""

import lxml.html
import pytest

from frbrgraph import Catalog
from frbrgraph.sparql.library import shipped_queries
from tests.web.servers import MARKUP, served, texts

HTML = {"Accept": "text/html"}
NOTHING = "This catalogue has nothing for this example."


def open_example(client, name, **given):
    response = client.get("/sparql", params={"example": name, **given}, headers=HTML)
    return lxml.html.fromstring(response.text)


def query_of(page):
    return page.xpath("//textarea")[0].text


def run(client, query):
    return lxml.html.fromstring(client.post("/sparql", data={"query": query}, headers=HTML).text)


def advice_for(client, query):
    return " ".join(texts(run(client, query), "//*[@id='outcome']/*[@class='notice' or @class='problem']"))


def list_unanswered(client):
    """Run every example, and list those that say that the catalogue has nothing for them."""
    unanswered = set()
    for example in shipped_queries():
        page = open_example(client, example.name)
        assert "UNDEF" not in query_of(page)
        assert len(page.xpath("//*[@class='field']//input")) == len(example.parameters)
        result = run(client, query_of(page))
        assert texts(page, "//*[@role='alert']") == [NOTHING] * bool(
            example.parameters and not result.xpath("//td")
        ), example.name
        notices = texts(result, "//*[@id='outcome']/*[@class='notice'][not(contains(., 'first'))]")
        if result.xpath("//td"):
            assert notices == [], example.name
        else:
            assert notices == ["No rows: this catalogue has nothing that answers the query."], example.name
            unanswered.add(example.name.rpartition("/")[2])
    return unanswered


def test_every_example_gives_rows_on_real_records_or_says_that_there_are_none(shared, tmp_path):
    with Catalog(tmp_path / "real.frbr") as catalog:
        catalog.load(shared / "gold" / "fossum.xml.gz", jobs=1)
    with served(tmp_path / "real.frbr") as client:
        unanswered = list_unanswered(client)
    assert unanswered <= {"adaptations", "events_by_country", "restricted_access", "serial_genealogy"}


def test_in_a_bare_catalogue_examples_say_that_it_has_nothing_for_them(awkward):
    assert {"translators", "works_in_genre"} <= list_unanswered(awkward)


def test_a_field_takes_a_heading_the_start_of_one_or_the_address_of_a_page(site, sample, pride):
    iri = f"<{sample.base_iri}{pride[1:]}>"
    for typed in (sample.show(iri).heading, f"http://localhost:1{pride}?lang=de"):
        assert iri in query_of(open_example(site, "tasks/find_by_work", work=typed))
    assert "?agent is Tolstoy" in query_of(open_example(site, "tasks/find_by_agent", agent="tolst"))


def test_a_field_offers_what_its_text_may_mean_and_says_when_that_is_nothing(site):
    page = open_example(site, "tasks/find_by_work", work="aust")
    assert any("Emma" in offer for offer in texts(page, "//form//li/a"))
    page = open_example(site, "tasks/find_by_work", work="zzz")
    assert texts(page, "//*[@role='alert']") == ["Nothing of this kind in the catalogue goes by “zzz”."]


def test_an_empty_field_asks_about_all_only_where_the_query_offers_that(site):
    assert "UNDEF leaves ?creator open" in query_of(open_example(site, "research/publishers", creator=""))
    assert "UNDEF" not in query_of(open_example(site, "research/collaborators", agent=""))


def test_a_search_for_part_of_a_title_starts_from_what_the_index_finds(site):
    query = query_of(open_example(site, "tasks/find_by_title", title="prejud"))
    assert "VALUES ?manifestation { <" in query
    assert "Pride and prejudice" in run(site, query).xpath("//table")[0].text_content()


@pytest.mark.parametrize("title", ["1984", MARKUP, 'a" }\n b \\u000A c'])
def test_typed_text_stays_text(site, title):
    page = open_example(site, "tasks/find_by_title", title=title)
    assert 'VALUES ?title { "' in query_of(page)
    assert advice_for(site, query_of(page)).startswith("No rows")


@pytest.mark.parametrize(
    ("kind", "typed", "heading"),
    [
        ("works", "austen prid", "Austen, Jane, 1775-1817. Pride and prejudice"),
        ("agents", "jane aus", "Austen, Jane, 1775-1817"),
        ("subjects", "austen", "Austen, Jane, 1775-1817"),
        ("languages", "germ", "German"),
        ("roles", "trl", "translator"),
    ],
)
def test_completion(site, kind, typed, heading):
    found = site.get("/search/complete", params={"kind": kind, "q": typed}).json()
    assert found[0]["heading"] == heading and found[0]["iri"].startswith("http")


def test_completion_refuses_an_unknown_kind_and_takes_any_text(site):
    assert site.get("/search/complete?kind=x&q=a").status_code == 400
    for kind in ("works", "manifestations", "agents", "genres"):
        for typed in ("", '"', "zz* OR (", "\0", "zz " * 500):
            assert site.get("/search/complete", params={"kind": kind, "q": typed}).json() == []


@pytest.mark.parametrize(
    ("pattern", "advice"),
    [
        ("?w fg:author ?a", "Did you mean fg:principalCreator?"),
        ("?e <https://w3id.org/frbrgraph/ontology#realises> ?w", "Did you mean fg:realizes?"),
        ("?e fg:language language:de", "language:de is not in its code list. Did you mean language:ger?"),
        ("?c fg:role relator:translater", "Did you mean relator:trl?"),
        ('?e fg:language "German"', "Did you mean language:ger?"),
        ("?a a fg:Agent", "four subclasses"),
        ('?w fg:principalCreator "Jane Austen"', "an IRI belongs in its place. Did you mean <http"),
        ('VALUES ?creator { "Nobody" } ?w fg:principalCreator ?creator', "skos:prefLabel"),
        ("VALUES ?creator { Austen, Jane } ?w fg:principalCreator ?creator", "Did you mean <http"),
        ("<Emma> ?p ?o", "Nothing in the catalogue has the IRI"),
    ],
)
def test_a_query_that_cannot_match_gets_advice(site, pattern, advice):
    assert advice in advice_for(site, f"SELECT * {{ {pattern} }}")


def test_text_where_text_belongs_gets_no_advice(site):
    assert advice_for(site, 'SELECT * { VALUES ?work { "Emma" } ?w fg:title ?work }') == ""


@pytest.mark.parametrize(
    "address",
    [
        "http://localhost:8000/work/plain",
        "https://library.example/cat/work/plain?lang=de",
        "https://pages.example/site/work/plain/index.fr.html",
        "http://localhost:8000/cat/work/plain.ttl",
        "http://localhost:8000/entity?iri=https%3A%2F%2Flibrary.example%2Fcat%2Fwork%2Fplain",
    ],
)
def test_the_address_of_a_page_is_told_from_its_iri(awkward, address):
    advice = advice_for(awkward, f"SELECT * {{ <{address}> ?p ?o }}")
    assert "Write <https://library.example/cat/work/plain> instead." in advice
