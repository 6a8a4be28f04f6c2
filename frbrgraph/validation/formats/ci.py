"""The report for continuous integration: JUnit XML, SARIF 2.1.0 and GitHub's workflow commands."""

import os
import re
from pathlib import Path
from urllib.parse import quote

from frbrgraph.rdf.escapes import format_json
from frbrgraph.text import printable
from frbrgraph.validation.formats import text
from frbrgraph.validation.outcome import Finding, Outcome, failing

_SARIF_LEVELS = {"violation": "error", "warning": "warning", "info": "note"}
_GITHUB_COMMANDS = {"violation": "error", "warning": "warning", "info": "notice"}


def as_junit(report: Outcome, fail_on: str) -> str:
    """A test for each shape that had something to check, and one that fails if none had."""
    from xml.etree import ElementTree as xml

    suites = xml.Element("testsuites")
    suite = xml.SubElement(suites, "testsuite", name="frbrgraph validate", errors="0")
    first = xml.SubElement(suite, "testcase", classname="frbrgraph", name="something was checked")
    if not report.entities:
        xml.SubElement(first, "failure", message=text.tally(report))
    for group in text.groups(report):
        finding, details = group[0], "\n".join(text.group_lines(group))
        case = xml.SubElement(suite, "testcase", classname="frbrgraph", name=finding.check)
        if finding.severity in failing(fail_on):
            xml.SubElement(case, "failure", message=finding.message, type=finding.severity).text = details
        else:
            xml.SubElement(case, "system-out").text = details
    for check in sorted(set(report.checks) - {finding.check for finding in report.findings}):
        xml.SubElement(suite, "testcase", classname="frbrgraph", name=check)
    for element in (suites, suite):
        element.attrib.update(tests=str(len(suite)), failures=str(len(suite.findall("*/failure"))))
    xml.SubElement(suite, "system-out").text = text.tally(report)
    xml.indent(suites)
    document = re.sub("[\ufffe\uffff]", "\ufffd", printable(xml.tostring(suites, encoding="unicode")))
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + document


def as_sarif(report: Outcome) -> str:
    rules = {finding.check: finding for finding in reversed(report.findings)}
    notices = [{"level": "note", "message": {"text": note}} for note in report.notes]
    if not report.entities:
        notices.append({"level": "error", "message": {"text": text.tally(report)}})
    run = {
        "tool": {
            "driver": {"name": "frbrgraph", "rules": [_sarif_rule(rules[check]) for check in sorted(rules)]}
        },
        "invocations": [{"executionSuccessful": report.entities > 0, "toolExecutionNotifications": notices}],
        "results": [_sarif_result(finding) for finding in report.findings],
        "properties": {"entities": report.entities},
    }
    return format_json(
        {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    )


def _sarif_rule(finding: Finding) -> dict[str, object]:
    return {
        "id": finding.check,
        "shortDescription": {"text": text.summarise(finding)},
        "help": {"text": f"{finding.rule}: {finding.remedy}".strip(": ") or finding.message},
        "defaultConfiguration": {"level": _SARIF_LEVELS[finding.severity]},
    }


def _sarif_result(finding: Finding) -> dict[str, object]:
    name = {"name": finding.heading or finding.focus, "fullyQualifiedName": finding.focus}
    location: dict[str, object] = {"logicalLocations": [name]}
    if finding.file:
        location["physicalLocation"] = _sarif_place(finding.file, finding.line)
    related = [
        {
            "id": n,
            "physicalLocation": _sarif_place(other.file, other.line),
            "message": {"text": other.statement},
        }
        for n, other in enumerate(finding.related, 1)
    ]
    return {
        "ruleId": finding.check,
        "level": _SARIF_LEVELS[finding.severity],
        "message": {"text": text.sentence(finding)},
        "locations": [location],
        **({"relatedLocations": related} if related else {}),
        "partialFingerprints": {"frbrgraph/v1": finding.fingerprint},
    }


def _sarif_place(name: str, line: int | None) -> dict[str, object]:
    file = _from_here(name)
    uri = file.as_uri() if file.is_absolute() else quote(os.fsencode(file.as_posix()))
    return {"artifactLocation": {"uri": uri}, **({"region": {"startLine": line}} if line else {})}


def as_github(report: Outcome) -> str:
    lines = []
    for finding in report.findings:
        file = _from_here(finding.file).as_posix() if finding.file else ""
        settings = {"file": file, "line": str(finding.line or ""), "title": finding.check}
        written = ",".join(f"{key}={_percent(value, ':,')}" for key, value in settings.items() if value)
        lines.append(f"::{_GITHUB_COMMANDS[finding.severity]} {written}::{_percent(text.sentence(finding))}")
    lines += (f"::notice::{_percent(note)}" for note in report.notes)
    return "\n".join([*lines, ("" if report.entities else "::error::") + text.tally(report)])


def _percent(words: str, also: str = "") -> str:
    return re.sub(f"[%\r\n{also}]", lambda match: f"%{ord(match[0]):02X}", printable(words))


def _from_here(name: str) -> Path:
    """These tools look for a file from the root of the repository, which is where a job runs."""
    file = Path(name)
    return file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file
