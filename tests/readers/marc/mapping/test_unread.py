"""The subfields that `stats` lists as not read."""

from itertools import islice

from msgspec.structs import replace

from frbrgraph import Catalog
from frbrgraph.readers.marc import reading
from frbrgraph.readers.marc.describe import describe
from frbrgraph.readers.marc.record import Record
from tests.conftest import ROOT
from tests.readers.marc.formats.typed import frames_at
from tests.readers.marc.mapping.described import marc21, unimarc
from tests.store.write.shelf import book, load


def test_only_subfields_that_no_rule_reads_are_listed():
    found = marc21("100 1 $aRoe, Ann$d1900-$4aut$uA college", "245 10$6880-01$aT$dby Ann Roe", "987 $ax")
    assert (found.unread_subfields, found.unmapped) == (["100$u", "245$d"], ["987"])
    assert unimarc("200 1 $aT$qx", "700  1$aRoe$bAnn").unread_subfields == ["200$q"]


def test_a_librarys_own_layout_decides_for_its_field():
    assert marc21("852 $x77$bEast", item_fields=["852:barcode=x"]).unread_subfields == ["852$b"]


def test_stats_counts_records(tmp_path):
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        load(catalog, book("1", "Emma$dx$dy"), book("2", "Sanditon$dx"))
        found = catalog.stats()
    assert (found.unread_subfields, found.unmapped) == ({"marc21": {"245 $d": 2}}, {})


def without(record, place):
    tag, _, code = place.partition("$")
    fields = [
        replace(
            field, subfields=tuple(pair for pair in field.subfields if (field.tag, pair[0]) != (tag, code))
        )
        for field in record.fields
    ]
    return replace(record, fields=fields)


def meaning_of(record):
    return replace(describe(record), notices=[], unmapped=[], unread_subfields=[])


def find_wrongly_listed(paths):
    """Those whose removal changes the description. They belong in a rule's `gives`, or in also_read.txt."""
    records = (reading.decode(frame) for path in paths for frame in islice(frames_at(path), 40))
    examples = {}
    for record in (record for record in records if isinstance(record, Record)):
        description = describe(record)
        for place in set(description.unread_subfields):
            examples.setdefault((record.dialect, description.kind, place), []).append(record)
    assert examples
    return sorted(
        key
        for key, records in examples.items()
        if any(meaning_of(without(record, key[2])) != meaning_of(record) for record in records[:3])
    )


def test_what_is_listed_in_real_records_is_really_not_read(shared):
    folders = (shared / "records" / name for name in ("marc21", "unimarc", "holdings"))
    files = (
        path for folder in folders for path in sorted(folder.rglob("*")) if path.suffix in (".mrc", ".xml")
    )
    small = [path for path in files if path.stat().st_size < 200_000]
    assert find_wrongly_listed([*small, ROOT / "data" / "comarc.xml", ROOT / "data" / "sample.mrk"]) == []
