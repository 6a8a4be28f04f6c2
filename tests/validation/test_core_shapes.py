"""The structural rules. The shapes that follow from the ontology are broken in tests/test_ontology.py."""

import re

import pyshacl
import pytest
import rdflib

from frbrgraph.rdf.terms import FG
from frbrgraph.validation.checking import check_addition, read_shapes
from frbrgraph.validation.findings import name_of
from frbrgraph.validation.shapes import SH, profiles

EMMA = """
:austen a fg:Person ; fg:name "Austen, Jane" ; fg:lifeDates "1775-1817" .
:emma a fg:Work ; fg:title "Emma" ; fg:principalCreator :austen .
:text a fg:Expression ; fg:realizes :emma .
:first a fg:Manifestation ; fg:embodies :text ; fg:titleProper "Emma" .
:copy a fg:Item ; fg:exemplifies :first .
"""

BREAKING = {
    "oneClass": ":emma a fg:Person .",
    "expressionHasWork": ":x a fg:Expression .",
    "titleManifestationHasExpression": ":x a fg:TitleManifestation .",
    "serialTitleHasExpression": ":x a fg:SerialTitle .",
    "manifestationHasExpression": ":x a fg:Manifestation .",
    "itemHasManifestation": ":x a :Book . :Book rdfs:subClassOf fg:Item .",
    "eventHasWork": ":x a fg:Event .",
    "titleOfSameExpression": """:first fg:issuedUnder
        [ a fg:SerialTitle ; fg:serialTitleOf [ a fg:Expression ; fg:realizes :emma ] ] .""",
    "contributionHasAgent": ':emma fg:contribution [ fg:role "editor" ] .',
    "uniqueWorkHeading": ':emma skos:prefLabel "Emma" . :x a fg:Work ; skos:prefLabel "Emma" .',
    "uniqueAgentHeading": ':austen skos:prefLabel "A" . :x a fg:Family ; skos:prefLabel "A" .',
    "uniqueWorkParts": ':x a fg:Work ; fg:title "Emma" ; fg:principalCreator :austen .',
    "uniqueAgentParts": ':x a fg:Person ; fg:name "Austen, Jane" ; fg:lifeDates "1775-1817" .',
    "oneTitlePerLanguage": ':emma fg:title "Ema"@sl, "Emma"@sl .',
    "oneNamePerLanguage": ':austen fg:name "Austen, J." .',
    "oneHeadingPerLanguage": ':emma skos:prefLabel "Emma", "Ema" .',
}


@pytest.mark.parametrize(("shape", "addition"), BREAKING.items())
def test_breaking_a_rule_is_reported_under_that_rule_alone(check, shape, addition):
    assert {finding.check for finding in check(EMMA + addition).findings} == {f"core:{shape}"}


def test_no_structural_rule_lacks_a_test():
    shapes = read_shapes([], [], ["core"])
    names = {name_of(shapes, shape).removeprefix("core:") for shape in shapes.with_targets()}
    tested_with_the_ontology = re.compile(r"^(on|levels-of)-|-(once|value|degression)$")
    assert {name for name in names if not tested_with_the_ontology.search(name)} == set(BREAKING)


@pytest.mark.parametrize(
    "addition",
    [
        "",
        ':x a fg:Work ; fg:title "Emma" .',
        ':x a fg:Work ; fg:title "Emma" ; fg:principalCreator :austen ; fg:qualifier "Play" .',
        ':x a fg:Person ; fg:name "Austen, Jane" .',
        ':x a fg:Subject ; fg:name "Austen, Jane" . :y a fg:Genre ; fg:name "Austen, Jane" .',
        ':emma skos:prefLabel "Emma" . :first skos:prefLabel "Emma" .',
        ':emma fg:title "Ema"@sl, "Эмма"@ru .',
        ':text fg:titleProper "Emma" .',
        ":x a fg:Work . :y a fg:Work .",
        ":emma :ourOwnProperty 1 .",
    ],
)
def test_what_yee_allows_has_no_finding(check, addition):
    assert check(EMMA + addition).findings == ()


def test_a_contradicted_value_is_a_warning_that_it_must_move_down(check):
    report = check(EMMA + ':emma fg:titleProper "Emma, a novel" .')
    (finding,) = report.findings
    assert (finding.severity, finding.rule, finding.value) == ("warning", "Yee 0.15", '"Emma, a novel"')
    assert "move down" in finding.message
    assert report.passes() and not report.passes("warning")


@pytest.mark.parametrize("profile", profiles())
def test_every_shipped_rule_says_what_is_wrong_why_and_what_to_do(profile):
    shapes = read_shapes([profile], [])
    needed = (SH.message, FG.rule, FG.remedy)
    reporting = [
        each for shape in shapes.with_targets() for each in shapes.all(shape, SH.property) or [shape]
    ]
    assert [shape for shape in reporting if not all(shapes.annotation(shape, term) for term in needed)] == []


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_stock_pyshacl_needs_nothing_but_the_file(turtle, root):
    graph = rdflib.Graph().parse(data=turtle(EMMA).data, format="turtle")
    assert pyshacl.validate(graph, shacl_graph=str(root / "shapes/core.ttl"))[0]


def test_an_addition_may_rely_on_its_context_and_is_not_blamed_for_it(turtle):
    item = turtle(":second a fg:Item ; fg:exemplifies :first .").statements()
    context = turtle(":first a fg:Manifestation .").statements()
    assert check_addition(item, context).findings == ()
    assert [finding.check for finding in check_addition(item, {}).findings] == ["core:exemplifies-value"]
