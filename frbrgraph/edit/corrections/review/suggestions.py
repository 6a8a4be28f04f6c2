"""Works of one creator that may be one work, since their titles are alike. Most are translations."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from frbrgraph.edit.corrections.model import SUGGESTED, Reason
from frbrgraph.edit.corrections.review.doubts import Found
from frbrgraph.edit.corrections.review.likeness import Measure
from frbrgraph.edit.corrections.review.settled import Settled
from frbrgraph.grouping.expressions.vetoes import widen_languages
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Partition, collect_traits
from frbrgraph.grouping.plans import Group, read_work_claim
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
    reason = Reason(*titles, measure.rule, f"{match.likeness:.0%} alike", SUGGESTED)
    size = len(work.claims) + len(match.work.claims)
    return Found("suggestion", "work", (work.entity, match.work.entity), size, reason, match.likeness)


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


def _is_plausible(work: Work, match: Match, measure: Measure) -> bool:
    """Tell whether two works with like titles could be one.

    In one language the titles must be much closer than across two, and a body's never count: its `Survey of
    Kent` and `Survey of Gwent` differ on purpose. So do two collections that begin with one story, and
    `Letters 1914` and `Letters 1915`.
    """
    other = match.work
    if match.likeness < measure.least:
        return False
    ours, theirs = _find_languages(work, match.own_title), _find_languages(other, match.title)
    may_be_translated = ours and theirs and ours != theirs
    is_single = not any(claim.aggregate or claim.titles[0].generic for claim in (*work.claims, *other.claims))
    if not may_be_translated and not (
        match.likeness >= measure.likely and is_single and _is_by_person([work])
    ):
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
