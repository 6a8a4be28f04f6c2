"""A file gives the same result however Windows or an editor saved it."""

import pytest

from frbrgraph.grouping import word_lists
from tests.readers.samples import TEXTS, read_sample

SAVED = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CRLF twice": lambda text: text.replace("\n", "\r\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "two byte-order marks": lambda text: f"\ufeff{text}".encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "big-endian UTF-16": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "DOS's end of file": lambda text: f"{text.rstrip()}\x1a".encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines below": lambda text: f"{text}\n\n \n".encode(),
    "trailing spaces": lambda text: text.replace("\n", " \n").encode(),
}


@pytest.mark.parametrize("name", TEXTS)
def test_the_way_of_saving_does_not_matter(name, tmp_path):
    expected = read_sample(name, TEXTS[name], tmp_path)
    assert expected
    for way, save in SAVED.items():
        assert read_sample(name, save(TEXTS[name].decode()), tmp_path) == expected, way


@pytest.mark.parametrize("way", SAVED)
def test_a_word_list_however_it_was_saved(way, tmp_path, monkeypatch):
    (tmp_path / "adapters.TXT").write_bytes(SAVED[way]("# Ours\nremanié\n"))
    monkeypatch.setenv("FRBRGRAPH_WORD_LISTS", str(tmp_path))
    assert word_lists.read_from_environment()["adapters"].split() == ["#", "Ours", "remanié"]


@pytest.mark.parametrize("above", [b"sep=;\n", b"Works, checked in May;\n;\n"])
def test_labels_below_a_spreadsheet_title(above, tmp_path):
    (labelled,) = read_sample("gold.tsv", above + b"Record;Work\nb1;emma\n", tmp_path)
    assert labelled == ("b1", "emma", "", above.count(b"\n") + 2)
