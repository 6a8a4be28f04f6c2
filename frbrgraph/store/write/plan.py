"""The part of regrouping that workers do: from claims to their keys, and from components to plans."""

from collections.abc import Iterable, Mapping

from msgspec import Struct, msgpack

from frbrgraph.grouping import plans
from frbrgraph.grouping.mentions import Stage
from frbrgraph.grouping.plans import Group, Member
from frbrgraph.rdf import ids
from frbrgraph.store.tables.claims import Component

_encode = msgpack.Encoder().encode
_read_members = msgpack.Decoder(list[Member]).decode
_read_components = msgpack.Decoder(list[Component]).decode

PlaceRow = tuple[int, str, str, str]
"""A claim, with its root, its expression and its title."""


class NewPlan(Struct, array_like=True, gc=False):
    """A plan whose anchors have never had an entity, so that a worker can mint its IRIs."""

    entity: str
    packed: bytes
    places: list[PlaceRow]


class Keyed(Struct, array_like=True, gc=False):
    label: str
    keys: list[int]
    alone: NewPlan | None
    """Its plan if it is new and shares no key, as most claims do."""


def find_keys(stage: Stage, packed_members: bytes) -> bytes:
    """Return, encoded, a `Keyed` for each member."""
    found = []
    for member in _read_members(packed_members):
        claim = plans.read_claim(stage, member.payload)
        label, keys = plans.make_label_and_keys(claim, member.agents)
        alone = None
        if member.founder:
            [group] = plans.plan_claims([member], [claim], ())
            alone = _make_new_plan(group, {member.id: member})
        found.append(Keyed(label, hash_keys(stage, keys), alone))
    return _encode(found)


def plan_unnamed(stage: Stage, packed_components: bytes) -> bytes:
    """Return, encoded, the groups of components that have a past, for the register to name."""
    components = _read_components(packed_components)
    return _encode([group for one in components for group in plans.plan(stage, one.members, one.decisions)])


def plan_new(stage: Stage, packed_components: bytes) -> bytes:
    """Return, encoded, a `NewPlan` for each group of components that have no past."""
    found = []
    for component in _read_components(packed_components):
        members = {member.id: member for member in component.members}
        found += [_make_new_plan(group, members) for group in plans.plan(stage, component.members, ())]
    return _encode(found)


read_keyed = msgpack.Decoder(list[Keyed]).decode
read_unnamed = msgpack.Decoder(list[Group]).decode
read_new_plans = msgpack.Decoder(list[NewPlan]).decode


def hash_keys(stage: Stage, keys: Iterable[str]) -> list[int]:
    return sorted(set(map(ids.number_of, map(stage.__add__, keys))))


def mint(group: Group, members: Mapping[int, Member]) -> str:
    """Make the group's path from one of its new anchors, or return the empty string if it has none.

    A record's own anchor goes first. The path rests on a record's identity, not on a heading.
    """
    founders = []
    for claim_id in group.claims:
        member = members[claim_id]
        if member.founder:
            if member.record:
                return ids.group_path(group.level, f"{claim_id} 0")
            founders.append(member.founder)
    return ids.group_path(group.level, "{}\t{}".format(*min(founders))) if founders else ""


def list_records(group: Group, members: Mapping[int, Member]) -> list[int]:
    return sorted([record for claim_id in group.claims if (record := members[claim_id].record)])


def name_new(group: Group, members: Mapping[int, Member]) -> None:
    """Give a group with no past, and its parts, their IRIs and their records."""
    group.entity, group.records = mint(group, members), list_records(group, members)
    for part in group.parts:
        name_new(part, members)


def list_places(plan: Group) -> list[PlaceRow]:
    """Return the entities of each claim in a plan that has been named."""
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


def _make_new_plan(group: Group, members: Mapping[int, Member]) -> NewPlan:
    name_new(group, members)
    return NewPlan(group.entity, _encode(group), list_places(group))
