import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from frbrgraph import Catalog
from frbrgraph.errors import StorageError
from frbrgraph.store import ledger, snapshots
from tests.store.faults.states import leftovers, snapshot_of, state_of


def cut(file):
    file.write_bytes(file.read_bytes()[:-40])


def garble(file, start=100, length=200):
    data = file.read_bytes()
    file.write_bytes(data[:start] + b"\xa5" * length + data[start + length :])


def tables(snapshot):
    return [file for file in snapshot.glob("*.sst") if file.stat().st_size > 2000]


DAMAGE = {
    "no snapshots": lambda snapshot: shutil.rmtree(snapshot.parent),
    "an empty snapshot": lambda snapshot: [file.unlink() for file in snapshot.iterdir()],
    "a missing table": lambda snapshot: tables(snapshot)[0].unlink(),
    "a short table": lambda snapshot: cut(tables(snapshot)[0]),
    "a short manifest": lambda snapshot: cut(next(snapshot.glob("MANIFEST*"))),
    "garbled tables": lambda snapshot: [garble(file) for file in tables(snapshot)],
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_snapshot_is_reported_and_rebuild_mends_it(damage, store, old, more, run):
    DAMAGE[damage](snapshot_of(store))
    for arguments in (["export"], ["stats"], ["query", "SELECT * { ?s ?p ?o }"], ["load", more]):
        result = run(*arguments)
        assert result.exit_code == 2, arguments
        assert "snapshot is damaged" in result.output and "`frbrgraph rebuild`" in result.output, arguments
    assert run("rebuild").exit_code == 0
    assert (state_of(store), leftovers(store)) == (old, [])


def test_a_snapshot_from_another_history_is_not_taken_for_ours(store, catalog, original, more, tmp_path):
    other = shutil.copytree(original, tmp_path / "other")
    Catalog(other).unload("b3")
    catalog.load(more)
    shutil.rmtree(store / "snapshots")
    (other / "snapshots").rename(store / "snapshots")
    with pytest.raises(StorageError, match="snapshot is damaged"):
        catalog.stats()


LEDGER_DAMAGE = {
    "missing": lambda file: file.unlink(),
    "empty": lambda file: file.write_bytes(b""),
    "short": lambda file: file.write_bytes(file.read_bytes()[:20_000]),
    "no header": lambda file: garble(file, 0),
    "a garbled schema": lambda file: garble(file, file.read_bytes().index(b"TABLE records"), 20),
    "garbled pages": lambda file: garble(file, 8192, 100_000),
}


@pytest.mark.parametrize("damage", LEDGER_DAMAGE)
def test_a_damaged_ledger_is_reported_and_the_snapshot_is_spared(damage, store, more, run, tmp_path):
    files = sorted(snapshot_of(store).iterdir())
    LEDGER_DAMAGE[damage](store / "ledger.sqlite")
    for arguments in (["stats"], ["load", more], ["rebuild"], ["backup", "copy"]):
        result = run(*arguments)
        assert result.exit_code == 2, arguments
        assert "ledger.sqlite is" in result.output and "from a backup" in result.output, arguments
    assert sorted(snapshot_of(store).iterdir()) == files
    assert list(tmp_path.iterdir()) == [store]


def test_a_large_table_is_read_through_if_its_time_has_changed_or_for_a_backup(store, tmp_path, monkeypatch):
    monkeypatch.setattr(snapshots, "_ALWAYS_READ", 0)
    table = tables(snapshot_of(store))[0]
    modified = table.stat().st_mtime
    garble(table)
    os.utime(table, (0, modified + 60))
    with pytest.raises(StorageError, match=f"{table.name} has changed"):
        Catalog(store).search("tale")
    os.utime(table, (0, modified))
    assert Catalog(store).search("tale").total == 6
    with pytest.raises(StorageError, match=f"{table.name} has changed"):
        Catalog(store).backup(tmp_path / "copy")


def test_damage_that_only_a_query_meets_is_reported_too(store, catalog):
    assert catalog.base_iri
    for table in tables(snapshot_of(store)):
        garble(table)
    with pytest.raises(StorageError, match="snapshot is damaged"):
        list(catalog.query("SELECT * { ?s ?p ?o }"))


@pytest.mark.parametrize("garbled", ["data = x'c1'", "file = CAST(x'ff' AS TEXT)"])
def test_a_garbled_value_in_the_ledger_is_reported(garbled, store, catalog):
    with closing(ledger.connect(store)) as connection:
        connection.execute(f"UPDATE records SET {garbled}")
    with pytest.raises(StorageError, match="ledger.sqlite is damaged"):
        catalog.rebuild()


def test_the_users_own_damaged_database_is_not_taken_for_the_ledger(store, catalog, tmp_path):
    (tmp_path / "loans").write_text("Not a database. " * 100)
    theirs = sqlite3.connect(tmp_path / "loans")
    with closing(theirs), pytest.raises(sqlite3.DatabaseError), catalog.edit():
        theirs.execute("SELECT * FROM loans")
