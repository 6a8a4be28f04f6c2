"""How alike the titles of one creator's works are, by their letters."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Literal, NamedTuple

from rapidfuzz import fuzz

from frbrgraph.grouping.titles.normalization import get_small_words, split_title
from frbrgraph.text import fold

MOST_NEIGHBOURS = 30
# A title's neighbours are found through its rarest trigrams, until so many holders have been counted.
# That keeps the cost linear for a body with thousands of works.
_MOST_HOLDERS = 600
_RESPELT = 70
"""The percentage of their letters that two forms of one word share, as `harbour` and `harbor` do."""

Neighbours = list[tuple[float, int]]
"""Each is a likeness from 0 to 1, and the position of another title."""


class Measure(NamedTuple):
    """A way to compare titles, and the likeness at which a suggestion is worth a look or is likely right."""

    rule: str
    find_neighbours: Callable[[Sequence[str]], Iterator[Neighbours]]
    least: float
    likely: float


@cache
def _load_romaniser() -> Callable[[str], str]:
    import icu

    romanise: Callable[[str], str] = icu.Transliterator.createInstance("Any-Latin").transliterate
    return romanise


def make_trigrams(title: str) -> frozenset[str]:
    """Return each run of three characters in a title, once it is romanised and folded.

    >>> sorted(make_trigrams("Анна")), make_trigrams("Анна") == make_trigrams("Ánna!")
    ([' an', 'ann', 'na ', 'nna'], True)
    """
    text = fold(title)
    text = f" {text if text.isascii() else fold(_load_romaniser()(title))} "
    return frozenset([text[start : start + 3] for start in range(len(text) - 2)])


def find_neighbours(titles: Sequence[str]) -> Iterator[Neighbours]:
    """Yield the titles most like each, by the cosine of their sets of trigrams."""
    trigrams = [make_trigrams(title) for title in titles]
    holders: dict[str, list[int]] = {}
    for position, own in enumerate(trigrams):
        for trigram in own:
            holders.setdefault(trigram, []).append(position)
    for own in trigrams:
        met: list[int] = []
        for holding in sorted(map(holders.__getitem__, sorted(own)), key=len):
            met += holding[: _MOST_HOLDERS - len(met)]
        yield [
            (len(own & trigrams[other]) / (len(own) * len(trigrams[other])) ** 0.5, other)
            for other, _ in Counter(met).most_common(MOST_NEIGHBOURS)
        ]


def find_swap(first: str, second: str) -> Literal["name", "word", ""]:
    """Find whether two titles share words, while each has a name or a word that the other lacks.

    Another name means another book, whereas another word may be another translator's.

    >>> find_swap("Canal days in Kent", "Canal days in Wales"), find_swap("Canal days", "Canal years")
    ('name', 'word')
    >>> find_swap("Harbour light", "The harbor lights"), find_swap("Canal days", "Canal days in Kent")
    ('', '')
    """
    ours, theirs = (set(split_title(title)) - get_small_words() for title in (first, second))
    own, other = _find_own_words(ours, theirs), _find_own_words(theirs, ours)
    if not (own and other and ours & theirs):
        return ""
    return "name" if own & _find_names(first) and other & _find_names(second) else "word"


def _find_own_words(words: set[str], others: set[str]) -> set[str]:
    return {word for word in words if all(fuzz.ratio(word, other) < _RESPELT for other in others)}


def _find_names(title: str) -> set[str]:
    """Cataloguers give a capital to a title's first word, and after that to names."""
    return {part for word in title.split()[1:] if word[0].isupper() for part in split_title(word)}


TRIGRAMS = Measure("same creator, and titles that are spelt alike", find_neighbours, least=0.25, likely=0.6)
