"""Read the Gregorian years in a date as a cataloguer transcribed or coded it."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

FIRST_PRINTED_YEAR = 1450
LAST_PLAUSIBLE_YEAR = date.today().year + 10
"""Publishers announce books, and date statutes and yearbooks, some years ahead."""

# A year, or a decade or century such as `192-`, `199.`, `19uu` or `19??`. Typists wrote `l` for `1`.
_DATE = re.compile(r"(?<!\d)(?:[\dl]\d{3}(?!\d)|(?:1\d|20)(?:\d[-?.uxX_ \]]|[-?uxX_]{2}|\.\.|  ))")
_CORRECTION = re.compile(r"\[\s*(?:i\. ?e|d\. ?h|vielm|c\.-à-d|that is|recte|eig|po)\b\W*(?=\d)", re.I)
_EQUIVALENT = re.compile(r"(?<!\d)\d{4}[^\d\[=,;]*[\[=]\s*(?=\d{3}[\d-](?:[\d\s/?-]|or|m\b|M\b|\.)*(?:\]|$))")
_BETWEEN = re.compile(r"\b(?:between|entre|zwischen|tra|fra|mellan|tussen|med)\b", re.I)
_NO_START = re.compile(r"[\s?.\[]*(?:000\d|\d\d +)?-")
_SOLAR = re.compile(r"\d\W*(?:h\W*)?(?:sh|š|ش|ه\W*ش)(?!\w)", re.I)
_LUNAR = re.compile(r"\d\W*(?:a\W*h|h|hijr\w*|q|هـ?|ق)(?!\w)", re.I)


class Span(NamedTuple):
    """The earliest and latest year that a date can mean."""

    first: int
    last: int


@lru_cache(maxsize=4096)
def read_spans(text: str) -> tuple[Span, ...]:
    """Return the dates in a text, the one that stands for the publication first.

    A correction, or an equivalent in our calendar, replaces what it follows.

    >>> [read_spans(text)[0].first for text in ("2001, c1999", "1375 [1996]", "1957 [i.e. 1975]")]
    [2001, 1996, 1975]
    >>> read_spans("[192-?]"), read_spans("[between 1906 and 1912]")
    ((Span(first=1920, last=1929),), (Span(first=1906, last=1912),))
    """
    if replaced := _CORRECTION.search(text) or _EQUIVALENT.search(text):
        supplied = _find_spans(text[replaced.end() :])
        if supplied and is_plausible(supplied[0].first):
            return supplied
    return _find_spans(text)


def _find_spans(text: str) -> tuple[Span, ...]:
    spans = [_read_span(found) for found in _DATE.findall(text.replace("–", "-"))]
    if len(spans) == 2 and spans[0] < spans[1] and _BETWEEN.search(text):
        return (Span(spans[0].first, spans[1].last),)
    # In `1422/2001` and `5760, 2000`, one of the years is plainly of another calendar.
    return tuple([span for span in spans if is_plausible(span.first)] or spans)


def _read_span(written: str) -> Span:
    digits = "".join(filter(str.isdecimal, written.replace("l", "1")))
    return Span(int(digits.ljust(4, "0")), int(digits.ljust(4, "9")))


def is_plausible(year: int) -> bool:
    """Tell whether something can have been printed in this year."""
    return FIRST_PRINTED_YEAR <= year <= LAST_PLAUSIBLE_YEAR


def lacks_start(text: str) -> bool:
    """Tell whether a date gives only the end of a run, as `-1956`, `19 -1956` and `0001-1956` do."""
    return bool(_NO_START.match(text))


def convert_year(year: int, text: str, language: str) -> int:
    """Return the Gregorian year in which most of a year of another calendar fell, or else 0.

    The calendar is known by a mark in the text, or by the language of the publication.

    >>> convert_year(1422, "1422 H.", "eng"), convert_year(1375, "1375", "per"), convert_year(5760, "", "heb")
    (2001, 1996, 2000)
    """
    if 1000 <= year < FIRST_PRINTED_YEAR:
        lunar = _LUNAR.search(text)
        # Iran has dated by the solar year since 1304.
        if _SOLAR.search(text) or (language in ("per", "pus") and year >= 1304 and not lunar):
            return year + 621
        if lunar or language in ("ara", "ota", "per", "pus", "urd"):
            return int(year * 0.970224 + 622.06)
    elif 2400 <= year < 2700 and language in ("tha", "lao", "khm"):
        return year - 543
    elif 5200 <= year < 5900:
        return year - 3760
    return 0
