"""Grouping again only the claims that a write touches. Works wait for agents, and are compared by them."""

from collections.abc import Iterable, Iterator
from functools import partial
from operator import itemgetter

from msgspec import msgpack

from frbrgraph.grouping import plans
from frbrgraph.grouping.mentions import Claim, Stage
from frbrgraph.grouping.plans import Member
from frbrgraph.store import components
from frbrgraph.store.components import Component, StoredClaim
from frbrgraph.store.keys import Keys, pack, unpack
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.write import planning, register
from frbrgraph.store.write.changes import Changes
from frbrgraph.store.write.planning import NewPlan
from frbrgraph.store.write.replanning import Replanning, store_new
from frbrgraph.store.write.workers import Workers, batched

_BATCH = 500
_encode = msgpack.Encoder().encode


def regroup(ledger: Ledger, changes: Changes, workers: Workers) -> set[str]:
    """Brings claims, plans and the register up to date. Gives the roots whose statements may have changed."""
    unused = _unused(ledger, changes)
    stored = components.stored_claims(ledger, [*changes.claims, *unused])
    begun = partial(_Round, ledger, changes, workers, Keys(ledger, "claims"), stored, unused)
    # In this order the workers have one stage's tasks while the ledger takes another's results.
    agents, concepts = begun("agents"), begun("concepts")
    uses = [(claim, record) for record, claims in changes.uses.items() for claim in claims]
    ledger.insert("uses", sorted(uses, key=itemgetter(0)))
    dirty = agents.finish()
    works = begun("works")
    dirty |= concepts.finish() | works.finish()
    roots = "SELECT root FROM records JOIN register USING (claim) WHERE number IN (...)"
    return dirty.union(root for (root,) in ledger.among(roots, changes.stale))


def _unused(ledger: Ledger, changes: Changes) -> set[int]:
    """The claims that have lost their last record."""
    released = changes.released and changes.released.difference(*changes.uses.values())
    query = "SELECT value FROM (...) WHERE NOT EXISTS (SELECT 1 FROM uses WHERE claim = value)"
    return {claim for (claim,) in ledger.among(query, released)}


def _is_news(claim: Claim, stored: StoredClaim, changes: Changes) -> bool:
    if changes.regroup_all or claim.id in changes.rekeyed:
        return True
    return (stored.payload, stored.record) != (claim.payload, changes.owners.get(claim.id, stored.record))


