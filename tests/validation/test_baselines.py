"""A baseline accepts a finding as it was, or partly mended, and not when it has grown worse."""

import json

import pytest

BOOK = """:emma a fg:Work ; fg:title "Emma" . :text a fg:Expression ; fg:realizes :emma .
    :book a fg:Manifestation ; fg:embodies :text ; fg:year"""
SHAPE = ":s sh:targetNode :a ; "


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(
    ("shape", "accepted", "no_worse", "worse"),
    [
        ("sh:path :p ; sh:maxCount 1", "1, 2, 3", "1, 2", "1, 2, 3, 4"),
        ("sh:path :p ; sh:maxCount 1", "1, 2", "2, 1", "1, 3"),
        ("sh:path :p ; sh:maxCount 1", "[], []", "[], []", "[], [], []"),
        ("sh:path :p ; sh:minCount 4", "1, 2", "5, 6, 7", "1"),
        (
            "sh:path :p ; sh:uniqueLang true",
            '"a"@en, "b"@en',
            '"a"@en, "b"@en, "c"@fr',
            '"a"@en, "b"@en, "c"@en',
        ),
        (
            "sh:path :p ; sh:qualifiedValueShape [ sh:nodeKind sh:IRI ] ; sh:qualifiedMaxCount 1",
            ":x, :y",
            ":x, :y, 1",
            ":x, :y, :z",
        ),
        ("sh:node [ sh:property [ sh:path :p ; sh:maxCount 1 ] ]", "1, 2, 3", "1, 2", "1, 2, 3, 4"),
        ("sh:and ( [ sh:path :p ; sh:nodeKind sh:IRI ] )", "1", "1, :x", "1, 2"),
    ],
)
def test_a_finding_that_got_worse_is_new(check, tmp_path, engine, shape, accepted, no_worse, worse):
    def validate(values):
        return check(f":a :p {values} .", f"{SHAPE}{shape} .", engine=engine)

    validate(accepted).write_baseline(baseline := tmp_path / "accepted.json")
    report = validate(no_worse).beyond_baseline(baseline)
    assert (report.findings, report.accepted) == ((), 1)
    report = validate(worse).beyond_baseline(baseline)
    assert (len(report.findings), report.accepted) == (1, 0)
    assert any("got worse" in note for note in report.notes)


def test_a_third_year_is_not_hidden(check, tmp_path):
    check(f"{BOOK} 1816, 1817 .").write_baseline(baseline := tmp_path / "accepted.json")
    assert check(f"{BOOK} 1816, 1817 .").beyond_baseline(baseline).passes()
    assert not check(f"{BOOK} 1816, 1817, 1818 .").beyond_baseline(baseline).passes()


def test_a_baseline_of_the_first_release_still_accepts_its_findings(check, tmp_path):
    baseline = tmp_path / "accepted.json"
    baseline.write_text(json.dumps({"frbrgraphBaseline": 1, "accepted": [{"id": "c131d679d061cb9b"}]}))
    report = check(f"{BOOK} 1816, 1817 .").beyond_baseline(baseline)
    assert report.passes() and "Write it anew" in report.notes[0]
