"""Several writers and readers of one catalogue."""

import gc
import io
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from frbrgraph import Catalog
from frbrgraph.errors import StorageError
from frbrgraph.store import ledger
from tests.store.faults.processes import Command, command
from tests.store.faults.states import books, leftovers, state_of
from tests.store.write.shelf import book, load


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(ledger, "LOCK_WAIT_SECONDS", 0)


@pytest.mark.parametrize("at", ["_link_or_copy:link", "seal:backup"])
def test_during_a_write_readers_see_the_old_and_writers_are_refused(
    at, store, catalog, old, new, more, run, impatient
):
    with Command("load", more, "--store", store, at=at) as first:
        assert state_of(catalog) == old
        second = run("unload", "b5")
        assert second.exit_code == 2
        assert "another write to the catalogue is under way" in second.output
        assert first.finish().status == 0
    assert (state_of(catalog), leftovers(store)) == (new, [])


def test_a_second_writer_does_not_disturb_a_first_load(original, old, more, catalog, impatient):
    with Command(
        "load", original.with_name("old.mrk"), "--store", catalog._folder, at="seal:backup"
    ) as first:
        with pytest.raises(StorageError, match="another write"):
            catalog.load(more)
        assert first.finish().status == 0
    assert state_of(catalog) == old


def test_a_writer_that_comes_in_at_the_commit_keeps_its_work(store, catalog, more):
    with Command("load", more, "--store", store, at="commit:commit") as first, catalog.edit() as edit:
        edit.work("Kim").expression(language="eng").manifestation(title_proper="Kim")
        assert first.finish().status == 0
    assert (catalog.search("kim").total, catalog.search("number 9").total, leftovers(store)) == (1, 1, [])


def test_a_reader_whose_snapshot_goes_before_it_is_opened_takes_the_next(store, catalog, more, new):
    with Command("export", "--format", "ntriples", "--store", store, at="snapshot:execute") as export:
        catalog.load(more)
        assert set(export.finish().said.splitlines()) == new["graph"]


def test_threads_never_see_half_of_a_write(store, catalog):
    def read():
        while True:
            stats = catalog.stats()
            assert stats.entities["Manifestation"] == stats.sources["default"]
            if writing.done():
                return stats

    with ThreadPoolExecutor(2) as threads:
        writing = threads.submit(lambda: [load(catalog, books([n])) for n in range(6, 10)])
        reading = threads.submit(read)
    assert len(writing.result()) == 4
    assert reading.result().sources["default"] >= 6
    assert catalog.stats().sources == {"default": 10}


@pytest.mark.parametrize("begin", [lambda one: one.graph, lambda one: one.query("SELECT * { ?s ?p ?o }")])
def test_a_kept_graph_or_result_holds_its_snapshot_until_it_is_dropped(begin, store, catalog, old, more):
    kept = begin(catalog)
    assert command("load", more, "--store", store).status == 0
    catalog.rebuild()
    # Oxigraph opens only the first few tables of a large store at once, so they must all stay.
    assert sorted(path.name for path in (store / "snapshots").iterdir()) == ["1", "3"]
    assert sum(1 for _ in kept) == len(old["graph"])
    del kept
    gc.collect()
    catalog.load(more)
    assert leftovers(store) == []


def test_an_export_in_progress_outlives_a_rebuild(store, catalog, old):
    class Slow(io.BytesIO):
        def write(self, data):
            if not self.tell():
                assert command("rebuild", "--base-iri", "https://example.org/", "--store", store).status == 0
            return super().write(data)

    output = Slow()
    catalog.export(output, format="ntriples")
    assert set(output.getvalue().decode().splitlines()) == old["graph"] != state_of(catalog)["graph"]


def test_a_server_follows_loads_rebuilds_and_a_restored_backup(store, original, catalog, more):
    serve = [sys.executable, "-m", "frbrgraph", "serve", "--port", "0", "--store", store]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(word for word in server.stdout.readline().split() if word.startswith("http"))
            with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:

                def has_the_ninth():
                    asked = client.get("sparql", params={"query": 'ASK { ?x fg:recordId "b9" }'})
                    return asked.json()["boolean"], "Tale number 9" in client.get("search?q=tale").text

                assert has_the_ninth() == (False, False)
                catalog.load(more)
                assert has_the_ninth() == (True, True)
                catalog.rebuild()
                assert has_the_ninth() == (True, True)
                shutil.rmtree(store)
                shutil.copytree(original, store)
                assert has_the_ninth() == (False, False)
        finally:
            server.terminate()


def test_inside_an_edit_the_catalogue_reads_as_it_was(store, catalog, old):
    with catalog.edit() as edit:
        edit.work("Kim").expression(language="eng").manifestation(title_proper="Kim")
        assert state_of(catalog) == old
    assert (catalog.search("kim").total, leftovers(store)) == (1, [])


def test_inside_an_edit_a_second_write_is_refused_and_the_edit_goes_on(store, catalog):
    with catalog.edit() as edit:
        edit.work("Kim").expression(language="eng").manifestation(title_proper="Kim")
        for second in (
            lambda: load(catalog, book("x", "Emma")),
            Catalog(store).rebuild,
            catalog.edit().__enter__,
        ):
            with pytest.raises(StorageError, match="in the middle of a write"):
                second()
    assert (catalog.search("kim").total, catalog.search("emma").total) == (1, 0)
