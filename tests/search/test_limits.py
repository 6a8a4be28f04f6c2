"""Limits on what records give only roughly: a decade, a century, a language within a wider one."""

import pytest

from tests.readers.marc.formats.typed import mrk


@pytest.fixture
def loaded(catalog, tmp_path):
    file = tmp_path / "books.mrk"
    file.write_text(
        mrk("001 a", "245 00$aDecade", "260   $c[193-?]")
        + mrk("001 b", "245 00$aCentury", "260   $c[19--]")
        + mrk("001 c", "041 07$ayue$2iso639-3", "245 00$aSongs")
        + mrk("001 d", "041 0 $achi", "245 00$aTales"),
        encoding="utf-8",
    )
    catalog.load(file)
    return catalog


def find(catalog, **limits):
    return sorted(hit.heading for hit in catalog.search("", **limits))


def test_an_uncertain_date_is_found_by_the_years_that_it_may_mean(loaded):
    assert find(loaded, first_year=1935, last_year=1950) == ["Decade"]
    assert find(loaded, first_year=1940, last_year=1950) == []
    assert find(loaded, first_year=1900) == ["Century", "Decade"]


def test_a_language_is_found_by_itself_and_by_its_macrolanguage(loaded):
    assert find(loaded, language="Yue Chinese") == find(loaded, language="yue") == ["Songs"]
    assert find(loaded, language="Chinese") == ["Songs", "Tales"]
