"""A catalogue of format 1 is read as it is, and its first write migrates it, all or nothing."""

import os
import shutil
import sqlite3
import tarfile
from contextlib import closing
from signal import SIGKILL

import pytest

from frbrgraph import Catalog
from frbrgraph.errors import NotFoundError
from frbrgraph.graph.overlay import EDIT
from frbrgraph.rdf.terms import FG
from frbrgraph.store.ledger import FORMAT_VERSION
from tests.store.faults.make_fixture import FORMATS, manifestation
from tests.store.faults.processes import command, obey_permissions
from tests.store.faults.states import DATA, leftovers, state_of
from tests.store.write.shelf import book, load, load_turtle, select, work_of
from tests.web.servers import served


@pytest.fixture
def store(tmp_path):
    """The folder of the `catalog` fixture, in format 1."""
    with tarfile.open(FORMATS / "version-1.tar.xz") as tar:
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        tar.extractall(tmp_path)
    return tmp_path / "catalog.frbr"


def read_version(store):
    with closing(sqlite3.connect(store / "ledger.sqlite")) as ledger:
        return ledger.execute("PRAGMA user_version").fetchone()[0]


def list_entities(catalog):
    return set(select(catalog, '?x a [] FILTER(!CONTAINS(STR(?x), "#"))'))


def list_decisions(catalog):
    return [(decision.number, decision.made, decision.note) for decision in catalog.decisions()]


def edit_something(catalog):
    with catalog.edit() as edit:
        edit.agent("Fabulet, Louis")


def test_a_read_only_folder_is_read_and_left_alone(store, tmp_path):
    files = sorted(store.rglob("*"))
    readers = {
        ("stats",): "comarc",
        ("record", "emma-1816", "--source", "marc"): "=001  emma-1816",
        ("decisions",): "A decision",
        ("conflicts",): "No conflicts",
        ("explain", "grimm-1812", "sagen-1816"): "Same work",
        ("backup", tmp_path / "copy"): "Copied",
    }
    for path in (store, *files):
        path.chmod(path.stat().st_mode & ~0o222)
    try:
        for arguments, expected in readers.items():
            ended = command(*arguments, "--store", store, before=obey_permissions)
            assert (ended.status, expected in ended.said) == (0, True), ended.said
    finally:
        for path in (store, *files):
            path.chmod(0o700)
    assert (sorted(store.rglob("*")), read_version(store)) == (files, 1)


WRITES = {
    "load": lambda catalog: load(catalog, book("new", "Sanditon")),
    "load RDF": lambda catalog: load_turtle(catalog, ':new a fg:Work ; fg:title "New" .'),
    "edit": edit_something,
    "setting": lambda catalog: catalog.set_setting("title", "Town Library"),
    "split": lambda catalog: catalog.split(manifestation(catalog, "emma-1833")),
}


@pytest.mark.parametrize("write", WRITES)
def test_the_first_write_migrates_and_says_so(write, store, catalog, caplog):
    entities, decisions = list_entities(catalog), list_decisions(catalog)
    WRITES[write](catalog)
    [message] = caplog.messages
    assert "moves from format 1 to format 2" in message
    assert read_version(store) == FORMAT_VERSION
    with catalog._view() as view:
        assert [iri for iri in entities - list_entities(catalog) if view.redirected(iri) == iri] == []
    assert (list_decisions(catalog)[:1], catalog.conflicts()) == (decisions, [])
    assert select(catalog, '[] fg:publisher "An edited publisher" ; fg:recordId ?x') == ["craft-1921"]


def test_a_rebuild_says_that_it_migrates(store, catalog, caplog):
    catalog.rebuild()
    assert ["moves from format 1 to format 2" in message for message in caplog.messages] == [True]


def test_a_refused_write_does_not_migrate(store, catalog):
    with pytest.raises(NotFoundError):
        catalog.undo(99)
    assert read_version(store) == 1


