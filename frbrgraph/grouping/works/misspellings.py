"""Titles of one person that differ by a slip of one letter."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from frbrgraph.grouping.expressions.editions import find_page_count
from frbrgraph.grouping.model import Source, TitleForm, WorkClaim
from frbrgraph.grouping.partition import Partition, Step
from frbrgraph.grouping.titles.spelling import find_near_words, is_slip
from frbrgraph.grouping.works import vetoes

RULE = "same creator, and titles a slip apart"
DIFFERENT_WORDS = "words that may differ"
_SHORTEST = 7
_NEIGHBOURS = 4


class _Holder(NamedTuple):
    """A claim that has a title, and its form of that title."""

    member: int
    form: TitleForm


def make_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[tuple[str, TitleForm]]:
    """Yield a key for the start of each title and one for its end, since one slip leaves either as it was."""
    if not claim.has_creator or claim.agents[0].kind != "Person" or claim.kind != "publication":
        return
    for form in claim.titles:
        text = form.words
        if form.source != "other" and not form.generic and len(text) >= _SHORTEST:
            size = 4 if len(text) < 14 else 7 if len(text) < 30 else 15
            prefix = f"{agent_ids[0]}~{text.count(' ')}{form.key.partition('/')[2]}"
            yield f"{prefix}<{text[:size]}", form
            yield f"{prefix}>{text[-size:]}", form


def join_misspelt(
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[Sequence[str]],
    partition: Partition,
    sources: Collection[Source],
) -> None:
    """Join one person's works whose titles from these sources are a slip apart.

    >>> by_ray = "100 1  $aRay, Ann | 245 10 $a"
    >>> works_of(by_ray + "Lighthouse keeper", by_ray + "Lighthuose keeper")
    'a b'
    """
    sharing: dict[str, dict[str, list[_Holder]]] = {}
    for member, claim in enumerate(claims):
        for key, form in make_keys(claim, agent_ids[member]):
            if form.source in sources:
                sharing.setdefault(key, {}).setdefault(form.words, []).append(_Holder(member, form))
    for by_title in sharing.values():
        # Titles that stand for several works already are left alone.
        titles = sorted(text for text, holders in by_title.items() if _are_one_work(holders, partition))
        for position, text in enumerate(titles):
            for other_text in titles[position + 1 : position + 1 + _NEIGHBOURS]:
                if pair := find_near_words(text, other_text):
                    slip = is_slip(*pair, len(text.split()))
                    _join_pair(claims, by_title[text][0], by_title[other_text][0], slip, partition)


def _are_one_work(holders: list[_Holder], partition: Partition) -> bool:
    return len(partition.pick_representatives(holder.member for holder in holders)) == 1


def _join_pair(
    claims: Sequence[WorkClaim],
    first_holder: _Holder,
    second_holder: _Holder,
    slip: bool,
    partition: Partition,
) -> None:
    """Join two near titles. Unless it is a clear slip, a translation or equal pagination must support it."""
    (first, first_form), (second, second_form) = first_holder, second_holder
    if partition.find_leader(first) == partition.find_leader(second):
        return
    evidence = f"{first_form.words} / {second_form.words}"
    first_edition, second_edition = claims[first].edition, claims[second].edition
    translation = first_edition.languages != second_edition.languages and bool(
        first_edition.languages and second_edition.languages
    )
    if not (slip or translation or find_page_count(first_edition) == find_page_count(second_edition) != ""):
        partition.steps.append(Step(first, second, RULE, evidence, DIFFERENT_WORDS))
        return
    both_stated = "proper" not in (first_form.source, second_form.source)
    traits = partition.traits[partition.find_leader(first)], partition.traits[partition.find_leader(second)]
    subtitle = vetoes.subtitle(first_form.key)
    subtitles = traits[0].get(subtitle.trait), traits[1].get(vetoes.subtitle(second_form.key).trait)
    if not both_stated and subtitles[0] and subtitles[1] and subtitle.clash(subtitles[0], subtitles[1]):
        partition.steps.append(Step(first, second, RULE, evidence, subtitle.name))
        return
    partition.join(first, second, RULE, evidence, vetoes.OF_SPELLINGS if both_stated else vetoes.OF_TITLES)
