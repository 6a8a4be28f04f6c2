"""Holdings statements, such as `v.3:no.7-v.5:no.2 (1992:July-1994:Feb.)`, from coded volumes and dates."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from frbrgraph.rdf.terms import FG, Fact, literal, value_of
from frbrgraph.readers.marc.record import Field

_MONTHS = ("Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec.")
_SEASONS = ("Spring", "Summer", "Autumn", "Winter")
_PARTS_OF_YEAR = dict(enumerate(_MONTHS, 1)) | dict(enumerate(_SEASONS, 21))
_NUMBER = re.compile(r"\b\d\d?\b")
_USUAL_CAPTIONS = {"j": "(month)", "k": "(day)"}


class _Level(NamedTuple):
    caption: str
    first: str
    last: str | None
    """None for a single number, and empty for a run that goes on."""


def format_statement(field: Field, pattern: Field) -> str:
    """Write an enumeration field with the captions of its pattern."""
    captions = dict(pattern.subfields)
    if field.first("i")[:4].isdecimal():
        captions = _USUAL_CAPTIONS | captions
    numbers, dates = (_format_run(_list_levels(field, codes, captions)) for codes in ("abcdef", "ijkl"))
    return f"{numbers} ({dates})" if numbers and dates else numbers or dates


def mark_unit(facts: Sequence[Fact], unit: str) -> list[Fact]:
    """Add `(index)` or `(supplement)` to the holdings statements among `facts` that do not say so."""
    return [
        (name, literal(f"{value_of(value)} ({unit})"))
        if unit and name == FG.holdingsStatement and unit[:5] not in value.lower()
        else (name, value)
        for name, value in facts
    ]


def _list_levels(field: Field, codes: str, captions: Mapping[str, str]) -> list[_Level]:
    levels = []
    for code, text in field.subfields:
        if code in codes and any(map(str.isalnum, text)):
            caption = captions.get(code, "").strip()
            first, hyphen, last = (_name_dates(part.strip(), caption) for part in text.partition("-"))
            # A caption in brackets is not shown.
            levels.append(_Level("" if caption.startswith("(") else caption, first, last if hyphen else None))
    return levels


def _name_dates(text: str, caption: str) -> str:
    if "month" in caption.lower() or "season" in caption.lower():
        return _NUMBER.sub(lambda number: _PARTS_OF_YEAR.get(int(number[0]), number[0]), text)
    return text.lstrip("0") if "(day" in caption.lower() else text


def _format_run(levels: Sequence[_Level]) -> str:
    """Each level gives its own first and last number, so `3-5` and `7-2` run from 3:7 to 5:2."""
    start = ":".join(level.caption + level.first for level in levels)
    runs = [level for level in levels if level.last is not None]
    if not runs:
        return start
    if not runs[0].last or runs[0] is levels[-1]:
        return f"{start}-{runs[0].last}"
    end = ":".join(level.caption + (level.last or level.first) for level in levels if level.last != "")
    return f"{start}-{end}"
