"""The manual's fifteen records, and our own sample, from the file to the display."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from frbrgraph import Catalog
from frbrgraph.cli import main
from tests.readers.marc.formats.typed import mrk

SAMPLE = Path(__file__).parents[4] / "data" / "comarc.xml"


@pytest.fixture(scope="module")
def manual(shared, tmp_path_factory):
    with Catalog(tmp_path_factory.mktemp("manual") / "catalog.frbr") as catalog:
        assert catalog.load(sorted((shared / "comarc").glob("*.xml")), jobs=1).added == 15
        yield catalog


@pytest.fixture(scope="module")
def printed(shared):
    return json.loads((shared / "comarc" / "expected.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    store = tmp_path_factory.mktemp("sample") / "catalog.frbr"
    with Catalog(store) as catalog:
        catalog.load(SAMPLE, jobs=1)
    return store


def test_events_are_cited_as_the_manual_prints_them(manual, printed):
    assert {number: manual.cite(number, style="iso690") for number in printed["iso690"]} == printed["iso690"]


def test_collections_are_displayed_as_the_manual_prints_them(manual, printed):
    for number, pieces in printed["isbd"].items():
        rest = " ".join(manual.cite(number, style="isbd").split())
        for piece in pieces:
            _, found, rest = rest.partition(piece)
            assert found, (number, piece)


def test_the_examples_and_the_sample_meet_the_core_shapes_and_the_profile(manual, sample):
    assert manual.validate(profiles=["comarc"]).findings == ()
    assert Catalog(sample).validate(profiles=["comarc"]).findings == ()


@pytest.mark.parametrize(
    ("words", "heading"), [("Krešo Puharič", "Pravno in alternativno"), ("SLS", "Slovenska ljudska stranka")]
)
def test_a_variant_name_finds_the_entry(manual, words, heading):
    assert heading in next(iter(manual.search(words))).heading


@pytest.mark.parametrize("ref", ["09833", "Puharič, Krešimir", "Krešimir Puharič", "Krešo Puharič"])
def test_a_bibliography_is_found_by_code_or_by_any_name(manual, ref):
    assert [entry.record_id for entry in manual.bibliography(ref)] == ["9000008"]


def test_events_are_counted_by_country(sample):
    rows = Catalog(sample).query("events_by_country")
    assert [(str(row["country"]).rpartition("/")[2], row["events"]) for row in rows] == [
        ("xxk", 2),
        ("au", 1),
    ]


def test_the_command_prints_a_range_of_years_as_csl_json(sample):
    arguments = ["bibliography", "Michael Faraday", "--from", "1850", "--format", "csl-json"]
    result = CliRunner().invoke(main, [*arguments, "--store", str(sample)])
    assert [(item["type"], item["issued"]["date-parts"]) for item in json.loads(result.stdout)] == [
        ("book", [[1861]]),
        ("event", [[1860]]),
    ]


def loaded(tmp_path, *records):
    (tmp_path / "records.mrk").write_text("".join(mrk(*lines) for lines in records), encoding="utf-8")
    catalog = Catalog(tmp_path / "catalog.frbr")
    catalog.load(tmp_path / "records.mrk", jobs=1)
    return catalog


def test_events_of_one_title_stay_apart(tmp_path):
    concert = ("001 $an$bu$cd$d0$t3.10", "100 $c1808", "200 0#$aConcert", "700 #1$31$aHummel$bJohann$4545")
    catalog = loaded(tmp_path, ("000 $x1", *concert), ("000 $x2", *concert))
    assert len(list(catalog.query("SELECT DISTINCT ?work { ?event fg:presents ?work }"))) == 2
    assert catalog.validate().findings == ()


def test_indicator_2_keeps_out_an_event_or_one_edition_and_not_the_other(tmp_path):
    book = ("001 $an$ba$cm$d0", "200 0#$aFaraday as a discoverer")
    catalog = loaded(
        tmp_path,
        ("000 $x1", *book, "100 $c1868", "700 #1$aTyndall$bJohn$700007$4070"),
        ("000 $x2", *book, "100 $c1870", "700 21$aTyndall$bJohn$700007$4070"),
        ("000 $x3", "001 $an$bu$cd$d0", "200 0#$aOn sound", "700 21$aTyndall$bJohn$700007$4070"),
    )
    assert [entry.record_id for entry in catalog.bibliography("00007")] == ["1"]
