"""SARIF of every kind of finding, against the schema that OASIS publishes."""

import json
from pathlib import Path

import jsonschema
import pytest

RECORDS = "=LDR  00000nam a2200000 a 4500\n=001  b1\n=020  \\\\$a123\n=245  10$aRivers\n\n" * 2


@pytest.fixture(scope="module")
def validator(shared):
    schema = json.loads((shared / "specs/sarif/sarif-schema-2.1.0.json").read_text())
    kind = jsonschema.validators.validator_for(schema)
    return kind(schema, format_checker=kind.FORMAT_CHECKER)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["my data/a.ttl", "my data/b.ttl"], "core:itemHasManifestation"),
        (["my data", "--profile", "national", "--engine", "pyshacl"], "national:workTitle"),
        (["my data", "--shapes", "own.ttl"], "novel"),
        (["books.mrk", "--profile", "national"], "reading:malformedIsbn"),
        (["cut.mrc"], "reading:readableRecord"),
        (["bad.ttl", "missing.ttl", "--shapes", "bad.ttl"], "reading:readableFile"),
        (["own.ttl"], None),
        (["my data", "--write-baseline", "accepted.json"], None),
    ],
)
def test_sarif_follows_the_schema(validator, cli, write, root, arguments, expected):
    write("my data/a.ttl", ':emma a fg:Work ; fg:title "Emma\\u001b" ; fg:titel "E" . [] a fg:Item .')
    write("my data/b.ttl", ':emma fg:title "Ema" ; fg:subject :nowhere . :bare a fg:Work .')
    write(
        "own.ttl", ":novel sh:targetClass fg:Work ; sh:class :Novel ; sh:maxcount 1 ; sh:severity sh:Info ."
    )
    write("bad.ttl", ":emma a .")
    Path("books.mrk").write_text(RECORDS)
    Path("cut.mrc").write_bytes((root / "data/sample.mrc").read_bytes()[:3000])
    log = json.loads(cli("validate", *arguments, "--format", "sarif").stdout)
    validator.validate(log)
    (run,) = log["runs"]
    checks = {result["ruleId"] for result in run["results"]}
    assert expected in checks if expected else not checks
    assert checks == {rule["id"] for rule in run["tool"]["driver"]["rules"]}
