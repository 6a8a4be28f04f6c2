"""The report as JSON, and as the graph that SHACL defines."""

import json
from dataclasses import fields

from frbrgraph.text import printable
from frbrgraph.validation.outcome import Finding, Outcome
from frbrgraph.validation.shapes import SHACL

_FIELDS = [field.name for field in fields(Finding) if not field.name.startswith("_")]


def as_json(report: Outcome, fail_on: str) -> str:
    return dumped(
        {
            "passes": report.passes(fail_on),
            "conforms": report.conforms,
            "entities": report.entities,
            "counts": report.counts,
            "accepted": report.accepted,
            "task_support": report.task_support,
            "delegated": report.delegated,
            "notes": report.notes,
            "findings": [{name: getattr(finding, name) for name in _FIELDS} for finding in report.findings],
        }
    )


def dumped(value: object) -> str:
    return _escaped(json.dumps(value, ensure_ascii=False, indent=2))


def as_turtle(report: Outcome) -> str:
    parts = ["[] a sh:ValidationReport", f"sh:conforms {str(report.conforms).lower()}"]
    for finding in report.findings:
        facts = "".join(f" ;\n        sh:{name} {_abbreviated(term)}" for name, term in finding._shacl)
        parts.append(f"sh:result [\n        a sh:ValidationResult{facts}\n    ]")
    return _escaped(f"@prefix sh: <{SHACL}> .\n\n" + " ;\n    ".join(parts) + " .")


def _abbreviated(term: str) -> str:
    name = term[len(SHACL) + 1 : -1]
    return f"sh:{name}" if term.startswith(f"<{SHACL}") and name.isalpha() and name.isascii() else term


def _escaped(text: str) -> str:
    """JSON and Turtle have the same escape for a character that could steer a terminal."""
    return text.translate({ord(c): f"\\u{ord(c):04x}" for c in set(text) if printable(c) != c})
