"""Titles reduced to the words and the key that are compared."""

import re
from collections.abc import Callable

from frbrgraph.grouping.titles.arabic import level_romanisation
from frbrgraph.grouping.word_lists import (
    UNSPACED,
    cached,
    get_lines,
    get_words,
)
from frbrgraph.text import fold


@cached()
def _load_simplifier() -> Callable[[str], str]:
    import icu

    simplify: Callable[[str], str] = icu.Transliterator.createInstance("Hant-Hans").transliterate
    return simplify


@cached(maxsize=4096)
def fold_and_simplify(text: str) -> str:
    """Fold case, diacritics and punctuation, and simplify traditional Chinese characters.

    >>> fold_and_simplify("Les Misérables!"), fold_and_simplify("紅樓夢")
    ('les miserables', '红楼梦')
    """
    text = fold(text)
    return _load_simplifier()(text) if not text.isascii() and UNSPACED.search(text) else text


@cached()
def _get_elided_article_pattern() -> re.Pattern[str]:
    elided = [entry for line in get_lines("articles") for entry in line if entry[-1] in "'-"]
    choices = "|".join(re.escape(entry).replace("'", "['’ʼ]") for entry in elided)
    return re.compile(rf"^\W*(?:{choices})\s*(?=\S)", re.IGNORECASE)


@cached()
def _get_articles() -> frozenset[str]:
    entries = (entry for line in get_lines("articles") for entry in line)
    return frozenset(fold(entry) for entry in entries if entry[-1] not in "'-")


@cached(maxsize=4096)
def split_title(text: str) -> tuple[str, ...]:
    """Return a title's folded words, without leading articles.

    Articles are found by a word list, since a record's count of non-filing characters is too often wrong.

    >>> split_title("The Harbour Light"), split_title("L'été")
    (('harbour', 'light'), ('ete',))
    """
    return strip_articles(fold_and_simplify(_get_elided_article_pattern().sub("", text)).split())


def strip_articles(words: list[str]) -> tuple[str, ...]:
    """Remove the leading articles, but never the last word."""
    start, articles = 0, _get_articles()
    while start < len(words) - 1 and words[start] in articles:
        start += 1
    return tuple(words[start:])


@cached()
def get_small_words() -> frozenset[str]:
    """Return the articles, conjunctions and prepositions, in which titles differ without meaning to."""
    return get_words("articles", "conjunctions", "linking-words")


@cached()
def _get_short_forms() -> dict[str, str]:
    short_forms = {fold(word): fold(line[0]) for line in get_lines("abbreviations") for word in line[1:]}
    return short_forms | dict.fromkeys(get_words("conjunctions"), "&")


def make_title_key(words: tuple[str, ...]) -> str:
    """Make one key for all ways of spacing the words, and of writing "and" or "Saint".

    >>> make_title_key(("saint", "elmo", "and", "sons")), make_title_key(("st", "el", "mo", "et", "sons"))
    ('stelmo&sons', 'stelmo&sons')
    """
    short_forms, words = _get_short_forms(), level_romanisation(words)
    if len(words) > 1 and not short_forms.keys().isdisjoint(words):
        first = words[0] if short_forms.get(words[0]) == "&" else short_forms.get(words[0], words[0])
        words = (first, *(short_forms.get(word, word) for word in words[1:-1]), words[-1])
    return "".join(words)
