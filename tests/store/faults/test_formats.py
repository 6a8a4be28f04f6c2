"""Every format that was ever released opens whole. make_fixture.py says what its catalogue holds."""

import tarfile

import pytest

from frbrgraph import Catalog
from frbrgraph.store.ledger import FORMAT_VERSION
from tests.store.faults.make_fixture import FORMATS, manifestation
from tests.store.write.shelf import book, load, select, triples, work_of


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def stored(request, tmp_path):
    with tarfile.open(FORMATS / f"version-{request.param}.tar.xz") as tar:
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        tar.extractall(tmp_path)
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        yield catalog


def assert_nothing_is_lost(catalog):
    assert select(catalog, ":austen fg:lifeDates ?x") == ["1775-1817"]
    assert [hit.heading for hit in catalog.search("kipling kim")] == ["Kipling, Rudyard, 1865-1936. Kim"]
    assert select(catalog, '[] fg:publisher "An edited publisher" ; fg:recordId ?x') == ["craft-1921"]
    assert (
        select(catalog, 'VALUES ?x { "nights-fre-1704" "origin-1872" } [] fg:recordId ?x ; fg:source "marc"')
        == []
    )
    assert work_of(catalog, "grimm-1812") == work_of(catalog, "sagen-1816")
    assert [decision.note for decision in catalog.decisions()] == ["A decision"]
    assert b"=001  emma-1816" in catalog.record("emma-1816", source="marc")


def test_the_whole_graph_is_there(stored, tmp_path):
    assert triples(stored) == set((tmp_path / "graph.nt").read_text(encoding="utf-8").splitlines())
    assert stored.stats().sources == {"comarc": 6, "marc": 31, "turtle": 1}
    assert stored.browse("creators", "Kipling").entries[0].heading == "Kipling, Rudyard, 1865-1936"
    assert_nothing_is_lost(stored)


def test_a_new_record_joins_a_stored_work(stored):
    [work] = select(stored, f"<{manifestation(stored, 'emma-1816')}> fg:embodies/fg:realizes ?x")
    assert load(stored, book("emma-1896", "Emma"), source="marc").added == 1
    assert work_of(stored, "emma-1896") == work
    assert_nothing_is_lost(stored)


def test_a_rebuild_keeps_the_iris_and_what_people_did(stored):
    """Headings may differ, since the rules may have improved."""
    entities = "?x a ?class FILTER(?class IN (fg:Work, fg:Manifestation, fg:Item, fg:Event))"
    before = select(stored, entities)
    stored.rebuild()
    assert select(stored, entities) == before
    assert_nothing_is_lost(stored)
    stored.undo()
    assert work_of(stored, "grimm-1812") != work_of(stored, "sagen-1816")
