"""ISBNs and ISSNs as spreadsheets leave them."""

import re
from decimal import Decimal

from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.marc.mapping import identifiers

_EXPONENT = re.compile(r"\d[.,](\d+)E\+?(\d{1,2})", re.IGNORECASE)
_THOUSANDS = re.compile(r"\d{1,3}(?:([,.'\s])\d{3})(?:\1\d{3})+")
_BETWEEN_NUMBERS = re.compile(r"[,;|/\n]|(?<=[\dXx)]) (?=[\d-]{8,})(?<=\S{8} )")
_QUALIFIER = re.compile(r"\([^()]*\)")
_ROUNDED = re.compile(r"97[89]\d{3,4}0{6,7}")


def list_numbers(entry: Entry, field: str) -> list[str]:
    """Return each number in a field, mended where that is certain. One that is lost gets a notice."""
    numbers: list[str] = []
    for cell in entry.get_all(field):
        if (digits := _undo_number_format(cell)) is None:
            message = (
                f'"{cell}" was rounded by a spreadsheet that took it for a number, so its last digits are '
                "lost; left out. Format the column as text, and enter it again."
            )
            entry.warn("rounded ISBN", message, field)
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
        digits = str(int(Decimal(cell.replace(",", "."))))
        # A last digit of 0 is not written, and the check digit shows whether that is all that is missing.
        missing = int(found[2]) - len(found[1])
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
