"""A result's length, and its rows as a data frame."""

import sys

import pyoxigraph as ox
import pytest

from frbrgraph.errors import InputError
from frbrgraph.sparql.results import QueryResult

YEARS = 'SELECT ?title ?year { VALUES (?title ?year) { ("Emma" 1815) ("Sanditon" UNDEF) } }'


@pytest.fixture
def pandas():
    return pytest.importorskip("pandas", reason="needs pandas, from the test extra")


def test_a_result_has_a_length_and_can_still_be_read_twice(sample):
    result = sample.query(YEARS)
    assert len(result) == len(result) == 2
    assert [row["year"] for row in result] == [row["year"] for row in result] == [1815, None]
    assert len(sample.query("SELECT ?x { ?x fg:year 1 }")) == 0


def test_an_ask_is_one_row_and_is_true_only_if_its_answer_is(sample):
    result = sample.query("ASK { ?x fg:year 1 }")
    assert (len(result), bool(result)) == (1, False)


def test_a_list_of_the_rows_asks_only_once():
    asked = []
    result = QueryResult(lambda: asked.append(1) or ox.Store().query(YEARS))
    assert (len(list(result)), len(asked)) == (2, 1)


def test_years_stay_integers_beside_a_gap(sample, pandas):
    frame = sample.query(YEARS).to_pandas()
    assert list(frame.columns) == ["title", "year"]
    assert frame["year"].dtype == "Int64"
    assert frame["year"].tolist() == [1815, pandas.NA]


def test_a_computed_decade_is_an_integer_and_a_share_is_not(sample, pandas):
    frame = sample.query("SELECT (FLOOR(1815 / 10) * 10 AS ?decade) (1 / 4 AS ?share) {}").to_pandas()
    assert frame.to_csv(index=False).split() == ["decade,share", "1810,0.25"]


def test_an_empty_frame_has_its_columns(sample, pandas):
    frame = sample.query("SELECT ?x { ?x fg:year 1 }").to_pandas()
    assert (list(frame.columns), len(frame)) == (["x"], 0)


def test_without_pandas_the_error_says_what_to_install(sample, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(InputError, match="pip install pandas"):
        sample.query(YEARS).to_pandas()
