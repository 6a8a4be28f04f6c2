import pyoxigraph as ox
import pytest
from hypothesis import given
from hypothesis import strategies as st

from frbrgraph.errors import InputError, QueryError

BOOKS = """
:a fg:titleProper "1984" ; fg:year 1984 ; fg:language language:fre ; fg:isbn "9780306406157" .
:b fg:titleProper "Emma"@en ; fg:year 1816 ; fg:language language:eng .
"""


def found(result):
    return sorted(row["m"].removeprefix("https://example.org/") for row in result)


@pytest.mark.parametrize(
    ("pattern", "value", "expected"),
    [
        ("fg:titleProper ?x", "1984", ["a"]),
        ("fg:year ?x", "1984", ["a"]),
        ("fg:year ?x", 1816, ["b"]),
        ("fg:year ?x", ["1816", 1984], ["a", "b"]),
        ("fg:year ?x", None, ["a", "b"]),
        ("fg:year ?x", [], []),
        ("fg:titleProper ?x", '"Emma"@en', ["b"]),
        ("fg:language ?x", "French", ["a"]),
        ("fg:language ?x", "fr", ["a"]),
        ("fg:language ?x", "language:eng", ["b"]),
        ("fg:isbn ?x", "978-0-306-40615-7", ["a"]),
        ("fg:isbn ?x", "0-306-40615-2", ["a"]),
        ("fg:year ?year FILTER (?year > ?x)", "1900", ["a"]),
        ("fg:year ?year { SELECT ?m { ?m fg:year ?x } }", "1816", ["b"]),
        ("?x 1816", "fg:year", ["b"]),
    ],
)
def test_a_value_is_read_as_its_place_in_the_query_requires(ask, pattern, value, expected):
    assert found(ask(f"SELECT ?m {{ ?m {pattern} }}", BOOKS, x=value)) == expected


def test_the_short_form_of_construct_takes_a_parameter(ask):
    rows = ask("CONSTRUCT WHERE { ?m fg:year ?year }", BOOKS, year=1816)
    assert [row["object"] for row in rows] == [1816]


def test_a_parameter_may_share_its_name_with_an_argument(ask):
    assert found(ask("SELECT ?m { ?m fg:titleProper ?text }", BOOKS, text="1984")) == ["a"]


def test_text_stays_text(ask):
    @given(st.text(st.sampled_from("\"'\\{}#<>?$ \n\tu0")).map("a{}".format))
    def check(text):
        query = "SELECT ?m { VALUES ?title { UNDEF } ?m fg:titleProper ?title ; fg:note ?note }"
        turtle = f':a fg:titleProper {ox.Literal(text)} ; fg:note "n" . :b fg:titleProper "b" ; fg:note "n" .'
        assert found(ask(query, turtle, title=text, note="n")) == ["a"]

    check()


def test_an_unknown_parameter_is_refused_with_the_known_ones(ask):
    with pytest.raises(QueryError, match='no parameter "author". It has: creator'):
        ask("tasks/works_by_creator", author="x")


@pytest.mark.parametrize(("value", "message"), [("last year", "a whole number"), (b"1816", "takes text")])
def test_a_value_of_the_wrong_kind_is_refused(ask, value, message):
    with pytest.raises(InputError, match=message):
        ask("SELECT ?m { ?m fg:year ?year }", year=value)
