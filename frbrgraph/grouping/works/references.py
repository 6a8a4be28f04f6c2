"""Placing references: series, contents, subjects and related works. None ever bridges two works."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frbrgraph.grouping.model import TitleForm, WorkClaim
from frbrgraph.grouping.partition import AMBIGUOUS, Partition, Step
from frbrgraph.grouping.titles.spelling import are_similar
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.rules import make_creator_title_key

BY_IDENTIFIER = "reference by identifier"
BY_TITLE = "reference by creator and title"
_MOST_CANDIDATES = 20
_VETOES = (
    vetoes.SOURCE_WORKS,
    vetoes.PART,
    vetoes.ADAPTATION,
    vetoes.QUALIFIER,
    vetoes.DATE,
    vetoes.ISSUANCE,
    vetoes.ISSN,
)


class _Entry(NamedTuple):
    """A key under which a described work is found."""

    key: str
    lesser: bool = False
    """True for a variant or translated title, which is tried only after the main ones."""


def make_title_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[tuple[str, TitleForm]]:
    """Yield the keys under which a claim names a work, or can be named."""
    for form in claim.titles:
        if claim.has_creator:
            names_one_work = not form.generic or claim.serial or claim.kind != "publication"
        else:
            names_one_work = not form.generic and (
                claim.edition.material != "map" or form.source == "uniform"
            )
        if names_one_work:
            yield make_creator_title_key(claim, agent_ids, form), form


def place_references(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> None:
    """Put each reference with the one described work that it fits, or else with the references like it.

    >>> study = "245 00 $aA study | 600 10 $aRay, Ann.$tHarbour light"
    >>> sorted(len(claims) for _, claims in all_works(study, "100 1  $aRay, Ann | 245 10 $aHarbour light"))
    [1, 2]
    """
    references = [member for member, claim in enumerate(claims) if claim.is_reference]
    if not references:
        return
    described = _index_described_works(claims, agent_ids, partition)
    settled = _find_described_leaders(claims, partition)
    unplaced = [
        member
        for member in references
        if partition.find_leader(member) not in settled
        and not _join_described_work(member, claims, agent_ids[member], described, partition)
    ]
    by_identifier: dict[str, list[int]] = {}
    by_title: dict[str, list[int]] = {}
    settled = _find_described_leaders(claims, partition)
    for member in unplaced:
        if partition.find_leader(member) in settled:
            continue
        for identifier in claims[member].identifiers:
            by_identifier.setdefault(identifier, []).append(member)
        for key, form in make_title_keys(claims[member], agent_ids[member]):
            if form.source == "uniform":
                by_title.setdefault(key, []).append(member)
    for identifier, members in by_identifier.items():
        alike = [
            member for member in members if _is_believable(identifier, claims[member], claims[members[0]])
        ]
        partition.merge_matching(alike, BY_IDENTIFIER, identifier, (vetoes.PART, vetoes.SOURCE_WORKS))
    for members in by_title.values():
        partition.merge_matching(members, BY_TITLE, claims[members[0]].name.title.main, _VETOES)


def _find_described_leaders(claims: Sequence[WorkClaim], partition: Partition) -> set[int]:
    return {partition.find_leader(member) for member, claim in enumerate(claims) if not claim.is_reference}


def _index_described_works(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> dict[_Entry, list[int]]:
    """Index one member of each described work under each of its keys."""
    holders: dict[_Entry, list[int]] = {}
    for member, claim in enumerate(claims):
        if not claim.is_reference:
            for identifier in (*claim.work_identifiers, *claim.identifiers, *claim.edition.identifiers):
                holders.setdefault(_Entry(identifier), []).append(member)
            stated = any(form.is_stated for form in claim.titles)
            for key, form in make_title_keys(claim, agent_ids[member]):
                lesser = form.source == "other" or (form.source == "proper" and stated)
                holders.setdefault(_Entry(key, lesser), []).append(member)
    return {key: partition.pick_representatives(members) for key, members in holders.items()}


def _is_believable(identifier: str, reference: WorkClaim, other: WorkClaim) -> bool:
    """Tell whether a shared number can be believed. Series statements often carry another series' ISSN."""
    if not identifier.startswith(("issn:", "isbn:")) or not reference.titles or not other.titles:
        return True
    if reference.name.series and bool(reference.name.title.parts) != bool(other.name.title.parts):
        return False
    return any(are_similar(reference.titles[0].words, form.words) for form in other.titles)


def _join_described_work(
    member: int,
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[str],
    described: dict[_Entry, list[int]],
    partition: Partition,
) -> bool:
    """Join a reference to a described work, by number or else by title. Tell whether it was joined."""
    claim = claims[member]
    for identifier in (*claim.identifiers, *claim.edition.identifiers):
        holders = described.get(_Entry(identifier), [])[:_MOST_CANDIDATES]
        fitting = [candidate for candidate in holders if _is_believable(identifier, claim, claims[candidate])]
        if len(fitting) == 1 and partition.join(
            member, fitting[0], BY_IDENTIFIER, identifier, (vetoes.SOURCE_WORKS,)
        ):
            return True
    for lesser in (False, True):
        for key, form in make_title_keys(claim, agent_ids):
            candidates = described.get(_Entry(key, lesser), [])
            if len(candidates) > _MOST_CANDIDATES:
                return False
            fitting = [
                candidate
                for candidate in candidates
                if not partition.find_objection(member, candidate, _VETOES)
            ]
            if len(fitting) > 1:
                # A name and title with no qualifier mean the text, not the music or the film.
                texts = [
                    candidate for candidate in fitting if claims[candidate].edition.material in ("text", "")
                ]
                fitting = texts if len(texts) == 1 else fitting
            if len(fitting) == 1:
                partition.merge(member, fitting[0], BY_TITLE, form.words)
                return True
            if fitting:
                partition.steps += [
                    Step(member, candidate, BY_TITLE, form.words, AMBIGUOUS) for candidate in fitting
                ]
                return False
    return False
