"""The articles at the start of a title, which filing skips (Yee 0.6)."""

from functools import cache
from pathlib import Path

_OPENING_MARKS = '"“«„¿¡[ '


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
