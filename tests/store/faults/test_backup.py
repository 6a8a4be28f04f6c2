import shutil
from functools import partial
from signal import SIGKILL

import pytest

from frbrgraph import Catalog
from frbrgraph.errors import StorageError
from tests.store.faults.processes import Command, command, limit_files
from tests.store.faults.states import DATA, leftovers, state_of


def test_a_backup_is_a_catalogue_that_shares_nothing(store, old, new, more, run, tmp_path):
    assert run("backup", "safe/copy").output == "Copied catalog.frbr to safe/copy.\n"
    copy = tmp_path / "safe" / "copy"
    assert {file.stat().st_nlink for file in copy.rglob("*.sst")} == {1}
    shutil.rmtree(store)
    assert (state_of(copy), leftovers(copy)) == (old, [])
    Catalog(copy).load(more)
    assert state_of(copy) == new


def test_a_backup_has_the_rejected_records(catalog, tmp_path):
    (tmp_path / "faulty.mrc").write_bytes((DATA / "sample.mrc").read_bytes()[:2000])
    catalog.load(tmp_path / "faulty.mrc")
    catalog.backup(tmp_path / "copy")
    assert (tmp_path / "copy/rejects/1.txt").read_bytes() == (catalog._folder / "rejects/1.txt").read_bytes()


def test_a_backup_during_a_write_is_wholly_old(store, catalog, old, more, tmp_path):
    with Command("load", more, "--store", store, at="seal:backup") as load:
        catalog.backup(tmp_path / "copy")
        assert load.finish().status == 0
    assert (state_of(tmp_path / "copy"), leftovers(tmp_path / "copy")) == (old, [])


def test_a_write_during_a_backup_spoils_neither(store, catalog, old, new, more, tmp_path):
    with Command("backup", tmp_path / "copy", "--store", store, at="workshop:mkdir") as backup:
        catalog.load(more)
        catalog.rebuild()
        assert backup.finish().status == 0
    assert (state_of(tmp_path / "copy"), state_of(catalog)) == (old, new)


def test_two_backups_to_one_folder_do_not_mix(store, catalog, old, tmp_path):
    with Command("backup", tmp_path / "copy", "--store", store, at="_copy:backup") as first:
        with pytest.raises(StorageError, match="another backup"):
            catalog.backup(tmp_path / "copy")
        assert first.finish().status == 0
    assert state_of(tmp_path / "copy") == old


def test_a_killed_backup_is_no_backup_and_can_be_made_again(store, catalog, old, tmp_path):
    copy = tmp_path / "copy"
    assert command("backup", copy, "--store", store, at="sync:fsync", signal=SIGKILL).status == -SIGKILL
    assert not copy.exists()
    catalog.backup(copy)
    assert (state_of(copy), sorted(tmp_path.iterdir())) == (old, [store, copy])


def test_a_backup_to_a_full_disk_leaves_nothing(store, tmp_path):
    ended = command("backup", tmp_path / "copy", "--store", store, before=partial(limit_files, 50_000))
    assert (ended.status, "copy: no backup was made" in ended.said) == (2, True)
    assert list(tmp_path.iterdir()) == [store]


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("catalog.frbr", "exists already"),
        ("notes.txt", "exists already"),
        ("notes.txt/copy", "no backup was made"),
        ("catalog.frbr/copy", "inside the catalogue"),
    ],
)
def test_a_backup_overwrites_nothing(target, message, store, run, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    result = run("backup", target)
    assert (result.exit_code, message in result.output) == (2, True)
    assert ((tmp_path / "notes.txt").read_text(), leftovers(store)) == ("mine", [])
