"""The one door for users' text: folding it for comparison, and making it safe to show."""

import re
import unicodedata
from functools import lru_cache

# Letters that Unicode does not decompose, and marks of romanisation that NACO deletes.
_LETTERS = {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ł": "l", "þ": "th", "ı": "i", "ħ": "h"}
_ARABIC = {"ى": "ي", "ی": "ي", "ک": "ك", "ة": "ه", "ٱ": "ا"}
_SILENT = "'’‘`ʻʼʹʺʾʿ[]ـ"
_MEANINGFUL = "&#+♭♯"
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


class _Folding(dict[int, str]):
    """A translation table that works out each character the first time it is seen."""

    def __missing__(self, point: int) -> str:
        letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", chr(point)).casefold())
        folded = "" if chr(point) in _SILENT else "".join(map(_fold_letter, letters))
        self[point] = unicodedata.normalize("NFC", folded)
        return self[point]


def _fold_letter(letter: str) -> str:
    category = unicodedata.category(letter)
    if letter in _SILENT or category == "Cf":
        return ""
    if category[0] == "M":
        # In the scripts of South and South-East Asia, and in kana, a mark is a vowel or changes the letter.
        return letter if "\u0900" <= letter < "\u1800" or letter in "\u3099\u309a" else ""
    if category == "Nd":
        return str(unicodedata.digit(letter))
    if category[0] in "LN" or letter in _MEANINGFUL:
        return _LETTERS.get(letter) or _ARABIC.get(letter, letter)
    return " "


_FOLDING = _Folding()
_ASCII_FOLDING = bytes(ord(_FOLDING[point] or " ") if point < 128 else point for point in range(256))


# A title or a name is folded several times in a row: to be grouped, filed and indexed.
@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """The words of `text` without case, diacritics or punctuation, one space apart. Any script works."""
    if text.isascii():
        return " ".join(text.encode().translate(_ASCII_FOLDING, b"'`[]").decode().split())
    return " ".join(text.translate(_FOLDING).split())


def printable(text: str) -> str:
    """`text` with every character that could steer a terminal replaced. Tabs and newlines stay."""
    return _CONTROLS.sub("\ufffd", text)


def spreadsheet_cell(text: str) -> str:
    """`text` such that a spreadsheet will not run it as a formula."""
    return "'" + text if text.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r", "\n")) else text


def counted(number: int, noun: str, plural: str = "") -> str:
    """`1 record`, `2,000 records`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
