"""Comparing two forms of a person's name word by word."""

from typing import NamedTuple

from rapidfuzz.distance import OSA

from frbrgraph.description import Name
from frbrgraph.grouping.agents.name_parts import separate_dates
from frbrgraph.grouping.word_lists import cached
from frbrgraph.text import fold


class NameWords(NamedTuple):
    forenames: tuple[str, ...]
    surnames: tuple[str, ...]
    """All the words of a name that is not inverted."""


def split_name(name: Name) -> NameWords:
    """Return the folded words of a person's name, with its initials spelt out.

    >>> split_name(Name("Person", "Ray-Lee, A.", fuller_form="Ann"))
    NameWords(forenames=('ann',), surnames=('ray', 'lee'))
    """
    return _split_text(separate_dates(name).name, name.fuller_form or name.qualifier)


@cached(maxsize=4096)
def _split_text(text: str, bracketed: str) -> NameWords:
    surnames, _, forenames = (tuple(fold(part).split()) for part in text.partition(","))
    if not forenames:
        return NameWords((), surnames)
    added = tuple(fold(bracketed).split())
    spells_out = added and added[0][0] == forenames[0][0]
    return NameWords(added if spells_out else (*forenames, *added), surnames)


def is_slip(word: str, other: str) -> bool:
    """Tell whether two names are a typing error apart. A closing vowel may mark a woman's name, so is none.

    >>> is_slip("lindqvist", "lindquist"), is_slip("daniel", "daniela"), is_slip("berg", "borg")
    (True, False, False)
    """
    shorter, longer = sorted((word, other), key=len)
    if len(longer) < 5 or word[:1] != other[:1] or OSA.distance(word, other, score_cutoff=1) != 1:
        return False
    return not (shorter.startswith(longer[:-1]) and longer[-1] in "aeio" and longer[-1] != longer[-2])


def do_names_fit(name: Name, other: Name, *, slips: bool) -> bool:
    """Tell whether the first forenames agree, and one name has all the words of the other.

    >>> forms = ("Ray, A. M.", "Lee, Ann Ray", "Ray-Lee, Ann", "Ann Ray", "Ray, Marie Ann", "Lee, Ann")
    >>> [do_names_fit(Name("Person", "Ray, Ann"), Name("Person", form), slips=False) for form in forms]
    [True, True, True, True, False, False]
    """
    shorter, longer = sorted((split_name(name), split_name(other)), key=lambda words: len(words.forenames))
    if not shorter.forenames and longer.forenames:
        written = set(shorter.surnames)
        return not written.isdisjoint(longer.surnames) and written <= {*longer.forenames, *longer.surnames}
    if shorter.forenames and not _agree(shorter.forenames[0], longer.forenames[0], slips):
        return False
    return _holds(longer, shorter, slips) or _holds(shorter, longer, slips)


def do_names_conflict(name: Name, other: Name) -> bool:
    """Tell whether two fuller forms of one short name fill it out in ways that cannot both be right.

    >>> forms = ("Ray, Ann Louise", "Ray, Ann M.", "Lee, Ann Ray")
    >>> [do_names_conflict(Name("Person", "Ray, Ann Marie"), Name("Person", form)) for form in forms]
    [True, False, False]
    """
    first, second = split_name(name), split_name(other)
    surnames = {*first.surnames, *second.surnames}
    forenames = ([word for word in words.forenames if word not in surnames] for words in (first, second))
    if not all(_agree(word, other_word, True) for word, other_word in zip(*forenames, strict=False)):
        return True
    return not any(
        _holds(longer, NameWords((), shorter.surnames), True)
        for longer, shorter in ((first, second), (second, first))
    )


def _agree(word: str, other: str, slips: bool) -> bool:
    if 1 in (len(word), len(other)):
        return word[0] == other[0]
    return word == other or (slips and is_slip(word, other))


def _holds(longer: NameWords, shorter: NameWords, slips: bool) -> bool:
    """Tell whether each word after the first forename is in the longer name. No surname may be an initial."""
    unused = [*longer.forenames[1:], *longer.surnames]
    for word in (*shorter.surnames, *shorter.forenames[1:]):
        fitting = [held for held in unused if _agree(word, held, slips)]
        if word in shorter.surnames:
            fitting = [held for held in fitting if (len(held) == 1) == (len(word) == 1)]
        if not fitting:
            return False
        unused.remove(fitting[0])
    return True
