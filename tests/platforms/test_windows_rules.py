"""Whole commands under Windows' rules: staged on Linux, and the system's own elsewhere."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import httpx
import pyoxigraph as ox
import pytest

from frbrgraph import Catalog
from frbrgraph.convert.exchange import whole
from frbrgraph.store import disk, snapshots
from tests.conftest import ROOT
from tests.store.write.shelf import book

COMMAND = [sys.executable, "-m", "tests.platforms.like_windows"]
SAMPLE = ROOT / "data" / "sample.mrk"


@pytest.fixture(autouse=True)
def temporary(run, tmp_path, monkeypatch):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return tmp_path / "temporary"


def command(*arguments):
    ended = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8")
    assert "Traceback" not in ended.stderr, ended.stderr
    return ended.returncode


def read_triples(store):
    with Catalog(store) as catalog:
        return set(catalog.graph)


def test_spawned_workers_and_later_writes_give_the_same_graph():
    Path("many.mrk").write_text("\n".join(book(f"m{n}", f"Tale {n % 7}") for n in range(210)))
    for file in ("many.mrk", SAMPLE):
        assert command("load", file, "--jobs", 2) == 0
        Catalog("plain").load(file, jobs=1)
    assert read_triples("catalog.frbr") == read_triples("plain")
    assert [path.name for path in Path("catalog.frbr/snapshots").iterdir()] == ["2"]


def test_a_first_load_that_fails_leaves_no_folder():
    Path("notes.txt").write_text("Buy shelves.")
    assert command("load", "notes.txt") == 2
    assert not Path("catalog.frbr").exists()


def test_backup_convert_and_validate_finish_and_clear_up(sample_store, temporary):
    Path("copy").mkdir()
    assert command("backup", "copy", "--store", sample_store) == 0
    assert read_triples("copy") == read_triples(sample_store)
    assert command("convert", SAMPLE, "-o", "shards", "--jobs", 1) == 0
    assert command("validate", SAMPLE) == 0
    assert [*temporary.iterdir(), *Path().glob("**/.*")] == []


def test_the_endpoint_answers(sample_store):
    arguments = [*COMMAND, "serve", "--port", "0", "--store", sample_store]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(word for word in server.stdout.readline().split() if word.startswith("http"))
            with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
                assert client.get("sparql", params={"query": "ASK { ?w a fg:Work }"}).json()["boolean"]
                assert client.get("sparql", params={"query": "ASK {"}).status_code == 400
        finally:
            server.terminate()


def test_a_workshop_is_one_runs_alone_without_flock(tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "fcntl", None)
    with disk.workshop(tmp_path / "work"):
        (tmp_path / "work" / "half").touch()
        with pytest.raises(BlockingIOError), disk.workshop(tmp_path / "work"):
            pass
        assert (tmp_path / "work" / "half").exists()
    assert list(tmp_path.glob("work*")) == []


def test_a_snapshot_is_made_where_oxigraph_can_make_no_links(sample_store, monkeypatch):
    class Unlinkable:
        def __init__(self, store):
            self.store, self.flush = store, store.flush

        def __iter__(self):
            return iter(self.store)

        def backup(self, path):
            raise OSError(f"IO error: while link file to {path}: {os.strerror(errno.EPERM)}")

    seal = snapshots.seal
    monkeypatch.setattr(snapshots, "seal", lambda folder, store, old: seal(folder, Unlinkable(store), old))
    Path("one.mrk").write_text(book("one", "Emma"))
    with Catalog(shutil.copytree(sample_store, "copy")) as catalog:
        catalog.load("one.mrk")
        assert len(catalog.graph) > len(ox.Store.read_only(str(snapshots.path_of(sample_store, 1))))
        catalog.unload("one")
    assert read_triples("copy") == read_triples(sample_store)


def test_a_task_that_runs_twice_leaves_a_file_that_is_being_read(monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    Path("rows").write_bytes(b"same")
    monkeypatch.setattr(Path, "replace", refuse)
    with whole(Path("rows")) as file:
        file.write(b"same")
    assert [path.read_bytes() for path in Path().glob("rows*")] == [b"same"]
