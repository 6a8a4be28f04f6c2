"""`find_by_title` and `find_by_name` ask the search index, and give the rows of the plain query."""

import pytest

from frbrgraph import Catalog
from frbrgraph.rdf import queries
from frbrgraph.search import substrings
from frbrgraph.sparql import narrowing
from tests.store.write.shelf import book, load

TITLES = ["L'été à Łódź", "C++ & co.", "والكتاب للغة", "紅樓夢の研究", "Οδός", "Straße"]
NAMES = ["O'Brien, Seán", "Müller, Jörg", "الجاحظ", "曹雪芹", "Толстой, Лев", "Novak, Ana"]


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    with Catalog(tmp_path_factory.mktemp("narrowing") / "catalog.frbr") as catalog:
        books = zip(TITLES, NAMES, strict=True)
        load(catalog, *(book(str(n), *one, f"=246  3\\$aOther {n}") for n, one in enumerate(books, 1)))
        yield catalog


def parts_of(text):
    return {text[start : start + length] for start in range(len(text)) for length in (1, 2, 4, 20)}


@pytest.mark.parametrize(
    ("parameter", "texts"), [("title", [*TITLES, "OTHER 2"]), ("name", [*NAMES, "ana novak"])]
)
def test_any_part_of_a_text_finds_what_the_plain_query_finds(shelf, parameter, texts):
    name = f"tasks/find_by_{parameter}"
    for part in {part for text in texts for part in parts_of(text)}:
        rows = list(shelf.query(name, **{parameter: part}))
        assert rows
        assert rows == list(shelf.query(queries.text_of(name), **{parameter: part})), part


def test_the_index_leaves_few_candidates(shelf):
    with shelf._view() as view:
        assert len(substrings.find_manifestations_by_title(view.index, "ódź", 10)) == 1
        assert len(substrings.find_agents_by_name(view.index, "jörg mül", 10)) == 1


def test_the_query_looks_only_at_the_candidates_unless_they_are_too_many(shelf, monkeypatch):
    monkeypatch.setattr(substrings, "list_pieces", lambda text: ["strasse"])
    assert len(shelf.query("find_by_title", title="other")) == 1
    monkeypatch.setattr(narrowing, "MOST_CANDIDATES", 0)
    assert len(shelf.query("find_by_title", title="other")) == len(TITLES)


def test_a_text_that_is_nowhere_finds_nothing(shelf):
    assert not shelf.query("find_by_title", title="zebra")
    assert not shelf.query("find_by_name", name="zebra")
