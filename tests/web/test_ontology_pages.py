"""The page that teaches the ontology, and the pages of the code lists."""

from collections import Counter
from urllib.parse import parse_qs, urlsplit

import lxml.html
import pyoxigraph as ox
import pytest

from frbrgraph import Catalog, shipped
from frbrgraph.rdf import individual_languages, ontology
from frbrgraph.rdf.terms import FG, abbreviate
from frbrgraph.web.pages.code_lists import CODE_LISTS
from tests.web.servers import MARKUP, PREFIXES, page, served, texts

HTML = {"Accept": "text/html"}
TRANSLATED = f"""{PREFIXES}
@prefix relator: <http://id.loc.gov/vocabulary/relators/> .
:author a fg:Person ; fg:name '''O"Hara\\\\, Una''' .
:translator a fg:Person ; fg:name "Roux, Anne" ; fg:lifeDates "1870-1950" .
:artist a fg:Person ; fg:name "Blanc, Paul" .
:work a fg:Work ; fg:title "Lighthouse" ; fg:principalCreator :author .
:study a fg:Work ; fg:title "A life" ; fg:subject :author .
:french a fg:Expression ; fg:realizes :work ; fg:language <http://lexvo.org/id/iso639-3/yue> ;
    fg:contribution [ fg:agent :translator ; fg:role relator:trl ],
        [ fg:agent :artist ; fg:role relator:ill ] .
:first a fg:Manifestation ; fg:embodies :french ; fg:titleProper "Phare" ; fg:year 1901 ; fg:typology "2.05" .
:revised a fg:Expression ; fg:realizes :work ; fg:language <http://lexvo.org/id/iso639-3/yue> ;
    fg:contribution [ fg:agent :translator ; fg:role relator:trl ] .
:second a fg:Manifestation ; fg:embodies :revised ; fg:titleProper "Phare" ; fg:year 1920 .
"""


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("translated")
    (folder / "data.ttl").write_text(TRANSLATED, encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "data.ttl")
    with served(folder / "catalog.frbr") as client:
        client.headers.update(HTML)
        yield client


def list_codes(tree, section):
    return texts(tree, f"//*[@id='{section}']//li/code")


def test_the_queries_run_as_shown_for_an_author_of_the_catalogue(library):
    answers = []
    for lesson in page(library, "/ontology").xpath("//*[@class='lessons']/article"):
        query = lesson.findtext("pre")
        run, edit = map(urlsplit, lesson.xpath(".//@href"))
        assert parse_qs(run.query)["query"] == parse_qs(edit.fragment)["query"] == [query]
        answers.append(library.get("/sparql", params={"query": query, "format": "csv"}).text.splitlines()[1:])
    assert [len(rows) for rows in answers] == [1, 1, 1, 2, 1]
    assert answers[2] == ['"Roux, Anne, 1870-1950",1870,1950,1901,1920']


def test_published_queries_declare_their_prefixes(published):
    folder, _ = published
    store = ox.Store()
    store.load(path=shipped.ONTOLOGY / "core.ttl")
    tree = lxml.html.parse(folder / "ontology" / "index.html")
    queries = tree.xpath("//*[@class='lessons']//pre/text()")
    assert [list(store.query(query)) for query in queries] == [[]] * 5


def test_a_name_stays_text_in_the_queries(awkward):
    assert MARKUP.replace('"', r"\"") in texts(page(awkward, "/ontology"), "//*[@class='lessons']//pre")[1]


def test_every_term_is_in_the_indexes_and_every_anchor_leads_to_one_place(site):
    tree = page(site, "/ontology")
    ids = Counter(tree.xpath("//@id"))
    assert {ids[urlsplit(link).fragment] for link in tree.xpath("//@href") if "/ontology#" in link} == {1}
    indexed = texts(tree, "//*[@id='section-by-alphabet']//a")
    assert sorted(indexed) == sorted(texts(tree, "//*[@class='term']/h3/code"))
    assert set(indexed) > set(map(abbreviate, ontology.properties()))
    on_expression = texts(tree, "//*[@id='on-Expression']/dd/a")
    assert "fg:language" in on_expression and "fg:year" not in on_expression


def test_properties_link_to_their_lists(site):
    tree = page(site, "/ontology")
    assert texts(tree, "//*[@id='role']//a[contains(@href, '/codes/')]") == ["Roles", "Yee’s roles"]
    coded = {term for term, known in ontology.properties().items() if FG.CodeOrText in known.holds}
    listed = {term for code_list in CODE_LISTS for term in code_list.properties}
    assert coded - listed == {FG.accessAddress, FG.relatedAddress, FG.address}
    assert {code_list.name for code_list in CODE_LISTS} == {
        file.stem for file in (shipped.ONTOLOGY / "codes").iterdir()
    }


@pytest.mark.parametrize(
    ("name", "used"),
    [
        ("relators", ["relator:ill", "relator:trl"]),
        ("iso639-3", ["<http://lexvo.org/id/iso639-3/yue>"]),
        ("typology", ['"2.05"']),
        ("countries", []),
    ],
)
def test_a_list_opens_with_the_codes_in_use_as_a_query_writes_them(library, name, used):
    assert list_codes(page(library, f"/ontology/codes/{name}"), "used") == used


def test_a_code_is_named_and_found_in_the_readers_language(library):
    found = page(library, "/ontology/codes/languages", lang="de", q="franzosisch")
    assert "Französisch language:fre http://id.loc.gov/vocabulary/iso639-2/fre" in texts(found, "//main//li")
    assert "language:ger" not in list_codes(found, "listed")


def test_the_pages_of_a_long_list_hold_each_code_once(library):
    initials = page(library, "/ontology/codes/iso639-3").xpath("//*[@class='pager']//@href")
    codes = [code for address in initials for code in list_codes(page(library, address), "listed")]
    assert sorted(codes) == sorted(each.term for each in individual_languages.read_languages().values())


def test_a_list_is_still_data_for_a_program(site):
    assert site.get("/ontology/codes/relators").headers["content-type"].startswith("text/turtle")
    assert site.get("/ontology/codes/relators.ttl", headers=HTML).text.startswith("# The MARC relators")
    assert site.get("/ontology/codes/iso639-3.ttl").status_code == 404


@pytest.mark.parametrize("path", ["/ontology", "/ontology/codes/carriers"])
def test_the_pages_fit_a_phone_and_pass_the_audit_in_the_dark(visit, audit, site, path):
    shown = visit(site.base_url.join(path), color_scheme="dark", viewport={"width": 360, "height": 700})
    assert shown.evaluate("document.documentElement.scrollWidth") == 360
    # The entries are all alike, and axe-core is slow on hundreds of them.
    repeats = ":is(.term, .index > div, .index a, .codes li):nth-of-type(n+4)"
    shown.eval_on_selector_all(repeats, "(all) => all.forEach((one) => one.remove())")
    assert audit(shown) == []
