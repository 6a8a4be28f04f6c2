import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from frbrgraph import Catalog, InputError

WORK = ':emma a fg:Work ; fg:title "Emma" .\n'
TEXT = ":text a fg:Expression ; fg:realizes :emma .\n"
STRAY = ":copy a fg:Item .\n"
CONTRADICTED = WORK + TEXT + ':emma fg:language "English" . :text fg:language "French" .\n'
RECORD = "=LDR  00000nam a2200000 a 4500\n=001  b17\n=245  10$aRivers\n=260  \\\\$aCelje$c1999\n\n"


def findings(outcome):
    return json.loads(outcome.stdout)["findings"]


def test_several_files_are_one_graph(cli, write):
    work, text = write("data/work.ttl", WORK), write("data/text.ttl", TEXT)
    Path("data/README.md").write_text("# Our data\n\nNotes: see the wiki.\n")
    assert cli("validate", text).exit_code == 1
    for names in ([work, text], ["data"], ["data", text]):
        outcome = cli("validate", *names)
        assert (outcome.exit_code, outcome.stdout) == (0, "Checked 2 entities: no findings.\n")
    assert not Path("catalog.frbr").exists()


def test_a_finding_names_the_entity_the_line_the_rule_and_the_remedy(cli, write):
    write("emma.ttl", WORK + ":text a fg:Expression ;\n  fg:realizes :emma ,\n  :ema .\n")
    assert (
        "Violation (1): fg:realizes must be a link to a work.\n"
        "  Rule: Yee 0.14 [core:realizes-value]\n"
        "  Remedy: Link to the level just above. If the target is right, check its IRI and state its class.\n"
        "  - emma.ttl:5: Emma <https://example.org/text>, fg:realizes <https://example.org/ema>. "
        "Did you mean <https://example.org/emma>?\n"
    ) in cli("validate", "emma.ttl").stdout


def test_the_order_of_files_does_not_change_the_report(cli, write):
    a, b = write("a.ttl", STRAY + TEXT), write("b.ttl", ":other a fg:Item . [] a fg:Event .")
    assert cli("validate", a, b).stdout == cli("validate", b, a).stdout


def test_a_long_group_is_cut_short_unless_all_is_asked_for(cli, write):
    write("a.ttl", "".join(f":copy{n} a fg:Item .\n" for n in range(25)))
    assert "Violation (25)" in (short := cli("validate", "a.ttl").stdout)
    assert short.count("\n  - ") == 20 and "5 more" in short
    assert cli("validate", "a.ttl", "--all").stdout.count("\n  - ") == 25


@pytest.mark.parametrize("format", ["text", "json", "turtle", "junit", "sarif", "github"])
def test_checking_nothing_is_a_failure(cli, write, format):
    outcome = cli("validate", write("a.ttl", ":emma a :Work ."), "--format", format, "--fail-on", "never")
    assert outcome.exit_code == 1
    assert "Nothing was checked" in outcome.output


@pytest.mark.parametrize(
    ("statement", "meant"),
    [
        (":text fg:realises :emma .", "fg:realizes"),
        (':emma fg:Title "Emma" .', "fg:title"),
        (":x a fg:manifestation .", "fg:Manifestation"),
        (":x a <http://w3id.org/frbrgraph/ontology#Work> .", "fg:Work"),
    ],
)
def test_a_misspelt_term_comes_with_the_nearest_real_one(cli, write, statement, meant):
    outcome = cli("validate", write("a.ttl", WORK + statement))
    assert outcome.exit_code == 1
    assert "a.ttl:3: " in outcome.stdout and f"Did you mean {meant}?" in outcome.stdout


@pytest.mark.parametrize(
    ("text", "fail_on", "status"),
    [(CONTRADICTED, "violation", 0), (CONTRADICTED, "warning", 1), (STRAY, "info", 1), (STRAY, "never", 0)],
)
def test_fail_on(cli, write, text, fail_on, status):
    assert cli("validate", write("a.ttl", text), "--fail-on", fail_on).exit_code == status


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["missing.ttl"], "missing.ttl: no such file"),
        (["empty.ttl"], "empty.ttl: the file is empty"),
        (["notes.txt"], "notes.txt: this is neither RDF nor catalogue records"),
        (["bad.ttl"], "bad.ttl, line 3: "),
        (["a.ttl", "--shapes", "bad.ttl"], "bad.ttl, line 3: "),
        (["a.ttl", "--shapes", "a.ttl"], "a.ttl: there are no SHACL shapes"),
        (["a.ttl", "--shapes", "notes.txt"], "notes.txt: this is not RDF"),
        (["a.ttl", "--baseline", "missing.json"], "--write-baseline"),
        (["a.ttl", "--baseline", "notes.txt"], "notes.txt: this is not a baseline"),
        (["a.ttl", "--write-baseline", "a.ttl"], "a.ttl: this is not a baseline"),
        (["a.ttl", "-o", "./a.ttl"], "would overwrite"),
        ([], "catalog.frbr"),
    ],
)
def test_a_run_that_cannot_go_on_says_why(cli, write, arguments, complaint):
    before = Path(write("a.ttl", WORK)).read_text()
    write("bad.ttl", WORK + ":text a ; .")
    Path("empty.ttl").touch()
    Path("notes.txt").write_text("Buy shelves.")
    outcome = cli("validate", *arguments)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert complaint in outcome.stderr
    assert Path("a.ttl").read_text() == before


