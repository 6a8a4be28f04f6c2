"""Bringing an entry's values into one form, and into the fields where they belong, before it is mapped."""

import datetime
import html
import re

from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.lists.formats.csl import NAME_VARIABLES, VARIABLES
from frbrgraph.readers.lists.numbers import list_numbers
from frbrgraph.readers.marc.encodings.cleaning import cleaned
from frbrgraph.readers.marc.mapping import identifiers
from frbrgraph.readers.marc.mapping.punctuation import unmarked

PARTS = ("article", "chapter")
"""The types of what is published within something else."""

_HTML_TAG = re.compile(r"</?(?:i|b|em|strong|sub|sup|sc|span|(p|br|div))(?: [^<>]*)?/?>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w+;")
_LABELLED_LINE = re.compile(r"^([A-Za-z][A-Za-z -]*): *(.+)$", re.MULTILINE)
_LABELS = VARIABLES | {"oclc": "oclc", "lccn": "lccn", "original-language": "original-language"}
_SERIES_IN_TITLE = re.compile(r"(.+?) +\(([^()]+?),? +(?:#|Book )(\d[\d.-]*)(?:;[^()]*)?\)")
_ISO_DATE = re.compile(r"(\d{4})(?:[-/](\d\d?)?(?:[-/](\d\d?)?(?:[/T ].*)?)?)?")
_DAY_AND_YEAR = re.compile(r"(?:\d\d?[/.-]\d\d?[/.-]|\d\d?\.?[ -]\w+\.?[ -]|\w+\.? \d\d?, )(\d{4})")
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]00?|(\d)[,.\s](\d{3})")
_NUMERIC = (
    "key",
    "date",
    "original-date",
    "volume",
    "issue",
    "edition",
    "pages",
    "page-count",
    "series-number",
)
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def tidy(entry: Entry) -> None:
    """Afterwards `type` is one of those in words.toml, and `isbn` and `issn` have one number to a value."""
    _read_labelled_lines(entry)
    for field, texts in list(entry.values.items()):
        entry.values[field] = [_clean(entry, field, text) for text in texts]
    _sort_numbers(entry)
    _choose_type(entry)
    _choose_date(entry)
    _take_series_from_title(entry)
    _join_pages(entry)
    if entry.get("type") not in PARTS:
        _settle_whole(entry)


def _read_labelled_lines(entry: Entry) -> None:
    """Read lines such as `original-title: Emma`, by which Zotero's users add the fields that it lacks."""

    def take(line: re.Match[str]) -> str:
        variable = line[1].lower().replace(" ", "-")
        field = _LABELS.get(variable, "")
        # The type and the title are Zotero's own, and a citation key would give the entry a second identity.
        if not field or field in ("type", "title", "note"):
            return line[0]
        if field != "key":
            entry.add(
                field, line[1], re.sub(r" *\|\| *", ", ", line[2]) if variable in NAME_VARIABLES else line[2]
            )
        return ""

    for field in ("extra", "note"):
        rest = [_LABELLED_LINE.sub(take, text) for text in entry.values.pop(field, [])]
        entry.add(field if field == "note" else "", entry.labels.get(field, ""), *rest)


def _clean(entry: Entry, field: str, text: str) -> str:
    # JSON can spell half of a surrogate pair, which no file can hold.
    text = text.encode(errors="replace").decode()
    if field not in ("key", "url", "doi"):
        text = _HTML_TAG.sub(lambda tag: " " if tag[1] else "", text)
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    text = " ".join(unmarked(cleaned(text, entry.labels.get(field, ""), entry.notices)).split())
    number = _WHOLE_NUMBER.fullmatch(text) if field in _NUMERIC else None
    return number[1] or number[2] + number[3] if number else text


def _sort_numbers(entry: Entry) -> None:
    numbers = {field: list_numbers(entry, field) for field in ("isbn", "issn")}
    for number in list_numbers(entry, "standard-number"):
        field = "issn" if identifiers.issn(number) and not identifiers.isbn(number) else "isbn"
        numbers[field].append(number)
        entry.labels.setdefault(field, entry.labels["standard-number"])
    for field in (*numbers, "standard-number"):
        entry.values.pop(field, None)
        entry.add(field, "", *numbers.get(field, ()))


def _choose_type(entry: Entry) -> None:
    """With no known type, an entry that names a host is a part of it."""
    kinds = [kind for text in entry.get_all("type") if (kind := words.look_up("types", text))]
    if not kinds and entry.get("host-title"):
        is_in_book = entry.get("isbn") or (entry.get("publisher") and not entry.get("volume"))
        kinds = ["chapter" if is_in_book else "article"]
    is_electronic_book = kinds[:1] == ["book"] and "ebook" in kinds
    entry.values["type"] = ["ebook" if is_electronic_book else kinds[0] if kinds else "book"]


def _choose_date(entry: Entry) -> None:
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


def _take_series_from_title(entry: Entry) -> None:
    """Divide `The gate (The long road, #2)`, as Goodreads and booksellers write it."""
    if found := _SERIES_IN_TITLE.fullmatch(entry.get("title")):
        entry.values["title"] = [found[1]]
        entry.values.setdefault("series", [found[2]])
        entry.values.setdefault("series-number", [found[3]])


def _join_pages(entry: Entry) -> None:
    ends = dict.fromkeys(filter(None, (entry.get("first-page"), entry.get("last-page"))))
    if pages := entry.get("pages") or "-".join(ends):
        entry.values["pages"] = [re.sub(r" ?[-–—]+ ?", "-", re.sub(r"^(?:pp?|S)\. ?", "", pages))]


def _settle_whole(entry: Entry) -> None:
    """Of a whole publication, the pages are its length, and a volume in a series is its number there.

    What has a meaning only for a part counts as not read.
    """
    values = entry.values
    if entry.get("pages").isdecimal():
        values.setdefault("page-count", values.pop("pages"))
    if entry.get("series") and "volume" in values and "series-number" not in values:
        values["series-number"] = values.pop("volume")
    for field in ("pages", "issue", *(() if entry.get("series") else ("series-number",))):
        label = entry.labels.get(field) or entry.labels.get("first-page", field)
        entry.add("", label, *values.pop(field, ()))
