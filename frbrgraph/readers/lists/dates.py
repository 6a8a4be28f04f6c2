"""The date of publication, from the one or more that an entry gives."""

import datetime
import re

from frbrgraph.readers.lists.entry import Entry

_ISO_DATE = re.compile(r"(\d{4})(?:[-/](\d\d?)?(?:[-/](\d\d?)?(?:[/T ].*)?)?)?")
_DAY_AND_YEAR = re.compile(r"(?:\d\d?[/.-]\d\d?[/.-]|\d\d?\.?[ -]\w+\.?[ -]|\w+\.? \d\d?, )(\d{4})")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def choose_date(entry: Entry) -> None:
    """Take the first date that has a year. One that contradicts a bare year is of something else."""
    dates = list(map(_undo_day_number, entry.get_all("date")))
    years = [text for text in dates if _YEAR.fullmatch(text)]
    dated = (text for text in dates if _YEAR.search(text) and (not years or years[0] in text))
    if not (date := next(dated, dates[0] if dates else "")):
        return
    # A book is cited by its year alone.
    keeps_day = entry.get("type") in ("article", "webpage", "manuscript")
    if found := _ISO_DATE.fullmatch(date):
        year, *rest = found.groups("0")
        # In `1914-18` the second number is no month.
        is_day = keeps_day and 0 < int(rest[0]) <= 12
        date = "-".join([year, *(part.zfill(2) for part in rest if is_day and int(part))])
    elif not keeps_day and (found := _DAY_AND_YEAR.fullmatch(date)):
        date = found[1]
    elif re.fullmatch(r"\d\d?[/.-]\d\d?[/.-]\d\d", date):
        entry.warn("no century", f'"{date}" does not show its year; kept as text. Write four digits.', "date")
    entry.values["date"] = [re.sub(r"^(\d{4})/(\d{4})$", r"\1-\2", date)]


def _undo_day_number(text: str) -> str:
    """Read the count of days that a spreadsheet shows for a date which has lost its format.

    >>> _undo_day_number("36294"), _undo_day_number("1999")
    ('1999-05-14', '1999')
    """
    if not re.fullmatch("[1-4][0-9]{4}", text):
        return text
    return (datetime.date(1899, 12, 30) + datetime.timedelta(int(text))).isoformat()
