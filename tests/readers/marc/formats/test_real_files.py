"""The files that libraries really exported, against their known counts, their twins and pymarc."""

import csv
import io
import re
import unicodedata

import pymarc
import pytest

from frbrgraph.readers.marc.reading import as_it_came, decode
from frbrgraph.readers.marc.record import Record
from tests.readers.marc.formats.typed import frames_at, records_at

DIALECTS = {"MARC 21": "marc21", "MFHD": "marc21", "UNIMARC": "unimarc", "text display": "comarc"}
GPO = "marc21/gpo-nist/{0}/{1}_{2}.mrc"
# Its collection has no end tag, which is all that a cut after its record would show.
UNCLOSED = "SCSB-9879349.mrx"
TWINS = [
    *(
        (GPO.format("MARC8", name, "marc8"), GPO.format("UTF8", name, "utf8"))
        for name in ("nbs_monograph", "nbs_special_publication", "nistir")
    ),
    *(
        (f"marc21/uw-marc2rda/test_datasets/{name}.mrc", f"marc21/uw-marc2rda/test_datasets/{name}.mrk")
        for name in ("3XX", "Aquaculture", "Tuatara")
    ),
    ("marc21/traject/test_data.utf8.mrc", "marc21/traject/test_data.utf8.json"),
    ("marc21/traject/test_data.utf8.mrc", "marc21/traject/test_data.utf8.marc.xml"),
    ("marc21/solrmarc-uva/specTestRecs.mrc", "marc21/solrmarc-uva/specTestRecs_withBOM.xml"),
    ("unimarc/marcjs/bib.mrc", "unimarc/marcjs/bib.xml"),
]


@pytest.fixture(scope="module")
def listed(shared):
    """Each file of records, with its dialect and count."""
    with (shared / "records/SOURCES.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [
        (shared / "records" / row["path"], dialect, int(row["record count"]))
        for row in rows
        for name, dialect in DIALECTS.items()
        if row["format"].startswith(name)
    ]


def test_every_record_is_read_in_its_dialect(listed):
    assert len(listed) > 350
    for path, dialect, count in listed:
        results = records_at(path)
        if path.name == UNCLOSED:
            assert "cut short" in results.pop().reason
        assert [one.dialect if isinstance(one, Record) else one for one in results] == [dialect] * count, path


def test_the_comarc_examples_are_comarc(shared):
    records = records_at(shared / "comarc/events.xml") + records_at(shared / "comarc/collections.xml")
    assert [(one.dialect, one.notices) for one in records] == [("comarc", [])] * 15


@pytest.mark.parametrize(("one", "other"), TWINS)
def test_twins_give_the_same_fields(shared, one, other):
    ours, theirs = (records_at(shared / "records" / name) for name in (one, other))
    assert [record.fields for record in ours] == [record.fields for record in theirs]


def test_the_marcjs_json_differs_only_by_two_fields_that_were_added_to_it(shared):
    ours, theirs = (
        records_at(shared / "records/unimarc/marcjs" / name) for name in ("bib.mrc", "bib-out.mij")
    )
    assert [one.fields for one in ours] == [
        [f for f in one.fields if f.tag not in ("206", "999")] for one in theirs
    ]


def comparable(text):
    """Without what we change on purpose: layout, marks of direction, and the halves of a tie."""
    text = re.sub("[\u202a-\u202e\ufeff\ufe20-\ufe23\u0360\u0361]", "", text or "")
    return " ".join(unicodedata.normalize("NFC", text).split())


def as_pymarc_reads(frame):
    if frame.serialisation == "iso2709":
        return pymarc.Record(frame.data, force_utf8=not frame.encoding, hide_utf8_warnings=True)
    return pymarc.parse_xml_to_array(io.BytesIO(as_it_came(frame)))[0]


def values(fields):
    return [
        (field.tag, comparable(field.data), [(code, comparable(value)) for code, value in field.subfields])
        for field in fields
    ]


def test_clean_records_agree_with_pymarc(listed):
    compared = 0
    for path, _, count in listed:
        for frame in frames_at(path)[: count : 1 + count // 12]:
            record = decode(frame)
            beyond_pymarc = frame.encoding == "iso5426" or re.search(b"\x1b|&#x|<<|&lt;&lt;", frame.data)
            if frame.serialisation not in ("iso2709", "marcxml") or record.notices or beyond_pymarc:
                continue
            try:
                theirs = as_pymarc_reads(frame)
            except pymarc.RecordLeaderInvalid:
                continue
            assert values(record.fields) == values(theirs.fields), (path, frame.position)
            compared += 1
    assert compared > 1000
