"""Running one step on every partition, in local processes or on a cluster."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeVar

from frbrgraph.convert.exchange import Channel, Partition
from frbrgraph.garbage_collection import fewer_collections
from frbrgraph.store.write.reports import Progress

Task = TypeVar("Task")
Result = TypeVar("Result")


class Engine(Protocol):
    def map(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result]]:
        """Each task with its result, in any order."""

    def close(self) -> None: ...


@dataclass
class Steps:
    engine: Engine
    partitions: list[Partition]
    progress: Progress

    def run(
        self, stage: str, step: Callable[[Partition], Result], spent: Iterable[Channel[Any]] = ()
    ) -> list[Result]:
        """Results come to this process, so they are small. No later step reads the `spent` channels."""
        results: list[Result] = []
        self.progress(stage, 0, len(self.partitions))
        for _, result in self.engine.map(partial(_take, step), self.partitions):
            results.append(result)
            self.progress(stage, len(results), len(self.partitions))
        self.discard(spent)
        return results

    def discard(self, channels: Iterable[Channel[Any]]) -> None:
        for channel in channels:
            for partition in self.partitions:
                partition.file(channel.name).unlink()


def _take(step: Callable[[Partition], Result], partition: Partition) -> Result:
    with fewer_collections():
        return step(partition)
