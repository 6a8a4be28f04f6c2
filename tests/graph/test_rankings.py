"""The values by which works are ranked, as `queries/derive` defines them and as a load makes them."""

import random

import pyoxigraph as ox
import pytest

from frbrgraph import shipped
from frbrgraph.errors import InputError
from frbrgraph.graph.rankings import RANKING_VALUES
from frbrgraph.rdf.terms import FG, integer, statements_of, value_of
from tests.catalogued import HEAD, ex
from tests.store.write.shelf import book, file_of, load, select, triples

UPDATES = [file.read_text("utf-8") for file in sorted(shipped.QUERIES.glob("derive/8[3-5]*.ru"))]
NAMES = """
    :austen a fg:Person ; fg:name "Austen, Jane" .
    :love a fg:Subject ; fg:name "Love" .
    :novels a fg:Genre ; fg:name "Novels" .
"""
EMMA = """
    :emma a fg:Work ; fg:title "Emma" ; fg:subject :love, :emma ; fg:yearsInPrint 1 ; fg:studyOf :love .
    :text a fg:Expression ; fg:realizes :emma ; fg:language language:eng, language:und .
    :french a fg:Expression ; fg:realizes :emma ; fg:language language:fre .
    :first a fg:Manifestation ; fg:embodies :text ; fg:year 1816 .
    :annotated a fg:Manifestation ; fg:embodies :french ; fg:year 1896 ; fg:subject :austen .
    :scan a fg:Manifestation ; fg:embodies :text ; fg:year 2020 ; fg:reproductionOf :first .
    :papers a fg:Work ; fg:title "Papers" ; fg:subject :emma, :novels ; fg:languageCount 9 .
    :mixed a fg:Expression ; fg:realizes :papers ; fg:language language:eng, language:fre .
"""


def list_values(statements):
    return {
        (subject, *fact)
        for subject, facts in statements.items()
        for fact in facts
        if fact[0] in RANKING_VALUES
    }


def derive_both_ways(catalog):
    """Return what the load derived, and what the updates make of the same graph."""
    store = ox.Store()
    store.load("\n".join(triples(catalog)), ox.RdfFormat.N_TRIPLES)
    loaded = list_values(statements_of(store))
    for update in UPDATES:
        store.update(update)
    return loaded, list_values(statements_of(store))


def make_random_turtle(seed):
    choose = random.Random(seed).choice
    subjects = ["", "", *(f"; fg:subject :{name}" for name in ("austen", "love", "novels", "w0", "w1"))]
    languages = [f"language:{code}" for code in ("nor", "nob", "nno", "eng", "zxx")]
    lines = [f':w{n} a fg:Work ; fg:title "Work {n}" {choose(subjects)} .' for n in range(15)]
    for n in range(30):
        lines += [
            f":e{n} a fg:Expression ; fg:realizes :w{choose(range(15))} {choose(subjects)}",
            choose(["", f"; fg:language {choose(languages)}, {choose(languages)}"]),
            f'. :v{n} a fg:Event ; fg:title "Event {n}" ; fg:presents :w{n // 2}',
            f"{choose(subjects)} .",
        ]
    for n in range(60):
        lines += [
            f":m{n} a fg:Manifestation ; fg:embodies :e{choose(range(30))} {choose(subjects)}",
            choose(["", *(f"; fg:year {1900 + n}",) * 3]),
            choose(["", "; fg:carrierType carrier:nc", "; fg:carrierType carrier:cr"]),
            choose(["", "; fg:carrierType carrier:he", "", ""]),
            choose([".", '; fg:reproductionNote "Copy" .', '; fg:otherFormatNote "Print" .']),
        ]
    return " ".join(lines)


@pytest.fixture
def emma(catalog):
    catalog.load(file_of(catalog, HEAD + NAMES + EMMA, "emma.ttl"))
    return catalog


def test_values_are_derived_and_stale_ones_replaced(emma):
    expected = {
        (ex("emma"), FG.languageCount, integer(2)),
        (ex("emma"), FG.yearsInPrint, integer(80)),
        (ex("emma"), FG.studyOf, ex("austen")),
        (ex("papers"), FG.studyOf, ex("emma")),
    }
    assert derive_both_ways(emma) == (expected, expected)


@pytest.mark.parametrize("seed", range(3))
def test_a_load_agrees_with_the_updates_on_random_graphs(catalog, seed):
    catalog.load(file_of(catalog, HEAD + NAMES + make_random_turtle(seed), "random.ttl"))
    loaded, updated = derive_both_ways(catalog)
    assert {name for _, name, _ in loaded} == set(RANKING_VALUES)
    assert loaded == updated


def test_a_load_of_records_agrees_with_the_updates(sample):
    loaded, updated = derive_both_ways(sample)
    assert {name for _, name, _ in loaded} == set(RANKING_VALUES)
    assert loaded == updated


def test_the_values_follow_loads_and_unloads(catalog):
    load(catalog, book("1", "Emma", "Novak, Ana", "=260  \\\\$c1950."))
    load(catalog, book("2", "Emma", "Novak, Ana", "=260  \\\\$c1970.", "=600  10$aReed, Tom."))
    assert select(catalog, "[] fg:yearsInPrint ?x") == ["20"]
    assert select(catalog, "[] fg:studyOf/fg:name ?x") == ["Reed, Tom"]
    catalog.unload("2")
    assert derive_both_ways(catalog) == (set(), set())


def test_a_subject_that_is_described_later_is_no_longer_studied(catalog):
    catalog.load(file_of(catalog, HEAD + ':a a fg:Work ; fg:title "A" ; fg:subject :love .', "work.ttl"))
    catalog.load(file_of(catalog, HEAD + NAMES, "names.ttl"))
    assert derive_both_ways(catalog) == (set(), set())


def test_they_are_neither_shown_nor_edited(emma):
    shown = repr(emma.show("Emma")) + repr(emma.show("Papers")) + repr(emma.show("Austen, Jane"))
    assert [name for name in RANKING_VALUES if value_of(name) in shown] == []
    assert "study of" not in shown
    with pytest.raises(InputError, match="years_in_print is derived"), emma.edit() as edit:
        edit.get("Emma").set(years_in_print=5)
