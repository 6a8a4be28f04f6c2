"""The years and counts for researchers, as `queries/derive` defines them and as a load makes them."""

import random

import pyoxigraph as ox
import pytest
import rdflib

from frbrgraph import Catalog, shipped
from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Levels
from frbrgraph.graph.years_and_counts import YEARS_AND_COUNTS, add_years_and_counts, read_life_years
from frbrgraph.rdf.terms import FG, ntriples, statements_of, value_of
from tests.catalogued import HEAD, ex, parse

UPDATES = [file.read_text("utf-8") for file in sorted(shipped.QUERIES.glob("derive/8[0-2]*.ru"))]
LIFE_DATES = {
    "1775-1817": (1775, 1817),
    "1835–1910.": (1835, 1910),
    "1954-": (1954, None),
    "1954-....": (1954, None),
    "-1891": (None, 1891),
    "b. 1900": (1900, None),
    "died ca. 1891": (None, 1891),
    "1873?-1953": (1873, 1953),
    "1899-approximately 1961": (1899, 1961),
    "1944 June 5-": (1944, None),
    "1900 or 1901-1950": (1900, 1950),
    "354-430": (354, 430),
    "384-322 B.C.": (-384, -322),
    "496-406 f.Kr.": (-496, -406),
    "0427?-0348? av. J.-C.": (-427, -348),
    "43 B.C.-17 A.D.": (-43, 17),
    "18..-1950": (None, 1950),
    "195?-": (None, None),
    "1835-91": (None, None),
    "active 1600-1620": (None, None),
    "20th century": (None, None),
    "1250-1320 A.H.": (None, None),
    "1900": (None, None),
}
DATES = ["1813", "[c1924?]", "1992 December 22", "1200 B.C.", "1320 H.", "19th century", "20011", "undated"]
EMMA = """
    :austen a fg:Person ; fg:name "Austen, Jane" ; fg:lifeDates "1775-1817" .
    :emma a fg:Work ; fg:title "Emma" ; fg:principalCreator :austen ; fg:dateOfWork "1814-1815" .
    :text a fg:Expression ; fg:realizes :emma ; fg:language language:eng .
    :lost a fg:Expression ; fg:realizes :emma ; fg:language language:fre .
    :first a fg:Manifestation ; fg:embodies :text ; fg:year 1816 .
    :undated a fg:Manifestation ; fg:embodies :text .
"""
OF_EMMA = {
    (ex("austen"), FG.birthYear, 1775),
    (ex("austen"), FG.deathYear, 1817),
    (ex("emma"), FG.firstYear, 1814),
    (ex("emma"), FG.manifestationCount, 2),
    (ex("text"), FG.firstYear, 1816),
    (ex("text"), FG.manifestationCount, 2),
    (ex("lost"), FG.manifestationCount, 0),
}
STALE = ":austen fg:birthYear 1 . :emma fg:manifestationCount 9 . :lost fg:firstYear 1900 ."


def list_numbers(statements):
    return {
        (subject, name, int(value_of(value)))
        for subject, facts in statements.items()
        for name, value in facts
        if name in YEARS_AND_COUNTS
    }


def read_numbers(catalog, tmp_path):
    catalog.export(tmp_path / "export.nt")
    return list_numbers(statements_of(ox.parse(path=tmp_path / "export.nt")))


def derive_in_python(statements):
    copy = {subject: list(facts) for subject, facts in statements.items()}
    add_years_and_counts(Levels(copy))
    return list_numbers(copy)


def derive_in_oxigraph(statements):
    store = ox.Store()
    store.load(ntriples(statements), ox.RdfFormat.N_TRIPLES)
    for update in UPDATES:
        store.update(update)
    return list_numbers(statements_of(store))


def derive_in_rdflib(statements):
    graph = rdflib.Graph().parse(data=ntriples(statements), format="nt")
    for update in UPDATES:
        graph.update(update)
    return list_numbers(statements_of(ox.parse(graph.serialize(format="nt"), ox.RdfFormat.N_TRIPLES)))


