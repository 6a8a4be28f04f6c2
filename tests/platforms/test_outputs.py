"""No output takes the place of an input or of a part of a catalogue, by any spelling of its path."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from frbrgraph import Catalog, InputError, StorageError
from tests.conftest import ROOT

CUT = (ROOT / "data" / "sample.mrc").read_bytes()[:2000]
"""Records of which the last is rejected."""
WORK = "<https://example.org/w> a <https://w3id.org/frbrgraph/ontology#Work> .\n"
WRITERS = [
    ["load", "cut.mrc", "--rejects"],
    ["convert", "cut.mrc", "-o", "shards", "--rejects"],
    ["export", "-o"],
    ["validate", "-o"],
    ["validate", "--write-baseline"],
    ["decisions", "--export"],
    ["convert", "cut.mrc", "-o"],
    ["publish"],
    ["backup"],
    ["load", "cut.mrc", "--store"],
]


@pytest.fixture(autouse=True)
def folder(run, sample_store, tmp_path):
    for name in ("catalog.frbr", "other"):
        shutil.copytree(sample_store, tmp_path / name)
    Path("cut.mrc").write_bytes(CUT)


def read_files():
    """Reading a catalogue makes SQLite's own side files come and go."""
    files = (
        path for path in Path().rglob("*") if path.is_file() and not path.name.endswith(("-shm", "-wal"))
    )
    return {path: path.read_bytes() for path in files}


def link(name, target):
    try:
        Path(name).symlink_to(target)
    except OSError:
        pytest.skip("this account may not make symbolic links")


@pytest.mark.parametrize("writer", WRITERS, ids=" ".join)
def test_no_command_writes_to_a_part_of_any_catalogue(writer, run):
    link("alias", Path("other", "ledger.sqlite"))
    link("inner", Path("other", "snapshots"))
    before = read_files()
    parts = ["ledger.sqlite", "LEDGER.sqlite-journal", "snapshots/1/CURRENT", "snapshots/2", "rejects"]
    for target in [f"{store}/{part}" for store in ("catalog.frbr", "other") for part in parts] + [
        "alias",
        "inner/2",
        "other/../other/./ledger.sqlite",
    ]:
        result = run(*writer, target)
        assert result.exit_code == 2, target
        assert any(words in result.stderr for words in ("catalogue", "exists already")), target
    assert read_files() == before


@pytest.mark.parametrize("writer", WRITERS[:6], ids=" ".join)
def test_a_hard_link_to_a_ledger_is_not_written_through(writer, run):
    before = Path("other/ledger.sqlite").read_bytes()
    os.link("other/ledger.sqlite", "twin")
    run(*writer, "twin")
    assert Path("other/ledger.sqlite").read_bytes() == before


@pytest.mark.parametrize("command", [["load"], ["convert", "-o", "shards"], ["validate"]], ids=" ".join)
def test_no_command_writes_to_its_input(command, run):
    Path("in").mkdir()
    Path("cut.mrc").rename("in/cut.mrc")
    link("soft", Path("in", "cut.mrc"))
    os.link("in/cut.mrc", "hard")
    option = "-o" if command == ["validate"] else "--rejects"
    for source in ("in/cut.mrc", "in", "soft"):
        for target in ("in/cut.mrc", "in/../in/cut.mrc", "soft", "hard"):
            result = run(*command, source, option, target)
            assert (result.exit_code, "would overwrite an input" in result.stderr) == (2, True)
    assert Path("in/cut.mrc").read_bytes() == CUT


def test_standard_input_is_an_input(catalog, monkeypatch):
    with Path("cut.mrc").open() as redirected, pytest.raises(InputError, match="standard input"):
        monkeypatch.setattr(sys, "stdin", redirected)
        catalog.load("-", rejects="cut.mrc")


def test_rejects_cannot_take_the_place_of_a_ledger_that_is_yet_to_be_made():
    with pytest.raises(InputError, match="part of the catalogue"):
        Catalog("new").load("cut.mrc", rejects="new/ledger.sqlite")
    assert not Path("new").exists()


def test_other_names_in_a_catalogues_folder_are_free(run):
    assert run("export", "-o", "catalog.frbr/graph.ttl").exit_code == 0
    assert run("load", "cut.mrc", "--rejects", "catalog.frbr/rejects/mine.txt").exit_code == 1


@pytest.mark.parametrize("format", ["text", "json", "junit", "sarif"])
def test_a_report_replaces_the_last_one_in_the_folder_that_is_checked(format, run):
    Path("in").mkdir()
    Path("in/work.ttl").write_text(WORK)
    report = {"text": "in/report.txt", "junit": "in/report.xml"}.get(format, "in/report.json")
    first, second = (run("validate", "in", "--format", format, "-o", report) for _ in range(2))
    assert second.exit_code == first.exit_code != 2


def test_publishing_again_does_not_remove_a_catalogue_in_the_site():
    Path("site").mkdir()
    Path("site/.frbrgraph-site").write_text("data\n")
    shutil.copytree("other", "site/data/kept")
    with pytest.raises(InputError, match="would remove the catalogue"):
        Catalog("other").publish("site")


def test_converting_a_folder_of_shards_into_itself_keeps_them(run):
    run("convert", "cut.mrc", "-o", "shards", "--jobs", 1)
    before = read_files()
    assert run("convert", "shards", "-o", "shards").exit_code == 2
    assert read_files() == before


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_folder_whose_name_is_not_utf_8_is_refused_before_it_is_made():
    name = os.fsdecode(b"caf\xe9")
    with pytest.raises(StorageError, match=r"caf\\xe9/new: a catalogue's path must be UTF-8"):
        Catalog(f"{name}/new").load("cut.mrc")
    assert not Path(name).exists()
    with pytest.raises(StorageError, match="must be UTF-8"):
        Catalog(Path("other").rename(name)).stats()
