"""Links from one record to another of the same work: other formats, other editions, and changes of title."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz import fuzz

from frbrgraph.grouping.model import Pointer, Relation, WorkClaim
from frbrgraph.grouping.partition import AMBIGUOUS, Partition, Step
from frbrgraph.grouping.titles.spelling import resemble
from frbrgraph.grouping.works import vetoes

UNLIKE_TITLES = "unlike titles"
_MOST_HOLDERS = 20
_LEAST_LIKENESS = 50
_RULES = {
    "other format": "link to another format",
    "other edition": "link to another edition",
    "earlier title": "link to an earlier title",
    "later title": "link to a later title",
}
# A serial's part number and work identifier change with its title.
_OF_SERIALS = (vetoes.ISSUANCE,)
_OF_OTHERS = (*vetoes.OF_LINKS, vetoes.ISSUANCE)


class Tie(NamedTuple):
    """A pointer that found its record."""

    source: int
    target: int
    relation: Relation
    evidence: str


def _succession(claim: WorkClaim, pointer: Pointer) -> str:
    """A key that two serials share when each names the other by title, as earlier and later."""
    if not claim.titles or not pointer.title or pointer.relation not in ("earlier title", "later title"):
        return ""
    ours = claim.titles[0].key
    if ours == pointer.title:
        return ""
    return f"{pointer.title}>{ours}" if pointer.relation == "earlier title" else f"{ours}>{pointer.title}"


def keys(claim: WorkClaim) -> Iterator[str]:
    yield from claim.identifiers
    yield from claim.edition.identifiers
    for pointer in claim.pointers:
        yield from pointer.identifiers
        if succession := _succession(claim, pointer):
            yield succession


def ties(claims: Sequence[WorkClaim]) -> list[Tie]:
    holders: dict[str, list[int]] = {}
    for member, claim in enumerate(claims):
        if claim.kind == "publication":
            successions = (_succession(claim, one) for one in claim.pointers if one.relation == "later title")
            for key in dict.fromkeys((*claim.identifiers, *filter(None, successions))):
                holders.setdefault(key, []).append(member)
    found = []
    for member, claim in enumerate(claims):
        for pointer in claim.pointers:
            named = [one for one in pointer.identifiers if one in holders]
            if not named and pointer.relation == "earlier title" and claim.titles:
                named = [] if claim.titles[0].generic else [_succession(claim, pointer)]
            for key in named:
                targets = holders.get(key, [])
                if len(targets) <= _MOST_HOLDERS:
                    meant = (one for one in targets if one != member and _is_meant(pointer, key, claims[one]))
                    found += [Tie(member, one, pointer.relation, key) for one in meant]
    return _without_forks(claims, found) if len(found) > 1 else found


def _is_meant(pointer: Pointer, key: str, target: WorkClaim) -> bool:
    """A mistaken ISSN leads to a serial whose title is nothing like the one in the link."""
    if not key.startswith("issn:") or not pointer.title or not target.titles:
        return True
    return any(fuzz.partial_ratio(pointer.title, form.key) >= _LEAST_LIKENESS for form in target.titles)


def _without_forks(claims: Sequence[WorkClaim], found: list[Tie]) -> list[Tie]:
    """Two unrelated serials that one continues have merged, and two that continue one are its split."""
    related = {frozenset(tie[:2]) for tie in found}
    beside: dict[tuple[int, bool], dict[str, int]] = {}
    for tie in found:
        if tie.relation in ("earlier title", "later title"):
            later = tie.relation == "later title"
            beside.setdefault((tie.source, later), {})[claims[tie.target].edition.title] = tie.target
            beside.setdefault((tie.target, not later), {})[claims[tie.source].edition.title] = tie.source
    forks = {
        frozenset((member, other))
        for (member, _), others in beside.items()
        if len(others) > 1 and related.isdisjoint(map(frozenset, pairwise(others.values())))
        for other in others.values()
    }
    return [tie for tie in found if frozenset(tie[:2]) not in forks]


def _alike(one: WorkClaim, other: WorkClaim, relation: Relation) -> bool:
    """Whether the titles are as near as the link needs."""
    if one.serial:
        # One format may outlast a change of title, but a part is not another format of the whole.
        return (
            bool(one.name.title.parts) == bool(other.name.title.parts)
            or one.edition.title == other.edition.title
        )
    # A text may be retitled, but links also lead to the anthology or boxed set that includes it.
    retitled = one.edition.material == "text" and one.aggregate == other.aggregate
    translated = len({one.edition.languages, other.edition.languages} - {()}) == 2
    return (relation == "other edition" and (retitled or translated)) or resemble(
        one.edition.title, other.edition.title
    )


def join(claims: Sequence[WorkClaim], found: list[Tie], partition: Partition) -> None:
    by_pointer: dict[tuple[int, Relation, str], list[int]] = {}
    for tie in found:
        by_pointer.setdefault((tie.source, tie.relation, tie.evidence), []).append(tie.target)
    for (source, relation, evidence), targets in by_pointer.items():
        rule, claim = _RULES[relation], claims[source]
        if relation in ("other format", "other edition"):
            unlike = [one for one in targets if not _alike(claim, claims[one], relation)]
            partition.steps += [Step(source, one, rule, evidence, UNLIKE_TITLES) for one in unlike]
            targets = [one for one in targets if one not in unlike]
        targets = partition.distinct(targets)
        if len(targets) == 1:
            partition.join(source, targets[0], rule, evidence, _OF_SERIALS if claim.serial else _OF_OTHERS)
        else:
            partition.steps += [Step(source, one, rule, evidence, AMBIGUOUS) for one in targets]
