"""The warnings as a whole: code lists, large graphs, several files, the catalogue, and unsaved edits."""

import pytest

from frbrgraph import Catalog
from frbrgraph.rdf.files import Document
from frbrgraph.validation.checking import check_addition, check_documents, find_warnings
from frbrgraph.validation.mistakes.code_lists import replace_lists

ENGINES = pytest.mark.parametrize("engine", ["fast", "pyshacl"])
BOOK = """:emma a fg:Work ; fg:title "Emma" . :text a fg:Expression ; fg:realizes :emma .
    :first a fg:Manifestation ; fg:embodies :text ; fg:titleProper "Emma" ."""


def test_the_code_lists_are_those_of_the_ontology(root):
    shapes = (root / "shapes/warnings.ttl").read_text("utf-8")
    assert shapes == replace_lists(shapes), "Run: python -m frbrgraph.validation.mistakes.code_lists"


@pytest.mark.parametrize("name", ["sample.ttl", "sample.mrc", "comarc.xml"])
def test_the_shipped_data_gets_no_warning(root, name):
    findings = Catalog.validate_files(root / "data" / name).findings
    assert [finding for finding in findings if finding.check.startswith("warnings:")] == []


def test_a_cycle_may_be_of_any_length(check):
    chain = "".join(f":w{n} a fg:Work ; fg:hasPart :w{n + 1} .\n" for n in range(3000))
    assert check(chain + ":w3000 a fg:Work .").findings == ()
    assert len(check(chain + ":w3000 a fg:Work ; fg:hasPart :w1000 .").findings) == 2001


def test_pyshacl_is_spared_a_query_for_each_of_many_entities(check):
    ring = "".join(f":s{n} a fg:Subject ; fg:broaderSubject :s{(n + 1) % 1100} .\n" for n in range(1100))
    report = check(ring, engine="pyshacl")
    assert len(report.findings) == 1100 and "warnings:subjectCycle" not in report.delegated


def test_a_class_used_as_a_property_suggests_nothing_that_its_subject_may_not_have(check):
    (finding,) = check(BOOK + ':jane a fg:Person ; fg:name "Jane" ; fg:Work :emma .').findings
    assert (finding.check, finding.suggestion) == ("warnings:classAsProperty", "")


def test_a_dangling_link_suggests_the_entity_that_was_meant(check):
    (finding,) = check(BOOK + ":emma fg:subject :mariage . :marriage a fg:Subject .").findings
    assert finding.suggestion == "<https://example.org/marriage>"


@ENGINES
@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("turtle", "# Copies\n@prefix fg: <{}> . <urn:x> a fg:Subject ."),
        ("turtle", "# @prefix fg: <urn:old#> .\nPREFIX fg:<{}> <urn:x> a fg:Subject ."),
        ("jsonld", '{{"@context":\n{{"fg": "{}"}}, "@id": "urn:x", "@type": "fg:Subject"}}'),
        ("rdfxml", '<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"\nxmlns:fg="{}"></RDF>'),
    ],
)
def test_one_file_of_several_binds_fg_to_another_namespace(turtle, syntax, text, engine):
    def validate(namespace):
        second = Document("second", syntax, text.format(namespace).encode())
        return check_documents([turtle(":x a fg:Genre ."), second], engine=engine).findings

    (finding,) = validate("http://example.org/frbr#")
    assert (finding.check, finding.file, finding.line) == ("warnings:ourNamespace", "second", 2)
    assert validate("https://w3id.org/frbrgraph/ontology#") == ()


def test_a_file_with_no_entity_still_fails(check):
    report = check(':x a "fg:Work" .')
    assert report.counts["warning"] == 1 and not report.passes()


def test_a_graph_with_warnings_loads_and_the_catalogue_has_them_too(cli, write):
    file = write("emma.ttl", BOOK + ':first fg:isbn "9780306406158" ; fg:year 18166 .')
    assert cli("load", file).exit_code == 0
    for target in ([file], []):
        assert cli("validate", *target).exit_code == 0
        strict = cli("validate", *target, "--fail-on", "warning")
        assert strict.exit_code == 1 and "2 warnings" in strict.output
        assert 'Did you mean "9780306406157"?' in strict.output


def test_records_get_the_warnings(tmp_path):
    (tmp_path / "book.mrk").write_text(
        "=LDR  00000nam a2200000 a 4500\n=001  1\n=100  1\\$aDoe, Jane,$d1950-1901.\n=245  10$aPoems.\n"
    )
    findings = Catalog.validate_files(tmp_path / "book.mrk").findings
    assert ("warnings:lifeDatesInOrder", "1") in {(finding.check, finding.record) for finding in findings}


def test_an_unsaved_edit_is_compared_with_its_context_and_not_blamed_for_it(turtle):
    edit = turtle(':new a fg:Item ; fg:exemplifies :first ; fg:itemIdentifier "7" .').statements()
    context = turtle(BOOK + ':first fg:year 18166 . :old a fg:Item ; fg:itemIdentifier "7" .').statements()
    (finding,) = find_warnings(edit, context)
    assert (finding.check, finding.focus) == ("warnings:sameBarcode", "https://example.org/new")
    assert check_addition(edit, context).findings == ()
