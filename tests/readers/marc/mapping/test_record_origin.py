"""What a record says of itself, and of how its publication was made."""

import pytest

from frbrgraph.rdf.terms import FG, first_value
from tests.readers.marc.mapping.described import marc21, unimarc


def origin_of(found):
    return tuple(first_value(found.manifestation, name) for name in (FG.cataloguingAgency, FG.dateEntered))


@pytest.mark.parametrize(
    "fields, expected",
    [
        (["003 XxU", "008 850412s1984", "040 $aXxCL$cXxT"], ("XxCL", "1985-04-12")),
        (["003 XxU", "008 050412s1984", "040 $cXxT"], ("XxT", "2005-04-12")),
        (["003 XxU", "008 851341s1984"], ("XxU", "")),
    ],
)
def test_marc21_names_the_agency_and_the_day(fields, expected):
    assert origin_of(marc21(*fields, "245 00$aT")) == expected


@pytest.mark.parametrize(
    "fields, expected",
    [
        (
            ["100 $a19850412d1984", "801  3$bLater$c20200101", "801  0$bFirst$c19900101"],
            ("First", "1985-04-12"),
        ),
        (["801  0$bFirst$c19900101"], ("First", "1990-01-01")),
        (["801  3$bLater$c20200101"], ("Later", "")),
    ],
)
def test_unimarc_prefers_the_original_agency(fields, expected):
    assert origin_of(unimarc(*fields, "200 1 $aT")) == expected


@pytest.mark.parametrize("entered, changed", [("850412", ""), ("000000", "2020-01-31")])
def test_the_last_change_is_kept_only_without_a_date_entered(entered, changed):
    found = marc21("005 20200131120000.0", f"008 {entered}s1984")
    assert first_value(found.manifestation, FG.dateChanged) == changed


@pytest.mark.parametrize(
    "subfields, binding",
    [
        ("$a0306406152 (pbk. : alk. paper)", "paperback"),
        ("$a0306406152$qhardcover", "hardback"),
        ("$a0306406152 (alk. paper)", ""),
        ("$z0306406152$qhardcover", ""),
    ],
)
def test_the_words_after_a_valid_isbn_give_the_binding(subfields, binding):
    assert first_value(marc21(f"020 {subfields}").manifestation, FG.binding) == binding
