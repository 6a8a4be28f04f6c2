"""queries/displays/hierarchy.rq gives the entities of `show` in the same order, on every engine."""

import pyoxigraph as ox
import pytest
import rdflib

from frbrgraph import Catalog, shipped
from frbrgraph.rdf import queries
from tests.display.conftest import PREFIXES
from tests.sparql.remote import servers

EXAMPLE = "https://example.org/"
QUERY = queries.text_of("displays/hierarchy")
AWKWARD = """
    :w a fg:Work ; fg:title "Règles" .
    :es a fg:Expression ; fg:realizes :w ; fg:language language:spa .
    :de a fg:Expression ; fg:realizes :w ; fg:language language:ger .
    :el a fg:Expression ; fg:realizes :w ; fg:language language:gre, language:eng .
    :fr a fg:Expression ; fg:realizes :w ; fg:language language:fre .
    :none a fg:Expression ; fg:realizes :w .
    :m-es a fg:Manifestation ; fg:embodies :es ; fg:titleProper "Reglas" ; fg:year 950 .
    :m10 a fg:Manifestation ; fg:embodies :fr ; fg:titleProper "Règles" ; fg:year 1950 ;
        fg:editionStatement "10e éd." .
    :m9 a fg:Manifestation ; fg:embodies :fr ; fg:titleProper "Règles" ; fg:year 1950 ;
        fg:editionStatement "9e éd." .
    :early a fg:Manifestation ; fg:embodies :fr ; fg:titleProper "Règles" ;
        fg:dateOfPublication "[étë c1924?]" .
    :undated a fg:Manifestation ; fg:embodies :fr ; fg:titleProper "Règles" .
    :c10 a fg:Item ; fg:exemplifies :m9 ; fg:heldBy "Библиотека" ; fg:holdingsStatement "Т. 10" .
    :c2 a fg:Item ; fg:exemplifies :m9 ; fg:heldBy "Библиотека" ; fg:holdingsStatement "т.2" .
    :a a fg:SerialTitle ; fg:serialTitleOf :de ; fg:titleProper "Aurora" ; fg:precededBy :z .
    :z a fg:SerialTitle ; fg:serialTitleOf :de ; fg:titleProper "Zenit" .
    :later a fg:SerialTitle ; fg:serialTitleOf :de ; fg:titleProper "Beiblatt" .
    :m-a a fg:Manifestation ; fg:embodies :de ; fg:issuedUnder :a ; fg:year 1900 .
    :m-z a fg:Manifestation ; fg:embodies :de ; fg:issuedUnder :z ; fg:year 1970 .
    :m-later a fg:Manifestation ; fg:embodies :de ; fg:issuedUnder :later ; fg:year 1980 ."""
IN_ORDER = "w fr early m9 c2 c10 m10 undated el de z m-z a m-a later m-later es m-es none"


def walk(node, depth=0):
    yield depth, node.iri
    for child in node.children:
        yield from walk(child, depth + 1)


def ask(catalog, work):
    return [tuple(row.values()) for row in catalog.query("displays/hierarchy", work=work)]


def assert_same_as_show(catalog, works):
    assert works
    for work in works:
        assert [row[:2] for row in ask(catalog, work)] == list(walk(catalog.show(work, everything=True).tree))


def list_works(catalog, pattern="?work a fg:Work"):
    return [row["work"] for row in catalog.query(f"SELECT DISTINCT ?work {{ {pattern} }}")]


@pytest.mark.parametrize("source", ["sample", "turtle"])
def test_the_samples_are_in_the_order_of_show(request, source):
    catalog = request.getfixturevalue(source)
    assert_same_as_show(catalog, list_works(catalog, "?expression fg:realizes ?work"))


def test_real_works_with_many_editions_and_serials_are_in_the_order_of_show(shared, catalog):
    catalog.load(shared / "gold/twain.xml.gz", shared / "cases/serial-history.mrk", jobs=1)
    assert_same_as_show(catalog, [row["work"] for row in catalog.query("most_published_works")][:6])
    assert_same_as_show(catalog, list_works(catalog, "?title fg:serialTitleOf/fg:realizes ?work"))


def test_languages_years_numbers_and_succession_give_the_order(written):
    catalog = written(AWKWARD)
    assert " ".join(row[1].removeprefix(EXAMPLE) for row in ask(catalog, EXAMPLE + "w")) == IN_ORDER
    assert_same_as_show(catalog, [EXAMPLE + "w"])


def test_with_no_work_named_each_tree_stays_together(turtle):
    rows = [tuple(row.values()) for row in turtle.query("displays/hierarchy")]
    works = [entity for depth, entity, _ in rows if depth == 0]
    assert sorted(works) == sorted(list_works(turtle))
    assert rows == [row for work in works for row in ask(turtle, work)]


def test_rdflib_and_oxigraph_agree_on_turtle_that_was_only_derived():
    store = ox.Store()
    store.load(PREFIXES + AWKWARD, ox.RdfFormat.TURTLE)
    for update in sorted((shipped.QUERIES / "derive").glob("*.ru")):
        store.update(update.read_text("utf-8"))
    graph = rdflib.Graph().parse(
        store.dump(format=ox.RdfFormat.N_TRIPLES, from_graph=ox.DefaultGraph()), format="nt"
    )
    rows = [(int(depth), str(entity), str(line)) for depth, entity, line in graph.query(QUERY)]
    assert " ".join(row[1].removeprefix(EXAMPLE) for row in rows) == IN_ORDER
    assert rows == [(int(row[0].value), row[1].value, row[2].value) for row in store.query(QUERY)]


def test_virtuoso_gives_the_same_rows(written, tmp_path, monkeypatch):
    monkeypatch.setenv("FRBRGRAPH_USER", "dba")
    monkeypatch.setenv("FRBRGRAPH_PASSWORD", "dba")
    catalog = written(AWKWARD)
    with servers.virtuoso(tmp_path) as url:
        remote = Catalog.at_endpoint(catalog.push(url).endpoint)
        assert ask(remote, EXAMPLE + "w") == ask(catalog, EXAMPLE + "w")
