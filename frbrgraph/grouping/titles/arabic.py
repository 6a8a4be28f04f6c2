"""The conventions of Arabic titles, which editions of one work follow or leave out as they please."""

import re
from collections.abc import Iterator

from frbrgraph.grouping.word_lists import get_pattern

_OPENING = re.compile(r"(?:(?:hadha|hadhihi|هذا|هذه) )?(?:(?:al )?kitab |(?:ال)?كتاب )?(?:al |ال(?=\w\w))?")
_FIRST_LETTERS = ("hadh", "kitab", "al", "هذ", "كتاب", "ال")
_VOLUME = re.compile(r"(?:juz|mujallad|sifr|qism) al awwal (?:\w+ ){0,7}?min ")
_BEFORE_A_RHYME = frozenset(("fi", "an", "wa", "min", "bi", "li", "ila"))
_PARTICLES = frozenset(("al", "wa", "wal", "fi"))
_JOINED_ARTICLES = {"al": "", "wal": "wa", "bil": "bi", "fil": "fi", "lil": "li"}
_UNSTEADY_LETTERS = re.compile(r"(?<=\w\wa)[ht]\b|([b-hj-wyz])(?=\1)")


def strip_opening(words: tuple[str, ...]) -> tuple[str, ...]:
    """Remove "This is the book of", and "The first volume of", from which a whole set is catalogued.

    >>> strip_opening(("hadha", "kitab", "al", "nujum")), strip_opening(("kitab",))
    (('nujum',), ('kitab',))
    >>> strip_opening(tuple("juz al awwal al thani min kitab al nujum".split()))
    ('nujum',)
    """
    if not words or not (words[0].startswith(_FIRST_LETTERS) or "awwal" in words):
        return words
    text = " ".join(words)
    for pattern in (_OPENING, _VOLUME, _OPENING):
        if opening := pattern.match(text):
            text = text[opening.end() :]
    return tuple(text.split())


def level_romanisation(words: tuple[str, ...]) -> tuple[str, ...]:
    """Level what romanisers write in several ways: the article, the feminine ending and doubled letters.

    >>> level_romanisation(("rihlat", "al", "shita")) == level_romanisation(("rihla", "al", "shita"))
    True
    """
    if len(words) < 3 or _PARTICLES.isdisjoint(words):
        return words
    text = " ".join(_JOINED_ARTICLES.get(word, word) for word in words)
    return tuple(_UNSTEADY_LETTERS.sub("", text).split())


def cut_second_rhyme(words: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """Yield the first half of a rhymed title, by which a classical work is commonly known.

    >>> list(cut_second_rhyme(tuple("nur al bayan fi akhbar al zaman".split())))
    [('nur', 'al', 'bayan')]
    >>> list(cut_second_rhyme(tuple("tarikh al adab fi misr".split())))
    []
    """
    rhyme = words[-1][-2:] if len(words) > 4 and "al" in words else ""
    # The endings of feminine nouns, plurals and adjectives agree by grammar.
    if len(rhyme) < 2 or rhyme in ("ah", "at") or rhyme[1] == "i":
        return
    for position in range(3, min(len(words) - 1, 6)):
        last = words[position - 1]
        if words[position] in _BEFORE_A_RHYME and last.endswith(rhyme) and last != words[-1]:
            yield words[:position]
            return


def split_named_title(words: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """Yield both titles of a work that is "called" or "known as" something else.

    After `ʻalá` (on), the name is that of the text commented on.

    >>> list(split_named_title(tuple("tafsir al wasiti al musamma bi nur al bayan".split())))
    [('tafsir', 'al', 'wasiti'), ('nur', 'al', 'bayan')]
    """
    text = " ".join(words)
    if "al" in words and (called := get_pattern("second-names").search(text, 1)):
        first, second = text[: called.start()].split(), text[called.end() :].split()
        if "ala" not in first:
            yield from (half for half in map(strip_opening, (tuple(first), tuple(second))) if len(half) > 1)
