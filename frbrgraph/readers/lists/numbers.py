"""ISBNs, ISSNs and other numbers as spreadsheets leave them."""

import re
import unicodedata
from decimal import Decimal

from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.mapping import identifiers

_NUMERIC_FIELDS = (
    *("key", "oclc", "date", "original-date", "volume", "issue", "edition", "series-number"),
    *("pages", "first-page", "last-page", "page-count", "volume-count"),
)
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]00?|(\d)[,.\s](\d{3})")
_EXPONENT = re.compile(r"\d(?:[.,](\d+))?E\+?(\d{1,2})", re.IGNORECASE)
_THOUSANDS = re.compile(r"\d{1,3}(?:([,.'\s])\d{3})(?:\1\d{3})+")
_BETWEEN_NUMBERS = re.compile(r"[,;|/\n]|(?<=[\dXx)]) (?=[\d-]{8,})(?<=\S{8} )")
_QUALIFIER = re.compile(r"\([^()]*\)")
_ROUNDED = re.compile(r"97[89]\d{3,4}0{6,7}")


def restore_number(entry: Entry, field: str, text: str) -> str:
    """Undo `1999.0`, `1,024`, `3.10E+02` and full-width digits. A rounded number is left out."""
    if field not in _NUMERIC_FIELDS:
        return text
    text = unicodedata.normalize("NFKC", text) if text.isdecimal() else text
    if found := _WHOLE_NUMBER.fullmatch(text):
        return found[1] or found[2] + found[3]
    # A key may be `12e4`.
    if "+" not in text or not (found := _EXPONENT.fullmatch(text)):
        return text
    if int(found[2]) <= len(found[1] or ""):
        return _expand_exponent(text)
    _warn_of_rounding(entry, "rounded number", field, text)
    return ""


def _expand_exponent(text: str) -> str:
    return str(int(Decimal(text.replace(",", "."))))


def _warn_of_rounding(entry: Entry, kind: str, field: str, text: str) -> None:
    message = (
        f'"{text}" was rounded by a spreadsheet that took it for a number, so its last digits are '
        "lost; left out. Format the column as text, and enter it again."
    )
    entry.warn(kind, message, field)


def sort_standard_numbers(entry: Entry) -> None:
    """Leave one number to a value in `isbn` and `issn`, with those from a field that may hold either."""
    numbers = {field: _list_numbers(entry, field) for field in ("isbn", "issn")}
    for number in _list_numbers(entry, "standard-number"):
        field = "issn" if identifiers.issn(number) and not identifiers.isbn(number) else "isbn"
        numbers[field].append(number)
        entry.labels.setdefault(field, entry.labels["standard-number"])
    for field in (*numbers, "standard-number"):
        entry.values.pop(field, None)
        entry.add(field, "", *numbers.get(field, ()))


def _list_numbers(entry: Entry, field: str) -> list[str]:
    """Return each number in a field, mended where that is certain. One that is lost gets a notice."""
    numbers: list[str] = []
    for cell in entry.get_all(field):
        if (digits := _undo_number_format(cell)) is None:
            _warn_of_rounding(entry, "rounded ISBN", field, cell)
        else:
            pieces = _BETWEEN_NUMBERS.split(_QUALIFIER.sub("", digits))
            numbers += (_restore_zeros(piece.strip(" []"), field) for piece in pieces if piece.strip(" []0"))
    return numbers


def _undo_number_format(cell: str) -> str | None:
    """Return a cell's digits as they were typed, or None if some are lost.

    >>> [_undo_number_format(cell) for cell in ("9.780141439587E+12", "141439580.0", "9.78014E+12")]
    ['9780141439587', '141439580', None]
    """
    if found := _EXPONENT.fullmatch(cell):
        digits = _expand_exponent(cell)
        # A last digit of 0 is not written, and the check digit shows whether that is all that is missing.
        missing = int(found[2]) - len(found[1] or "")
        return digits if missing <= 0 or (missing <= 2 and _has_right_check_digit(digits.zfill(10))) else None
    cell = re.sub(r"(?<=\d)[.,]00?$", "", cell)
    digits = re.sub(r"\D", "", cell) if _THOUSANDS.fullmatch(cell) else cell
    return None if _ROUNDED.fullmatch(digits) and not _has_right_check_digit(digits) else digits


def _restore_zeros(text: str, field: str) -> str:
    """Give back the leading zeros that a number loses, if the check digit then holds.

    >>> _restore_zeros("141439580", "isbn"), _restore_zeros("280836", "issn")
    ('0141439580', '00280836')
    """
    padded = text.zfill(8 if field == "issn" else 10)
    is_short = text.isascii() and text.isdecimal() and 0 < len(padded) - len(text) <= 3
    # Where either may stand, eight digits are an ISSN.
    if field == "standard-number" and len(text) == 8:
        return text
    return padded if is_short and _has_right_check_digit(padded) else text


def _has_right_check_digit(digits: str) -> bool:
    if len(digits) == 13:
        return identifiers.isbn_key(digits) == f"isbn:{digits}"
    return sum(weight * int(digit) for weight, digit in enumerate(reversed(digits), 1)) % 11 == 0
