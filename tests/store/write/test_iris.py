import pytest

from frbrgraph import InputError
from tests.store.write.shelf import book, headings, load, select, triples, work_of

AUSTEN = "Austen, Jane,$d1775-1817"


def iris(catalog):
    return select(catalog, "?x a []")


def successor(catalog, iri):
    with catalog._view() as view:
        return view.ledger.successor(iri.removeprefix(view.base))


def test_mending_a_title_or_a_name_changes_no_iri(catalog):
    load(catalog, book(1, "Persuasoin", "Austne, Jane,$d1775-1817"))
    before = iris(catalog)
    load(catalog, book(1, "Persuasion", AUSTEN, "=500  \\\\$aA note."))
    assert (iris(catalog), headings(catalog)) == (before, ["Austen, Jane, 1775-1817. Persuasion"])


def test_another_creator_is_another_entity(catalog):
    load(catalog, book(1, "Emma", "Kipling, Rudyard"))
    [kipling] = select(catalog, "?x a fg:Person")
    load(catalog, book(1, "Emma", AUSTEN))
    assert select(catalog, "?x a fg:Person") != [kipling]
    assert successor(catalog, kipling) == ""


def test_a_work_keeps_its_iri_when_its_first_record_goes(catalog):
    load(catalog, book(1, "Emma"))
    work = work_of(catalog, 1)
    load(catalog, book(2, "Emma"))
    catalog.unload("1")
    assert work_of(catalog, 2) == work


def test_a_merged_work_redirects_and_gets_its_iri_back_when_it_parts_again(catalog):
    load(catalog, book(1, "Emma"), book(2, "Emma"), book(3, "Miss Woodhouse"))
    emma, other = work_of(catalog, 1), work_of(catalog, 3)
    load(catalog, book(3, "Miss Woodhouse", AUSTEN, "=240  10$aEmma"))
    assert work_of(catalog, 3) == emma
    assert catalog.show(other).iri == emma
    load(catalog, book(3, "Miss Woodhouse"))
    assert (work_of(catalog, 1), work_of(catalog, 3), successor(catalog, other)) == (emma, other, None)


def test_a_record_that_comes_back_gets_its_iris_back(catalog):
    load(catalog, book(1, "Emma"))
    before, work = triples(catalog), work_of(catalog, 1)
    catalog.unload("1")
    assert successor(catalog, work) == ""
    load(catalog, book(1, "Emma"))
    assert triples(catalog) == before


def test_rebuild_keeps_the_graph_and_can_move_its_base(catalog):
    load(catalog, book(1, "Emma", AUSTEN, "=650  \\0$aCourtship."), book(2, "Emma"))
    load(catalog, book(3, "Kim", "Kipling, Rudyard"))
    before = triples(catalog)
    catalog.rebuild()
    assert triples(catalog) == before
    catalog.rebuild(base_iri="https://books.example.org/id")
    moved = {line.replace("http://localhost:8000/", "https://books.example.org/id/") for line in before}
    assert triples(catalog) == moved
    assert catalog.search("kim")[0].iri.startswith("https://books.example.org/id/work/")


def test_a_load_does_not_move_the_base(catalog):
    load(catalog, book(1, "Emma"), base_iri="https://a.example/")
    with pytest.raises(InputError, match="rebuild --base-iri"):
        load(catalog, book(2, "Kim"), base_iri="https://b.example/")
