"""Counts how often each rule and veto of grouping fires, and switches one off, by wrapping `Partition`."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple
from unittest.mock import patch

from frbrgraph.grouping.partition import Objection, Partition, Traits, Veto


class Heuristic(NamedTuple):
    level: str
    """The subpackage of grouping that uses it: `agents`, `works` or `expressions`."""
    kind: Literal["rule", "veto"]
    name: str


class Tally:
    """What the partitions did while they were watched."""

    def __init__(self) -> None:
        self.levels: dict[Partition, str] = {}
        self.consulted: set[Heuristic] = set()
        """Those that went through a method of `Partition`, and so can be switched off."""

    def count_firings(self) -> Counter[Heuristic]:
        """Count the merges that each rule made, and those that each veto refused."""
        return Counter(
            Heuristic(level, "veto", step.veto) if step.veto else Heuristic(level, "rule", step.rule)
            for partition, level in self.levels.items()
            for step in partition.steps
        )


@contextmanager
def watch(off: Heuristic | None = None) -> Iterator[Tally]:
    """Watch all grouping within the block. The rule `off` merges nothing; the veto `off` refuses nothing."""
    tally = Tally()
    create, find_objection = Partition.__init__, Partition.find_objection

    def is_on(partition: Partition, kind: Literal["rule", "veto"], name: str) -> bool:
        heuristic = Heuristic(tally.levels[partition], kind, name)
        tally.consulted.add(heuristic)
        return heuristic != off

    def create_watched(partition: Partition, traits: list[Traits]) -> None:
        tally.levels[partition] = sys._getframe(1).f_globals["__name__"].split(".")[2]
        create(partition, traits)

    def find_other_objection(
        partition: Partition, first: int, second: int, vetoes: Sequence[Veto]
    ) -> Objection | None:
        heeded = [veto for veto in vetoes if is_on(partition, "veto", veto.name)]
        return find_objection(partition, first, second, heeded)

    def unless_off(method: Callable[..., Any]) -> Callable[..., Any]:
        def call(partition: Partition, first: int, second: int, rule: str, *rest: Any) -> Any:
            return is_on(partition, "rule", rule) and method(partition, first, second, rule, *rest)

        return call

    with patch.multiple(
        Partition,
        __init__=create_watched,
        find_objection=find_other_objection,
        merge=unless_off(Partition.merge),
        join=unless_off(Partition.join),
    ):
        yield tally