def test_a_baseline_accepts_old_findings_wherever_they_move_and_no_new_ones(cli, write):
    old = STRAY + WORK + ':emma fg:contribution [ fg:role "editor" ] .\n'
    assert cli("validate", write("a.ttl", old), "--write-baseline", "accepted.json").exit_code == 0

    outcome = cli("validate", write("b.ttl", TEXT + old), "--baseline", "accepted.json")
    assert outcome.exit_code == 0
    assert "no new findings. The baseline accepts 2." in outcome.stdout

    write("b.ttl", old.replace(STRAY, "") + ':emma fg:contribution [ fg:role "editor" ] .')
    outcome = cli("validate", "b.ttl", "--baseline", "accepted.json", "--format", "json")
    assert outcome.exit_code == 1
    assert [finding["check"] for finding in findings(outcome)] == ["core:contributionHasAgent"]
    assert "accepts 1 finding that did not occur" in outcome.stderr


def test_standard_input_and_gzip(cli, write):
    data = Path(write("a.ttl", STRAY)).read_bytes()
    assert "standard input:2: " in cli("validate", "-", input=gzip.compress(data)).stdout
    assert "standard input, record b17" in cli("validate", "-", "--profile", "national", input=RECORD).stdout


def test_a_finding_in_a_record_names_the_record_and_field(cli):
    Path("books.mrk").write_text(RECORD)
    of_file = findings(cli("validate", "books.mrk", "--profile", "national", "--format", "json"))
    assert not Path("catalog.frbr").exists()
    by_check = {finding["check"]: finding for finding in of_file}
    assert by_check["national:publisher"]["field"].startswith("260 $b")
    assert {(finding["file"], finding["record"]) for finding in of_file} == {("books.mrk", "b17")}
    assert by_check["national:subject"]["heading"] == "Rivers"

    cli("load", "books.mrk")
    assert findings(cli("validate", "--profile", "national", "--format", "json")) == of_file


def test_a_finding_in_loaded_rdf_names_its_line(cli, write):
    cli("load", write("a.ttl", WORK + "\n:bare a fg:Work ."))
    (finding,) = Catalog().validate(profiles=["national"]).findings
    assert (finding.check, finding.file, finding.line) == ("national:workTitle", "a.ttl", 4)


def test_a_file_name_that_is_not_utf8_is_shown_with_escapes(cli, write):
    name = write(os.fsdecode(b"caf\xe9.ttl"), STRAY)
    assert "caf\\udce9.ttl:2" in cli("validate", name).stdout


def test_records_and_rdf_are_one_graph(cli, write):
    Path("books.mrk").write_text(RECORD)
    outcome = cli("validate", "books.mrk", write("a.ttl", STRAY), "--format", "json")
    assert [(finding["file"], finding["line"]) for finding in findings(outcome)] == [("a.ttl", 2)]
    assert json.loads(outcome.stdout)["entities"] == 4


def test_a_record_that_cannot_be_read_is_a_violation(cli, root):
    Path("cut.mrc").write_bytes((root / "data/sample.mrc").read_bytes() + b"00100nam a22000\x1d")
    outcome = cli("validate", "cut.mrc", "--format", "json")
    assert outcome.exit_code == 1
    assert [(f["check"], f["file"]) for f in findings(outcome)] == [("reading:readableRecord", "cut.mrc")]


def test_the_sample_is_valid_in_every_form(root):
    for name in ("sample.ttl", "sample.mrk", "sample.mrc"):
        report = Catalog.validate_files(root / "data" / name)
        assert report.conforms and report.entities > 50 and not report.delegated


@pytest.mark.parametrize("options", [{"profiles": ["rda"]}, {"engine": "jena"}])
def test_python_callers_are_told_the_choices(write, options):
    with pytest.raises(InputError, match="Choose from"):
        Catalog.validate_files(write("a.ttl", WORK), **options)


def test_a_small_file_needs_no_heavy_library(write):
    command = [sys.executable, "-X", "importtime", "-m", "frbrgraph", "validate", write("a.ttl", STRAY)]
    lines = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "pyoxigraph" in imported
    assert imported.isdisjoint({"rdflib", "pyshacl", "sqlite3", "icu", "lxml", "rich"})
