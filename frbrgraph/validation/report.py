"""The validation report that callers get: an outcome that can be printed and compared with a baseline."""

import os
from dataclasses import dataclass
from typing import Self

from frbrgraph.validation import baselines, formats
from frbrgraph.validation.outcome import Finding, Outcome

__all__ = ["Finding", "ValidationReport"]


@dataclass(frozen=True)
class ValidationReport(Outcome):
    """The findings of one validation. `str(report)` is the report as text."""

    def render(self, format: str = "text", *, fail_on: str = "violation", limit: int | None = None) -> str:
        """`fail_on` says what JUnit counts as a failure, and `limit` how many text lists for a rule."""
        return formats.render(self, format, fail_on, limit)

    def write_baseline(self, file: str | os.PathLike[str]) -> None:
        """Record these findings as accepted."""
        baselines.write(self, file)

    def beyond_baseline(self, file: str | os.PathLike[str]) -> Self:
        """Return this report without the findings that a baseline accepts."""
        return baselines.subtract(self, file)

    def __str__(self) -> str:
        return self.render()
