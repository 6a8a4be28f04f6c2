"""What a load tells its user."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from frbrgraph.description import Notice
from frbrgraph.readers.marc.record import Rejected

Progress: TypeAlias = Callable[[str, int, int | None], object]
"""Hears a stage's name, how much of it is done, and its total if that is known."""

EXAMPLES = 3


def silently(stage: str, done: int, total: int | None) -> None:
    """The progress that nobody watches."""


@dataclass
class LoadWarning:
    """One kind of fault that did not stop the load, with the first few places where it was found."""

    kind: str
    count: int = 0
    examples: list[str] = field(default_factory=list)


@dataclass
class LoadReport:
    """`read` is the sum of the next five. An entity in an RDF file counts as a record does."""

    read: int = 0
    added: int = 0
    replaced: int = 0
    unchanged: int = 0
    deleted: int = 0
    rejected: int = 0
    warnings: list[LoadWarning] = field(default_factory=list)
    rejects_file: str | None = None


def count(report: LoadReport, outcome: str, number: int = 1) -> None:
    report.read += number
    setattr(report, outcome, getattr(report, outcome) + number)


def place_of(file: str, position: int, record_id: str) -> str:
    return f"{file}, record {position}" + (f" (ID {record_id})" if record_id else "")


def rejection(rejected: Rejected) -> Notice:
    return Notice("record rejected", rejected.reason.rstrip(".") + ".")


def stray_holdings(file: str, record_id: str, wanted: str) -> tuple[str, Notice]:
    message = f"its record, {wanted}, is not in this source. Its copies will appear when that is."
    return f"{file} (ID {record_id})", Notice("holdings without a record", message)


def warn(report: LoadReport, place: str, notice: Notice) -> None:
    warning = next((one for one in report.warnings if one.kind == notice.kind), None)
    if warning is None:
        report.warnings.append(warning := LoadWarning(notice.kind))
    warning.count += 1
    if len(warning.examples) < EXAMPLES:
        warning.examples.append(f"{', '.join(filter(None, (place, notice.field)))}: {notice.message}")
