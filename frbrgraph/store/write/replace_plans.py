"""Storing plans. Those of claims with a past are named by the register, and replace the old ones."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from msgspec import msgpack

from frbrgraph.grouping.anchors import Place
from frbrgraph.grouping.plans import Group, Member, read_plan
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import anchors, claims, plans
from frbrgraph.store.tables.anchors import Ballot
from frbrgraph.store.write.plan import NewPlan, PlaceRow, list_places, list_records
from frbrgraph.store.write.register import Naming, Register

_encode = msgpack.Encoder().encode


def store_new(ledger: Ledger, new_plans: Sequence[NewPlan]) -> list[PlaceRow]:
    """Store plans that have no past, and return the places of their claims."""
    places = [place for plan in new_plans for place in plan.places]
    claims.write_places(ledger, places)
    parts = [(part, place[1]) for place in places if place[2] for part in place[2:] if part]
    plans.add(ledger, [(plan.entity, plan.packed) for plan in new_plans], parts)
    return places


@dataclass
class Replacement:
    """The new groups of some components, and what is known of their past."""

    ledger: Ledger
    groups: list[Group]
    members: Mapping[int, Member]
    old_places: Mapping[int, Place]
    """Of every claim that was in these components, those that are leaving too."""
    unsettled: Mapping[int, set[Place]]
    """The claims that have gained anchors from other entities, with those entities."""
    inherited: Mapping[int, set[Place]]
    changed: set[int]
    """The claims that do not say what they said. In a tie, an IRI stays with the others."""
    moved: set[tuple[int, int]]
    """The anchors that a cataloguer is moving between two entities."""

    def run(self) -> tuple[Naming, list[PlaceRow], set[str]]:
        """Name and store the groups. Return what naming did, the places, and the roots that changed."""
        old_plans = plans.read_packed(self.ledger, {place.root for place in self.old_places.values()})
        released = {group.entity for plan in old_plans.values() for group in read_plan(plan).walk()}
        ballots, moved = self._count_ballots(), self._count_moved()
        register = Register(self.ledger, ballots, self.members, released, self.changed, moved)
        naming = register.name(self.groups)
        places = [place for group in self.groups for place in list_places(group)]
        claims.write_places(self.ledger, [row for row in places if row[1:] != self.old_places.get(row[0])])
        return naming, places, self._store_plans(old_plans, released)

    def _count_ballots(self) -> dict[int, list[Ballot]]:
        """Read the anchors only where the IRI is in question, since a name may have a great many."""
        roots_of = [
            {self.old_places[claim].root for claim in group.claims if claim in self.old_places}
            for group in self.groups
        ]
        bidders = Counter(root for roots in roots_of for root in roots)
        wanted = {place.root for places in self.unsettled.values() for place in places}
        counted = set()
        for group, roots in zip(self.groups, roots_of, strict=True):
            is_contested = len(roots) > 1 or any(bidders[root] > 1 or root in wanted for root in roots)
            if is_contested or not self.unsettled.keys().isdisjoint(group.claims):
                counted.update(group.claims)
            else:
                counted.update(claim for claim in group.claims if self.members[claim].record)
        ballots = anchors.count_ballots(self.ledger, counted)
        for claim in self.members:
            if claim in self.old_places:
                ballots.setdefault(claim, []).append(
                    Ballot(self.old_places[claim], (), int(claim not in counted))
                )
            for place in self.inherited.get(claim, ()):
                ballots.setdefault(claim, []).append(Ballot(place, (), 0))
        return ballots

    def _count_moved(self) -> Counter[tuple[int, str]]:
        """Count the moved anchors by their claim and by each entity that they have."""
        uses = anchors.find_uses(self.ledger, self.members) if self.moved else ()
        moved = (use for use in uses if (use.record, use.anchor.number) in self.moved)
        return Counter((use.claim, entity) for use in moved for entity in use.anchor.place)

    def _store_plans(self, old_plans: Mapping[str, bytes], released: set[str]) -> set[str]:
        everything = [part for group in self.groups for part in group.walk()]
        for group in everything:
            group.records = list_records(group, self.members)
        new_plans = {group.entity: _encode(group) for group in self.groups}
        dirty = {root for root in old_plans.keys() | new_plans if old_plans.get(root) != new_plans.get(root)}
        gone_parts = released.difference(old_plans, (group.entity for group in everything))
        plans.delete(self.ledger, dirty & old_plans.keys(), gone_parts)
        parts = [
            (part.entity, group.entity)
            for group in self.groups
            if group.entity in dirty
            for expression in group.parts
            for part in expression.walk()
        ]
        plans.add(self.ledger, [(root, new_plans[root]) for root in sorted(dirty & new_plans.keys())], parts)
        return dirty
