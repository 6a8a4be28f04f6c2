"""Filing order (Yee 0.6): word by word, numbers by value, and by a name before whatever qualifies it.

A heading files by its *filing form*: its words without punctuation, with a BREAK where one element ends.
A BREAK files before a space, so `Health (Zagreb)` comes before `Health and safety`.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from frbrgraph.rdf.labels import is_tag, tag_of

BREAK = "|"
TITLE_BREAK = BREAK * 2
"""Between a creator and a title, so that all the works of one creator precede a namesake's."""

_SILENT = "'’‘`ʻʼʹʺʾʿ[]"
_THOUSANDS = re.compile(r",(?<=\d,)(?=\d{3}\b)")
_ICU_BREAK = "\ufffe"


class _Letters(dict[int, str]):
    def __missing__(self, point: int) -> str:
        letter = chr(point)
        category = unicodedata.category(letter)
        silent = letter in _SILENT or category == "Cf"
        self[point] = "" if silent else letter if category[0] in "LMN" or letter in "&#+♭♯" else " "
        return self[point]


_LETTERS = _Letters()
_ASCII_LETTERS = bytes(ord(_LETTERS[point] or " ") if point < 128 else point for point in range(256))


def filing_key(heading: str, lang: str = "") -> bytes:
    """Return the key that sorts a whole heading as a reader of `lang` expects."""
    return make_sort_key(filing_form(heading), lang)


def filing_form(text: str) -> str:
    """Reduce text to its words. Each bracket or subdivision begins a new element, whoever supplied it.

    >>> filing_form("Health (Zagreb)"), filing_form("Art -- History")
    ('Health|Zagreb', 'Art|History')
    """
    if "," in text:
        text = _THOUSANDS.sub("", text)
    if " (" not in text and " -- " not in text:
        return _strip_punctuation(text)
    return BREAK.join(filter(None, map(_strip_punctuation, text.replace(" -- ", " (").split(" ("))))


def make_sort_key(form: str, lang: str = "") -> bytes:
    """Return the collation key of a filing form."""
    key: bytes = _get_collator(lang and find_locale(lang)).getSortKey(form.replace(BREAK, _ICU_BREAK))
    return key


@lru_cache(maxsize=256)
def find_locale(lang: str) -> str:
    """Return the locale whose alphabet a reader of `lang` files by, or "" for the common order."""
    if not lang or not is_tag(tag := tag_of(lang)):
        return ""
    import icu

    locale = icu.Locale(tag)
    return str(locale.getName()) if icu.Collator.createInstance(locale).getRules() else ""


@cache
def get_collation_version() -> str:
    """Return ICU's version. Keys made under one version cannot be compared with those of another."""
    import icu

    return str(icu.ICU_VERSION)


def _strip_punctuation(text: str) -> str:
    if text.isascii():
        return " ".join(text.encode().translate(_ASCII_LETTERS, b"'`[]").decode().split())
    return " ".join(text.translate(_LETTERS).split())


@lru_cache(maxsize=32)
def _get_collator(locale: str) -> Any:
    import icu

    collator = icu.Collator.createInstance(icu.Locale(locale) if locale else icu.Locale.getRoot())
    collator.setStrength(icu.Collator.PRIMARY)
    collator.setAttribute(icu.UCollAttribute.NUMERIC_COLLATION, icu.UCollAttributeValue.ON)
    collator.setAttribute(icu.UCollAttribute.ALTERNATE_HANDLING, icu.UCollAttributeValue.NON_IGNORABLE)
    return collator
