"""What is wrong in a file of records is a finding, like anything wrong in the graph."""

import json
import re
from pathlib import Path

import pymarc
import pytest

from frbrgraph import Catalog
from frbrgraph.readers.marc import reader
from frbrgraph.readers.protocol import Frame
from frbrgraph.validation.formats import FORMATS

LEADER = "=LDR  00000nam a2200000 a 4500"
TITLE = "=245  10$aRivers"
FIXED = "=008  990101s1999    xv            000 0 eng d"
UNIMARC = ("=LDR  00000nam0 2200000   450 ", "=001  u1", "=200  1\\$aRivières")
AUTHORITY = ("=LDR  00000nz  a2200000n  4500", "=001  a1", "=100  1\\$aHolm, Karl")
HOLDINGS = ("=LDR  00000nx  a2200000   4500", "=001  h1", "=004  b1", "=852  \\\\$bMain")


def book(*fields, id="b1"):
    return "\n".join([LEADER, f"=001  {id}", *fields]) + "\n\n"


def read(text, name="books.mrk"):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return [finding for finding in Catalog.validate_files(name).findings if "reading:" in finding.check]


@pytest.mark.parametrize(
    ("text", "check", "severity", "record", "line", "field"),
    [
        (book("=020  \\\\$a123", TITLE), "malformedIsbn", "warning", "b1", 3, "020 $a"),
        (book(TITLE) + book("=245  10$aTaxation"), "repeatedId", "warning", "b1", 5, ""),
        (book(TITLE) * 2, "recordGivenTwice", "info", "b1", 5, ""),
        (book("=100  1\\$aHolm, Karl"), "noTitle", "warning", "b1", 1, "245"),
        (f"{LEADER}\n{TITLE}\n\n", "noRecordId", "warning", "no. 1", 1, ""),
        (book(TITLE, "=245  10$aLakes", "=500  \\\\$aLakes"), "repeatedField", "warning", "b1", 4, "245"),
        (book(FIXED[:20], TITLE), "wrongFieldLength", "warning", "b1", 3, "008"),
        (
            book(TITLE, id="b2") + "\n".join(HOLDINGS) + "\n\n",
            "holdingsWithoutARecord",
            "warning",
            "h1",
            5,
            "",
        ),
    ],
)
def test_a_fault_has_its_rule_and_its_place(write, text, check, severity, record, line, field):
    (finding,) = read(text)
    assert (finding.check, finding.severity) == (f"reading:{check}", severity)
    assert (finding.file, finding.record, finding.line, finding.field) == ("books.mrk", record, line, field)
    assert finding.remedy


@pytest.mark.parametrize(
    ("fields", "kind", "expected"),
    [
        ((LEADER, TITLE, "=100  1\\$aHolm", "=100  1\\$aRay"), "publication", ["repeated field 100"]),
        (
            (LEADER, TITLE, "=100  1\\$aHolm", "=110  2\\$aUnesco"),
            "publication",
            ["several main entries 110"],
        ),
        ((LEADER, TITLE, "=001  b1", "=001  b2"), "publication", ["repeated field 001"]),
        ((LEADER, TITLE, FIXED + "x"), "publication", ["wrong field length 008"]),
        ((LEADER, TITLE, FIXED, "=250  \\\\$a2nd", "=250  \\\\$aLarge print"), "publication", []),
        ((LEADER, TITLE, "=880  10$6245-01$aРеки", "=700  1\\$aHolm", "=700  1\\$aRay"), "publication", []),
        ((*UNIMARC, "=200  1\\$aLacs"), "publication", ["repeated field 200"]),
        ((*UNIMARC, "=200  1\\$7ca$aРеки"), "publication", []),
        ((*UNIMARC, "=700  \\1$aHolm", "=710  02$aUnesco"), "publication", ["several main entries 710"]),
        ((*UNIMARC, "=700  \\1$aHolm", "=701  \\1$aRay", "=701  \\1$aKos"), "publication", []),
        ((*AUTHORITY, "=150  \\\\$aRivers"), "authority", ["several main entries 150"]),
        ((*HOLDINGS, "=008  9901010u    0   4001uueng0990101"), "holdings", []),
    ],
)
def test_what_a_format_forbids(fields, kind, expected):
    faults = reader.find_faults(Frame("mrk", "\n".join(fields).encode(), 1), kind)
    assert [f"{fault.kind} {fault.field}" for fault in faults] == expected


def test_the_line_is_that_of_the_field_at_fault_in_each_format(write):
    record = pymarc.Record(leader=LEADER[6:], fields=[pymarc.Field("001", data="b1")])
    for tag, text in [("020", "0306406152"), ("020", "777"), ("020", "9780306406157"), ("245", "Rivers")]:
        record.add_field(pymarc.Field(tag, [" ", " "], [pymarc.Subfield("a", text)]))
    xml = pymarc.record_to_xml(record).decode().replace("<datafield", "\n<datafield")
    for text in (
        f"\n\n{record}".replace("\n", "\r\n"),
        f"<collection>\n\n{xml}</collection>",
        "[\n" + record.as_json().replace('{"020"', '\n{"020"') + "]",
    ):
        (finding,) = read(text, "books")
        assert "777" in text.split("\n")[finding.line - 1]
    assert [finding.line for finding in read(record.as_marc(), "books")] == [None]


def test_an_unknown_language_code_is_reported_once_with_its_advice(write):
    Path("books.mrk").write_text(book("=041  0\\$aegn", TITLE))
    report = Catalog.validate_files("books.mrk")
    assert [(finding.check, finding.line) for finding in report.findings] == [
        ("reading:unknownLanguageCode", 3)
    ]
    assert "Did you mean language:eng?" in str(report)


@pytest.mark.parametrize("format", FORMATS)
def test_every_fault_is_in_every_format_and_fails_only_when_asked(cli, format):
    Path("books.mrk").write_text("".join(book(f"=020  \\\\$a77{n}", TITLE, id=f"b{n}") for n in range(5)))
    outcome = cli("validate", "books.mrk", "--format", format)
    assert outcome.exit_code == 0 and "malformedIsbn" in outcome.stdout
    assert all(f"77{n}" in outcome.stdout for n in range(5))
    assert cli("validate", "books.mrk", "--format", format, "--fail-on", "warning").exit_code == 1


def test_a_baseline_follows_a_record_that_moves_and_accepts_no_further_fault(cli):
    bad = "=020  \\\\$a123"
    Path("books.mrk").write_text(book(bad, TITLE))
    cli("validate", "books.mrk", "--write-baseline", "accepted.json")
    Path("books.mrk").write_text(book("=245  10$aLakes", id="b0") + book("=020  \\\\$a456", bad, TITLE))
    outcome = cli("validate", "books.mrk", "--baseline", "accepted.json", "--format", "json")
    report = json.loads(outcome.stdout)
    assert report["accepted"] == 1
    assert [re.findall(r"\d+", finding["message"]) for finding in report["findings"]] == [["456"]]