def test_decisions_and_edits_follow_their_records_afterwards(store, catalog):
    work = work_of(catalog, "grimm-1812")
    sagen, craft = (catalog.record(name, source="marc").decode() for name in ("sagen-1816", "craft-1921"))
    assert "Sagen" in sagen
    assert "Cape" in craft
    load(catalog, sagen.replace("Sagen", "Saagen"), craft.replace("Cape", "Murray"), source="marc")
    assert work_of(catalog, "sagen-1816") == work_of(catalog, "grimm-1812") == work
    assert [conflict.kind for conflict in catalog.conflicts()] == ["hides"]


def test_undo_gives_back_the_iri_that_a_merge_took(store, catalog):
    works = select(catalog, "?x a fg:Work")
    with closing(sqlite3.connect(store / "ledger.sqlite")) as ledger:
        [(merged,)] = ledger.execute("SELECT entity FROM retired WHERE successor GLOB 'work/*'")
    catalog.undo()
    assert select(catalog, "?x a fg:Work") == sorted([*works, catalog.base_iri + merged])


def test_a_record_that_was_unloaded_returns_with_its_iri(store, catalog):
    with closing(sqlite3.connect(store / "ledger.sqlite")) as ledger:
        gone = {catalog.base_iri + entity for (entity,) in ledger.execute("SELECT entity FROM retired")}
    entities = list_entities(catalog)
    assert catalog.load(DATA / "sample.mrk", source="marc").added == 1
    assert manifestation(catalog, "origin-1872") in list_entities(catalog) - entities <= gone


def test_the_stray_edit_of_an_unloaded_record_becomes_a_conflict(store, catalog):
    iri = catalog.base_iri + "manifestation/0123456789abc"
    with closing(sqlite3.connect(store / "ledger.sqlite")) as ledger, ledger:
        # Format 1 did not retire such a manifestation, but made it the root of a subgraph.
        stray = (f"<{iri}>", FG.publisher, '"Murray"', EDIT, iri.removeprefix(catalog.base_iri))
        ledger.execute("INSERT INTO statements VALUES (?, ?, ?, ?, ?)", stray)
    catalog.rebuild()
    assert [(conflict.kind, conflict.iri) for conflict in catalog.conflicts()] == [("lost", iri)]


def test_a_server_goes_on_across_the_migration(store, catalog):
    with closing(sqlite3.connect(store / "ledger.sqlite")) as ledger:
        retired = [entity for (entity,) in ledger.execute("SELECT entity FROM retired")]
    paths = [*retired, work_of(catalog, "emma-1816").removeprefix(catalog.base_iri)]

    def ask(client):
        responses = [client.get(f"/{path}") for path in paths]
        return [(response.status_code, response.headers.get("location")) for response in responses]

    with served(store) as client:
        before = ask(client)
        assert {200, 301, 410} <= {status for status, _ in before}
        Catalog(store).rebuild()
        assert ask(client) == before


def test_a_killed_migration_is_wholly_old_or_wholly_new(store, tmp_path):
    write = ("unload", "emma-1833", "--source", "marc")
    old = (1, state_of(store))
    whole = shutil.copytree(store, tmp_path / "whole")
    steps = command(*write, "--store", whole).steps
    new = (FORMAT_VERSION, state_of(whole))
    chosen = [
        "_make_tables:execute",
        "_copy_records:executemany",
        "reset:execute",
        "seal:backup",
        "commit:commit",
    ]
    for at in steps if os.environ.get("FAULTS_EVERY_STEP") else chosen:
        killed = shutil.copytree(store, tmp_path / f"killed-{at}")
        assert command(*write, "--store", killed, at=at, signal=SIGKILL).status == -SIGKILL, at
        committed = steps.index(at) >= steps.index("commit:commit")
        assert (read_version(killed), state_of(killed)) == (new if committed else old), at
        if at in chosen and not committed:
            Catalog(killed).unload("emma-1833", source="marc")
            assert (read_version(killed), state_of(killed), leftovers(killed)) == (*new, []), at
