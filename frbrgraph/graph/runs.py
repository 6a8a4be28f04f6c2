"""Read the years in which a serial or an updating resource came out, and whether it still does."""

import re
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from frbrgraph.graph.levels import Values, get_min_text, read_year
from frbrgraph.rdf.terms import FG, boolean, value_of

_CONTINUING = ("serial", "integrating")
_OPEN_DATE = re.compile(r"\d{3}[\d?\]-]+\s*[-–][\s\].]*$")
_CLOSING_YEAR = re.compile(r"\d{4}.*?(?:[-–]|[Cc]eased).*(?<!\d)((?:1[5-9]|20)\d\d)(?!\d)")


class Run(NamedTuple):
    """Either year is None if it is not known. A current run has no last year."""

    first: int | None
    last: int | None
    is_current: bool = False
    last_decade: int | None = None
    """1990 for a run whose last year is known only as `199u`."""

    def __str__(self) -> str:
        """Such as `1950-1962`, `1950-` while it goes on, or `1950-199?` or `1950-?` if its end is vague."""
        if self.last_decade:
            return f"{self.first or '?'}-{self.last_decade // 10}?"
        if self.first == self.last:
            return str(self.first or "")
        return f"{self.first or '?'}-{'' if self.is_current else self.last or '?'}"

    def list_years(self) -> range:
        """List the years that it covers: to the present if it is current, or through its last decade."""
        end = date.today().year if self.is_current else self.last
        if self.last_decade:
            end = min(self.last_decade + 9, date.today().year)
        known = [year for year in (self.first, end) if year is not None]
        return range(known[0], max(known) + 1) if known else range(0)


def read_run(values: Values) -> Run | None:
    """Read a manifestation's run. Return None for what is not a continuing resource."""
    status = get_min_text(values, FG.publicationStatus).lower()
    if not status and get_min_text(values, FG.modeOfIssuance) not in _CONTINUING:
        return None
    first, last = read_year(values), read_year(values, FG.lastYear)
    if status == "current":
        return Run(first, None, True)
    decade = None
    if last and last % 10 == 9 and boolean(True) in values.get(FG.dateUncertain, ()):
        decade = last - 9
        last = None
    if last is None:
        # A record that codes the end as `199u` often gives it in words.
        texts = (
            value_of(text) for name in (FG.dateOfPublication, FG.numbering) for text in values.get(name, ())
        )
        ends = (int(found[1]) for found in map(_CLOSING_YEAR.search, texts) if found)
        last = max((end for end in ends if (first or 0) <= end <= date.today().year), default=None)
    if decade and last is None:
        return Run(first, None, last_decade=decade)
    is_open = bool(_OPEN_DATE.search(get_min_text(values, FG.dateOfPublication)))
    return Run(first, last, is_open and last is None and status != "ceased")


def join_runs(runs: Iterable[Run]) -> Run:
    """Return the run of a title, given those of its print, online and other manifestations."""
    runs = list(runs)
    first = min((run.first for run in runs if run.first is not None), default=None)
    if any(run.is_current for run in runs):
        return Run(first, None, True)
    last = max((run.last for run in runs if run.last is not None), default=None)
    decade = max((run.last_decade or 0 for run in runs), default=0)
    return Run(first, None, last_decade=decade) if decade > (last or 0) else Run(first, last)


def complete_date(transcribed: str, run: Run) -> str:
    """Make a date of publication tell whether the run has ended, where the imprint alone would mislead.

    >>> complete_date("[1950]", Run(1950, None, True)), complete_date("1950-", Run(1950, 1962))
    ('[1950]-', '1950-[1962]')
    """
    if not transcribed:
        return str(run)
    if run.is_current and transcribed.strip("[]c©?. ").isdecimal():
        return f"{transcribed.rstrip('. ')}-"
    if (run.last or run.last_decade) and transcribed.endswith("-") and _OPEN_DATE.search(transcribed):
        return f"{transcribed}[{str(run).rpartition('-')[2]}]"
    return transcribed
