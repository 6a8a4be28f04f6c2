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


def strip_article(title: str, lang: str) -> str:
    """Drop a title's first word if it is an article in the title's language.

    >>> strip_article("Die Blechtrommel", "de"), strip_article("Die trying", "en")
    ('Blechtrommel', 'Die trying')
    """
    words = title.lstrip(_OPENING_MARKS)
    start = words[:6].lower().replace("’", "'")
    for article in _read_articles().get(lang.partition("-")[0], ()):
        if start.startswith(article) and (rest := words[len(article) :].lstrip()):
            return rest
    return title


def may_have_article(title: str) -> bool:
    """Tell quickly whether a title starts with an article of any language."""
    return title.lstrip(_OPENING_MARKS)[:6].lower().replace("’", "'").startswith(_get_all_articles())


def is_article(word: str) -> bool:
    """Tell whether a word is an article in any language."""
    return word.lower() in _get_article_words()


def drop_leading_article(words: str) -> str:
    """Drop a first word that is an article in any language, unless it is the only word.

    >>> drop_leading_article("der zauberberg"), drop_leading_article("the")
    ('zauberberg', 'the')
    """
    first, _, rest = words.partition(" ")
    return rest if rest and is_article(first) else words


@cache
def _get_article_words() -> frozenset[str]:
    return frozenset(article.rstrip(" '-") for article in _get_all_articles())


@cache
def _get_all_articles() -> tuple[str, ...]:
    return tuple({article for articles in _read_articles().values() for article in articles})


@cache
def _read_articles() -> dict[str, tuple[str, ...]]:
    lines = Path(__file__).with_name("articles.txt").read_text(encoding="utf-8").splitlines()
    lists = (line.split(": ") for line in lines if not line.startswith("#"))
    return {
        lang: tuple(word if word[-1] in "'-ل" else word + " " for word in words.split())
        for lang, words in lists
    }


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
