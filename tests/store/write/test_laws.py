"""What a catalogue holds depends on its records, and not on how they got there."""

import random

import pytest

from frbrgraph import Catalog
from frbrgraph.store.write import intake, transaction
from tests.conftest import ROOT
from tests.store.write.shelf import load, shape_of, triples

SAMPLE = [record + "\n" for record in (ROOT / "data" / "sample.mrk").read_text("utf-8").strip().split("\n\n")]


def record_id(record):
    return record.split("=001  ")[1].split("\n")[0]


@pytest.mark.parametrize("seed", range(4))
def test_loading_in_steps_and_in_any_order_equals_loading_at_once(sample, catalog, seed):
    records = random.Random(seed).sample(SAMPLE, len(SAMPLE))
    for step in range(4):
        load(catalog, *records[step::4])
    assert shape_of(catalog) == shape_of(sample)


@pytest.mark.parametrize("seed", range(4))
def test_unloading_equals_never_having_loaded(catalog, tmp_path, seed):
    gone = random.Random(seed).sample(SAMPLE, 12)
    load(catalog, *SAMPLE)
    catalog.unload(*map(record_id, gone))
    fresh = Catalog(tmp_path / "fresh")
    load(fresh, *(record for record in SAMPLE if record not in gone))
    assert shape_of(catalog) == shape_of(fresh)


def test_workers_and_rounds_of_grouping_change_nothing(sample, catalog, monkeypatch):
    monkeypatch.setattr(intake, "BATCH", 3)
    monkeypatch.setattr(transaction, "REGROUP_EVERY", 5)
    load(catalog, *SAMPLE, jobs=2)
    assert shape_of(catalog) == shape_of(sample)


def test_real_records_loaded_in_steps_equal_one_load_and_a_rebuild(shared, catalog, tmp_path):
    source = shared / "records" / "marc21" / "solrmarc-uva" / "uva_001_2000.mrc"
    records = [record + b"\x1d" for record in source.read_bytes().split(b"\x1d")[:600]]
    for step in range(3):
        (tmp_path / f"{step}.mrc").write_bytes(b"".join(records[step::3]))
        catalog.load(tmp_path / f"{step}.mrc")
    at_once = Catalog(tmp_path / "at-once")
    at_once.load(sorted(tmp_path.glob("*.mrc"), reverse=True))
    assert shape_of(catalog) == shape_of(at_once)
    before = triples(catalog)
    catalog.rebuild()
    assert triples(catalog) == before
