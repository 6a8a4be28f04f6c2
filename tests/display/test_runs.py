"""The years of a serial's run, in searches, displays and citations."""

from datetime import date

import pytest

from frbrgraph import Catalog
from frbrgraph.display.coverage import read_coverage
from frbrgraph.search import limits
from tests.store.write.shelf import load

NOW = date.today().year


def serial(record_id, title, coded, imprint, *fields):
    """`coded` is 008/06-14."""
    head = ("=LDR  00000nas a2200000 a 4500", f"=001  {record_id}", f"=008  010101{coded}xx{' ' * 18}eng d")
    described = (f"=245  00$a{title}", f"=260  \\\\$aHull :$bQuay,$c{imprint}")
    return "\n".join([*head, *described, *fields, "\n"])


@pytest.fixture(scope="module")
def serials(tmp_path_factory):
    with Catalog(tmp_path_factory.mktemp("serials") / "catalog.frbr") as catalog:
        load(
            catalog,
            serial("current", "Tides", "c19509999", "[1950]"),
            serial("ceased", "Winds", "d19501962", "1950-"),
            serial("worded", "Reefs", "d1950199u", "1950-1993."),
            serial("decade", "Kelp", "d1950199u", "1950-"),
            serial("vague", "Gulls", "d1950uuuu", "1950-"),
            serial("unknown", "Seals", "u1980uuuu", "1980-"),
        )
        yield catalog


@pytest.mark.parametrize(
    ("year", "titles"),
    [
        (1949, ""),
        (1950, "Gulls Kelp Reefs Tides Winds"),
        (1962, "Kelp Reefs Tides Winds"),
        (1993, "Kelp Reefs Seals Tides"),
        (1999, "Kelp Seals Tides"),
        (2000, "Seals Tides"),
        (NOW, "Seals Tides"),
        (NOW + 1, ""),
    ],
)
def test_a_serial_is_found_in_every_year_of_its_run(serials, year, titles):
    assert (
        sorted(hit.heading for hit in serials.search("", first_year=year, last_year=year)) == titles.split()
    )


def test_a_current_serial_is_found_in_the_years_after_it_was_indexed(serials, monkeypatch):
    class Later(date):
        @classmethod
        def today(cls):
            return date(NOW + 15, 1, 1)

    monkeypatch.setattr(limits, "date", Later)
    assert sorted(hit.heading for hit in serials.search("", first_year=NOW + 12)) == ["Seals", "Tides"]
    assert not serials.search("", first_year=NOW + 16)


def test_a_hit_tells_whether_a_serial_has_ended(serials):
    [current], [ceased] = serials.search("tides"), serials.search("winds")
    assert (current.first_year, current.is_current) == (1950, True)
    assert (ceased.first_year, ceased.last_year, ceased.is_current) == (1950, 1962, False)


@pytest.mark.parametrize(
    ("record", "dates"), [("current", "[1950]-"), ("ceased", "1950-[1962]"), ("decade", "1950-[199?]")]
)
def test_the_tree_and_citations_tell_whether_a_serial_has_ended(serials, record, dates):
    assert dates in str(serials.show(record))
    assert dates in serials.cite(record, style="iso690")


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("v.3:no.7-v.5:no.2 (1992:July-1994:Feb.)", "1992-1994"),
        ("Vol. 502, 1991 term-", "1991-"),
        ("2001 and 2008", "2001 2008"),
        ("1971/72", "1971-1972"),
        ("2020 - Phase 2", "2020"),
        ("sect.1.1551-1.1640 2005", "2005"),
        ("1940-1950; lacks 1944", "1940-1950"),
        ("no. 1999", ""),
        ("https://example.org/2004/", ""),
    ],
)
def test_the_years_in_a_statement_of_coverage(text, years):
    assert list(map(str, read_coverage(text))) == years.split()


@pytest.mark.parametrize(
    ("fields", "titles"),
    [
        (["=247  10$aEbb$f<2012>", "=247  10$aFlow$f2001-2005"], ["Flow", "Ebb", "Tides"]),
        (["=547  \\\\$aTitle varies: 1950-55, Flow; 1956, Ebb."], ["Flow", "Ebb", "Tides"]),
        (["=580  \\\\$aContinues the print serial with title: Ebb.", "=780  10$tEbb"], ["Ebb", "Tides"]),
        (["=785  00$tFlow"], ["Tides", "Flow"]),
        (["=580  \\\\$aContinues in part the serial with title: Ebb.", "=780  00$tTides"], []),
    ],
)
def test_titles_that_are_only_named_join_the_run(catalog, fields, titles):
    load(catalog, serial("1", "Tides", "c19509999", "1950-", *fields))
    display = catalog.show("1")
    assert [title.text for title in display.titles] == titles
    assert str(display).count("named in a note") == len(titles[1:])
