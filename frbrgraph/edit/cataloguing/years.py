"""The years that follow from a date of publication, read as they are in a record's imprint."""

import re

from frbrgraph.graph.levels import Values
from frbrgraph.rdf.terms import FG, boolean, integer, value_of
from frbrgraph.readers.mapping import dates

_RUN = re.compile(r"\d{4}\]? ?[-–] ?[<\[c]*(\d{4})")
_CENTURY = 99


def read_years(date: str) -> tuple[int | None, int | None, bool]:
    """Return the first year, any last year, and whether the date lies somewhere between the two.

    >>> read_years("1957 [i.e. 1975]"), read_years("[192-?]"), read_years("1990-1994"), read_years("[19--]")
    ((1975, None, False), (1920, 1929, True), (1990, 1994, False), (None, None, False))
    """
    spans = () if dates.lacks_start(date) else dates.read_spans(date)
    if not spans or spans[0].last - spans[0].first >= _CENTURY:
        return None, None, False
    first, last = spans[0]
    if not dates.is_plausible(first):
        early = first if 100 <= first < dates.FIRST_PRINTED_YEAR else None
        return dates.convert_year(first, date, "") or early, None, False
    if first < last:
        return first, last, True
    run = _RUN.search(date)
    return first, int(run[1]) if run and int(run[1]) > first else None, False


def with_years(values: Values, held: Values) -> Values:
    """Add the years of a new date of publication, and clear those of the old. A year that is given wins."""
    if FG.year in values or not values.get(FG.dateOfPublication):
        return values
    first, last, is_uncertain = read_years(value_of(values[FG.dateOfPublication][0]))
    following = {
        FG.year: [integer(first)] if first else [],
        FG.lastYear: [integer(last)] if last else [],
        FG.dateUncertain: [boolean(True)] if is_uncertain else [],
    }
    return {name: terms for name, terms in following.items() if terms != held.get(name, [])} | values
