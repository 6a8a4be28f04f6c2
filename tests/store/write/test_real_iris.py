"""IRIs and decisions on real records, through an authority run and through monthly updates."""

from itertools import islice

import pymarc
import pytest

from frbrgraph.store.tables import redirects
from tests.store.write.shelf import select, triples, work_of

MONTHLY = "records/marc21/gpo-monthly/CGP_Records_Monthly_Files"


def read_records(path, limit):
    with path.open("rb") as file:
        return list(islice(pymarc.MARCReader(file), limit))


def split_records(paths):
    """Return the bytes of each record by its 001, which is the first field."""
    found = {}
    for path in sorted(paths):
        for data in path.read_bytes().split(b"\x1d")[:-1]:
            found[data[int(data[12:17]) :].partition(b"\x1e")[0]] = data + b"\x1d"
    return found


def load_bytes(catalog, records):
    path = catalog._folder.parent / "records.mrc"
    path.write_bytes(b"".join(records))
    return catalog.load(path, jobs=1)


def strip_numbers(record):
    for field in record.fields:
        if not field.is_control_field():
            field.subfields = [subfield for subfield in field.subfields if subfield.code not in "01"]
    return record


def list_entities(catalog):
    """A credit is left out: its IRI is a fragment of its work's."""
    base = catalog.base_iri
    return {iri for iri in select(catalog, "?x a []") if iri.startswith(base) and "#" not in iri}


def find_heirs(catalog, iris):
    """Return what each IRI now leads to, or None."""
    live = list_entities(catalog)
    with catalog._view() as view:
        heirs = {
            iri: view.base + (redirects.find_redirect(view.ledger, iri.removeprefix(view.base)) or "")
            for iri in set(iris) - live
        }
    return {iri: heir if (heir := heirs.get(iri, iri)) in live else None for iri in iris}


@pytest.mark.parametrize("numbers_first", [True, False])
def test_nothing_is_lost_when_authority_numbers_come_and_go(catalog, shared, numbers_first):
    records = read_records(
        shared / MONTHLY / "Changed_MARC_Records/changed_records_202602_1596_utf8.mrc", 120
    )
    versions = [record.as_marc() for record in records], [strip_numbers(one).as_marc() for one in records]
    first, second = versions if numbers_first else reversed(versions)
    load_bytes(catalog, first)
    ids = [record["001"].data for record in records]
    agents = select(catalog, "?x a fg:CorporateBody")[:2]
    catalog.merge(*agents)
    catalog.merge(ids[0], ids[-1])
    before = list_entities(catalog)
    had = before | set(agents)
    for version in (second, first):
        assert load_bytes(catalog, version).replaced > 50
        heirs = find_heirs(catalog, had)
        assert all(heirs.values())
        assert heirs[agents[0]] == heirs[agents[1]]
        assert work_of(catalog, ids[0]) == work_of(catalog, ids[-1])
        had |= list_entities(catalog)
    assert list_entities(catalog) == before
    graph = triples(catalog)
    catalog.rebuild(jobs=1)
    assert triples(catalog) == graph


def test_monthly_changes_lose_only_what_no_record_mentions(catalog, shared):
    new, changed = (split_records((shared / MONTHLY).glob(f"{kind}_MARC*/*")) for kind in ("New", "Changed"))
    ids = sorted(new.keys() & changed.keys())
    load_bytes(catalog, map(new.get, ids))
    labelled = "?y skos:prefLabel ?label BIND(CONCAT(STR(?y), ' ', ?label) AS ?x)"
    before = dict(row.split(" ", 1) for row in select(catalog, labelled))
    published = set(select(catalog, "[] fg:embodies/fg:realizes? ?x") + select(catalog, "?x fg:embodies []"))
    entities = list_entities(catalog)
    assert load_bytes(catalog, map(changed.get, ids)).replaced > 40
    lost = {iri for iri, heir in find_heirs(catalog, entities).items() if not heir}
    assert not lost & published
    now = {
        (iri.split("/")[-2], label) for iri, label in (row.split(" ", 1) for row in select(catalog, labelled))
    }
    assert not now & {(iri.split("/")[-2], before[iri]) for iri in lost}
