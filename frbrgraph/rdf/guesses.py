"""Find the term that someone meant by a name that the ontology does not have."""

import re
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, PREFIXES, Term, value_of

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W_]")
_SHORTEST_WITH_ONE_SLIP = 4
_SHORTEST_WITH_TWO_SLIPS = 9


class Guess(NamedTuple):
    term: Term
    is_inverse: bool = False
    """The link goes the other way: `:emma fg:hasExpression :text` is `:text fg:realizes :emma`."""

    @property
    def name(self) -> str:
        return value_of(self.term).removeprefix(PREFIXES["fg"])

    def fits(self, classes: Collection[Term]) -> bool:
        """Return whether an entity of one of `classes` can be the subject of what was meant."""
        if not (definition := ontology.properties().get(self.term)):
            return False
        allowed = ontology.classes_held(definition.holds) if self.is_inverse else definition.stands_on
        return any(kind in allowed for kind in classes)


def guess_term(name: str, classes: Collection[Term] = (), *, is_class: bool | None = None) -> Guess | None:
    """Return what `fg:name` was meant to be on a subject of `classes`, or None if nothing is likely.

    Unless `is_class` says which is wanted, a capital letter makes it a class.

    >>> guess_term("author").name, guess_term("date", [FG.Work]).name, guess_term("weather")
    ('principalCreator', 'dateOfWork', None)
    """
    if is_class is None:
        is_capital = name[:1].isupper()
        return guess_term(name, classes, is_class=is_capital) or guess_term(
            name, classes, is_class=not is_capital
        )
    known = _read_guesses(is_class)
    guesses = _look_up(name, is_class) or [
        guess for spelling in find_closest(_fold(name), known) for guess in known[spelling]
    ]
    return next((guess for guess in guesses if guess.fits(classes)), guesses[0] if guesses else None)


def guess_for_level(misplaced: Term, classes: Collection[Term]) -> Guess | None:
    """Return the property that does on `classes` what `misplaced` does on another level.

    >>> guess_for_level(FG.title, [FG.Manifestation]).name
    'titleProper'
    """
    guesses = _look_up(Guess(misplaced).name, is_class=False)
    return next((guess for guess in guesses if guess.fits(classes)), None)


def find_closest(word: str, candidates: Iterable[str]) -> list[str]:
    """List the candidates that are the fewest slips of the finger from `word`, if they are few enough.

    Case is ignored. A slip is a letter added, left out, changed, or swapped with the next.

    >>> find_closest("austin", ["Austen", "auden"]), find_closest("place", ["typeface"])
    (['Austen'], [])
    """
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    near = process.extract(
        word, list(candidates), scorer=OSA.distance, processor=str.lower, score_cutoff=2, limit=None
    )
    likely = [(slips, other) for other, slips, _ in near if slips <= _count_slips_allowed(word, other)]
    return sorted(other for slips, other in likely if slips == likely[0][0])


def _count_slips_allowed(word: str, other: str) -> int:
    """A short word with another first letter is another word: "rating" is no slip for "dating"."""
    shorter, longer = sorted((len(word), len(other)))
    if shorter >= _SHORTEST_WITH_TWO_SLIPS:
        return 2 if word[:2].lower() == other[:2].lower() else 1
    return int(longer >= _SHORTEST_WITH_ONE_SLIP and word[:1].lower() == other[:1].lower())


def _look_up(name: str, is_class: bool) -> list[Guess]:
    known = _read_guesses(is_class)
    return next((known[key] for key in _list_keys(name) if key in known), [])


def _fold(name: str) -> str:
    return "".join(_WORD.findall(name)).lower()


def _list_keys(name: str) -> list[str]:
    """List the forms under which a name is filed, the most exact first.

    >>> _list_keys("hasDateOfBirth")
    ['hasdateofbirth', 'dateofbirth', 'birth date']
    """
    words = [word.lower() for word in _WORD.findall(name)]
    if words[:1] in (["has"], ["is"]):
        words = words[1:]
    # A last "of" gives a link its direction, so it stays: a translation is not a translationOf.
    unordered = sorted([word for word in words[:-1] if word != "of"] + words[-1:])
    bare = "".join(words)
    singular = re.sub("ies$", "y", bare).removesuffix("s")
    return list(dict.fromkeys([_fold(name), bare, singular, " ".join(unordered)]))


@cache
def _read_guesses(is_class: bool) -> dict[str, list[Guess]]:
    """File the ontology's own names, and then the guesses of guesses.txt, under their keys."""
    ours = [Guess(term) for term in ontology.statements() if term.startswith(PREFIXES["fg"], 1)]
    named = [(guess.name, guess) for guess in ours]
    for line in Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines():
        names, _, terms = line.partition("#")[0].partition(":")
        meant = [Guess(FG[term.removeprefix("^")], term.startswith("^")) for term in terms.split()]
        named += [(name, guess) for name in names.split() for guess in meant]
    named = [(name, guess) for name, guess in named if name[:1].isupper() == is_class]
    known: dict[str, list[Guess]] = {}
    for name, guess in named:
        known.setdefault(_fold(name), []).append(guess)
    for name, _ in named:
        for key in _list_keys(name):
            known.setdefault(key, known[_fold(name)])
    return known
