"""Ways through the merges and refusals that grouping kept."""

from collections import deque
from collections.abc import Collection, Iterable

from msgspec.structs import replace

from frbrgraph.grouping.partition import Step

_MOST_REFUSALS = 5


def _turned(step: Step) -> Step:
    conflict = " / ".join(reversed(step.conflict.split(" / ", 1)))
    return replace(step, first=step.second, second=step.first, conflict=conflict)


def chain(steps: Iterable[Step], starts: Collection[int], ends: Collection[int]) -> list[Step]:
    """The fewest merges that lead from one of `starts` to one of `ends`, each facing that way."""
    leading_from: dict[int, list[Step]] = {}
    for step in steps:
        if not step.veto:
            leading_from.setdefault(step.first, []).append(step)
            leading_from.setdefault(step.second, []).append(_turned(step))
    reached_by: dict[int, Step | None] = dict.fromkeys(starts)
    waiting = deque(starts)
    while waiting:
        member = waiting.popleft()
        if member in ends:
            found = []
            while last := reached_by[member]:
                found.append(last)
                member = last.first
            return found[::-1]
        for step in leading_from.get(member, ()):
            if step.second not in reached_by:
                reached_by[step.second] = step
                waiting.append(step.second)
    return []


def refusals(steps: Iterable[Step], ours: Collection[int], theirs: Collection[int]) -> list[Step]:
    """The first refusal by each veto between two groups, facing from ours to theirs."""
    found: dict[str, Step] = {}
    for step in steps:
        for way in (step, _turned(step)) if step.veto else ():
            if way.first in ours and way.second in theirs:
                found.setdefault(way.veto, way)
    return list(found.values())[:_MOST_REFUSALS]
