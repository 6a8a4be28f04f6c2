"""Two forms of a person's name that only a shared title shows to be one person.

`Ray, Ann` and `Ray, Ann Marie` may be two people, but hardly if both wrote *Canal days in old Flanders*, or
both translated one book into one language. Agents are grouped before works, so each claim of a name carries
its record's titles, as `Name.contexts`.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from frbrgraph.description import Name
from frbrgraph.grouping.agents.name_parts import parse_life_years, separate_dates
from frbrgraph.grouping.agents.name_words import do_names_conflict, do_names_fit, is_slip, split_name
from frbrgraph.grouping.agents.vetoes import VETOES
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import AMBIGUOUS, Partition, Step, Veto
from frbrgraph.text import fold

BY_TITLE = "a fuller form of the name, with the same title"
BY_TRANSLATION = "nearly the same name, as translator of the same work"
_TRANSLATED = "translation of "
# A title of fewer words may well be a namesake's too, so the dates or a second title have to agree.
_TELLING_WORDS = 3
_MOST_COMPARED = 16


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
    if creator.kind == "Person":
        in_full = [f"{forms[0].words} : {fold(subtitle[:60])}"] if subtitle else []
        contexts[creator] = (*titles, *in_full)
    if edition.translated:
        suffix = " ".join((fold(creator.name.partition(",")[0]), *edition.languages))
        people = [claim.agents[position] for position in (*edition.translators, *edition.uncredited)]
        for person in people:
            # Two names in one record are two people, however alike they are.
            if person.kind == "Person" and not any(
                other != person and do_names_fit(person, other, slips=True) for other in people
            ):
                contexts.setdefault(person, tuple([f"{_TRANSLATED}{title} / {suffix}" for title in titles]))
    return contexts


def make_keys(name: Name) -> Iterator[tuple[str, str]]:
    """Yield each key that a fuller or shorter form of the name would share, with its context."""
    if name.contexts:
        words = split_name(name)
        # A married name may keep the earlier surname as its last forename.
        surnames = (*words.surnames, *words.forenames[1:][-1:])
        stems = {word[:4] for word in surnames if len(word) > 2} or set(words.surnames)
        for context in name.contexts:
            for stem in sorted(stems):
                yield f"credited {stem}|{context.replace(' ', '')}", context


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
        if not partition.find_objection(first, second, _VETOES):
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
    shared: dict[tuple[int, int], set[str]] = {}
    for contexts in sharing.values():
        for first, second in combinations(contexts, 2) if len(contexts) <= _MOST_COMPARED else ():
            shared.setdefault((first, second), set()).add(contexts[first])
    found = {pair: _find_evidence(texts, names[pair[0]], names[pair[1]]) for pair, texts in shared.items()}
    return {pair: context for pair, context in found.items() if context}


def _find_evidence(contexts: set[str], name: Name, other: Name) -> str:
    """Return the most telling context, if the contexts suffice and the names fit."""
    name, other = separate_dates(name), separate_dates(other)
    if fold(name.name) == fold(other.name):
        return ""
    context = max(contexts, key=lambda text: (text.startswith(_TRANSLATED), len(text.split()), text))
    years = zip(parse_life_years(name.dates), parse_life_years(other.dates), strict=True)
    same_dates = any(year and year == other_year for year, other_year in years)
    telling = same_dates or len(contexts) > 1 or len(context.split()) >= _TELLING_WORDS
    slips = same_dates or context.startswith(_TRANSLATED)
    return context if telling and do_names_fit(name, other, slips=slips) else ""


def _are_rivals(names: Sequence[Name], partition: Partition, first: int, second: int) -> bool:
    if partition.find_leader(first) == partition.find_leader(second):
        return False
    objection = partition.find_objection(first, second, _VETOES)
    return objection is not None or do_names_conflict(names[first], names[second])
