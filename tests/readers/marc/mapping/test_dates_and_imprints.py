"""The year of publication, and who counts as the publisher."""

import pytest

from frbrgraph.readers.marc.describe import describe
from tests.readers.marc.formats.typed import record
from tests.readers.marc.mapping.described import marc21, said, unimarc


def dated(coded, transcribed, language="eng", kind="am"):
    imprint = [f"260   $aHull :$bQuay,$c{transcribed}"] if transcribed else []
    return marc21(f"008 990101{coded:9}xx {'':17}{language} d", "245 10$aTides", *imprint, kind=kind)


def warnings(description):
    return [notice.kind for notice in description.notices]


def comarc(*lines):
    return describe(record("001   $an$ba$cm", "200 1 $aPlima", *lines, dialect="comarc"))


@pytest.mark.parametrize(
    ("coded", "transcribed", "year"),
    [
        ("r18511998", "1998.", 1998),
        ("s2991", "1991.", 1991),
        ("s1991", "2991.", 1991),
        ("s1991", "1091.", 1991),
        ("s1983", "1938.", 1938),
        ("s1380", "1380 [2001]", 2001),
        ("s1957", "1957 [i.e. 1975]", 1975),
    ],
)
def test_of_two_years_that_disagree_the_plausible_one_is_taken_with_a_warning(coded, transcribed, year):
    found = dated(coded, transcribed)
    assert (found.year, warnings(found)) == (year, ["years disagree"])


@pytest.mark.parametrize(
    ("coded", "transcribed", "language", "year"),
    [
        ("r19901938", "1938.", "eng", 1938),
        ("r19831966", "l983, 1966.", "eng", 1983),
        ("t20012000", "[2001], c2000.", "eng", 2001),
        ("s1999", "2001, c1999.", "eng", 1999),
        ("s1964", "1964 [1970 printing]", "eng", 1964),
        ("s", "20. Jan. 1999", "ger", 1999),
        ("s2002", "MMII", "lat", 2002),
        ("s198u", "[1988]", "eng", 1988),
        ("s1925", "[192-?]", "eng", 1925),
        ("s", "1380 [2001]", "per", 2001),
        ("suuuu", "1410 H. = 1990", "ara", 1990),
        ("suuuu", "1410/1990", "ara", 1990),
        ("s", "١٩٩٠", "ara", 1990),
        ("s", "5750 [1989 or 1990]", "heb", 1989),
        ("s", "2010 [1953]", "nep", 1953),
        ("s", "Shōwa 40 [1965]", "jpn", 1965),
        ("s1990", "1410", "ara", 1990),
        ("s1997", "1990", "amh", 1997),
    ],
)
def test_dates_that_do_not_contradict_each_other_give_no_warning(coded, transcribed, language, year):
    found = dated(coded, transcribed, language)
    assert (found.year, warnings(found)) == (year, [])


@pytest.mark.parametrize(
    ("transcribed", "language", "year"),
    [("1410 H.", "eng", 1990), ("1410", "ara", 1990), ("1380", "per", 2001), ("2540", "tha", 1997)],
)
def test_a_year_given_only_in_another_calendar_is_converted(transcribed, language, year):
    found = dated("s", transcribed, language)
    assert (found.year, warnings(found)) == (year, ["year of another calendar"])


def test_a_manuscript_may_be_older_than_printing():
    assert dated("s1380", "1380", "ara", kind="tm").year == 1380


def test_an_impossible_year_is_left_out():
    found = dated("s2991", "")
    assert (found.year, warnings(found)) == (0, ["impossible year"])


def test_a_serial_begins_with_the_year_that_its_first_issue_covers():
    found = dated("d19451949", "1946-1949.", kind="as")
    assert (found.year, said(found.manifestation, "lastYear"), warnings(found)) == (1945, ["1949"], [])


@pytest.mark.parametrize("transcribed", ["-1956.", "19  -1956.", "0001-1956"])
def test_the_end_of_a_run_is_not_its_start(transcribed):
    found = dated("d19uu1956", transcribed, kind="as")
    assert not found.year and not said(found.manifestation, "year")


def test_a_decade_is_an_uncertain_span_in_every_dialect():
    for found in (
        dated("s193u", ""),
        dated("nuuuu", "[193-?]"),
        unimarc("100   $a19990101d193.    ", "200 1 $aMarées", "210   $d[193.]"),
        comarc("100   $bd$c193?"),
    ):
        bounds = [said(found.manifestation, name) for name in ("year", "lastYear", "dateUncertain")]
        assert bounds == [["1930"], ["1939"], ["true"]]


def test_unimarc_and_comarc_check_their_coded_years_too():
    for found in (
        unimarc("100   $a19990101e18511998", "200 1 $aMarées", "210   $d1998"),
        comarc("100   $bd$c2998", "210   $d1998"),
    ):
        assert (found.year, warnings(found)) == (1998, ["years disagree"])


def imprint_of(description):
    names = "placeOfPublication publisher dateOfPublication distributor producer earlierPublisher"
    return {name: values for name in names.split() if (values := said(description.manifestation, name))}


def test_distributors_and_producers_are_not_publishers():
    for found in (
        marc21("245 10$aT", "264  2$aYork :$bVan,$c1972", "264  1$aHull :$bQuay,$c1971", "264  0$bStudio"),
        unimarc("200 1 $aT", "214  2$aYork$cVan$d1972", "214  0$aHull$cQuay$d1971", "214  1$cStudio"),
    ):
        assert found.year == 1971
        assert imprint_of(found) == {
            "placeOfPublication": ["Hull"],
            "publisher": ["Quay"],
            "dateOfPublication": ["1971"],
            "distributor": ["York : Van, 1972"],
            "producer": ["Studio"],
        }


def test_the_latest_publisher_is_the_publisher_and_the_first_gives_the_date():
    for found in (
        marc21("245 10$aT", "260   $aHull :$bQuay,$c1950-", "260 2 $bMill", "260 3 $aYork :$bMinster"),
        unimarc("200 1 $aT", "210   $aHull$cQuay$d1950-", "210 0 $cMill", "210 1 $aYork$cMinster"),
        comarc("210   $aHull$cQuay$d1950-", "210 0 $cMill", "210 1 $aYork$cMinster"),
    ):
        assert found.year == 1950
        assert imprint_of(found) == {
            "placeOfPublication": ["York"],
            "publisher": ["Minster"],
            "dateOfPublication": ["1950-"],
            "earlierPublisher": ["Hull : Quay, 1950-", "Mill"],
        }


def test_without_a_publisher_a_distributor_stands_in_but_a_producer_does_not():
    assert imprint_of(marc21("245 10$aT", "264  2$bVan,$c1972"))["publisher"] == ["Van"]
    assert imprint_of(marc21("245 10$aT", "264  0$bStudio,$c1972")) == {
        "dateOfPublication": ["1972"],
        "producer": ["Studio, 1972"],
    }
