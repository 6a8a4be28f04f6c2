"""Two forms of a person's name that only a shared title shows to be one person.

`Ray, Ann` and `Ray, Ann Marie` may be two people, but hardly if both wrote *Canal days in old Flanders*, or
both translated one book into one language. Agents are grouped before works, so each claim of a name carries
its record's titles, as `Name.contexts`.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from rapidfuzz.distance import OSA

from frbrgraph.description import Name
from frbrgraph.grouping.agents.name_parts import parse_life_years, separate_dates
from frbrgraph.grouping.agents.vetoes import VETOES
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import AMBIGUOUS, Partition, Step, Veto
from frbrgraph.grouping.word_lists import cached
from frbrgraph.text import fold

BY_TITLE = "a fuller form of the name, with the same title"
BY_TRANSLATION = "nearly the same name, as translator of the same work"
_TRANSLATED = "translation of "
# A title of fewer words may well be a namesake's too, so the dates have to agree as well.
_TELLING_WORDS = 3
_MOST_COMPARED = 16


class _Words(NamedTuple):
    forenames: tuple[str, ...]
    surnames: tuple[str, ...]


def is_slip(word: str, other: str) -> bool:
    """Tell whether two names are a typing error apart. A closing vowel may mark a woman's name, so is none.

    >>> is_slip("lindqvist", "lindquist"), is_slip("daniel", "daniela"), is_slip("berg", "borg")
    (True, False, False)
    """
    shorter, longer = sorted((word, other), key=len)
    if len(longer) < 5 or word[:1] != other[:1] or OSA.distance(word, other, score_cutoff=1) != 1:
        return False
    return not (shorter.startswith(longer[:-1]) and longer[-1] in "aeio" and longer[-1] != longer[-2])


def _do_forenames_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    return first.isdisjoint(second) and not any(is_slip(name, other) for name in first for other in second)


# A maiden name is often written as a fuller form or a qualifier, and the words have been compared already.
_VETOES = (
    *(veto for veto in VETOES if veto.name not in ("fuller form", "qualifier", "addition")),
    Veto("first forename", _do_forenames_clash),
)


def find_contexts(claim: WorkClaim, subtitle: str) -> dict[Name, tuple[str, ...]]:
    """Find the titles under which a record credits its creator and those who may have translated it.

    The creator's are like `canal days` and `canal days : a memoir`. A translator's name the author and the
    language too: `translation of canal days / ray eng`.
    """
    forms = [form for form in claim.titles if form.source != "other" and not form.generic]
    if not forms or not claim.has_creator:
        return {}
    creator, edition = claim.agents[0], claim.edition
    titles = sorted({form.words for form in forms})
    contexts = {}
    if _split_name(creator):
        in_full = [f"{forms[0].words} : {fold(subtitle[:60])}"] if subtitle else []
        contexts[creator] = (*titles, *in_full)
    if edition.translated:
        suffix = " ".join((fold(creator.name.partition(",")[0]), *edition.languages))
        people = [claim.agents[position] for position in (*edition.translators, *edition.uncredited)]
        for person in people:
            # Two names in one record are two people, however alike they are.
            if _split_name(person) and not any(
                other != person and _do_names_fit(person, other, slips=True) for other in people
            ):
                contexts.setdefault(person, tuple([f"{_TRANSLATED}{title} / {suffix}" for title in titles]))
    return contexts


def make_keys(name: Name) -> Iterator[tuple[str, str]]:
    """Yield each key that a fuller or shorter form of the name would share, with its context."""
    if name.contexts and (words := _split_name(name)):
        # A married name may keep the earlier surname as its last forename.
        surnames = (*words.surnames, *words.forenames[1:][-1:])
        stems = {word[:4] for word in surnames if len(word) > 2} or {words.surnames[0]}
        for context in name.contexts:
            for stem in sorted(stems):
                yield f"credited {words.forenames[0][0]} {stem}|{context.replace(' ', '')}", context


def join_fuller_names(names: Sequence[Name], partition: Partition) -> None:
    """Join the forms that fit each other and share a title. One that fits two different people joins neither.

    >>> from frbrgraph.grouping.agents.agents import group_names
    >>> forms = ("Ray, Ann", "Ray, Ann Marie", "Ray, Ann Louise")
    >>> names = [Name("Person", form, contexts=("canal days in flanders",)) for form in forms]
    >>> len(group_names(names[:2])), len(group_names(names))
    (1, 3)
    """
    pairs = _find_pairs(names)
    partners: dict[int, set[int]] = {}
    for first, second in pairs:
        partners.setdefault(first, set()).add(second)
        partners.setdefault(second, set()).add(first)
    ambiguous = {
        member
        for member, others in partners.items()
        if len(others) > _MOST_COMPARED
        or any(_are_rivals(names, partition, *pair) for pair in combinations(others, 2))
    }
    for (first, second), context in sorted(pairs.items()):
        rule = BY_TRANSLATION if context.startswith(_TRANSLATED) else BY_TITLE
        if ambiguous.isdisjoint((first, second)):
            partition.join(first, second, rule, context, _VETOES)
        elif partition.find_leader(first) != partition.find_leader(second):
            conflict = "one of them also fits a third, which the other rules out"
            partition.steps.append(Step(first, second, rule, context, AMBIGUOUS, conflict))


def _find_pairs(names: Sequence[Name]) -> dict[tuple[int, int], str]:
    """Find the pairs of differently written names that fit, each with a context that they share."""
    sharing: dict[str, dict[int, str]] = {}
    for member, name in enumerate(names):
        for key, context in make_keys(name):
            sharing.setdefault(key, {}).setdefault(member, context)
    pairs: dict[tuple[int, int], str] = {}
    for contexts in sharing.values():
        for first, second in combinations(contexts, 2) if len(contexts) <= _MOST_COMPARED else ():
            if _is_evidence(contexts[first], names[first], names[second]):
                pairs.setdefault((first, second), contexts[first])
    return pairs


def _is_evidence(context: str, name: Name, other: Name) -> bool:
    if fold(separate_dates(name).name) == fold(separate_dates(other).name):
        return False
    years = (parse_life_years(separate_dates(person).dates) for person in (name, other))
    same_dates = any(year and year == other_year for year, other_year in zip(*years, strict=True))
    telling = same_dates or len(context.split()) >= _TELLING_WORDS
    return telling and _do_names_fit(name, other, slips=same_dates or context.startswith(_TRANSLATED))


def _are_rivals(names: Sequence[Name], partition: Partition, first: int, second: int) -> bool:
    if partition.find_leader(first) == partition.find_leader(second):
        return False
    fit = _do_names_fit(names[first], names[second], slips=True)
    return not fit or partition.find_objection(first, second, _VETOES) is not None


def _do_names_fit(name: Name, other: Name, *, slips: bool) -> bool:
    """Tell whether the first forenames agree, and one name has all the words of the other.

    >>> forms = ("Ray, A. M.", "Lee, Ann Ray", "Ray-Lee, Ann", "Ray, Marie Ann", "Lee, Ann")
    >>> [_do_names_fit(Name("Person", "Ray, Ann"), Name("Person", form), slips=False) for form in forms]
    [True, True, True, False, False]
    """

    def agree(word: str, other_word: str, initials: bool = True) -> bool:
        if initials and 1 in (len(word), len(other_word)):
            return word[0] == other_word[0]
        return word == other_word or (slips and is_slip(word, other_word))

    def holds(longer: _Words, shorter: _Words) -> bool:
        unused = [*longer.forenames[1:], *longer.surnames]
        for word in (*shorter.surnames, *shorter.forenames[1:]):
            match = next((held for held in unused if agree(word, held, word not in shorter.surnames)), None)
            if match is None:
                return False
            unused.remove(match)
        return True

    words, other_words = _split_name(name), _split_name(other)
    if not words or not other_words or not agree(words.forenames[0], other_words.forenames[0]):
        return False
    return holds(words, other_words) or holds(other_words, words)


def _split_name(name: Name) -> _Words | None:
    """Return the folded words of a person's name, with initials spelt out, if it has surname and forename."""
    if name.kind != "Person":
        return None
    return _split_text(separate_dates(name).name, name.fuller_form or name.qualifier)


@cached(maxsize=4096)
def _split_text(text: str, bracketed: str) -> _Words | None:
    surnames, _, forenames = (tuple(fold(part).split()) for part in text.partition(","))
    if not surnames or not forenames:
        return None
    added = tuple(fold(bracketed).split())
    spells_out = added and added[0][0] == forenames[0][0]
    return _Words(added if spells_out else (*forenames, *added), surnames)
