"""What a finding suggests, and which lines it names."""

import json

import pytest

from frbrgraph import Catalog
from frbrgraph.rdf import ontology
from frbrgraph.rdf.guesses import guess_term
from frbrgraph.rdf.terms import FG, PREFIXES
from frbrgraph.validation.checking import ENGINES

# One line, so that each test's statement is on line 3.
GRAPH = (
    ':austen a fg:Person ; fg:name "Austen, Jane" . :emma a fg:Work ; fg:title "Emma" . '
    ":text a fg:Expression ; fg:realizes :emma . :first a fg:Manifestation ; fg:embodies :text . "
    ":copy2 a fg:Item ; fg:exemplifies :first .\n"
)
AUSTEN = "<https://example.org/austen>"


def violations(report):
    return [finding for finding in report.findings if finding.severity == "violation"]


@pytest.mark.parametrize(
    ("name", "level", "meant"),
    [
        ("author", "Work", "principalCreator"),
        ("auther", "Work", "principalCreator"),
        ("hasAuthor", "Work", "principalCreator"),
        ("creator", "Expression", "principalCreator"),
        ("translator", "Expression", "contribution"),
        ("place", "Manifestation", "placeOfPublication"),
        ("place", "Person", "associatedPlace"),
        ("date", "Manifestation", "dateOfPublication"),
        ("date", "Work", "dateOfWork"),
        ("dates", "Person", "lifeDates"),
        ("publicationDate", "Manifestation", "dateOfPublication"),
        ("birth_date", "Person", "dateOfBirth"),
        ("edition", "Manifestation", "editionStatement"),
        ("pages", "Manifestation", "extent"),
        ("ISBN", "Manifestation", "isbn"),
        ("isbn13", "Manifestation", "isbn"),
        ("lang", "Expression", "language"),
        ("workOf", "Expression", "realizes"),
        ("isPartOf", "Work", "partOf"),
        ("titel", "Work", "title"),
        ("titel", "Manifestation", "titleProper"),
        ("Book", "", "Manifestation"),
        ("Copy", "", "Item"),
        ("Organization", "", "CorporateBody"),
        ("Manifestaton", "", "Manifestation"),
    ],
)
def test_a_guessed_word_leads_to_the_term_for_that_level(name, level, meant):
    assert guess_term(name, [FG[level]] if level else []).name == meant


@pytest.mark.parametrize("name", ["weather", "rating", "x", "", "mood", "coverImage", "Spaceship", "書名"])
def test_nothing_is_suggested_for_a_word_unlike_any(name):
    assert guess_term(name) is None


def test_the_list_of_guesses_names_only_real_terms(root):
    lines = (root / "frbrgraph/rdf/guesses.txt").read_text().splitlines()
    meant = {name.lstrip("^") for line in lines if line[:1] != "#" for name in line.partition(":")[2].split()}
    assert len(meant) > 50
    assert {name for name in meant if f"<{PREFIXES['fg']}{name}>" not in ontology.statements()} == set()


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("statement", "meant", "hint"),
    [
        (":emma fg:author :austen .", "fg:principalCreator", ""),
        (':emma fg:pages "474" .', "fg:extent", "stands on a manifestation"),
        (":emma fg:hasExpression :text .", "fg:realizes", "the other way"),
        (':emma fg:weather "fine" .', "", ""),
        (':first fg:title "Emma" .', "fg:titleProper", ""),
        (":emma fg:principalCreator :austin .", AUSTEN, ""),
        (':emma fg:principalCreator "Austen, Jane" .', AUSTEN, ""),
        (':austin fg:lifeDates "1775-1817" .', AUSTEN, ""),
        (":emma fg:relatedWork :austin .", "", ""),
        (":first fg:hasComponent :copy3 .", "", ""),
        (":second a fg:Manifestation ; fg:embodies :emma .", "<https://example.org/text>", ""),
        (":emma fg:contribution :austen .", "", "links straight to it"),
        (":austen fg:principalCreator :emma .", "", "the other way"),
    ],
)
def test_the_advice_fits_the_slip(check, engine, statement, meant, hint):
    findings = violations(check(GRAPH + statement, engine=engine))
    assert {(finding.line, finding.suggestion) for finding in findings} == {(3, meant)}
    assert all(hint in finding.hint and bool(hint) == bool(finding.hint) for finding in findings)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("statement", "shape"),
    [
        (":emma fg:contribution :austen .", ""),
        (
            ":emma fg:principalCreator :austen .",
            ":s sh:targetObjectsOf fg:principalCreator ; sh:class fg:Family .",
        ),
        (
            ":emma fg:principalCreator :austen .",
            ":s sh:targetClass fg:Person ; sh:path [ sh:inversePath fg:principalCreator ] ; sh:class :Ode .",
        ),
    ],
)
def test_a_wrong_link_is_reported_on_its_own_line(check, engine, statement, shape):
    assert {finding.line for finding in violations(check(GRAPH + statement, shape, engine=engine))} == {3}


def test_what_a_rightly_linked_entity_lacks_is_reported_on_the_entity(check):
    shape = ":s sh:targetObjectsOf fg:principalCreator ; sh:path fg:lifeDates ; sh:minCount 1 ."
    (finding,) = violations(check(GRAPH + ":emma fg:principalCreator :austen .", shape))
    assert finding.line == 2


def test_advice_goes_by_the_class_that_was_meant(check):
    findings = violations(check(':emma a fg:Book ; fg:title "Emma" .'))
    assert {finding.suggestion for finding in findings} == {"fg:Manifestation", "fg:titleProper"}


def test_a_shape_that_requires_a_property_on_the_wrong_level_is_told_so(check):
    (finding,) = violations(
        check(GRAPH, ":s sh:targetClass fg:Manifestation ; sh:path fg:title ; sh:minCount 1 .")
    )
    assert finding.suggestion == "fg:titleProper"
    assert finding.hint == "fg:title stands on a work, expression or event."


@pytest.fixture
def two_titles(write):
    first = write("a.ttl", ':emma a fg:Work ;\n fg:title "Ema"@sl ;\n fg:title "Emma" .')
    return first, write("b.ttl", ':emma fg:title "Emma: a novel" .')


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("format", ["text", "turtle", "junit", "sarif", "github"])
def test_two_titles_in_two_files_name_both_lines(two_titles, engine, format):
    report = Catalog.validate_files(two_titles, engine=engine)
    (finding,) = report.findings
    assert [(place.file, place.line) for place in (finding, *finding.related)] == [("a.ttl", 4), ("b.ttl", 2)]
    assert "b.ttl:2" in report.render(format)


def test_the_second_line_is_data_in_json_and_sarif(two_titles):
    report = Catalog.validate_files(two_titles)
    (related,) = json.loads(report.render("json"))["findings"][0]["related"]
    assert related == {"file": "b.ttl", "line": 2, "statement": 'fg:title "Emma: a novel"'}
    (related,) = json.loads(report.render("sarif"))["runs"][0]["results"][0]["relatedLocations"]
    assert related["physicalLocation"] == {"artifactLocation": {"uri": "b.ttl"}, "region": {"startLine": 2}}


def test_load_and_query_give_the_same_advice(cli, write):
    refused = cli("load", write("a.ttl", GRAPH + ":emma fg:author :austen ."))
    assert "Did you mean fg:principalCreator?" in refused.output
    cli("load", write("a.ttl", GRAPH))
    assert "Did you mean fg:principalCreator?" in cli("query", "ASK { ?work fg:author ?who }").output
