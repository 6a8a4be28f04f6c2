"""Works of one creator that may be one work, since their titles are alike. Most are translations."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from frbrgraph.edit.corrections.model import SUGGESTED, Reason
from frbrgraph.edit.corrections.review.doubts import Found
from frbrgraph.edit.corrections.review.likeness import Measure, find_swap
from frbrgraph.edit.corrections.review.settled import Settled
from frbrgraph.grouping.expressions.vetoes import widen_languages
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Partition, collect_traits
from frbrgraph.grouping.plans import Group, read_work_claim
from frbrgraph.grouping.titles.creator_names import is_name_of
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.grouping.titles.numbers import extract_figures
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.claims import format_heading
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import claims, listings

_MOST_SUGGESTED = 3
_VETOES = (*vetoes.OF_UNIFORM_TITLES, vetoes.ISSN)


class Work(NamedTuple):
    entity: str
    claims: list[WorkClaim]
    """Those of its own records."""
    languages: frozenset[str]


class Match(NamedTuple):
    """Another work, and the pair of titles in which it comes closest."""

    likeness: float
    work: Work
    own_title: str
    title: str


def list_oeuvres(ledger: Ledger, moved: Collection[str] = ()) -> Iterator[list[Work]]:
    """Yield the works of each creator who has several. The records with the `moved` labels are left out."""
    by_creator: dict[str, list[Group]] = {}
    for plan in listings.list_work_plans(ledger):
        if plan.creator:
            by_creator.setdefault(plan.creator, []).append(plan)
    for plans in (plans for plans in by_creator.values() if len(plans) > 1):
        stored = claims.read(ledger, (claim for plan in plans for claim in plan.claims))
        works = []
        for plan in plans:
            own = (claim for claim in map(stored.__getitem__, plan.claims) if claim.is_own)
            read = (read_work_claim(claim.payload) for claim in own if claim.label not in moved)
            if titled := [claim for claim in read if claim.titles]:
                languages = {code for claim in titled for code in claim.edition.languages}
                works.append(Work(plan.entity, titled, frozenset(widen_languages(tuple(languages)))))
        yield works


def rank(works: Sequence[Work], measure: Measure) -> list[list[Match]]:
    """Rank the other works for each of a creator's works. Of equals, the one with more records is first."""
    titles = [(position, title) for position, work in enumerate(works) for title in _list_titles(work)]
    best: list[dict[int, tuple[float, str, str]]] = [{} for _ in works]
    found = measure.find_neighbours([title for _, title in titles]) if titles else ()
    for (position, title), neighbours in zip(titles, found, strict=True):
        for likeness, neighbour in neighbours:
            other, other_title = titles[neighbour]
            if other != position and likeness > best[position].get(other, (0,))[0]:
                best[position][other] = round(likeness, 3), title, other_title
    return [
        sorted(
            (Match(likeness, works[other], *pair) for other, (likeness, *pair) in closest.items()),
            key=lambda match: (-match.likeness, -len(match.work.claims)),
        )
        for closest in best
    ]


def find_suggestions(ledger: Ledger, measure: Measure, settled: Settled) -> Iterator[Found]:
    """Yield each work's best few. Deciding against one does not bring up a worse one in its place."""
    for works in list_oeuvres(ledger, settled.moved):
        if len({work.languages for work in works}) < 2 and not _is_by_person(works):
            continue
        for work, matches in zip(works, rank(works, measure), strict=True):
            for match in matches[:_MOST_SUGGESTED]:
                if _is_plausible(work, match, measure):
                    yield _make_suggestion(work, match, measure)


def _make_suggestion(work: Work, match: Match, measure: Measure) -> Found:
    titles = f'title "{match.own_title}"', f'title "{match.title}"'
    likeness, evidence = match.likeness, f"{match.likeness:.0%} alike"
    if not _may_be_translated(work, match) and find_swap(match.own_title, match.title):
        likeness, evidence = round(likeness / 2, 3), f"{evidence}, but with different words"
    reason = Reason(*titles, measure.rule, evidence, SUGGESTED)
    size = len(work.claims) + len(match.work.claims)
    return Found("suggestion", "work", (work.entity, match.work.entity), size, reason, likeness)


def _list_titles(work: Work) -> Iterable[str]:
    given = (title for claim in work.claims for title in (claim.title, format_heading(claim.name)))
    return sorted(set(filter(None, given)))


def _find_languages(work: Work, title: str) -> frozenset[str]:
    """Find the languages in which a work is published under a title, or else all of the work's."""
    codes = tuple(code for claim in work.claims if claim.title == title for code in claim.edition.languages)
    return frozenset(widen_languages(codes)) or work.languages


def _is_by_person(works: Sequence[Work]) -> bool:
    return any(
        claim.agents[0].kind == "Person" for work in works for claim in work.claims if claim.has_creator
    )


def _has_only_a_name_in_common(work: Work, match: Match) -> bool:
    """A book called `Ann Ray` is spelt like every title that names her, such as `Ann Ray's garden`."""
    creator = next((claim.agents[0] for claim in work.claims if claim.has_creator), None)
    titles = {split_title(match.own_title), split_title(match.title)}
    return creator is not None and len(titles) > 1 and any(is_name_of(words, creator) for words in titles)


def _may_be_translated(work: Work, match: Match) -> bool:
    ours, theirs = _find_languages(work, match.own_title), _find_languages(match.work, match.title)
    return bool(ours and theirs) and ours != theirs


def _may_be_retitled(work: Work, match: Match, measure: Measure) -> bool:
    """In one language the titles must be much closer than across two.

    A body's never count: its `Survey of Kent` and `Survey of Kent, north` differ on purpose. So do two
    collections that begin with one story.
    """
    both = (*work.claims, *match.work.claims)
    return (
        match.likeness >= measure.likely
        and _is_by_person([work])
        and not any(claim.aggregate or claim.contents or claim.titles[0].generic for claim in both)
        and find_swap(match.own_title, match.title) != "name"
    )


def _is_plausible(work: Work, match: Match, measure: Measure) -> bool:
    """Tell whether two works with like titles could be one. `Letters 1914` and `Letters 1915` cannot."""
    other = match.work
    if match.likeness < measure.least or _has_only_a_name_in_common(work, match):
        return False
    if not (_may_be_translated(work, match) or _may_be_retitled(work, match, measure)):
        return False
    figures = {extract_figures(title) for title in (match.own_title, match.title)} - {""}
    # A collection is not the story whose title it bears.
    natures, other_natures = (
        {(claim.nature, claim.holds_namesake) for claim in one.claims} for one in (work, other)
    )
    if len(figures) > 1 or natures.isdisjoint(other_natures):
        return False
    traits = [collect_traits(pair for claim in one.claims for pair in claim.traits) for one in (work, other)]
    return not Partition(traits).find_objection(0, 1, _VETOES)
