"""The years of a serial's run, in searches, displays and citations."""

from datetime import date

import pytest

from frbrgraph import Catalog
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
            serial("vague", "Gulls", "d1950uuuu", "1950-"),
            serial("unknown", "Seals", "u1980uuuu", "1980-"),
        )
        yield catalog


@pytest.mark.parametrize(
    ("year", "titles"),
    [
        (1949, ""),
        (1950, "Gulls Reefs Tides Winds"),
        (1962, "Reefs Tides Winds"),
        (1993, "Reefs Seals Tides"),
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
