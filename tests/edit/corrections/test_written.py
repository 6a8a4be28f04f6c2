import pytest

from frbrgraph import Catalog, InputError
from tests.store.write.shelf import book, headings, load, load_turtle, select, triples, work_of

WRITTEN = """
:austen a fg:Person ; fg:name "Austen, J.", "Остин, Джейн"@ru ; fg:note "Ours" .
:emma a fg:Work ; fg:title "Miss Woodhouse" ; fg:principalCreator :austen .
:text a fg:Expression ; fg:realizes :emma .
:other a fg:Person ; fg:name "A Lady" .
"""
AUSTEN = "Austen, Jane, 1775-1817"
OURS = "https://example.org/"


@pytest.fixture
def mixed(tmp_path):
    catalog = Catalog(tmp_path / "mixed.frbr")
    load(catalog, book(1, "Emma"))
    load_turtle(catalog, WRITTEN)
    return catalog


def test_a_written_agent_and_work_join_those_of_records_until_that_is_undone(mixed):
    before = triples(mixed)
    mixed.merge(OURS + "austen", AUSTEN)
    assert headings(mixed) == [f"{AUSTEN}. Emma", f"{AUSTEN}. Miss Woodhouse"]
    assert select(mixed, '[] fg:note "Ours" ; fg:name ?x') == ["Austen, Jane", "Остин, Джейн"]
    assert mixed.show(OURS + "austen").heading == AUSTEN
    mixed.merge(OURS + "emma", "1")
    for _ in range(2):
        assert select(mixed, ":text fg:realizes ?x") == [work_of(mixed, 1)]
        assert [hit.heading for hit in mixed.search("woodhouse")] == [f"{AUSTEN}. Emma"]
        assert mixed.validate().conforms
        mixed.rebuild()
    mixed.undo()
    mixed.undo()
    assert triples(mixed) == before


def test_of_two_written_agents_the_first_stays(mixed):
    mixed.merge(OURS + "other", OURS + "austen")
    assert select(mixed, ":emma fg:principalCreator/skos:altLabel ?x") == ["Austen, J."]
    assert "A Lady. Miss Woodhouse" in headings(mixed)


def test_a_written_agent_stands_alone_again_when_the_records_go(mixed):
    mixed.merge(OURS + "austen", AUSTEN)
    mixed.unload("1")
    assert headings(mixed) == ["Austen, J. Miss Woodhouse"]


def test_unlike_kinds_are_refused(mixed):
    with pytest.raises(InputError, match="only with"):
        mixed.merge(OURS + "austen", "1")
    with pytest.raises(InputError, match="no work or agent"):
        mixed.merge(OURS + "text", "1")
