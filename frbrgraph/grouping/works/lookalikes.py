"""Records that bear a work's title, but that the author's other records show to be something else."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from frbrgraph.grouping.expressions.editions import find_page_count
from frbrgraph.grouping.model import SEVERAL_WORKS, TitleForm, WorkClaim
from frbrgraph.grouping.works.rules import make_creator_title_key

_MOST_LENGTHS = 10
_TWO_LONG_RUNS = re.compile(r"\d{3}(?: ?[pSs]\.)?(?:, ?\d{3})+ ?[^\W\d]+\.?[ :;]*")


def make_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    """Yield the keys of the other works that the claim's subtitle may name."""
    for second in claim.second_titles:
        yield f"{agent_ids[0]}|{second}"


class _AuthorEvidence:
    """What an author's records say between them of each title."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._works: dict[str, set[str]] = {}  # For each title, those that records give together with it.
        self._novels = set[str]()
        self._single = set[str]()  # Titles that some record gives to a work by itself.
        self._compilations = set[str]()
        self._collections: dict[str, set[int]] = {}  # The lengths of those that are titled after a part.
        for claim, ids in zip(claims, agent_ids, strict=True):
            if not claim.has_creator or claim.kind not in ("publication", "contained"):
                continue
            titles = [
                make_creator_title_key(claim, ids, form) for form in claim.titles if form.source != "other"
            ]
            if claim.nature == SEVERAL_WORKS:
                self._compilations.add(titles[0])
            if claim.holds_namesake:
                self._collections.setdefault(titles[0], set()).add(_count_pages(claim))
            else:
                self._single.update(titles)
            if claim.kind == "publication":
                for title in titles:
                    self._works.setdefault(title, set()).update(titles)
                self._novels.update(titles if claim.genre == "fiction" else ())
        for title, lengths in self._collections.items():
            self._collections[title] = set(sorted(lengths)[-_MOST_LENGTHS:])

    def retitle(self, claim: WorkClaim, ids: Sequence[str]) -> WorkClaim:
        """Return the claim with titles that no longer match the work that it only looks like."""
        if not claim.has_creator or not claim.titles:
            return claim
        proper = claim.titles[0]
        title = make_creator_title_key(claim, ids, proper)
        if claim.second_titles and (
            title + claim.second_titles[0] in self._compilations
            or any(
                title not in self._works.get(f"{ids[0]}|{second_title}", (title,))
                for second_title in claim.second_titles
            )
        ):
            whole = TitleForm("proper", proper.key + claim.second_titles[0], proper.words)
            return replace(claim, titles=(whole,), nature=SEVERAL_WORKS)
        if title in self._collections and title in self._single and self._is_collection(claim, title):
            return _mark_titles(claim, SEVERAL_WORKS)
        if any(make_creator_title_key(claim, ids, form) in self._novels for form in claim.titles):
            if claim.genre in ("drama", "poetry"):
                return _mark_titles(claim, f"{claim.genre} and not fiction")
            named = claim.nature or any(form.source == "uniform" for form in claim.titles)
            if not named and _is_paged_as_two_books(claim.edition.extent):
                return _mark_titles(claim, SEVERAL_WORKS)
        return claim

    def _is_collection(self, claim: WorkClaim, title: str) -> bool:
        """Tell whether the record is of the collection, by its contents or else by its length."""
        if claim.kind != "publication" or any(form.source == "uniform" for form in claim.titles):
            return False
        length = _count_pages(claim)
        return claim.holds_namesake or any(
            abs(length - known_length) < known_length / 10 for known_length in self._collections[title]
        )


def _count_pages(claim: WorkClaim) -> int:
    return int(find_page_count(claim.edition) or 0)


def _is_paged_as_two_books(extent: str) -> bool:
    """Tell whether there are two long runs of pages, as when two novels are reprinted in one volume.

    >>> _is_paged_as_two_books("367, 347 p."), _is_paged_as_two_books("2 v. in 1 (367, 347 p.)")
    (True, False)
    """
    return _TWO_LONG_RUNS.fullmatch(extent) is not None


def _mark_titles(claim: WorkClaim, nature: str) -> WorkClaim:
    titles = tuple(replace(form, key=f"{form.key}/{nature}") for form in claim.titles)
    return replace(claim, titles=titles, nature=nature)


def retitle_lookalikes(claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> list[WorkClaim]:
    """Retitle a volume of several works, and a play made from a novel.

    Here the first subtitle could be just that, until another record shows it to be a work of the author's:

    >>> by_ray = "100 1  $aRay, Ann | 245 10 $a"
    >>> works_of(by_ray + "Winter :$bHarbour light", by_ray + "Winter")
    'a b'
    >>> works_of(by_ray + "Winter :$bHarbour light", by_ray + "Winter", by_ray + "Harbour light")
    'a | b | c'
    """
    if not any(claim.second_titles or claim.holds_namesake or claim.genre for claim in claims):
        return list(claims)
    return list(map(_AuthorEvidence(claims, agent_ids).retitle, claims, agent_ids))
