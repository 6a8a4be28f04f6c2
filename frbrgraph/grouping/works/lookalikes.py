"""Records that bear a work's title, but that the author's other records show to be something else."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from frbrgraph.grouping.expressions.editions import pages_of
from frbrgraph.grouping.model import SEVERAL_WORKS, TitleForm, WorkClaim
from frbrgraph.grouping.works.rules import title_key

_MOST_LENGTHS = 10


def keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    for second in (*claim.second_titles, claim.part_title):
        if second:
            yield f"{agent_ids[0]}|{second}"


class _Author:
    """What the records say between them of each title."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._works: dict[str, set[str]] = {}  # For each title, those that records give together with it.
        self._novels = set[str]()
        self._single = set[str]()
        self._compilations = set[str]()
        self._collections: dict[str, set[int]] = {}  # The lengths of those that are titled after a part.
        for claim, ids in zip(claims, agent_ids, strict=True):
            if not claim.has_creator or claim.kind not in ("publication", "contained"):
                continue
            titles = [title_key(claim, ids, form) for form in claim.titles if form.source != "other"]
            if claim.nature == SEVERAL_WORKS:
                self._compilations.add(titles[0])
            if claim.holds_namesake:
                self._collections.setdefault(titles[0], set()).add(_length(claim))
            else:
                self._single.update(titles)
            if claim.kind == "publication":
                for title in titles:
                    self._works.setdefault(title, set()).update(titles)
                self._novels.update(titles if claim.genre == "fiction" else ())
        for title, lengths in self._collections.items():
            self._collections[title] = set(sorted(lengths)[-_MOST_LENGTHS:])

    def retitled(self, claim: WorkClaim, ids: Sequence[str]) -> WorkClaim:
        if not claim.has_creator or not claim.titles:
            return claim
        proper = claim.titles[0]
        title = title_key(claim, ids, proper)
        if claim.second_titles and (
            title + claim.second_titles[0] in self._compilations
            or any(title not in self._works.get(f"{ids[0]}|{one}", (title,)) for one in claim.second_titles)
        ):
            whole = TitleForm("proper", proper.key + claim.second_titles[0], proper.words)
            return replace(claim, titles=(whole,), nature=SEVERAL_WORKS)
        if claim.part_title and f"{ids[0]}|{claim.part_title}" in self._works:
            return replace(
                claim, titles=(*claim.titles, TitleForm("other", claim.part_title, claim.part_title))
            )
        if title in self._collections and title in self._single and self._is_collection(claim, title):
            return _marked(claim, SEVERAL_WORKS)
        if claim.genre in ("drama", "poetry") and any(
            title_key(claim, ids, form) in self._novels for form in claim.titles
        ):
            return _marked(claim, f"{claim.genre} and not fiction")
        return claim

    def _is_collection(self, claim: WorkClaim, title: str) -> bool:
        """A record that does not list its contents is the collection if it is as long."""
        if claim.kind != "publication" or any(form.source == "uniform" for form in claim.titles):
            return False
        length = _length(claim)
        return claim.holds_namesake or any(abs(length - one) < one / 10 for one in self._collections[title])


def _length(claim: WorkClaim) -> int:
    return int(pages_of(claim.edition) or 0)


def _marked(claim: WorkClaim, nature: str) -> WorkClaim:
    titles = tuple(replace(form, key=f"{form.key}/{nature}") for form in claim.titles)
    return replace(claim, titles=titles, nature=nature)


def told_apart(claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> list[WorkClaim]:
    """Retitles a volume of several works, a play made from a novel, and a part that is a work by itself."""
    if not any(one.second_titles or one.part_title or one.holds_namesake or one.genre for one in claims):
        return list(claims)
    return list(map(_Author(claims, agent_ids).retitled, claims, agent_ids))