def make_random_graph(seed):
    choose = random.Random(seed).choice
    lines = [f':p{n} a fg:Person ; fg:lifeDates "{dates}" .' for n, dates in enumerate(LIFE_DATES)]
    for n in range(20):
        lines += [
            f":w{n} a fg:Work " + choose(["", f'; fg:dateOfWork "{choose(DATES)}"', "; fg:firstYear 1"]),
            f". :e{n} a fg:Expression ; fg:realizes :w{choose(range(20))}",
            choose(["", f'; fg:dateOfExpression "{choose(DATES)}", "{choose(DATES)}"']),
            f". :m{n} a fg:Manifestation ; fg:embodies :e{choose(range(20))}",
            choose(["", f"; fg:year {choose(range(1400, 2020))}"]),
            choose(["", f'; fg:dateOfPublication "{choose(DATES)}"']),
            choose([".", f". :v{n} a fg:Event ; fg:presents :w{choose(range(20))} ; fg:year {1900 + n} ."]),
        ]
    return parse(" ".join(lines))


@pytest.mark.parametrize(("dates", "years"), LIFE_DATES.items())
def test_life_dates_give_years_only_where_they_are_of_birth_and_death(dates, years):
    assert read_life_years(dates) == years


@pytest.mark.parametrize("derive", [derive_in_python, derive_in_oxigraph, derive_in_rdflib])
def test_values_are_derived_and_stale_ones_replaced(derive):
    assert derive(parse(EMMA + STALE)) == OF_EMMA


@pytest.mark.parametrize("derive", [derive_in_python, derive_in_oxigraph])
def test_a_person_with_no_life_dates_keeps_a_stated_year(derive):
    assert derive(parse(":x a fg:Person ; fg:birthYear 1900 .")) == {(ex("x"), FG.birthYear, 1900)}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("derive", [derive_in_oxigraph, derive_in_rdflib])
def test_python_agrees_with_the_updates_on_random_graphs(derive, seed):
    graph = make_random_graph(seed)
    assert derive(graph) == derive_in_python(graph)


def test_a_load_of_records_agrees_with_the_updates(sample, tmp_path):
    loaded = read_numbers(sample, tmp_path)
    assert {name for _, name, _ in loaded} == set(YEARS_AND_COUNTS)
    assert derive_in_oxigraph(statements_of(ox.parse(path=tmp_path / "export.nt"))) == loaded


@pytest.fixture
def emma(catalog, tmp_path):
    (tmp_path / "emma.ttl").write_text(HEAD + EMMA + STALE, "utf-8")
    catalog.load(tmp_path / "emma.ttl")
    return catalog


@pytest.mark.parametrize("degressed", [False, True])
def test_an_export_that_is_loaded_again_is_counted_again(emma, tmp_path, degressed):
    emma.export(tmp_path / "again.ttl", degressed=degressed)
    (tmp_path / "more.ttl").write_text(HEAD + ":new a fg:Manifestation ; fg:embodies :lost .", "utf-8")
    with Catalog(tmp_path / "again.frbr") as again:
        again.load(tmp_path / "again.ttl")
        assert read_numbers(again, tmp_path) == OF_EMMA
        again.load(tmp_path / "more.ttl")
        assert read_numbers(again, tmp_path) - OF_EMMA == {
            (ex("emma"), FG.manifestationCount, 3),
            (ex("lost"), FG.manifestationCount, 1),
        }


def test_they_are_neither_shown_nor_searched(emma):
    assert len(list(emma.search("emma 1816"))) == 1
    assert not list(emma.search("emma 2"))
    shown = repr(emma.show("Emma").tree) + repr(emma.show("Austen, Jane").tree)
    assert "date of work" in shown
    assert [name for name in YEARS_AND_COUNTS if value_of(name) in shown] == []


def test_a_count_cannot_be_edited(emma):
    with pytest.raises(InputError, match="manifestation_count is derived"), emma.edit() as edit:
        edit.get("Emma").set(manifestation_count=5)
