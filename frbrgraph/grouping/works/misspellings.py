"""Titles of one person that differ by a slip of one letter."""

from collections.abc import Collection, Iterator, Sequence

from frbrgraph.grouping.expressions.editions import pages_of
from frbrgraph.grouping.model import Source, TitleForm, WorkClaim
from frbrgraph.grouping.partition import Partition, Step
from frbrgraph.grouping.titles.spelling import differing_words, is_slip
from frbrgraph.grouping.works import vetoes

RULE = "same creator, and titles a slip apart"
DIFFERENT_WORDS = "words that may differ"
_SHORTEST = 7
_NEIGHBOURS = 4


def keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[tuple[str, TitleForm]]:
    """One slip leaves the start or the end of a title as it was."""
    if not claim.has_creator or claim.agents[0].kind != "Person" or claim.kind != "publication":
        return
    for form in claim.titles:
        text = form.words
        if form.source != "other" and not form.generic and len(text) >= _SHORTEST:
            size = 4 if len(text) < 14 else 7 if len(text) < 30 else 15
            rest = f"{agent_ids[0]}~{text.count(' ')}{form.key.partition('/')[2]}"
            yield f"{rest}<{text[:size]}", form
            yield f"{rest}>{text[-size:]}", form


def join(
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[Sequence[str]],
    partition: Partition,
    sources: Collection[Source],
) -> None:
    """Compares the titles from these sources."""
    sharing: dict[str, dict[str, list[tuple[int, TitleForm]]]] = {}
    for member, claim in enumerate(claims):
        for key, form in keys(claim, agent_ids[member]):
            if form.source in sources:
                sharing.setdefault(key, {}).setdefault(form.words, []).append((member, form))
    for by_title in sharing.values():
        # Titles that stand for several works already are left alone.
        titles = sorted(text for text, found in by_title.items() if _one_work(found, partition))
        for at, text in enumerate(titles):
            for other in titles[at + 1 : at + 1 + _NEIGHBOURS]:
                if pair := differing_words(text, other):
                    _join(
                        claims,
                        by_title[text][0],
                        by_title[other][0],
                        is_slip(*pair, len(text.split())),
                        partition,
                    )


def _one_work(found: list[tuple[int, TitleForm]], partition: Partition) -> bool:
    return len(partition.distinct(member for member, _ in found)) == 1


def _join(
    claims: Sequence[WorkClaim],
    ours: tuple[int, TitleForm],
    theirs: tuple[int, TitleForm],
    slip: bool,
    partition: Partition,
) -> None:
    (first, one), (second, other) = ours, theirs
    if partition.leader(first) == partition.leader(second):
        return
    evidence = f"{one.words} / {other.words}"
    mine, yours = claims[first].edition, claims[second].edition
    translation = mine.languages != yours.languages and bool(mine.languages and yours.languages)
    if not (slip or translation or pages_of(mine) == pages_of(yours) != ""):
        partition.steps.append(Step(first, second, RULE, evidence, DIFFERENT_WORDS))
        return
    both_stated = "proper" not in (one.source, other.source)
    traits = partition.traits[partition.leader(first)], partition.traits[partition.leader(second)]
    subtitle = vetoes.subtitle(one.key)
    subtitles = traits[0].get(subtitle.trait), traits[1].get(vetoes.subtitle(other.key).trait)
    if not both_stated and subtitles[0] and subtitles[1] and subtitle.clash(subtitles[0], subtitles[1]):
        partition.steps.append(Step(first, second, RULE, evidence, subtitle.name))
        return
    partition.join(first, second, RULE, evidence, vetoes.OF_SPELLINGS if both_stated else vetoes.OF_TITLES)
