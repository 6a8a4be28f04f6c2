"""Storing plans, in place of those that their claims were in."""

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec import msgpack
from rapidfuzz import fuzz

from frbrgraph.grouping import plans
from frbrgraph.grouping.mentions import Claim, Mentions, Stage
from frbrgraph.grouping.plans import Group
from frbrgraph.store import components
from frbrgraph.store.components import StoredClaim
from frbrgraph.store.keys import unpack
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.write import register
from frbrgraph.store.write.changes import Changes
from frbrgraph.store.write.planning import NewPlan

_A_CORRECTION = 80
_encode = msgpack.Encoder().encode


def store_new(ledger: Ledger, new: Sequence[NewPlan]) -> set[str]:
    """Gives their roots."""
    places = [place for plan in new for place in plan.places]
    ledger.insert("register", [(*place, "") for place in places])
    ledger.insert("plans", [(plan.entity, plan.packed) for plan in new])
    ledger.insert("parts", [(part, place[1]) for place in places if place[2] for part in place[2:] if part])
    return {plan.entity for plan in new}


@dataclass
class Replanning:
    """For claims that have a past. `rows` is what the register has of them."""

    ledger: Ledger
    changes: Changes
    stage: Stage
    stored: dict[int, StoredClaim]
    rows: dict[int, register.Row]

    def settle(
        self,
        groups: list[Group],
        claims: dict[int, StoredClaim],
        new: dict[int, StoredClaim],
        before: list[int],
        leaving: dict[int, StoredClaim],
    ) -> set[str]:
        """Names the groups, to replace the plans of the claims in `before`. Gives the changed roots."""
        ledger, rows = self.ledger, self.rows
        replaced = ledger.among(
            "SELECT entity, plan FROM plans WHERE entity IN (...)",
            {rows[one].root for one in before if one in rows},
        ).fetchall()
        old_plans: dict[str, bytes] = dict(replaced)
        released = {group.entity for plan in old_plans.values() for group in plans.read_plan(plan).walk()}
        heirs = self._heirs(new, leaving)
        recorded = {one for one, claim in claims.items() if claim.record > 0}
        changed = {*new, *_set_apart(claims, new)}
        naming = register.Register(ledger, rows | heirs, released, recorded, changed)
        moved = naming.name(groups)
        self.changes.redirected |= naming.redirected
        ledger.insert("register", [(one, *row) for one, row in heirs.items()])
        self._follow(
            {one for one in before if one in moved and one in rows and moved[one][:2] != rows[one][:2]}
        )
        for group in (part for whole in groups for part in whole.walk()):
            group.records = sorted([claims[one].record for one in group.claims if one in recorded])
        new_plans = {group.entity: _encode(group) for group in groups}
        dirty = {one for one in old_plans.keys() | new_plans if old_plans.get(one) != new_plans.get(one)}
        ledger.among("DELETE FROM plans WHERE entity IN (...)", dirty & old_plans.keys())
        ledger.insert("plans", [(one, new_plans[one]) for one in sorted(dirty & new_plans.keys())])
        parts = {
            part.entity: whole.entity
            for whole in groups
            if whole.entity in dirty
            for one in whole.parts
            for part in one.walk()
        }
        kept = (part.entity for whole in groups for part in whole.walk())
        ledger.among("DELETE FROM parts WHERE entity IN (...)", released.difference(kept, old_plans))
        ledger.executemany("INSERT OR REPLACE INTO parts VALUES (?, ?)", sorted(parts.items()))
        return dirty

    def _heirs(self, new: dict[int, StoredClaim], leaving: dict[int, StoredClaim]) -> dict[int, register.Row]:
        """A mended name is a new claim, but keeps the entity of the one that it mends."""
        rows = self.rows
        return {
            heir: rows[mended]
            for heir, mended in self.changes.corrected.items()
            if heir in new and heir not in rows and mended in leaving and mended in rows
            if fuzz.ratio(new[heir].label, leaving[mended].label) >= _A_CORRECTION
        }

    def _follow(self, moved: set[int]) -> None:
        """Whatever names a claim that went to another entity has to follow it."""
        ledger, changes = self.ledger, self.changes
        records = {
            record for (record,) in ledger.among("SELECT record FROM uses WHERE claim IN (...)", moved)
        }
        changes.stale |= records
        if self.stage == "agents":
            rows = ledger.among("SELECT mentions FROM records WHERE number IN (...)", records)
            ids = {one for (packed,) in rows for one in msgpack.decode(packed, type=Mentions).every}
            for one, claim in components.stored_claims(ledger, ids).items():
                if not moved.isdisjoint(agents := tuple(unpack(claim.agents))):
                    self.stored[one] = claim
                    changes.claims.setdefault(one, Claim(one, "works", claim.payload, agents))
                    changes.rekeyed.add(one)


def _set_apart(claims: dict[int, StoredClaim], new: dict[int, StoredClaim]) -> list[int]:
    """What a new split takes out of an entity does not take the IRI along."""
    decisions = [plans.read_decision(claim.payload) for claim in new.values() if claim.record < 0]
    labels = {label for one in decisions if one.action == "split" for label in one.groups[0]}
    return [one for one, claim in claims.items() if claim.label in labels] if labels else []
