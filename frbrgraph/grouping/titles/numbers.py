"""Numbers in titles, however they are written."""

import re

from frbrgraph.grouping.word_lists import (
    get_number_words,
)

_ROMAN = {
    tens + units: str(10 * ten + unit)
    for ten, tens in enumerate(("", "x", "xx", "xxx"))
    for unit, units in enumerate(("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"))
    if tens + units
}
DIGITS = re.compile(r"\d+")
_ORDINAL = re.compile(r"(\d+)[a-z]{1,4}")


def extract_figures(text: str) -> str:
    """Return the figures in a text, which stay the same however their labels are worded.

    >>> extract_figures("ser. 2, no. 14")
    '2 14'
    """
    return " ".join(DIGITS.findall(text))


def parse_number(word: str) -> str:
    """Return the digits of a number, however it is written, or the empty string for any other word.

    >>> [parse_number(word) for word in ("02", "2nd", "ii", "second", "light")]
    ['2', '2', '2', '2', '']
    """
    if word.isdecimal():
        return word.lstrip("0") or "0"
    ordinal = _ORDINAL.fullmatch(word)
    return ordinal[1] if ordinal else _ROMAN.get(word) or get_number_words().get(word, "")
