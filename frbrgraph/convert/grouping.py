"""Grouping claims across partitions: names first, since works are compared by their grouped agents."""

from functools import partial
from typing import Literal

from msgspec import Struct

from frbrgraph.convert.components import Gathering
from frbrgraph.convert.exchange import Channel, Partition
from frbrgraph.convert.records import CLAIMED
from frbrgraph.convert.steps import Steps
from frbrgraph.grouping import plans
from frbrgraph.grouping.mentions import Stage
from frbrgraph.grouping.plans import Group, Member
from frbrgraph.rdf import ids
from frbrgraph.store.tables.keys import pack
from frbrgraph.store.write.plan import hash_keys, list_places, name_new

Wave = Literal["names", "works"]
WAVES: tuple[Wave, ...] = ("names", "works")

_STAGES = {"names": "Grouping agents and subjects", "works": "Grouping works"}


class _Asked(Struct, array_like=True, gc=False):
    stage: Stage
    member: Member
    askers: list[int]
    """The partitions whose records make this claim, and wait to hear its place."""


class Place(Struct, array_like=True, gc=False):
    claim: int
    root: str
    expression: str


_ASKED = Channel("asked", _Asked)
PLACES = Channel("places", Place)
"""At the home of each record that makes the claim."""
PLANS = Channel("plans", Group)
"""At the home of the plan's entity."""


def group(steps: Steps) -> None:
    for wave in WAVES:
        stage, claims = _STAGES[wave], _claims(wave)
        steps.run(stage, partial(_ask, wave))
        steps.run(stage, partial(_key, wave), spent=[_ASKED.of(wave)])
        claims.run(steps, stage)
        steps.run(stage, partial(_plan, wave), spent=[claims.gathered])
    steps.discard([CLAIMED])


def _claims(wave: Wave) -> Gathering[_Asked]:
    return Gathering(f"claims-{wave}", _Asked)


def _ask(wave: Wave, partition: Partition) -> None:
    of_works = wave == "works"
    agents = {one.claim: one.root for one in partition.receive(PLACES.of("names"))} if of_works else {}
    asked = []
    for one in partition.kept(CLAIMED):
        claim = one.claim
        if (claim.stage == "works") == of_works:
            member = Member(
                claim.id, claim.payload, [agents[agent] for agent in claim.agents], one.record, one.founder
            )
            asked.append((claim.id, _Asked(claim.stage, member, [partition.number])))
    partition.send(_ASKED.of(wave), asked)


def _key(wave: Wave, partition: Partition) -> None:
    claims: dict[int, _Asked] = {}
    for one in partition.receive(_ASKED.of(wave)):
        if (first := claims.setdefault(one.member.id, one)) is not one:
            first.askers += one.askers
            first.member.founder = min(filter(None, (first.member.founder, one.member.founder)))
    _claims(wave).offer(partition, ((number, _keys_of(one), one) for number, one in claims.items()))


def _keys_of(one: _Asked) -> bytes:
    _, keys = plans.make_label_and_keys(plans.read_claim(one.stage, one.member.payload), one.member.agents)
    return pack(hash_keys(one.stage, keys))


def _plan(wave: Wave, partition: Partition) -> None:
    groups: list[Group] = []
    askers: dict[int, list[int]] = {}
    members: dict[int, Member] = {}
    for component in _claims(wave).take(partition):
        groups += plans.plan(component[0].stage, [one.member for one in component], ())
        askers.update((one.member.id, one.askers) for one in component)
        members.update((one.member.id, one.member) for one in component)
    for plan in groups:
        name_new(plan, members)
    places = (Place(*place[:3]) for plan in groups for place in list_places(plan))
    partition.send(PLACES.of(wave), ((asker, place) for place in places for asker in askers[place.claim]))
    partition.send(PLANS.of(wave), ((ids.number_of(plan.entity), plan) for plan in groups))
