"""Find where keywords stand in a text as it is written, to mark them or to quote the words around them."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from frbrgraph.search.keywords import Keyword, Keywords
from frbrgraph.search.words import fold_words, list_number_words, spell_otherwise

_LONGEST_QUOTED = 160
_QUOTED_BEFORE = 50
_LONGEST_NUMBER = 100
_IN_WORD, _BETWEEN_WORDS, _WORD_BY_ITSELF = 1, 2, 3


class _Word(NamedTuple):
    folded: str
    start: int
    end: int


def find_keywords(text: str, keywords: Keywords) -> set[Keyword]:
    """Return the keywords by which the index would find a text."""
    numbers = list_number_words(text) if len(text) <= _LONGEST_NUMBER else []
    if keywords.number in numbers and any(map(str.isdecimal, text)):
        return set(keywords.each)
    padded = " ".join(["", fold_words(text), spell_otherwise(text), *numbers, ""])
    return {keyword for keyword in keywords.each if keyword.is_in(padded)}


def split_at_keywords(text: str, keywords: Keywords) -> list[tuple[str, bool]]:
    """Split a text into runs, and tell of each whether it matched.

    >>> from frbrgraph.search.keywords import parse_keywords
    >>> split_at_keywords("La montaña mágica.", parse_keywords("MONTANA mag*"))
    [('La ', False), ('montaña mágica', True), ('.', False)]
    """
    runs, done = [], 0
    for start, end in _find_spans(text, keywords):
        runs += [(text[done:start], False), (text[start:end], True)]
        done = end
    return [run for run in [*runs, (text[done:], False)] if run[0]]


def quote_around(text: str, keywords: Keywords) -> str:
    """Cut a long text down to the passage that has most of the keywords."""
    if len(text) <= _LONGEST_QUOTED:
        return text
    spans = _find_spans(text, keywords) or [(0, 0)]

    def measure_passage(first: int) -> int:
        reach = spans[first][0] + _LONGEST_QUOTED - _QUOTED_BEFORE
        near = spans[first : first + len(keywords.each)]
        return len(find_keywords(" ".join(text[start:end] for start, end in near if end <= reach), keywords))

    match_start, match_end = spans[max(range(len(spans)), key=measure_passage)]
    start = max(match_start - _QUOTED_BEFORE, 0)
    end = max(start + _LONGEST_QUOTED, match_end)
    if start:
        start = text.find(" ", start, match_start) + 1 or start
    if end < len(text) and (space := text.rfind(" ", match_end, end)) > 0:
        end = space
    return "… " * (start > 0) + text[start:end] + " …" * (end < len(text))


def _find_spans(text: str, keywords: Keywords) -> list[tuple[int, int]]:
    """List where the keywords stand, in order. Neighbours are joined."""
    present = find_keywords(text, keywords)
    if not present:
        return []
    words = list(_split_words(text))
    joined: list[tuple[int, int]] = []
    for start, end in sorted(span for keyword in present for span in _find_keyword(text, words, keyword)):
        if joined and not text[joined[-1][1] : start].strip(" -"):
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    # What matched but has no such words is an identifier, written in another way.
    return joined or [(0, len(text))]


def _find_keyword(text: str, words: list[_Word], keyword: Keyword) -> Iterator[tuple[int, int]]:
    for length in {phrase.count(" ") + 1 for phrase in (keyword.words, *keyword.spellings)}:
        for at in range(len(words) - length + 1):
            run = words[at : at + length]
            start, end = run[0].start, run[-1].end
            phrase = " ".join([word.folded for word in run])
            if keyword.is_phrase(phrase) or (
                length == 1 and any(map(keyword.is_phrase, spell_otherwise(text[start:end]).split()))
            ):
                yield start, end


def _split_words(text: str) -> Iterator[_Word]:
    end = 0
    for kind, characters in groupby(text, _classify):
        for written in characters if kind == _WORD_BY_ITSELF else ["".join(characters)]:
            start, end = end, end + len(written)
            if kind != _BETWEEN_WORDS:
                yield from (_Word(folded, start, end) for folded in fold_words(written).split())


@cache
def _classify(character: str) -> int:
    """Tell what a character does to the words around it, by how many the index makes of them."""
    return min(len(fold_words(f"x{character}x").split()), _WORD_BY_ITSELF)
