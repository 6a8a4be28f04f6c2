"""Records that a library hides are stored and counted, but are in no graph."""

from types import SimpleNamespace

import pytest

from frbrgraph import Catalog, NotFoundError
from frbrgraph.readers.marc.marc21 import mapping as marc21
from tests.convert.converted import assert_as_loaded, lines
from tests.store.write.shelf import book, file_of, headings, load, select, tally, triples

HIDDEN, SHOWN = "=942  \\\\$n1", "=942  \\\\$n0"
COPY = "=952  \\\\$aMain$p77"


def emma(*more):
    return book("1", "Emma", "Austen, Jane", COPY, *more)


def holdings(id, of, *more):
    return book(id, "", "", f"=004  {of}", f"=852  \\\\$aPlace {id}", *more, kind="x ")


@pytest.fixture
def catalog(tmp_path):
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        yield catalog


def test_a_suppressed_record_is_stored_and_counted_but_not_published(catalog):
    report = load(catalog, emma(HIDDEN), holdings("h", "1"))
    assert (tally(report), report.suppressed, report.warnings) == ({"added": 2}, 1, [])
    assert (triples(catalog), list(catalog.search("Emma"))) == (set(), [])
    assert b"Emma" in catalog.record("1")
    with pytest.raises(NotFoundError):
        catalog.show("1")
    again = load(catalog, emma(HIDDEN))
    assert (tally(again), again.suppressed) == ({"unchanged": 1}, 1)
    catalog.rebuild()
    assert (triples(catalog), catalog.stats().suppressed) == (set(), 1)
    load(catalog, emma())
    assert (headings(catalog), catalog.stats().suppressed) == (["Austen, Jane. Emma"], 0)
    assert len(headings(catalog, "Item")) == 2


def test_a_record_that_is_hidden_and_shown_again_has_its_iris(catalog):
    load(catalog, emma())
    public = triples(catalog)
    assert tally(load(catalog, emma(HIDDEN))) == {"replaced": 1}
    assert triples(catalog) == set()
    catalog.rebuild()
    load(catalog, emma())
    assert triples(catalog) == public


def test_a_suppressed_holdings_record_takes_its_copies_away(catalog):
    load(catalog, book("1", "Emma"), holdings("a", "1"), holdings("b", "1"))
    load(catalog, holdings("a", "1", "=999  ff$t1"))
    assert select(catalog, "[] fg:heldBy ?x") == ["Place b"]


def test_the_last_version_in_one_load_decides_and_convert_agrees(catalog, tmp_path):
    first = file_of(catalog, "\n".join([emma(), book("2", "Sanditon", "", HIDDEN), holdings("h", "1")]))
    second = file_of(catalog, "\n".join([emma(HIDDEN), book("2", "Sanditon", "", SHOWN)]))
    assert assert_as_loaded(tmp_path, first, second).suppressed == 2
    text = "\n".join(lines(tmp_path / "shards"))
    assert ("Emma" in text, "Sanditon" in text) == (False, True)


def test_a_koha_record_with_no_001_is_replaced_by_its_edited_version(catalog):
    load(catalog, book("", "Leaflet", "", "=999  \\\\$c6$d6"))
    edited = book("", "Leaflet", "", "=500  \\\\$aA note.", "=999  \\\\$c6$d6")
    assert tally(load(catalog, edited)) == {"replaced": 1}
    assert select(catalog, "[] fg:recordId ?x") == ["6"]


def test_a_koha_record_stored_under_an_id_from_its_content_keeps_its_iris(catalog, monkeypatch):
    fields = (COPY, "=999  \\\\$c6$d6")
    with monkeypatch.context() as earlier_rules:
        earlier_rules.setattr(marc21, "local_fields", SimpleNamespace(read_local_fields=lambda draft: None))
        load(catalog, book("", "Leaflet", "", *fields), jobs=1)
    assert select(catalog, "[] fg:recordId ?x") != ["6"]
    entities = select(catalog, "?x a []")
    catalog.rebuild()
    assert tally(load(catalog, book("", "Leaflet", "", "=500  \\\\$aA note.", *fields))) == {"replaced": 1}
    assert select(catalog, "?x a []") == entities
