"""The word lists in words.toml and columns.toml, read when they are first needed."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from frbrgraph.text import fold


def make_key(label: str) -> str:
    """Reduce a column's or a type's name to what matters in it.

    >>> make_key("Author(s)"), make_key("ISBN-13"), make_key("journal_Article")
    ('authors', 'isbn13', 'journalarticle')
    """
    return fold(label).replace(" ", "").replace("_", "")


@cache
def read_file(name: str) -> dict[str, Any]:
    import tomllib

    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text("utf-8"))


def index_meanings(lists: Mapping[str, str]) -> dict[str, str]:
    """Turn `meaning = "word, word"` into the meaning of each word, in the order written."""
    return {make_key(word): meaning for meaning, listed in lists.items() for word in listed.split(",")}


@cache
def _read_meanings(table: str) -> dict[str, str]:
    return index_meanings(read_file("words")[table])


def look_up(table: str, words: str) -> str:
    """Return what a table of words.toml says that `words` mean, or the empty string."""
    return _read_meanings(table).get(make_key(words), "")
