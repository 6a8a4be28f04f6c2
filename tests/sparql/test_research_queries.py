"""The research queries on awkward data, in a catalogue and in plain rdflib after `queries/derive`."""

import re
from pathlib import Path

import pyoxigraph as ox
import pytest
import rdflib

from frbrgraph import Catalog, shipped
from frbrgraph.rdf import queries
from frbrgraph.readers.mapping import access
from tests.catalogued import HEAD

SHELF = """
    :novak a fg:Person ; fg:name "Novak, Ana" .
    :reed a fg:Person ; fg:name "Reed, Tom" .
    :abel a fg:Person ; fg:name "Abel, Eva" .
    :ships a fg:Subject ; fg:name "Ships" .
    :sea a fg:Work ; fg:title "Havet", "The sea"@en ; fg:principalCreator :novak ;
        fg:originalLanguage language:nob, language:nor ; fg:subject :ships, :reed .
    :original a fg:Expression ; fg:realizes :sea ; fg:language language:nob .
    :first a fg:Manifestation ; fg:embodies :original ; fg:year 1900 ; fg:publisher "Gull" .
    :undated a fg:Manifestation ; fg:embodies :original ; fg:publisher "GULL" ;
        fg:accessRestrictions "Unrestricted online access.", "Open access from 2090" .
    :scan a fg:Manifestation ; fg:embodies :original ; fg:year 2020 ; fg:reproductionOf :first .
    :online a fg:Manifestation ; fg:embodies :original ; fg:year 2021 ; fg:carrierType carrier:cr ;
        fg:otherFormatNote "Print version: Havet, 1900" .
    :coded-widely a fg:Expression ; fg:realizes :sea ; fg:language language:nor .
    :english a fg:Expression ; fg:realizes :sea ; fg:language language:eng ; fg:contribution
        [ fg:agent :reed ; fg:role relator:trl ], [ fg:agent :abel ; fg:role relator:trl ],
        [ fg:agent :novak ; fg:role relator:ill ] .
    :waves a fg:TitleManifestation ; fg:titleManifestationOf :english ; fg:titleProper "Waves" .
    :ocean a fg:TitleManifestation ; fg:titleManifestationOf :english ; fg:titleProper "Ocean" .
    :london a fg:Manifestation ; fg:embodies :english ; fg:issuedUnder :waves ; fg:year 1910 .
    :reprint a fg:Manifestation ; fg:embodies :english ; fg:issuedUnder :waves .
    :boston a fg:Manifestation ; fg:embodies :english ; fg:issuedUnder :ocean ; fg:year 1925 .
    :retyped a fg:TitleManifestation ; fg:titleManifestationOf :english ; fg:titleProper "OCEAN !",
        "Океан"@ru .
    :cheap a fg:Manifestation ; fg:embodies :english ; fg:issuedUnder :retyped ; fg:publisher "[s.n.]" .
    :aloud a fg:Expression ; fg:realizes :sea ; fg:language language:eng ; fg:contentType content:spw ;
        fg:dateOfExpression "1990" ;
        fg:contribution [ fg:agent :abel ; fg:role relator:trl ], [ fg:agent :reed ; fg:role relator:trl ] .
    :german a fg:Expression ; fg:realizes :sea ; fg:language language:ger .
    :reader a fg:Work ; fg:title "Lesebuch" .
    :lessons a fg:Expression ; fg:realizes :reader ; fg:subject :novak .
    :volume a fg:Manifestation ; fg:embodies :lessons ; fg:includes :german ; fg:titleProper "Lesebuch" ;
        fg:year 1951 ; fg:publisher "Eule" ; fg:subject :novak, :reader .
    :film a fg:Work ; fg:title "Storm" ; fg:adaptationOf :sea .
    :old a fg:Work ; fg:title "Log" ; fg:absorbedBy :reader .
    :premiere a fg:Event ; fg:title "Premiere" ; fg:presents :film ; fg:country country:nyu ; fg:year 1930 .
    :revival a fg:Event ; fg:title "Revival" ; fg:presents :film ; fg:country country:cau .
"""
NAMES = [name for name in queries.names() if name.startswith("research/")]


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shelf")
    (folder / "shelf.ttl").write_text(HEAD + SHELF, "utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "shelf.ttl")
        yield catalog


@pytest.fixture(scope="module")
def derived():
    graph = rdflib.Graph().parse(data=HEAD + SHELF, format="turtle")
    for update in sorted(shipped.QUERIES.glob("derive/*.ru")):
        graph.update(update.read_text("utf-8"))
    return graph


def list_rows(result, columns):
    return ["|".join(re.sub("^http.*/", "", str(row[name])) for name in columns.split()) for row in result]


@pytest.mark.parametrize(
    ("name", "columns", "expected"),
    [
        (
            "translation_history",
            "year languageName title translators",
            ["1910|English|Waves|Abel, Eva; Reed, Tom", "1951|German|Lesebuch|"],
        ),
        ("translation_flows", "from fromName intoName works", [
            "nob|Norwegian Bokmål|English|1", "nob|Norwegian Bokmål|German|1",
        ]),
        ("translators", "heading languageName works", ["Abel, Eva|English|1", "Reed, Tom|English|1"]),
        ("most_translated_works", "work languages", ["sea|3"]),
        ("most_published_works", "work manifestations", ["sea|8"]),
        ("longest_in_print", "first latest years", ["1900|1925|25"]),
        ("most_studied", "entity studies", ["novak|1", "reed|1"]),
        ("publications_by_decade", "decade manifestations", [
            "1900|1", "1910|1", "1920|1", "1950|1", "2020|2",
        ]),
        ("publishers", "publisher manifestations first latest", ["Gull|2|1900|1900", "Eule|1|1951|1951"]),
        ("retitled_editions", "title year", ["Waves|1910", "Ocean|1925"]),
        ("serial_genealogy", "earlier change later", ["Log|absorbed by|Lesebuch"]),
        ("restricted_access", "restriction", ["Open access from 2090"]),
        ("events_by_country", "country countryName events first last", ["xxu|United States|2|1930|1930"]),
    ],
)  # fmt: skip
def test_the_rows(shelf, name, columns, expected):
    assert list_rows(shelf.query(name), columns) == expected


def test_a_given_creator_leaves_out_the_works_that_have_none(shelf):
    assert list_rows(shelf.query("publishers", creator="Novak, Ana"), "publisher") == ["Gull"]
    assert "1950" not in list_rows(shelf.query("publications_by_decade", creator="Novak, Ana"), "decade")


def test_a_ranking_keeps_the_first_100_and_breaks_ties_by_iri():
    sizes = {f"{number:03}": 2 + number % 7 for number in range(150)}
    store = ox.Store()
    lines = [HEAD]
    for key, size in sizes.items():
        lines.append(f":w{key} a fg:Work ; fg:manifestationCount {size} .")
        lines.append(f":e{key} fg:realizes :w{key} ; fg:manifestationCount {size} .")
        lines += [f":s{key}-{n} fg:studyOf :w{key} ; fg:principalCreator :w{key} ." for n in range(size)]
    store.load("\n".join(lines), ox.RdfFormat.TURTLE)
    expected = {(key, sizes[key]) for key in sorted(sizes, key=lambda key: -sizes[key])[:100]}
    for name in ("most_published_works", "most_studied", "prolific_creators"):
        rows = store.query(queries.text_of(f"research/{name}"))
        assert {(entity.value[-3:], int(count.value)) for _, count, entity in rows} == expected


@pytest.mark.parametrize("name", NAMES)
def test_plain_rdflib_gives_what_a_catalogue_gives(shelf, derived, name):
    theirs = derived.query(queries.text_of(name))
    columns = " ".join(theirs.vars)
    ours = list_rows(shelf.query(name), columns)
    assert ours
    assert list_rows(theirs, columns) == ours


def test_whatever_the_readers_take_for_free_access_is_no_restriction(catalog, tmp_path):
    phrases = (Path(access.__file__).parent / "words/unrestricted.txt").read_text("utf-8")
    stated = ", ".join(f'"{phrase}."' for phrase in re.split(", |\n", phrases.partition("\n")[2].strip()))
    (tmp_path / "free.ttl").write_text(f"{HEAD} {SHELF} :first fg:accessRestrictions {stated} .", "utf-8")
    catalog.load(tmp_path / "free.ttl")
    assert list_rows(catalog.query("restricted_access"), "restriction") == ["Open access from 2090"]
