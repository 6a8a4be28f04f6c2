"""Bringing together the things that are connected through shared keys, wherever they have their homes.

This is the alternating algorithm of Kiveris and others, "Connected Components in MapReduce and Beyond". It
rewires links until each component is a star around its least member. Links never grow in number, and even
a long chain takes few rounds.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import count
from typing import Generic, TypeVar

from msgspec import Raw, Struct, msgpack

from frbrgraph.convert.exchange import Channel, Partition
from frbrgraph.convert.steps import Steps
from frbrgraph.grouping.components import components
from frbrgraph.store.tables.keys import unpack

Thing = TypeVar("Thing")
_Pair = tuple[int, int]


class _Offered(Struct, array_like=True, gc=False):
    number: int
    thing: Raw


_THINGS = Channel("things", _Offered)
_KEYS = Channel("keys", tuple[int, int])
_LINKS = Channel("links", tuple[int, int])
"""Each link twice, at the home of either end."""
_DOWNWARD = Channel("downward", tuple[int, int])
"""Each link once, at the home of its greater end."""
_GATHERED = Channel("gathered", _Offered)


class Gathering(Generic[Thing]):
    """One step offers things, `run` moves them, and the next step takes them by the component."""

    def __init__(self, name: str, thing: type[Thing]) -> None:
        self._name, self._thing = name, thing
        self.gathered = _GATHERED.of(name)

    def offer(self, partition: Partition, things: Iterable[tuple[int, bytes, Thing]]) -> None:
        """Each thing comes with a number whose home is this partition, and with its packed keys."""
        listed = list(things)
        offered = (_Offered(number, Raw(msgpack.encode(thing))) for number, _, thing in listed)
        partition.keep(_THINGS.of(self._name), offered)
        keys = ((key, (key, number)) for number, packed, _ in listed for key in unpack(packed))
        partition.send(_KEYS.of(self._name), keys)

    def run(self, steps: Steps, stage: str) -> None:
        name = self._name
        steps.run(stage, partial(_link, name), spent=[_KEYS.of(name)])
        for turn in count():
            links, downward = _LINKS.of(name, turn), _DOWNWARD.of(name, turn)
            if all(steps.run(stage, partial(_large_star, links, downward))):
                break
            steps.run(stage, partial(_small_star, downward, _LINKS.of(name, turn + 1)), [links, downward])
        steps.run(stage, partial(_move, name, links), spent=[links, downward, _THINGS.of(name)])

    def take(self, partition: Partition) -> Iterator[list[Thing]]:
        found: dict[int, list[Raw]] = {}
        for one in partition.receive(self.gathered):
            found.setdefault(one.number, []).append(one.thing)
        read = msgpack.Decoder(self._thing).decode
        return ([read(thing) for thing in things] for things in found.values())


def _link(name: str, partition: Partition) -> None:
    keys_of = _by_first((number, key) for key, number in partition.receive(_KEYS.of(name)))
    links = (link for members in components(keys_of) for link in _star(members))
    partition.send(_LINKS.of(name, 0), _both_ways(links))


def _large_star(links: Channel[_Pair], downward: Channel[_Pair], partition: Partition) -> bool:
    """Links each member's greater neighbours to the least in sight. Says whether all were stars already."""
    neighbours = _by_first(partition.receive(links))
    least = {member: min(member, *others) for member, others in neighbours.items()}
    partition.send(
        downward,
        (
            (one, (one, least[member]))
            for member, others in neighbours.items()
            for one in others
            if one > member
        ),
    )
    return all(least[member] == member or len(others) == 1 for member, others in neighbours.items())


def _small_star(downward: Channel[_Pair], links: Channel[_Pair], partition: Partition) -> None:
    """Links each member and its lesser neighbours to the least of them."""
    lesser = _by_first(partition.receive(downward))
    rewired = {link for member, others in lesser.items() for link in _star([member, *others])}
    partition.send(links, _both_ways(rewired))


def _move(name: str, stars: Channel[_Pair], partition: Partition) -> None:
    leaders = {member: other for member, other in partition.receive(stars) if other < member}
    led = ((leaders.get(one.number, one.number), one.thing) for one in partition.kept(_THINGS.of(name)))
    partition.send(_GATHERED.of(name), ((leader, _Offered(leader, thing)) for leader, thing in led))


def _star(members: list[int]) -> list[_Pair]:
    least = min(members)
    return [(member, least) for member in members if member != least]


def _both_ways(links: Iterable[_Pair]) -> Iterator[tuple[int, _Pair]]:
    for one, other in links:
        yield one, (one, other)
        yield other, (other, one)


def _by_first(pairs: Iterable[_Pair]) -> dict[int, set[int]]:
    found: dict[int, set[int]] = {}
    for first, second in pairs:
        found.setdefault(first, set()).add(second)
    return found
