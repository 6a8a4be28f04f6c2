"""Filing order (Yee 0.6): word by word, numbers by value, and by a name before whatever qualifies it.

A heading files by its *filing form*: its words without punctuation, with a BREAK where one element ends.
A BREAK files before a space, so `Health (Zagreb)` comes before `Health and safety`.
"""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from frbrgraph.rdf.labels import is_tag, tag_of

BREAK = "|"
TITLE_BREAK = BREAK * 2
"""Between a creator and a title, so that all the works of one creator precede a namesake's."""

_SILENT = "'’‘`ʻʼʹʺʾʿ[]"
_OPENING_MARKS = '"“«„¿¡[ '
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
    """Sorts whole headings as a reader of `lang` expects."""
    return key_of(filing_form(heading), lang)


def filing_form(text: str) -> str:
    """Brackets and subdivisions begin a new element, whether a cataloguer supplied them or we did."""
    if "," in text:
        text = _THOUSANDS.sub("", text)
    if " (" not in text and " -- " not in text:
        return _words(text)
    return BREAK.join(filter(None, map(_words, text.replace(" -- ", " (").split(" ("))))


def key_of(form: str, lang: str = "") -> bytes:
    key: bytes = _collator(lang and locale_of(lang)).getSortKey(form.replace(BREAK, _ICU_BREAK))
    return key


@lru_cache(maxsize=256)
def locale_of(lang: str) -> str:
    """The locale whose alphabet a reader of `lang` files by, or the empty string for the common order."""
    if not lang or not is_tag(tag := tag_of(lang)):
        return ""
    import icu

    locale = icu.Locale(tag)
    return str(locale.getName()) if icu.Collator.createInstance(locale).getRules() else ""


@cache
def collation_version() -> str:
    """Keys made under one version cannot be compared with those made under another."""
    import icu

    return str(icu.ICU_VERSION)


def without_article(title: str, lang: str) -> str:
    words = title.lstrip(_OPENING_MARKS)
    start = words[:6].lower().replace("’", "'")
    for article in _articles().get(lang.partition("-")[0], ()):
        if start.startswith(article) and (rest := words[len(article) :].lstrip()):
            return rest
    return title


def may_have_article(title: str) -> bool:
    return title.lstrip(_OPENING_MARKS)[:6].lower().replace("’", "'").startswith(_all_articles())


def is_article(word: str) -> bool:
    """Whether a word is an article in any language."""
    return word.lower() in _article_words()


def drop_leading_article(words: str) -> str:
    """Drop a first word that is an article in any language, unless it is the only word.

    >>> drop_leading_article("der zauberberg"), drop_leading_article("the")
    ('zauberberg', 'the')
    """
    first, _, rest = words.partition(" ")
    return rest if rest and is_article(first) else words


@cache
def _article_words() -> frozenset[str]:
    return frozenset(article.rstrip(" '-") for article in _all_articles())


@cache
def _all_articles() -> tuple[str, ...]:
    return tuple({article for articles in _articles().values() for article in articles})


@cache
def _articles() -> dict[str, tuple[str, ...]]:
    lines = Path(__file__).with_name("articles.txt").read_text(encoding="utf-8").splitlines()
    lists = (line.split(": ") for line in lines if not line.startswith("#"))
    return {
        lang: tuple(word if word[-1] in "'-ل" else word + " " for word in words.split())
        for lang, words in lists
    }


def _words(text: str) -> str:
    if text.isascii():
        return " ".join(text.encode().translate(_ASCII_LETTERS, b"'`[]").decode().split())
    return " ".join(text.translate(_LETTERS).split())


@lru_cache(maxsize=32)
def _collator(locale: str) -> Any:
    import icu

    collator = icu.Collator.createInstance(icu.Locale(locale) if locale else icu.Locale.getRoot())
    collator.setStrength(icu.Collator.PRIMARY)
    collator.setAttribute(icu.UCollAttribute.NUMERIC_COLLATION, icu.UCollAttributeValue.ON)
    collator.setAttribute(icu.UCollAttribute.ALTERNATE_HANDLING, icu.UCollAttributeValue.NON_IGNORABLE)
    return collator
