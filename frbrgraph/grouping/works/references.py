"""A reference joins the work that it names, but never bridges two works."""

from collections.abc import Iterator, Sequence

from frbrgraph.grouping.model import TitleForm, WorkClaim
from frbrgraph.grouping.partition import AMBIGUOUS, Partition, Step
from frbrgraph.grouping.titles.spelling import resemble
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.rules import title_key

BY_IDENTIFIER = "reference by identifier"
BY_TITLE = "reference by creator and title"
_MOST_CANDIDATES = 20
_VETOES = (vetoes.PART, vetoes.ADAPTATION, vetoes.QUALIFIER, vetoes.DATE, vetoes.ISSUANCE, vetoes.ISSN)


def title_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[tuple[str, TitleForm]]:
    """The keys under which a claim names a work, or can be named."""
    for form in claim.titles:
        if claim.has_creator:
            if not form.generic or claim.serial or claim.kind != "publication":
                yield title_key(claim, agent_ids, form), form
        elif not form.generic and (claim.edition.material != "map" or form.source == "uniform"):
            yield title_key(claim, agent_ids, form), form


def place(claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition) -> None:
    """Puts each reference with the one described work that it fits, or else with the references like it."""
    references = [member for member, claim in enumerate(claims) if claim.is_reference]
    if not references:
        return
    described = _described(claims, agent_ids, partition)
    settled = {partition.leader(member) for member, claim in enumerate(claims) if not claim.is_reference}
    unplaced = [
        member
        for member in references
        if partition.leader(member) not in settled
        and not _place(member, claims, agent_ids[member], described, partition)
    ]
    by_identifier: dict[str, list[int]] = {}
    by_title: dict[str, list[int]] = {}
    settled = {partition.leader(member) for member, claim in enumerate(claims) if not claim.is_reference}
    for member in unplaced:
        if partition.leader(member) in settled:
            continue
        for identifier in claims[member].identifiers:
            by_identifier.setdefault(identifier, []).append(member)
        for key, form in title_keys(claims[member], agent_ids[member]):
            if form.source == "uniform":
                by_title.setdefault(key, []).append(member)
    for identifier, members in by_identifier.items():
        alike = [one for one in members if _believable(identifier, claims[one], claims[members[0]])]
        partition.offer(alike, BY_IDENTIFIER, identifier, (vetoes.PART,))
    for members in by_title.values():
        partition.offer(members, BY_TITLE, claims[members[0]].name.title.main, _VETOES)


def _described(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> dict[tuple[str, bool], list[int]]:
    """One member of each described work, by key and by whether the key is a lesser title."""
    found: dict[tuple[str, bool], list[int]] = {}
    for member, claim in enumerate(claims):
        if not claim.is_reference:
            for identifier in (*claim.work_identifiers, *claim.identifiers, *claim.edition.identifiers):
                found.setdefault((identifier, False), []).append(member)
            stated = any(form.source in ("uniform", "original") for form in claim.titles)
            for key, form in title_keys(claim, agent_ids[member]):
                lesser = form.source == "other" or (form.source == "proper" and stated)
                found.setdefault((key, lesser), []).append(member)
    return {key: partition.distinct(members) for key, members in found.items()}


def _believable(identifier: str, reference: WorkClaim, other: WorkClaim) -> bool:
    """Series statements often carry the ISSN of a parent series, or of another one."""
    if not identifier.startswith(("issn:", "isbn:")) or not reference.titles or not other.titles:
        return True
    if reference.name.series and bool(reference.name.title.parts) != bool(other.name.title.parts):
        return False
    return any(resemble(reference.titles[0].words, form.words) for form in other.titles)


def _place(
    member: int,
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[str],
    described: dict[tuple[str, bool], list[int]],
    partition: Partition,
) -> bool:
    claim = claims[member]
    for identifier in (*claim.identifiers, *claim.edition.identifiers):
        holders = described.get((identifier, False), [])[:_MOST_CANDIDATES]
        fitting = [one for one in holders if _believable(identifier, claim, claims[one])]
        if len(fitting) == 1 and partition.join(member, fitting[0], BY_IDENTIFIER, identifier, ()):
            return True
    for lesser in (False, True):
        for key, form in title_keys(claim, agent_ids):
            candidates = described.get((key, lesser), [])
            if len(candidates) > _MOST_CANDIDATES:
                return False
            fitting = [one for one in candidates if not partition.objection(member, one, _VETOES)]
            if len(fitting) > 1:
                # A name and title with no qualifier mean the text, not the music or the film.
                texts = [one for one in fitting if claims[one].edition.material in ("text", "")]
                fitting = texts if len(texts) == 1 else fitting
            if len(fitting) == 1:
                partition.merge(member, fitting[0], BY_TITLE, form.words)
                return True
            if fitting:
                partition.steps += [Step(member, one, BY_TITLE, form.words, AMBIGUOUS) for one in fitting]
                return False
    return False
