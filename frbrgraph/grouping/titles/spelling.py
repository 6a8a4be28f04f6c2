"""Telling a slip or another spelling from a real difference between two titles."""

import re

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from frbrgraph.grouping.titles.normalization import get_small_words
from frbrgraph.grouping.titles.numbers import DIGITS, parse_number

_SPELLINGS = ({"s", "z"}, {"c", "k"}, {"i", "y"}, {"u", "v"})
_DOUBLED = re.compile(r"(\w{2,3})\1")


def find_near_words(first: str, second: str) -> tuple[str, str] | None:
    """Return the only two words in which the titles differ, if a plural or one typing error separates them.

    >>> find_near_words("the lighthouse", "the lighthuose")
    ('lighthouse', 'lighthuose')
    >>> find_near_words("tour of iceland", "tour of ireland") is None
    True
    """
    first_words, second_words = first.split(), second.split()
    if len(first_words) != len(second_words):
        return None
    differing = [pair for pair in zip(first_words, second_words, strict=True) if pair[0] != pair[1]]
    if len(differing) != 1:
        return None
    word, other_word = differing[0]
    if len(first_words) > 2 and len(word) > 2 and (word == other_word + "s" or other_word == word + "s"):
        return word, other_word
    # `microeconomics` and `macroeconomics`, `Iceland` and `Ireland` differ at the start.
    if min(len(word), len(other_word)) < 5 or word[:2] != other_word[:2] or not (word + other_word).isalpha():
        return None
    near = OSA.distance(word, other_word) == 1 or _collapse_doubled_syllables(
        word
    ) == _collapse_doubled_syllables(other_word)
    return (word, other_word) if near and not parse_number(word) else None


def _collapse_doubled_syllables(word: str) -> str:
    """Write a doubled syllable once, as a typist easily does."""
    return _DOUBLED.sub(r"\1", word)


def is_slip(word: str, other_word: str, title_length: int) -> bool:
    """Tell whether two near words are one word mistyped or spelt in two ways, and not two words.

    Swapped or dropped letters are slips, whereas a changed letter often makes another word. A plural makes
    another title only if the title has one or two words.

    >>> is_slip("harbour", "harbor", 2), is_slip("organise", "organize", 2), is_slip("sulfate", "sulfite", 2)
    (True, True, False)
    """
    if sorted(word) == sorted(other_word) or (
        word.removesuffix("s") == other_word.removesuffix("s") and title_length > 2
    ):
        return True
    if word[-1] != other_word[-1]:
        return False
    changed = {
        letter for pair in zip(word, other_word, strict=False) if pair[0] != pair[1] for letter in pair
    }
    return len(word) != len(other_word) or changed in _SPELLINGS


def is_same_subtitle(first: str, second: str) -> bool:
    """Tell whether two subtitles are the same as cataloguers transcribe them.

    One may stop short of the other, or differ in small words and spelling, but not in a number.

    >>> is_same_subtitle("life at sea", "a life at sea in winter")
    True
    >>> is_same_subtitle("tides 1990", "tides 1991")
    False
    """
    if first == second:
        return True
    if DIGITS.findall(first) != DIGITS.findall(second):
        return False
    small_words = get_small_words()
    first_words, second_words = (
        [word for word in text.split() if word not in small_words or len(word) == 1 and word != "a"]
        for text in (first, second)
    )
    if "".join(first_words) == "".join(second_words):
        return True
    return min(len(first_words), len(second_words)) > 1 and all(
        first_word == second_word
        or (
            (pair := find_near_words(first_word, second_word)) is not None
            and is_slip(*pair, len(first_words))
        )
        for first_word, second_word in zip(first_words, second_words, strict=False)
    )


def are_similar(first: str, second: str) -> bool:
    """Tell whether two titles are near enough to believe a number that says they are one publication.

    >>> are_similar("harbour light", "harbour light stories"), are_similar("harbour light", "tide tables")
    (True, False)
    """
    return not first or not second or fuzz.token_set_ratio(first, second) >= 75