class _Round:
    """One stage. The workers begin on the keys of its claims as soon as it is made."""

    def __init__(
        self,
        ledger: Ledger,
        changes: Changes,
        workers: Workers,
        keys: Keys,
        stored: dict[int, StoredClaim],
        unused: set[int],
        stage: Stage,
    ) -> None:
        self._ledger, self._changes, self._workers, self._keys = ledger, changes, workers, keys
        self._stage, self._stored = stage, stored
        self._leaving = {one: stored[one] for one in unused if one in stored and stored[one].stage == stage}
        coming = [
            claim
            for one, claim in changes.claims.items()
            if claim.stage == stage
            and one not in unused
            and (one not in stored or _is_news(claim, stored[one], changes))
        ]
        self._owners = {one.id: stored[one.id].record for one in coming if one.id in stored} | changes.owners
        owner = self._owners.get
        self._decisions = [claim for claim in coming if owner(claim.id, 0) < 0]
        self._asked = [claim for claim in coming if owner(claim.id, 0) >= 0]
        creators = components.entities_of(ledger, {agent for claim in coming for agent in claim.agents})
        self._creators = creators
        members = (
            Member(one.id, one.payload, tuple(map(creators.__getitem__, one.agents)), owner(one.id, 0))
            for one in self._asked
        )
        self._keyed = workers.start(partial(planning.key_all, stage), map(_encode, batched(members, _BATCH)))

    def finish(self) -> set[str]:
        """Gives the roots whose plans have changed."""
        if not (self._asked or self._decisions or self._leaving):
            return set()
        ledger, leaving = self._ledger, self._leaving
        new, keys, alone = self._new_claims()
        old = {one: self._stored[one] for one in new if one in self._stored} | leaving
        ledger.among("DELETE FROM claims WHERE id IN (...)", old)
        touched = self._keys.touched({one: unpack(claim.keys) for one, claim in old.items()}, keys)
        others = components.stored_claims(ledger, [one for ids in touched for one in ids if one not in new])
        claims = others | new
        agents = {agent for claim in others.values() for agent in unpack(claim.agents)}
        self._creators |= components.entities_of(ledger, agents.difference(self._creators))
        rows = register.rows_of(ledger, [*claims, *leaving])
        known = {*rows, *others, *self._changes.corrected, *(one.id for one in self._decisions)}
        lone, fresh, mixed = _sorted_out(touched, known)
        named = self._workers.start(partial(planning.plan_new, self._stage), self._tasks(fresh, claims))
        unnamed = self._workers.start(partial(planning.plan_all, self._stage), self._tasks(mixed, claims))
        ledger.insert("claims", [new[one] for one in sorted(new)])
        self._keys.add(keys)
        dirty = store_new(ledger, [alone[one] for one in lone])
        dirty |= store_new(ledger, [plan for packed in named for plan in planning.read_new_plans(packed)])
        groups = [group for packed in unnamed for group in planning.read_plans(packed)]
        regrouped = {one: claims[one] for ids in mixed for one in ids}
        replanning = Replanning(ledger, self._changes, self._stage, self._stored, rows)
        return dirty | replanning.settle(groups, regrouped, new, [*old, *others], leaving)

    def _new_claims(self) -> tuple[dict[int, StoredClaim], dict[int, list[int]], dict[int, NewPlan]]:
        """Each as it is to be stored, its keys, and its plan should it stand alone."""
        stage, owner = self._stage, self._owners.get
        new, keys, alone = {}, {}, {}
        for claim in self._decisions:
            keys[claim.id] = planning.hashed_keys(stage, plans.read_decision(claim.payload).keys())
            packed = pack(keys[claim.id])
            new[claim.id] = StoredClaim(claim.id, stage, "", owner(claim.id, 0), packed, b"", claim.payload)
        answers = (one for packed in self._keyed for one in planning.read_keyed(packed))
        for claim, keyed in zip(self._asked, answers, strict=True):
            one, agents = claim.id, pack(claim.agents) if claim.agents else b""
            keys[one], alone[one] = keyed.keys, keyed.alone
            new[one] = StoredClaim(
                one, stage, keyed.label, owner(one, 0), pack(keyed.keys), agents, claim.payload
            )
        return new, keys, alone

    def _tasks(self, touched: list[list[int]], claims: dict[int, StoredClaim]) -> Iterator[bytes]:
        touched.sort(key=len, reverse=True)  # So that no worker is left alone with the slowest.
        found = (components.component_of([claims[one] for one in ids], self._creators) for ids in touched)
        return _in_batches(found)


def _sorted_out(
    touched: list[list[int]], known: set[int]
) -> tuple[list[int], list[list[int]], list[list[int]]]:
    """New claims that stand alone; other components of new claims only; and those with a past."""
    lone, fresh, mixed = [], [], []
    for ids in touched:
        if not known.isdisjoint(ids):
            mixed.append(ids)
        elif len(ids) > 1:
            fresh.append(ids)
        else:
            lone.append(ids[0])
    return lone, fresh, mixed


def _in_batches(found: Iterable[Component]) -> Iterator[bytes]:
    batch: list[Component] = []
    size = 0
    for component in found:
        if component.members:
            batch.append(component)
            size += len(component.members)
        if size >= _BATCH // 2:
            yield _encode(batch)
            batch, size = [], 0
    if batch:
        yield _encode(batch)
