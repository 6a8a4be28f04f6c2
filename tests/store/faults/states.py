"""Telling one state of a catalogue from another."""

from pathlib import Path

from frbrgraph import Catalog
from tests.store.write.shelf import book, triples

DATA = Path(__file__).parents[3] / "data"


def books(numbers):
    return "\n".join(book(f"b{n}", f"Tale number {n}", f"Teller, Anne,$d{1500 + n}-") for n in numbers)


def state_of(catalog):
    """What the snapshot and each part of the ledger say, so that a mixture of two states equals neither."""
    if not isinstance(catalog, Catalog):
        with Catalog(catalog) as opened:
            return state_of(opened)
    return {
        "graph": triples(catalog),
        "sources": catalog.stats().sources,
        "index": [entry.iri for entry in catalog.browse("works", limit=None)],
        "decisions": len(catalog.decisions()),
    }


def leftovers(folder):
    """All but the ledger and one snapshot. SQLite's log counts only if it holds something."""
    expected = {"ledger.sqlite", "ledger.sqlite-shm", "snapshots"}
    found = [path for path in folder.iterdir() if path.name not in expected and path.stat().st_size]
    return [path.name for path in (*found, *sorted((folder / "snapshots").iterdir())[1:])]


def snapshot_of(folder):
    [snapshot] = (folder / "snapshots").iterdir()
    return snapshot
