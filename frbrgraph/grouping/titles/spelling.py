"""When two titles or subtitles that differ are still the same."""

import re

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from frbrgraph.grouping.titles.titles import DIGITS, number_in
from frbrgraph.grouping.word_lists import words

_SPELLINGS = ({"s", "z"}, {"c", "k"}, {"i", "y"}, {"u", "v"})
_DOUBLED = re.compile(r"(\w{2,3})\1")


def differing_words(first: str, second: str) -> tuple[str, str] | None:
    """The one word in which two titles differ, if it is long and differs by one slip after its start."""
    ours, theirs = first.split(), second.split()
    if len(ours) != len(theirs):
        return None
    differing = [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]]
    if len(differing) != 1:
        return None
    one, other = differing[0]
    if len(ours) > 2 and len(one) > 2 and (one == other + "s" or other == one + "s"):
        return one, other
    # `microeconomics` and `macroeconomics`, `Iceland` and `Ireland` differ at the start.
    if min(len(one), len(other)) < 5 or one[:2] != other[:2] or not (one + other).isalpha():
        return None
    near = OSA.distance(one, other) == 1 or _undoubled(one) == _undoubled(other)
    return (one, other) if near and not number_in(one) else None


def _undoubled(word: str) -> str:
    """A syllable that comes twice running is easily typed once."""
    return _DOUBLED.sub(r"\1", word)


def is_slip(one: str, other: str, length: int) -> bool:
    """Whether two words one letter apart are unlikely to be two words, as `sulfate` and `sulfite` are.

    `length` counts the words of the title: only in a short one does a plural make another title.
    """
    if sorted(one) == sorted(other) or (one.removesuffix("s") == other.removesuffix("s") and length > 2):
        return True
    if one[-1] != other[-1]:
        return False
    changed = {letter for pair in zip(one, other, strict=False) if pair[0] != pair[1] for letter in pair}
    return len(one) != len(other) or changed in _SPELLINGS


def same_subtitle(first: str, second: str) -> bool:
    """One may stop short of the other, or differ in small words and spelling, but not in a number."""
    if first == second:
        return True
    if DIGITS.findall(first) != DIGITS.findall(second):
        return False
    small = words("linking-words", "articles", "conjunctions")
    ours, theirs = (
        [word for word in text.split() if word not in small or len(word) == 1 and word != "a"]
        for text in (first, second)
    )
    if "".join(ours) == "".join(theirs):
        return True
    return min(len(ours), len(theirs)) > 1 and all(
        one == other or ((pair := differing_words(one, other)) is not None and is_slip(*pair, len(ours)))
        for one, other in zip(ours, theirs, strict=False)
    )


def resemble(first: str, second: str) -> bool:
    """Whether two titles are near enough to believe a number that says they are one publication."""
    return not first or not second or fuzz.token_set_ratio(first, second) >= 75
