"""The part of regrouping that workers do: from claims to their keys, and from components to plans."""

from collections.abc import Container, Iterable, Mapping

from msgspec import Struct, msgpack

from frbrgraph.grouping import plans
from frbrgraph.grouping.mentions import Stage
from frbrgraph.grouping.plans import Group, Member
from frbrgraph.rdf import ids
from frbrgraph.rdf.ids import number_of
from frbrgraph.store.components import Component

_encode = msgpack.Encoder().encode
_read_members = msgpack.Decoder(list[Member]).decode
_read_components = msgpack.Decoder(list[Component]).decode

Place = tuple[int, str, str, str]
"""A claim, with its root, its expression and its title."""


class NewPlan(Struct, array_like=True, gc=False):
    """A plan of claims that the register has never seen, so that a worker can name it."""

    entity: str
    packed: bytes
    places: list[Place]


class Keyed(Struct, array_like=True, gc=False):
    label: str
    keys: list[int]
    alone: NewPlan
    """Its plan if it is new and shares no key, as most claims do."""


def key_all(stage: Stage, packed: bytes) -> bytes:
    found = []
    for member in _read_members(packed):
        claim = plans.read_claim(stage, member.payload)
        label, keys = plans.label_and_keys(claim, member.agents)
        [alone] = plans.plan_of([member], [claim], ())
        found.append(
            Keyed(
                label,
                hashed_keys(stage, keys),
                _new_plan(alone, {member.id: member.record} if member.record else {}),
            )
        )
    return _encode(found)


def plan_all(stage: Stage, packed: bytes) -> bytes:
    """For the register to name."""
    found = _read_components(packed)
    return _encode([group for one in found for group in plans.plan(stage, one.members, one.decisions)])


def plan_new(stage: Stage, packed: bytes) -> bytes:
    found = []
    for one in _read_components(packed):
        records = {member.id: member.record for member in one.members if member.record}
        found += [_new_plan(group, records) for group in plans.plan(stage, one.members, ())]
    return _encode(found)


read_keyed = msgpack.Decoder(list[Keyed]).decode
read_plans = msgpack.Decoder(list[Group]).decode
read_new_plans = msgpack.Decoder(list[NewPlan]).decode


def hashed_keys(stage: Stage, keys: Iterable[str]) -> list[int]:
    return sorted(set(map(number_of, map(stage.__add__, keys))))


def founder_of(group: Group, recorded: Container[int]) -> int:
    """The claim that a group's IRI is minted for: a record's own, if it has any."""
    for claim in group.claims:
        if claim in recorded:
            return claim
    return group.claims[0]


def name_new(group: Group, records: Mapping[int, int]) -> None:
    """Gives a group and its parts their first IRIs and their records. `records` goes by claim."""
    group.entity = ids.group_path(group.level, founder_of(group, records))
    if records:
        group.records = sorted([records[claim] for claim in group.claims if claim in records])
    for part in group.parts:
        name_new(part, records)


def places_of(plan: Group) -> list[Place]:
    """Once it is named."""
    root = plan.entity
    if not plan.parts:
        return [(claim, root, "", "") for claim in plan.claims]
    places = {claim: (claim, root, "", "") for claim in plan.claims}
    for expression in plan.parts:
        for claim in expression.claims:
            places[claim] = (claim, root, expression.entity, "")
        for title in expression.parts:
            for claim in title.claims:
                places[claim] = (claim, root, expression.entity, title.entity)
    return list(places.values())


def _new_plan(group: Group, records: Mapping[int, int]) -> NewPlan:
    name_new(group, records)
    return NewPlan(group.entity, _encode(group), places_of(group))
