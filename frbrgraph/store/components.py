"""Reading claims back from the ledger, in the components that grouping takes."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.mentions import Stage
from frbrgraph.grouping.plans import Member, read_decision
from frbrgraph.rdf.ids import number_of
from frbrgraph.store.keys import Keys, unpack
from frbrgraph.store.ledger import Ledger


class StoredClaim(NamedTuple):
    id: int
    stage: Stage
    label: str
    record: int
    keys: bytes
    agents: bytes
    payload: bytes


class Component(Struct, array_like=True, gc=False):
    """Claims that share match keys, directly or through others. No group reaches beyond one."""

    members: list[Member]
    decisions: list[Decision]


def stored_claims(ledger: Ledger, ids: Iterable[int]) -> dict[int, StoredClaim]:
    return {row[0]: StoredClaim(*row) for row in ledger.among("SELECT * FROM claims WHERE id IN (...)", ids)}


def entities_of(ledger: Ledger, claims: Iterable[int]) -> dict[int, str]:
    """The agent, concept or work that each claim belongs to."""
    return dict(ledger.among("SELECT claim, root FROM register WHERE claim IN (...)", claims).fetchall())


def places_named(ledger: Ledger, decision: Decision) -> list[tuple[str, str, str]]:
    """The label, root and expression of each claim that a decision names, in the order of the labels."""
    keys = decision.keys()
    rows = ledger.among(
        "SELECT label, root, expression FROM claims_keys JOIN claims USING (id) JOIN register ON claim = id "
        "WHERE record >= 0 AND key IN (...) ORDER BY label",
        (number_of(decision.stage + key) for key in keys),
    )
    return rows.fetchall()


def component_of(claims: Sequence[StoredClaim], agents: Mapping[int, str]) -> Component:
    members = [
        Member(claim.id, claim.payload, [agents[agent] for agent in unpack(claim.agents)], claim.record)
        for claim in claims
        if claim.record >= 0
    ]
    return Component(members, [read_decision(claim.payload) for claim in claims if claim.record < 0])


def component_around(ledger: Ledger, ids: Iterable[int]) -> Component:
    """These claims, with all that grouping compares them to."""
    keys = {one: unpack(claim.keys) for one, claim in stored_claims(ledger, ids).items()}
    claims = list(stored_claims(ledger, Keys(ledger, "claims").reach(keys)).values())
    return component_of(
        claims, entities_of(ledger, {one for claim in claims for one in unpack(claim.agents)})
    )
