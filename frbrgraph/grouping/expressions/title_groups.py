"""The title-manifestations of an expression (Yee 0.13, 3.1.6), or a serial's titles in sequence (0.10)."""

from collections.abc import Sequence

from frbrgraph.grouping.model import TitleGroup, WorkClaim
from frbrgraph.grouping.titles.titles import key_of, title_words
from frbrgraph.grouping.word_lists import words
from frbrgraph.grouping.works.pointers import Tie


def of_monograph(claims: Sequence[WorkClaim], members: Sequence[int]) -> list[TitleGroup]:
    """None unless the title or the series differs."""
    found: dict[tuple[str, ...], list[int]] = {}
    for member in members:
        if claims[member].kind == "publication":
            edition = claims[member].edition
            series = sorted({key_of(title_words(title)) for title in edition.series})
            found.setdefault((key_of(tuple(edition.title.split())), *series), []).append(member)
    return [TitleGroup(group) for group in found.values()] if len(found) > 1 else []


def successions(ties: Sequence[Tie]) -> list[tuple[int, int]]:
    """Pairs of an earlier and a later record."""
    earlier = [(tie.target, tie.source) for tie in ties if tie.relation == "earlier title"]
    return earlier + [(tie.source, tie.target) for tie in ties if tie.relation == "later title"]


def of_serial(claims: Sequence[WorkClaim], members: Sequence[int], ties: Sequence[Tie]) -> list[TitleGroup]:
    """Earliest first. A change in small words makes no new title; a return to an old title does."""
    records = [member for member in members if claims[member].kind == "publication"]
    inside = set(records)
    pairs = [pair for pair in successions(ties) if inside.issuperset(pair)]
    small = words("articles", "conjunctions", "linking-words")
    titles = {one: "".join(w for w in claims[one].edition.title.split() if w not in small) for one in records}
    # Records of one title are different runs if another title comes between, or one continues the other.
    before = {titles[earlier] for earlier, _ in pairs}
    ranks = _ranks(records, pairs)
    first_rank: dict[str, int] = {}
    for earlier_or_later in sorted({one for pair in pairs for one in pair}, key=ranks.__getitem__):
        first_rank.setdefault(titles[earlier_or_later], ranks[earlier_or_later])
    runs: dict[tuple[int, str], list[int]] = {}
    for member in records:
        title = titles[member]
        rank = ranks[member] if ranks[member] and title in before else first_rank.get(title, 0)
        runs.setdefault((rank, title), []).append(member)
    ordered = sorted(
        runs, key=lambda run: (run[0], min(claims[one].edition.year for one in runs[run]), run[1])
    )
    place = {member: at for at, run in enumerate(ordered) for member in runs[run]}
    follows: list[set[int]] = [set() for _ in ordered]
    for earlier, later in pairs:
        if place[earlier] < place[later]:
            follows[place[later]].add(place[earlier])
    return [TitleGroup(runs[run], sorted(follows[at])) for at, run in enumerate(ordered)]


def _ranks(records: list[int], pairs: list[tuple[int, int]]) -> dict[int, int]:
    """How many titles come before each record. Links that run in a circle are cut where they close."""
    later_ones: dict[int, list[int]] = {member: [] for member in records}
    waiting = dict.fromkeys(records, 0)
    for earlier, later in dict.fromkeys(pairs):
        later_ones[earlier].append(later)
        waiting[later] += 1
    ranks = dict.fromkeys(records, 0)
    ready = [member for member in records if not waiting[member]]
    while waiting:
        member = ready.pop() if ready else next(iter(waiting))
        del waiting[member]
        for later in later_ones[member]:
            if later in waiting:
                ranks[later] = max(ranks[later], ranks[member] + 1)
                waiting[later] -= 1
                if not waiting[later]:
                    ready.append(later)
    return ranks
