"""Each format is read back by a parser that is not ours, with text that could break out of it."""

import json
import re
from urllib.parse import unquote

import pytest
import rdflib
from junitparser import JUnitXml
from rdflib import RDF, SH
from sarif_pydantic import Sarif

from frbrgraph.validation.checking import check_documents

TITLE = 'Émma <&> "100%0A"\n::error::x\x1b[2J\x9b\uffff'
FILE = "my data/a,b:c.ttl"


@pytest.fixture(scope="module")
def report(turtle):
    """A violation, a warning of the title's control characters, and one of the two languages."""
    text = f""":emma a fg:Work ; fg:title {json.dumps(TITLE)} ; fg:language "English" ; fg:year 1815 .
        :text a fg:Expression ; fg:realizes :emma ; fg:language "French" ."""
    return check_documents([turtle(text, FILE)])


@pytest.mark.parametrize("format", ["text", "json", "turtle", "junit", "sarif", "github"])
def test_nothing_can_steer_a_terminal_or_a_runner(report, format):
    rendered = report.render(format)
    assert not re.search("[\x1b\x9b]", rendered)
    assert not re.search(r"^\s*::error::x", rendered, re.MULTILINE)


def test_json(report):
    read = json.loads(report.render("json"))
    assert (read["passes"], read["conforms"], read["entities"]) == (False, False, 2)
    assert read["counts"] == {"violation": 1, "warning": 2, "info": 0}
    first = read["findings"][0]
    assert (first["focus"], first["heading"]) == ("https://example.org/emma", TITLE)
    assert (first["file"], first["line"], first["properties"]) == (FILE, 2, ["fg:year"])


def test_the_shacl_report(report):
    graph = rdflib.Graph().parse(data=report.render("turtle"), format="turtle")
    assert graph.value(graph.value(None, RDF.type, SH.ValidationReport), SH.conforms).toPython() is False
    warning = graph.value(None, SH.sourceConstraintComponent, SH.EqualsConstraintComponent)
    assert graph.value(warning, SH.resultSeverity) == SH.Warning
    assert graph.value(warning, SH.value) == rdflib.Literal("English")
    above, last = graph.items(graph.value(warning, SH.resultPath))
    assert graph.value(above, SH.zeroOrOnePath).endswith("#realizes") and last.endswith("#language")


@pytest.mark.parametrize(("fail_on", "failures"), [("never", 0), ("violation", 1), ("warning", 3)])
def test_junit(report, fail_on, failures):
    (suite,) = JUnitXml.fromstring(report.render("junit", fail_on=fail_on).encode())
    failed = [case for case in suite if not case.is_passed]
    assert suite.failures == len(failed) == failures
    assert suite.tests == len(list(suite)) > 10
    assert all(f"{FILE}:" in case.result[0].text for case in failed)


def test_sarif(report):
    (run,) = Sarif.model_validate_json(report.render("sarif")).runs
    assert {rule.id for rule in run.tool.driver.rules} == {result.rule_id for result in run.results}
    assert [result.level.value for result in run.results] == ["error", "warning", "warning"]
    places = [result.locations[0].physical_location for result in run.results[1:]]
    assert {place.artifact_location.uri for place in places} == {"my%20data/a%2Cb%3Ac.ttl"}
    assert sorted(place.region.start_line for place in places) == [2, 3]


def test_github_annotations(report):
    *commands, tally = report.render("github").split("\n")
    parsed = [re.fullmatch(r"::(\w+) ([^:]*)::(.*)", command).groups() for command in commands]
    assert [level for level, _, _ in parsed] == ["error", "warning", "warning"]
    settings = {key: unquote(value) for key, value in (pair.split("=") for pair in parsed[0][1].split(","))}
    assert settings == {"file": FILE, "line": "2", "title": report.findings[0].check}
    assert 'Émma <&> "100%0A"\n' in unquote(parsed[0][2])
    assert tally == "Checked 2 entities: 1 violation, 2 warnings."
