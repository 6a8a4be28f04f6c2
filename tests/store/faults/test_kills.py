"""FAULTS_EVERY_STEP=1 kills at every step, which takes minutes, instead of at a choice of them."""

import os
import shutil
from functools import partial
from operator import itemgetter
from signal import SIGINT, SIGKILL, SIGXFSZ

import psutil
import pytest

from frbrgraph import Catalog
from frbrgraph.errors import StorageError
from frbrgraph.search.index import Index
from tests.store.faults.processes import PATIENCE, Command, command, limit_files
from tests.store.faults.states import leftovers, state_of


def chosen(steps):
    """Some from all over, and those on either side of the commit."""
    if os.environ.get("FAULTS_EVERY_STEP"):
        return steps
    evenly = steps[len(steps) // 5 : steps.index("seal:flush") : len(steps) // 5]
    return [*evenly, "seal:backup", "commit:commit", "remove_unless_shared:unlink"]


@pytest.mark.parametrize(
    "write",
    [("load",), ("merge", "b2", "b3"), ("rebuild", "--base-iri", "https://example.org/")],
    ids=itemgetter(0),
)
def test_a_killed_write_is_wholly_old_or_wholly_new(write, original, old, more, tmp_path, run):
    write = (*write, more) if write == ("load",) else write
    whole = shutil.copytree(original, tmp_path / "whole")
    steps = command(*write, "--store", whole).steps
    new = state_of(whole)
    assert new != old
    for at in chosen(steps):
        store = shutil.copytree(original, tmp_path / f"killed-{at}")
        assert command(*write, "--store", store, at=at, signal=SIGKILL).status == -SIGKILL, at
        committed = steps.index(at) >= steps.index("commit:commit")
        assert state_of(store) == (new if committed else old), at
        again = run(*write, "--store", store)
        assert again.exit_code == 0 or (committed and "one work already" in again.output), at
        assert (state_of(store), leftovers(store)) == (new, []), at


@pytest.mark.parametrize("size", [100, 40_000, 100_000])
def test_death_in_the_middle_of_writing_a_file(size, store, catalog, old, new, more):
    ended = command("load", more, "--store", store, before=partial(limit_files, size, fatal=True))
    assert ended.status == -SIGXFSZ
    assert state_of(catalog) in (old, new)
    catalog.load(more)
    assert (state_of(catalog), leftovers(store)) == (new, [])


@pytest.mark.parametrize("at", ["_made:mkdir", "create:execute", "seal:backup"])
def test_a_killed_first_load_leaves_no_catalogue(at, original, old, catalog):
    records, store = original.with_name("old.mrk"), catalog._folder
    assert command("load", records, "--store", store, at=at, signal=SIGKILL).status == -SIGKILL
    with pytest.raises(StorageError, match="no catalogue here"):
        catalog.stats()
    catalog.load(records)
    assert (state_of(catalog), leftovers(store)) == (old, [])


def test_workers_end_with_a_killed_load(store, old, many):
    with Command("load", many, "--jobs", 2, "--store", store, at="seal:flush") as load:
        workers = psutil.Process(load.process.pid).children()
    assert len(workers) == 2
    for _ in range(PATIENCE * 10):
        if not any(map(_is_running, psutil.wait_procs(workers, 0.1)[1])):
            break
    assert not any(map(_is_running, workers))
    assert state_of(store) == old


def _is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("at", ["_start:fork", "draft:mkdir", "seal:backup"])
def test_ctrl_c_changes_nothing_and_leaves_nothing(at, store, old, many):
    ended = command("load", many, "--jobs", 2, "--store", store, at=at, signal=SIGINT)
    assert (ended.status, ended.said) == (130, "Interrupted.\n")
    assert leftovers(store) == []
    assert state_of(store) == old


def test_ctrl_c_in_a_first_load_leaves_no_folder(tmp_path, more):
    ended = command("load", more, "--store", tmp_path / "new", at="seal:backup", signal=SIGINT)
    assert ended.status == 130
    assert not (tmp_path / "new").exists()


def test_an_exception_in_an_edit_is_the_callers_own(store, old, tmp_path):
    with pytest.raises(FileNotFoundError), Catalog(store).edit() as edit:
        edit.work("Kim")
        (tmp_path / "snapshots" / "kim.png").read_bytes()
    assert (state_of(store), leftovers(store)) == (old, [])


def test_an_edit_that_catches_an_interruption_cannot_be_stored_in_part(store, catalog, old, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(StorageError, match="failed half way"), catalog.edit() as edit:
        monkeypatch.setattr(Index, "add", interrupt)
        with pytest.raises(KeyboardInterrupt):
            assert edit.agent("Kipling, Rudyard").heading
        monkeypatch.undo()
    assert (state_of(store), leftovers(store)) == (old, [])


def test_an_edit_cannot_go_on_after_sqlite_has_rolled_it_back(store, catalog, old):
    with pytest.raises(StorageError, match="failed half way"), catalog.edit() as edit:
        edit.agent("Kipling, Rudyard")
        edit._sheet.write.ledger.rollback()
        edit.agent("Fabulet, Louis", new=True)
    catalog.rebuild()
    assert state_of(store) == old
