"""The places and periods that a work is about, which the dialects code alike."""

import re

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.rules import Reading, gives
from frbrgraph.readers.marc.record import Field

_PERIOD_CODE = re.compile(r"([a-y][\d-])([a-y][\d-])", re.ASCII)
_FORMATTED_DATE = re.compile(r"([cd])(\d{4})", re.ASCII)
_RANGE = "2"


@gives(placeCovered="a")
def geographic_areas(draft: Draft, field: Field) -> None:
    """The name of each area, from its MARC code."""
    names = list(filter(None, map(name_area, field.all("a"))))
    for name in names:
        draft.say("work", FG.placeCovered, name)
    if not names:
        draft.pass_over(field)


def name_area(code: str) -> str:
    """Return the name of a coded area, or of the country that it lies in, or the empty string.

    >>> name_area("n-us-ak"), name_area("a-cc-sz"), name_area("e------"), name_area("e-qq---")
    ('Alaska', 'China', 'Europe', '')
    """
    areas, code = wording.entries("areas"), code.lower().strip(" .-")
    return areas.get(code) or areas.get(code[:4], "")


def time_periods(*, coded: str = "", formatted: str = "") -> Reading:
    """Make the rule for a field whose subfields `coded` are as `x4x5`, and `formatted` as `d1944`."""

    def read(draft: Draft, field: Field) -> None:
        """As years. A code is read only where the field has no exact date."""
        found = filter(None, (_FORMATTED_DATE.match(text.strip()) for text in field.all(formatted)))
        years = [int(year[2]) * (-1 if year[1] == "c" else 1) for year in found]
        if len(years) == 2 and field.indicators[0] == _RANGE:
            periods = [_format_period(*years)]
        else:
            periods = [_format_period(year, year) for year in years]
        periods = periods or list(filter(None, map(name_period, field.all(coded))))
        for period in periods:
            draft.say("work", FG.periodCovered, period)
        if not periods:
            draft.pass_over(field)

    return Reading(read, ((FG.periodCovered, coded + formatted),), in_every_script=False)


def name_period(code: str) -> str:
    """Return the years that a time period code stands for, or the empty string.

    >>> name_period("x4x5"), name_period("w-w-"), name_period("d5d6"), name_period("a0d9")
    ('1940-1959', '1800-1899', '499 BC-300 BC', 'to 1 BC')
    """
    found = _PERIOD_CODE.fullmatch(code.strip(" .").lower())
    if not found:
        return ""
    first, last = _read_bounds(found[1])[0], _read_bounds(found[2])[1]
    if found[1][0] == "a":
        return f"to {_format_year(last)}"
    return _format_period(first, last) if first <= last else ""


def _read_bounds(half: str) -> tuple[int, int]:
    """From `e` on, a letter is a century AD and a digit its decade. Before, a millennium and its century."""
    letter, digit = half[0], half[1]
    if letter == "a":
        return -3000, -3000
    if letter < "e":
        start, step = -2999 + 1000 * (ord(letter) - ord("b")), 100
    else:
        start, step = 100 * (ord(letter) - ord("e")), 10
    low, high = (0, 9) if digit == "-" else (int(digit), int(digit))
    # There is no year 0.
    return start + low * step or 1, start + (high + 1) * step - 1 or -1


def _format_period(first: int, last: int) -> str:
    return _format_year(first) if first == last else f"{_format_year(first)}-{_format_year(last)}"


def _format_year(year: int) -> str:
    return f"{-year} BC" if year < 0 else str(year)
