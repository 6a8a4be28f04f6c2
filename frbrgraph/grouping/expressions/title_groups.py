"""The title-manifestations of an expression (Yee 0.13, 3.1.6), or a serial's titles in sequence (0.10)."""

from collections.abc import Sequence
from typing import NamedTuple

from frbrgraph.grouping.model import Tie, TitleGroup, WorkClaim
from frbrgraph.grouping.titles.normalization import get_small_words, make_title_key, split_title


class _Succession(NamedTuple):
    """Two records of a serial, of which the later continues the earlier."""

    earlier: int
    later: int


class _Run(NamedTuple):
    """A period in which a serial kept one title. `rank` counts the titles before it."""

    rank: int
    title: str


def group_monograph_titles(claims: Sequence[WorkClaim], members: Sequence[int]) -> list[TitleGroup]:
    """Group an expression's records by title proper and series. Return no group if they all agree.

    >>> translation = "100 1  $aRay, Ann | 240 10 $aPhare | 245 10 $a"
    >>> titles_of(translation + "Light", translation + "Beacon")
    'a | b'
    """
    by_title_and_series: dict[tuple[str, ...], list[int]] = {}
    for member in members:
        if claims[member].kind == "publication":
            edition = claims[member].edition
            series = sorted({make_title_key(split_title(title)) for title in edition.series})
            by_title_and_series.setdefault(
                (make_title_key(tuple(edition.title.split())), *series), []
            ).append(member)
    return (
        [TitleGroup(group) for group in by_title_and_series.values()] if len(by_title_and_series) > 1 else []
    )


def _list_successions(ties: Sequence[Tie]) -> list[_Succession]:
    earlier = [_Succession(tie.target, tie.source) for tie in ties if tie.relation == "earlier title"]
    return earlier + [_Succession(tie.source, tie.target) for tie in ties if tie.relation == "later title"]


def group_serial_titles(
    claims: Sequence[WorkClaim], members: Sequence[int], ties: Sequence[Tie]
) -> list[TitleGroup]:
    """Group a serial's records by title, earliest first.

    A change in small words makes no new title, but a return to an old title does.

    >>> serial = "LDR 00000nas a2200000 a 4500 | 110 2  $aPort Board | 245 10 $a"
    >>> earlier = serial + "Tide news | 022    $a1234-5679"
    >>> titles_of(earlier, serial + "Sea news | 780 00 $tTide news$x1234-5679")
    'a | b'
    """
    records = [member for member in members if claims[member].kind == "publication"]
    inside = set(records)
    pairs = [pair for pair in _list_successions(ties) if inside.issuperset(pair)]
    small_words = get_small_words()
    titles = {
        record: "".join(word for word in claims[record].edition.title.split() if word not in small_words)
        for record in records
    }
    # Records of one title are different runs if another title comes between, or one continues the other.
    continued_titles = {titles[earlier] for earlier, _ in pairs}
    ranks = _rank_by_succession(records, pairs)
    first_rank: dict[str, int] = {}
    for linked in sorted({record for pair in pairs for record in pair}, key=ranks.__getitem__):
        first_rank.setdefault(titles[linked], ranks[linked])
    runs: dict[_Run, list[int]] = {}
    for member in records:
        title = titles[member]
        rank = ranks[member] if ranks[member] and title in continued_titles else first_rank.get(title, 0)
        runs.setdefault(_Run(rank, title), []).append(member)
    ordered = sorted(
        runs, key=lambda run: (run.rank, min(claims[record].edition.year for record in runs[run]), run.title)
    )
    position_of = {member: position for position, run in enumerate(ordered) for member in runs[run]}
    follows: list[set[int]] = [set() for _ in ordered]
    for earlier, later in pairs:
        if position_of[earlier] < position_of[later]:
            follows[position_of[later]].add(position_of[earlier])
    return [TitleGroup(runs[run], sorted(follows[position])) for position, run in enumerate(ordered)]


def _rank_by_succession(records: list[int], pairs: list[_Succession]) -> dict[int, int]:
    """Count the titles that come before each record. Links that run in a circle are cut where they close."""
    successors: dict[int, list[int]] = {member: [] for member in records}
    unranked_predecessors = dict.fromkeys(records, 0)
    for earlier, later in dict.fromkeys(pairs):
        successors[earlier].append(later)
        unranked_predecessors[later] += 1
    ranks = dict.fromkeys(records, 0)
    ready = [member for member in records if not unranked_predecessors[member]]
    while unranked_predecessors:
        member = ready.pop() if ready else next(iter(unranked_predecessors))
        del unranked_predecessors[member]
        for later in successors[member]:
            if later in unranked_predecessors:
                ranks[later] = max(ranks[later], ranks[member] + 1)
                unranked_predecessors[later] -= 1
                if not unranked_predecessors[later]:
                    ready.append(later)
    return ranks
