"""Links from one record to another of the same work: other formats, other editions, and changes of title."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rapidfuzz import fuzz

from frbrgraph.grouping.model import Pointer, Relation, Tie, WorkClaim
from frbrgraph.grouping.partition import AMBIGUOUS, Partition, Step
from frbrgraph.grouping.titles.spelling import are_similar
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
_OF_SERIALS = (vetoes.ISSUANCE, vetoes.SOURCE_WORKS)
_OF_OTHERS = (*vetoes.OF_LINKS, vetoes.ISSUANCE)


def _make_succession_key(claim: WorkClaim, pointer: Pointer) -> str:
    """Make a key that two serials share when each names the other by title, as earlier and later."""
    if not claim.titles or not pointer.title or pointer.relation not in ("earlier title", "later title"):
        return ""
    own_key = claim.titles[0].key
    if own_key == pointer.title:
        return ""
    return (
        f"{pointer.title}>{own_key}" if pointer.relation == "earlier title" else f"{own_key}>{pointer.title}"
    )


def make_keys(claim: WorkClaim) -> Iterator[str]:
    """Yield the keys by which the claim may point to another, or be pointed to."""
    yield from claim.identifiers
    yield from claim.edition.identifiers
    for pointer in claim.pointers:
        yield from pointer.identifiers
        if succession := _make_succession_key(claim, pointer):
            yield succession


def resolve_pointers(claims: Sequence[WorkClaim]) -> list[Tie]:
    """Find the records that the claims' pointers lead to."""
    holders: dict[str, list[int]] = {}
    for member, claim in enumerate(claims):
        if claim.kind == "publication":
            successions = (
                _make_succession_key(claim, pointer)
                for pointer in claim.pointers
                if pointer.relation == "later title"
            )
            for key in dict.fromkeys((*claim.identifiers, *filter(None, successions))):
                holders.setdefault(key, []).append(member)
    _stand_in_for_missing_formats(claims, holders)
    ties = []
    for member, claim in enumerate(claims):
        for pointer in claim.pointers:
            target_keys = [identifier for identifier in pointer.identifiers if identifier in holders]
            if not target_keys and pointer.relation == "earlier title" and claim.titles:
                target_keys = [] if claim.titles[0].generic else [_make_succession_key(claim, pointer)]
            for key in target_keys:
                targets = holders.get(key, [])
                if len(targets) <= _MOST_HOLDERS:
                    meant = (
                        target
                        for target in targets
                        if target != member and _is_meant(pointer, key, claims[target])
                    )
                    ties += [Tie(member, target, pointer.relation, key) for target in meant]
    return _drop_mergers_and_splits(claims, ties) if len(ties) > 1 else ties


def _stand_in_for_missing_formats(claims: Sequence[WorkClaim], holders: dict[str, list[int]]) -> None:
    """Let the first serial that gives a linking ISSN hold it, where the format that bears it is not held.

    >>> serial = "LDR 00000nas a2200000 a 4500 | 022    $l1234-5679 | 245 00 $a"
    >>> works_of(serial + "Tides online", serial + "Tides on disc")
    'a b'
    """
    for member, claim in enumerate(claims):
        for pointer in claim.pointers:
            if claim.serial and pointer.relation == "other format":
                for identifier in pointer.identifiers:
                    if identifier.startswith("issn:"):
                        holders.setdefault(identifier, [member])


def _is_meant(pointer: Pointer, key: str, target: WorkClaim) -> bool:
    """Tell whether the link means this record. A mistaken ISSN leads to a serial of quite another title."""
    if not key.startswith("issn:") or not pointer.title or not target.titles:
        return True
    return any(fuzz.partial_ratio(pointer.title, form.key) >= _LEAST_LIKENESS for form in target.titles)


def _drop_mergers_and_splits(claims: Sequence[WorkClaim], ties: list[Tie]) -> list[Tie]:
    """Drop the ties of a merger or a split, since either makes a new work.

    Two unrelated serials that one continues have merged, and two that continue one are its split.

    >>> serial = "LDR 00000nas a2200000 a 4500 | 245 00 $a"
    >>> whole, continues = serial + "Port news | 022    $a1234-5679", " | 780 00 $tPort news$x1234-5679"
    >>> works_of(whole, serial + "Tides" + continues)
    'a b'
    >>> works_of(whole, serial + "Tides" + continues, serial + "Ships" + continues)
    'a | b | c'
    """
    related = {frozenset((tie.source, tie.target)) for tie in ties}
    neighbours: dict[tuple[int, bool], dict[str, int]] = {}
    for tie in ties:
        if tie.relation in ("earlier title", "later title"):
            later = tie.relation == "later title"
            neighbours.setdefault((tie.source, later), {})[claims[tie.target].edition.title] = tie.target
            neighbours.setdefault((tie.target, not later), {})[claims[tie.source].edition.title] = tie.source
    forks = {
        frozenset((member, other))
        for (member, _), others in neighbours.items()
        if len(others) > 1 and related.isdisjoint(map(frozenset, pairwise(others.values())))
        for other in others.values()
    }
    return [tie for tie in ties if frozenset((tie.source, tie.target)) not in forks]


def _are_titles_alike(source: WorkClaim, target: WorkClaim, relation: Relation) -> bool:
    """Tell whether the titles are near enough to believe a link to another format or edition."""
    if source.serial:
        # One format may outlast a change of title, but a part is not another format of the whole.
        return (
            bool(source.name.title.parts) == bool(target.name.title.parts)
            or source.edition.title == target.edition.title
        )
    # A text may be retitled, but links also lead to the anthology or boxed set that includes it.
    retitled = source.edition.material == "text" and source.aggregate == target.aggregate
    translated = len({source.edition.languages, target.edition.languages} - {()}) == 2
    return (relation == "other edition" and (retitled or translated)) or are_similar(
        source.edition.title, target.edition.title
    )


def join_linked(claims: Sequence[WorkClaim], ties: list[Tie], partition: Partition) -> None:
    """Join each record to the one work that its link leads to.

    >>> printed = "020    $a9780306406157 | 245 00 $aTide atlas"
    >>> works_of(printed, "245 00 $aAtlas, tide | 776 08 $z9780306406157")
    'a b'
    """
    by_pointer: dict[tuple[int, Relation, str], list[int]] = {}
    for tie in ties:
        by_pointer.setdefault((tie.source, tie.relation, tie.evidence), []).append(tie.target)
    for (source, relation, evidence), targets in by_pointer.items():
        rule, claim = _RULES[relation], claims[source]
        if relation in ("other format", "other edition"):
            unlike = [target for target in targets if not _are_titles_alike(claim, claims[target], relation)]
            partition.steps += [Step(source, target, rule, evidence, UNLIKE_TITLES) for target in unlike]
            targets = [target for target in targets if target not in unlike]
        targets = partition.pick_representatives(targets)
        if len(targets) == 1:
            partition.join(source, targets[0], rule, evidence, _OF_SERIALS if claim.serial else _OF_OTHERS)
        else:
            partition.steps += [Step(source, target, rule, evidence, AMBIGUOUS) for target in targets]
