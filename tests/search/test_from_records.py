"""Finding MARC records by their lesser numbers and by other spellings, and listing a series."""

import pytest

from frbrgraph import Catalog
from tests.readers.marc.formats.typed import mrk
from tests.readers.marc.mapping.described import marc21, said, unimarc

RECORDS = [
    mrk("001 a", "028 02 $aHR 501-2$bHeron (Firm)", "024 1  $a036000291452", "245 00 $aShanties"),
    mrk("001 b", "024 2  $aM230671187", "245 00 $aJigs"),
    mrk("001 c", "020    $z0306406152 (pbk.)", "022    $y0028-0836", "245 00 $aWeirs"),
    mrk("001 d", "245 00 $a藝術と國語"),
    mrk("001 e", "245 00 $a図書の歴史"),
    mrk("001 f", "245 00 $aSalz & Brot"),
    mrk("001 g", "245 00 $aHav och land"),
    mrk("001 h", "245 00 $aSalz, Brot, Wein & Käse"),
    mrk("001 i", "245 00 $aLife at 60+ :$ba guide"),
    mrk("001 j", "245 00 $aAlders", "490 0  $aShore notes ;$v11", "490 0  $aTree books ;$v1"),
    mrk("001 k", "245 00 $aBirches", "490 1  $aSN ;$vno. 9", "830  0 $aShore notes ;$vno. 9."),
    mrk("001 m", "022    $z0036-8075", "245 00 $aAnglers"),
    mrk("001 n", "022    $a0036-8075", "245 00 $aZanders"),
    mrk("001 l", "245 00 $aAcers", "490 0  $aShore notes"),
]


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("found")
    (folder / "records.mrk").write_text("".join(RECORDS), encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "records.mrk")
        yield catalog


@pytest.mark.parametrize(
    ("words", "heading"),
    [
        ("HR 501-2", "Shanties"),
        ("shanties hr 501-2", "Shanties"),
        ("0 36000 29145 2", "Shanties"),
        ("0036000291452", "Shanties"),
        ("979-0-2306-7118-7", "Jigs"),
        ("9780306406157", "Weirs"),
        ("0028-0836", "Weirs"),
        ("芸術と国語", "藝術と國語"),
        ("圖書の歷史", "図書の歴史"),
        ("salz und brot", "Salz & Brot"),
        ('"salz und brot"', "Salz & Brot"),
        ("hav & land", "Hav och land"),
        ("life 60", "Life at 60+"),
    ],
)
def test_just_that_work_is_found(loaded, words, heading):
    assert [hit.heading for hit in loaded.search(words)] == [heading]


@pytest.mark.parametrize("found", [marc21("020    $z0-306-40615-2"), unimarc("010    $z0-306-40615-2")])
def test_a_cancelled_number_does_not_become_the_records(found):
    assert said(found.manifestation, "cancelledIdentifier") == ["(ISBN)0306406152"]
    assert (said(found.manifestation, "isbn"), found.identifiers) == ([], [])


def test_a_valid_number_comes_before_a_cancelled_one(loaded):
    assert [hit.heading for hit in loaded.search("0036-8075")] == ["Zanders", "Anglers"]
    assert loaded.show("00368075").heading == "Zanders"


def test_a_series_is_listed_by_number(loaded):
    display = loaded.show("Shore notes")
    [listing] = display.listings
    numbered = [(link.number, link.heading) for link in listing.links]
    assert numbered == [("no. 9", "Birches"), ("11", "Alders"), ("", "Acers")]
    assert "no. 9  Birches" in str(display)
