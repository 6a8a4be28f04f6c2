"""Findings for files and records that could not be read, and so never reached the graph."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from frbrgraph.errors import InputError
from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.terms import FG, literal
from frbrgraph.validation.data import Written
from frbrgraph.validation.findings import findings_of, in_order
from frbrgraph.validation.formats.text import place
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.origins import Origin
from frbrgraph.validation.outcome import Finding
from frbrgraph.validation.report import ValidationReport
from frbrgraph.validation.shapes import SH, Result, Shapes


class ReadingRule(NamedTuple):
    """A rule that is checked while reading. It is reported as if it were a shape."""

    name: str
    title: str
    remedy: str
    severity: Literal["Violation", "Warning", "Info"] = "Violation"


_READABLE_RECORD = ReadingRule(
    "readableRecord", "The record's format", "Export the record again, or mend it in a MARC editor."
)
_READABLE_FILE = ReadingRule(
    "readableFile", "The file's format", "Mend the file. Nothing is checked until every file can be read."
)
_NO_FINDINGS = ValidationReport((), entities=0)


class UnreadableFilesError(InputError):
    """The message has a line for each file, and `report` a finding."""

    def __init__(self, message: str, report: ValidationReport = _NO_FINDINGS) -> None:
        super().__init__(message)
        self.report = report


def refuse_files(errors: Sequence[tuple[str, InputError]]) -> UnreadableFilesError:
    """Make one error of many, each of which comes with its file's name."""
    messages = dict.fromkeys((_escape(file), _escape(str(error))) for file, error in errors)
    findings = in_order(_explain_file(file, message) for file, message in messages)
    report = ValidationReport(findings, entities=0, unreadable=len({file for file, _ in messages}))
    return UnreadableFilesError("\n".join(message for _, message in messages), report)


def _escape(text: str) -> str:
    """A file's name need not be UTF-8."""
    return text.encode(errors="backslashreplace").decode()


def _explain_file(file: str, message: str) -> Finding:
    prefix = re.match(rf"{re.escape(file)}(?:, line (\d+))?[:,] ", message)
    origin = Origin(file, int(prefix[1]) if prefix and prefix[1] else None)
    reason = message[prefix.end() :] if prefix else message
    return make_finding(_READABLE_FILE, origin, f"A file cannot be read: {reason}")


def explain_reject(origin: Origin, reason: str) -> Finding:
    return make_finding(_READABLE_RECORD, origin, f"A record cannot be read: {reason.rstrip('.')}.")


def make_finding(rule: ReadingRule, origin: Origin, message: str) -> Finding:
    """The record's ID or position, or else the file's name, stands as the focus node."""
    shape = f"<{OUR_SHAPES}reading#{rule.name}>"
    facts = {FG.rule: literal(rule.title), FG.remedy: literal(rule.remedy), SH.severity: SH[rule.severity]}
    shapes = Shapes((shape, predicate, value) for predicate, value in facts.items())
    focus = literal(origin.record or origin.file)
    result = Result(focus, shape, SH.NodeConstraintComponent, message=message)
    (finding,) = findings_of([result], Written(()), shapes, _Known(origin))
    # SHACL's report has no terms for a file or a line, so there the message gives them.
    placed = literal(f"{place(finding)}: {message}")
    shacl = tuple((name, placed if name == "resultMessage" else term) for name, term in finding._shacl)
    return replace(finding, _shacl=shacl)


class _Known:
    def __init__(self, origin: Origin) -> None:
        self._origin = origin

    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        return dict.fromkeys(places, self._origin)
