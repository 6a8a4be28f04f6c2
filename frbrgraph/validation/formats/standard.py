"""The report as JSON, and as the graph that SHACL defines."""

from dataclasses import asdict, fields

from frbrgraph.rdf.escapes import escape_controls, format_json
from frbrgraph.rdf.terms import RDFS, literal
from frbrgraph.validation.formats import text
from frbrgraph.validation.outcome import Finding, Outcome
from frbrgraph.validation.shapes import SHACL

_FIELDS = [field.name for field in fields(Finding) if not field.name.startswith("_")]


def as_json(report: Outcome, fail_on: str) -> str:
    return format_json(
        {
            "passes": report.passes(fail_on),
            "conforms": report.conforms,
            "entities": report.entities,
            "counts": report.counts,
            "accepted": report.accepted,
            "task_support": report.task_support,
            "delegated": report.delegated,
            "notes": report.notes,
            "findings": list(map(_as_object, report.findings)),
        }
    )


def _as_object(finding: Finding) -> dict[str, object]:
    return {name: getattr(finding, name) for name in _FIELDS} | {
        "related": list(map(asdict, finding.related))
    }


def as_turtle(report: Outcome) -> str:
    parts = ["[] a sh:ValidationReport", f"sh:conforms {str(report.conforms).lower()}"]
    for finding in report.findings:
        facts = "".join(f" ;\n        sh:{name} {_abbreviated(term)}" for name, term in finding._shacl)
        if advice := text.advice(finding):
            facts += f" ;\n        {RDFS.comment} {literal(advice)}"
        parts.append(f"sh:result [\n        a sh:ValidationResult{facts}\n    ]")
    return escape_controls(f"@prefix sh: <{SHACL}> .\n\n" + " ;\n    ".join(parts) + " .")


def _abbreviated(term: str) -> str:
    name = term[len(SHACL) + 1 : -1]
    return f"sh:{name}" if term.startswith(f"<{SHACL}") and name.isalpha() and name.isascii() else term
