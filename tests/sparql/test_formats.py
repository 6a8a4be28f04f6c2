import csv
import io
import json

import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from frbrgraph.errors import InputError
from frbrgraph.sparql.formats import ROW_FORMATS

BOOKS = ':a fg:titleProper "Emma" ; fg:year 1816 . :b fg:titleProper "Война и мир"@ru .'
TITLES = "SELECT ?title ?year { ?m fg:titleProper ?title OPTIONAL { ?m fg:year ?year } } ORDER BY STR(?title)"
READERS = {
    "json": ox.QueryResultsFormat.JSON,
    "tsv": ox.QueryResultsFormat.TSV,
    "xml": ox.QueryResultsFormat.XML,
}


def test_rows_are_plain_python_values_and_can_be_read_twice(ask):
    result = ask(TITLES, BOOKS)
    expected = [{"title": "Emma", "year": 1816}, {"title": "Война и мир", "year": None}]
    assert list(result) == list(result) == expected


def test_a_table_aligns_text_left_and_numbers_right(ask):
    assert str(ask(TITLES, BOOKS + " :b fg:year 868 .")).splitlines() == [
        "title        year",
        "───────────  ────",
        "Emma         1816",
        "Война и мир   868",
    ]


def test_a_narrow_table_wraps_and_loses_no_word(ask):
    title = "The life and strange surprizing adventures 紅樓夢 of a mariner"
    output = io.BytesIO()
    ask(TITLES, f':a fg:titleProper "{title}" ; fg:year 1719 .').write(output, "table", width=30)
    lines = output.getvalue().decode().splitlines()
    assert max(map(cell_len, lines)) <= 30
    assert " ".join(lines[2:]).replace("1719", "").split() == title.split()


@pytest.mark.parametrize("format", READERS)
def test_another_parser_reads_each_standard_format(ask, format):
    rows = rdflib.query.Result.parse(io.BytesIO(ask(TITLES, BOOKS).render(format).encode()), format=format)
    assert [tuple(row) for row in rows] == [
        (rdflib.Literal("Emma"), rdflib.Literal(1816)),
        (rdflib.Literal("Война и мир", lang="ru"), None),
    ]


@pytest.mark.parametrize("format", ["json", "tsv"])
@given(text=st.text(st.sampled_from('=+-@"\\\t\r\n \x1b\x9b\u202e<&aé😀')))
def test_any_text_comes_back_whole_and_cannot_steer_a_terminal(format, text):
    written = "".join(ROW_FORMATS[format](["x"], [[ox.Literal(text)]]))
    assert [row["x"].value for row in ox.parse_query_results(written, READERS[format])] == [text]
    assert not set(written) & set("\x1b\x9b\u202e")


def test_xml_keeps_markup_and_line_ends_as_text(ask):
    written = ask(TITLES, r':a fg:titleProper "<b>&\r\n\u001B" .').render("xml")
    (row,) = rdflib.query.Result.parse(io.BytesIO(written.encode()), format="xml")
    assert str(row[0]) == "<b>&\r\n\ufffd"


def test_csv_holds_no_formula_but_keeps_negative_numbers(ask):
    written = ask(TITLES, ':a fg:titleProper "=1+1, \\"x\\"" ; fg:year -44 .').render("csv")
    assert list(csv.reader(io.StringIO(written))) == [["title", "year"], ['\'=1+1, "x"', "-44"]]


@pytest.mark.parametrize(("year", "answer"), [(1816, True), (1817, False)])
def test_ask(ask, year, answer):
    result = ask(f"ASK {{ ?m fg:year {year} }}", BOOKS)
    assert bool(result) is json.loads(result.render("json"))["boolean"] is answer
    assert str(result) == str(answer).lower()


@pytest.mark.parametrize(("format", "syntax"), [("", "turtle"), ("json", "json-ld"), ("xml", "xml")])
def test_a_constructed_graph_is_written_as_rdf(ask, format, syntax):
    written = ask("CONSTRUCT WHERE { ?m fg:year ?year }", BOOKS).render(format)
    assert list(rdflib.Graph().parse(data=written, format=syntax).objects()) == [rdflib.Literal(1816)]


@pytest.mark.parametrize(("format", "message"), [("turtle", "Only CONSTRUCT"), ("xls", "Choose from table")])
def test_a_format_that_does_not_fit_is_refused(ask, format, message):
    with pytest.raises(InputError, match=message):
        ask(TITLES).render(format)
