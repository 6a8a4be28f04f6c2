"""Counting in each partition, and adding the counts up to the report that a load would give."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from frbrgraph.description import Notice
from frbrgraph.store.write import reports
from frbrgraph.store.write.reports import LoadReport


@dataclass
class Tally:
    outcomes: Counter[str] = field(default_factory=Counter)
    warnings: Counter[str] = field(default_factory=Counter)
    examples: list[tuple[int, str, Notice]] = field(default_factory=list)
    damaged_files: set[str] = field(default_factory=set)
    suppressed: int = 0

    def warn(self, serial: int, place: str, notice: Notice) -> None:
        """Warnings of one kind come in the order of their records' serial numbers."""
        self.warnings[notice.kind] += 1
        if self.warnings[notice.kind] <= reports.EXAMPLES:
            self.examples.append((serial, place, notice))


def add_up(report: LoadReport, tallies: Iterable[Tally]) -> None:
    total = Tally(warnings=Counter({warning.kind: warning.count for warning in report.warnings}))
    for tally in tallies:
        total.outcomes += tally.outcomes
        report.suppressed += tally.suppressed
        total.warnings += tally.warnings
        total.examples += tally.examples
        for file in tally.damaged_files:
            reports.mark_damaged(report, file)
    for outcome, number in total.outcomes.items():
        reports.count(report, outcome, number)
    for _, place, notice in sorted(total.examples, key=lambda example: example[0]):
        reports.warn(report, place, notice)
    for warning in report.warnings:
        warning.count = total.warnings[warning.kind]
