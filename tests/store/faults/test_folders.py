"""Folders that are full, read-only, copied, moved, or written to very often."""

import os
import shutil
from functools import partial
from signal import SIGKILL

import pytest

from frbrgraph import Catalog
from frbrgraph.store.ledger import Ledger
from tests.store.faults.processes import command, limit_files, obey_permissions
from tests.store.faults.states import DATA, books, leftovers, snapshot_of, state_of
from tests.store.write.shelf import load


@pytest.mark.parametrize("size", [1000, 40_000, 150_000])
def test_a_full_disk_changes_nothing(size, store, catalog, old, many):
    ended = command("load", many, "--store", store, before=partial(limit_files, size))
    assert ended.status == 2
    assert "disk is full" in ended.said and ended.said.count("\n") == 1
    assert (state_of(store), leftovers(store)) == (old, [])
    assert catalog.load(many).added == 210


def test_a_catalogue_on_a_full_disk_can_be_read(store):
    ended = command("show", "b3", "--store", store, before=partial(limit_files, 4000))
    assert ended.status == 0
    assert "Tale number 3" in ended.said


@pytest.mark.parametrize("protected", ["*", "ledger.sqlite", "catalog.frbr"])
def test_a_read_only_catalogue_is_read_and_left_alone(protected, store, more):
    files = sorted(store.rglob("*"))
    for path in filter(lambda path: path.match(protected), [store, *files]):
        path.chmod(path.stat().st_mode & ~0o222)
    try:
        found = command("search", "number 3", "--store", store, before=obey_permissions)
        loaded = command("load", more, "--store", store, before=obey_permissions)
    finally:
        for path in (store, *files):
            path.chmod(0o700)
    assert (found.status, "Tale number 3" in found.said) == (0, True)
    assert (loaded.status, "the catalogue is read-only" in loaded.said) == (2, True)
    assert sorted(store.rglob("*")) == files


def test_a_reader_without_the_right_to_write_sees_later_writes(store, catalog, old, new, more, monkeypatch):
    def as_another_user():
        with monkeypatch.context() as patch:
            patch.setattr(os, "access", lambda *_: False)
            return state_of(catalog)

    assert as_another_user() == old
    assert command("load", more, "--store", store).status == 0
    assert as_another_user() == new


def test_a_copy_and_a_moved_folder_go_their_own_ways(store, old, new, more, tmp_path):
    copy = shutil.copytree(store, tmp_path / "a copy? #1 50% é")
    moved = store.rename(tmp_path / "moved")
    Catalog(copy).load(more)
    assert (state_of(moved), state_of(copy)) == (old, new)
    Catalog(moved).load(more)
    assert state_of(moved) == new


def test_a_failed_load_leaves_no_file_of_rejects(store, tmp_path):
    records = tmp_path / "faulty.mrc"
    records.write_bytes((DATA / "sample.mrc").read_bytes()[:2000])
    assert command("load", records, "--store", store, at="seal:backup", signal=SIGKILL).status == -SIGKILL
    assert not (store / "rejects").exists()
    assert Catalog(store).load(records).rejects_file == str(store / "rejects" / "1.txt")
    assert [file.name for file in (store / "rejects").iterdir()] == ["1.txt"]


def test_the_snapshot_is_on_disk_before_the_ledger_names_it(store, catalog, more, monkeypatch):
    synced, at_commit = {path.stat().st_ino for path in snapshot_of(store).glob("*.sst")}, set()
    fsync, commit = os.fsync, Ledger.commit
    monkeypatch.setattr(os, "fsync", lambda file: (fsync(file), synced.add(os.fstat(file).st_ino)))
    monkeypatch.setattr(Ledger, "commit", lambda self: (at_commit.update(synced), commit(self)))
    catalog.load(more)
    snapshot = snapshot_of(store)
    needed = [store, snapshot.parent, snapshot, *snapshot.iterdir()]
    assert [path for path in needed if path.stat().st_ino not in at_commit] == []


def test_many_small_loads_take_about_the_room_of_one(catalog, tmp_path):
    def files(folder):
        return [file.stat().st_size for file in folder.rglob("*") if file.is_file()]

    for number in range(40):
        load(catalog, books([number]))
        catalog.show(f"b{number}")  # An open reader, like a server, keeps SQLite from removing its log.
    at_once = Catalog(tmp_path / "at-once")
    load(at_once, books(range(40)))
    assert sum(files(catalog._folder)) < 1.5 * sum(files(at_once._folder))
    assert len(files(catalog._folder)) < 40
    assert leftovers(catalog._folder) == []
