"""Other ways to write what a reader typed. They are sought beside it, so an index of any age answers them."""

from functools import cache
from itertools import product
from math import prod
from pathlib import Path

from frbrgraph.search.words import fold_words

_MOST_MIXTURES = 64
_LONGEST_PHRASE = 100
_SIGNS_FOR_AND = ("&", "+")


def list_kanji_spellings(words: str) -> list[str]:
    """List folded words with their Japanese characters in the newer and older forms.

    >>> list_kanji_spellings("鉄 道") == [fold_words("鐵道")]
    True
    """
    if words.isascii():
        return []
    forms = [_read_kanji().get(word, (word,)) for word in words.split()]
    if prod(map(len, forms)) <= _MOST_MIXTURES:
        spellings = list(product(*forms))
    else:
        # A long phrase is sought only as wholly new and as wholly old.
        spellings = [tuple(own[min(age, len(own) - 1)] for own in forms) for age in (0, 1)]
    return [spelling for spelling in map(" ".join, spellings) if spelling != words]


def list_and_spellings(before: str, word: str, after: str) -> list[str]:
    """List three words with `&` for a conjunction in the middle, or the reverse.

    The neighbours are part of it, or `ja` and `e` would find every text that has an ampersand somewhere.

    >>> list_and_spellings("salz", "und", "brot")
    ['salz & brot', 'salz + brot']
    """
    others: tuple[str, ...] = ()
    if word in _SIGNS_FOR_AND:
        others = (*_SIGNS_FOR_AND, *_read_conjunctions())
    elif word in _read_conjunctions():
        others = _SIGNS_FOR_AND
    return [f"{before} {other} {after}" for other in others if other != word]


def list_phrase_spellings(words: str) -> list[str]:
    """List the other spellings of folded words that must stand together."""
    split = words.split()
    if len(split) > _LONGEST_PHRASE:
        return []
    spellings = list_kanji_spellings(words)
    for at in range(1, len(split) - 1):
        if len(spellings) < _MOST_MIXTURES:
            spellings += list_and_spellings(" ".join(split[:at]), split[at], " ".join(split[at + 1 :]))
    return spellings


@cache
def _read_kanji() -> dict[str, tuple[str, ...]]:
    """Map each folded character to all its forms, the newest first."""
    forms: dict[str, tuple[str, ...]] = {}
    for entry in _read_entries("kanji.txt"):
        folded = fold_words(entry).split()
        for character in folded:
            forms[character] = tuple(dict.fromkeys((*forms.get(character, ()), *folded)))
    return forms


@cache
def _read_conjunctions() -> tuple[str, ...]:
    return tuple(_read_entries("conjunctions.txt"))


def _read_entries(name: str) -> list[str]:
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    return [entry for line in lines if not line.startswith("#") for entry in line.split()]
