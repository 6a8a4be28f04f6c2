"""Find the chain of merges, or the vetoes, between two records."""

from collections import deque
from collections.abc import Collection, Iterable

from msgspec.structs import replace

from frbrgraph.grouping.partition import Step

_MOST_REFUSALS = 5


def _reverse(step: Step) -> Step:
    conflict = " / ".join(reversed(step.conflict.split(" / ", 1)))
    return replace(step, first=step.second, second=step.first, conflict=conflict)


def find_chain(steps: Iterable[Step], starts: Collection[int], ends: Collection[int]) -> list[Step]:
    """Find the fewest merges that lead from one of `starts` to one of `ends`, each facing that way.

    >>> steps = [Step(0, 1, "same title", ""), Step(2, 1, "same number", "")]
    >>> [(step.first, step.second, step.rule) for step in find_chain(steps, [0], [2])]
    [(0, 1, 'same title'), (1, 2, 'same number')]
    """
    steps_from: dict[int, list[Step]] = {}
    for step in steps:
        if not step.veto:
            steps_from.setdefault(step.first, []).append(step)
            steps_from.setdefault(step.second, []).append(_reverse(step))
    reached_by: dict[int, Step | None] = dict.fromkeys(starts)
    pending = deque(starts)
    while pending:
        member = pending.popleft()
        if member in ends:
            path = []
            while last := reached_by[member]:
                path.append(last)
                member = last.first
            return path[::-1]
        for step in steps_from.get(member, ()):
            if step.second not in reached_by:
                reached_by[step.second] = step
                pending.append(step.second)
    return []


def find_refusals(
    steps: Iterable[Step], first_group: Collection[int], second_group: Collection[int]
) -> list[Step]:
    """Find the first refusal by each veto between two groups, facing from the first group to the second."""
    by_veto: dict[str, Step] = {}
    for step in steps:
        for directed in (step, _reverse(step)) if step.veto else ():
            if directed.first in first_group and directed.second in second_group:
                by_veto.setdefault(directed.veto, directed)
    return list(by_veto.values())[:_MOST_REFUSALS]
