import errno
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from frbrgraph import Catalog, StorageError
from frbrgraph.store.write import render
from tests.conftest import ROOT
from tests.convert.converted import SAMPLE, contents, lines
from tests.store.write.shelf import book

SHARDS = Path("shards")


@pytest.fixture
def emma(run):
    Path("emma.mrk").write_text(book("1", "Emma"))
    return "emma.mrk"


@pytest.fixture
def damaged(run):
    Path("damaged.mrc").write_bytes(
        (ROOT / "data" / "sample.mrc").read_bytes() + b"00099nam a22 broken\x1e\x1d"
    )
    return "damaged.mrc"


def test_it_leaves_valid_shards_and_nothing_else(run):
    done = run("convert", "-", "-o", SHARDS, input=SAMPLE.read_bytes())
    assert (done.exit_code, done.output) == (0, "Read 32: 32 added.\n")
    assert sorted(map(str, Path().rglob("*"))) == [
        "shards",
        *(f"shards/part-0000{n}-of-00002.nt" for n in (1, 2)),
    ]
    assert run("validate", SHARDS).exit_code == 0


def test_it_takes_a_store_as_every_command_does_and_makes_none(run, emma):
    assert run("convert", emma, "-o", SHARDS, "--store", "unused.frbr").exit_code == 0
    assert not Path("unused.frbr").exists()


def test_rejects_are_as_in_a_load(run, damaged):
    converted, loaded = run("convert", damaged, "-o", SHARDS, "--json"), run("load", damaged, "--json")
    assert converted.exit_code == loaded.exit_code == 1
    ours, theirs = json.loads(converted.stdout), json.loads(loaded.stdout)
    assert Path(ours.pop("rejects_file")).read_bytes() == Path(theirs.pop("rejects_file")).read_bytes()
    assert ours == theirs


def test_rejects_can_go_elsewhere(run, damaged):
    assert "bad.txt" in run("convert", damaged, "-o", SHARDS, "--rejects", "bad.txt").stderr
    assert b"broken" in Path("bad.txt").read_bytes()
    assert "rejects.txt" not in contents(SHARDS)


def test_a_run_replaces_all_of_the_last(run, damaged, emma):
    run("convert", emma, "-o", "fresh")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("frbrgraph.convert.converting.partitions_for", lambda records: 3)
        run("convert", damaged, "-o", SHARDS, "--jobs", 1)
    assert len(contents(SHARDS)) == 7
    run("convert", emma, "-o", SHARDS)
    assert contents(SHARDS) == contents(Path("fresh"))


def test_its_own_output_is_not_input(run, damaged):
    first, second = (run("convert", ".", "-o", SHARDS).output for _ in range(2))
    assert first == second


@pytest.mark.parametrize(
    ("fault", "message", "status"),
    [(OSError(errno.ENOSPC, "No space"), "the disk is full", 2), (KeyboardInterrupt(), "Interrupted", 130)],
)
def test_a_run_that_fails_leaves_the_last(run, emma, damaged, monkeypatch, fault, message, status):
    def fail(*_, **__):
        raise fault

    run("convert", emma, "-o", SHARDS)
    before = contents(SHARDS)
    monkeypatch.setattr(render, "render", fail)
    done = run("convert", damaged, "-o", SHARDS, "--jobs", 1)
    assert (done.exit_code, message in done.stderr) == (status, True)
    assert contents(SHARDS) == before


def test_the_next_run_clears_up_after_one_that_was_killed(run, emma):
    run("convert", emma, "-o", SHARDS)
    before = contents(SHARDS)
    dying = "lambda stage, *_: stage == 'Describing works' and os._exit(9)"
    script = (
        f"import os, frbrgraph; frbrgraph.Catalog.convert({str(SAMPLE)!r}, output='shards', progress={dying})"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9
    assert {path.name: path.read_bytes() for path in SHARDS.glob("[!.]*")} == before
    assert run("convert", emma, "-o", SHARDS).exit_code == 0
    assert contents(SHARDS) == before


def test_two_runs_cannot_share_a_folder(emma):
    refusals = []

    def intrude(stage, done, total):
        with pytest.raises(StorageError, match="another run") as refusal:
            Catalog.convert(SAMPLE, output=SHARDS)
        refusals.append(refusal)

    assert Catalog.convert(emma, output=SHARDS, progress=intrude).added == 1
    assert refusals
    assert any("Emma" in line for line in lines(SHARDS))


@pytest.mark.parametrize("name", ["notes.nt", "rejects.txt"])
def test_somebody_elses_files_are_left_alone(run, emma, name):
    SHARDS.mkdir()
    (SHARDS / name).write_text("mine")
    done = run("convert", emma, "-o", SHARDS)
    assert (done.exit_code, name in done.stderr) == (2, True)
    assert contents(SHARDS) == {name: b"mine"}


def test_mended_rejects_do_not_replace_the_shards_beside_them(run, damaged):
    run("convert", damaged, "-o", SHARDS)
    before = contents(SHARDS)
    assert "would overwrite an input" in run("convert", SHARDS / "rejects.txt", "-o", SHARDS).stderr
    assert contents(SHARDS) == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.mrc"], "no such file"),
        (["notes/graph.ttl"], "RDF already"),
        (["notes/note.txt"], "not MARC records"),
        (["notes"], "None of the files holds MARC records"),
        (["emma.mrk", "--dialect", "mab"], "--dialect"),
        (["emma.mrk", "--base-iri", "no iri"], "cannot be a base IRI"),
        (["emma.mrk", "-o", "emma.mrk"], "this is a file"),
        (["emma.mrk", "-o", "emma.mrk/shards"], "cannot be written"),
    ],
)
def test_bad_input_is_explained_and_leaves_nothing(run, emma, arguments, message):
    Path("notes").mkdir()
    Path("notes/note.txt").write_text("Remember the milk.")
    shutil.copy(ROOT / "data" / "sample.ttl", "notes/graph.ttl")
    done = run("convert", "-o", SHARDS, *arguments)
    assert (done.exit_code, message in done.stderr) == (2, True), done.stderr
    assert not SHARDS.exists()


def test_only_a_scheduler_needs_dask(run, emma, monkeypatch):
    for name in ("dask", "distributed"):
        monkeypatch.setitem(sys.modules, name, None)
    assert run("convert", emma, "-o", SHARDS).exit_code == 0
    done = run("convert", emma, "-o", SHARDS, "--scheduler", "unused")
    assert (done.exit_code, "frbrgraph[cluster]" in done.stderr) == (2, True)
