"""The report, for people and for the tools that read one."""

from frbrgraph.errors import InputError
from frbrgraph.validation.formats import ci, standard, text
from frbrgraph.validation.outcome import Outcome

FORMATS = ("text", "json", "turtle", "junit", "sarif", "github")


def render(report: Outcome, format: str, fail_on: str, limit: int | None) -> str:
    match format:
        case "text":
            return text.as_text(report, limit)
        case "json":
            return standard.as_json(report, fail_on)
        case "turtle":
            return standard.as_turtle(report)
        case "junit":
            return ci.as_junit(report, fail_on)
        case "sarif":
            return ci.as_sarif(report)
        case "github":
            return ci.as_github(report)
    raise InputError(f'There is no report format "{format}". Choose from: {", ".join(FORMATS)}.')
