"""The three files of the sample tell the same story."""

from pathlib import Path

import pymarc
import pytest

from frbrgraph import Catalog

DATA = Path(__file__).resolve().parents[2] / "data"
PUBLICATIONS = """
SELECT ?record ?manifestation ?year ?publisher ?carrier ?content ?creator ?work ?expression {
  ?manifestation fg:embodies ?expression ; fg:year ?year ; fg:carrierType ?carrier .
  ?expression fg:realizes ?work ; fg:contentType ?content .
  OPTIONAL { ?manifestation fg:recordId ?record }
  OPTIONAL { ?manifestation fg:publisher ?publisher }
  OPTIONAL { ?work fg:principalCreator/skos:prefLabel ?creator FILTER (LANG(?creator) = "") }
}
"""


def test_the_binary_records_are_the_text_records():
    with (DATA / "sample.mrc").open("rb") as binary:
        records = [str(record).strip().splitlines() for record in pymarc.MARCReader(binary)]
    typed = [text.splitlines() for text in (DATA / "sample.mrk").read_text("utf-8").strip().split("\n\n")]
    assert len(typed) == 32
    assert [lines[1:] for lines in records] == [lines[1:] for lines in typed]
    assert [lines[0][11:18] for lines in records] == [lines[0][11:18] for lines in typed]


def test_both_files_of_records_give_the_same_graph(sample, tmp_path):
    binary = Catalog(tmp_path / "binary")
    binary.load(DATA / "sample.mrc")
    assert set(binary.graph) == set(sample.graph)


@pytest.fixture(scope="module")
def pairs(sample, turtle):
    """Each manifestation of the Turtle, which is named after its record, beside that record's."""
    written, loaded = {}, {}
    for row in turtle.query(PUBLICATIONS):
        written.setdefault(row["manifestation"].removeprefix("https://example.org/"), []).append(row)
    for row in sample.query(PUBLICATIONS):
        loaded.setdefault(row["record"], []).append(row)
    assert len(written) == (DATA / "sample.ttl").read_text("utf-8").count(" a fg:Manifestation ")
    return [(rows, loaded[name]) for name, rows in written.items()]


@pytest.mark.parametrize("column", ["year", "publisher", "carrier", "content", "creator"])
def test_the_turtle_states_nothing_that_the_records_contradict(pairs, column):
    for written, loaded in pairs:
        assert {row[column] for row in written} - {None} <= {row[column] for row in loaded}, loaded[0][
            "record"
        ]


@pytest.mark.parametrize("level", ["work", "expression"])
def test_the_records_are_grouped_as_the_cataloguer_grouped_them(pairs, level):
    matched = {(written[0][level], loaded[0][level]) for written, loaded in pairs}
    assert len(matched) == len(dict(matched)) == len({loaded for _, loaded in matched})
