"""The decisions in the ledger: listing, adding and withdrawing them."""

from collections.abc import Iterable
from datetime import UTC, datetime

from msgspec import msgpack
from msgspec.structs import replace

from frbrgraph.edit.corrections.model import Correction
from frbrgraph.edit.corrections.targets import headed
from frbrgraph.edit.corrections.traces import readable
from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.mentions import Claim
from frbrgraph.grouping.plans import read_decision
from frbrgraph.rdf.ids import number_of
from frbrgraph.store.components import places_named
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.views import View
from frbrgraph.store.write import written_merges
from frbrgraph.store.write.transaction import Write


def decisions_in(ledger: Ledger) -> list[Decision]:
    return [read_decision(one) for (one,) in ledger.execute("SELECT decision FROM decisions ORDER BY number")]


def _claim(number: int) -> int:
    return number_of(f"decision {number}")


def add(write: Write, decision: Decision) -> Decision:
    made = datetime.now(UTC).isoformat(timespec="seconds")
    (number,) = write.ledger.execute(
        "INSERT INTO decisions (made, decision) VALUES (?, x'') RETURNING number", (made,)
    ).fetchone()
    decision = replace(decision, number=number)
    payload = msgpack.encode(decision)
    write.ledger.execute("UPDATE decisions SET decision = ? WHERE number = ?", (payload, number))
    write.changes.claims[_claim(number)] = Claim(_claim(number), decision.stage, payload)
    write.changes.owners[_claim(number)] = -number
    return decision


def withdraw(write: Write, decision: Decision) -> None:
    write.ledger.execute("DELETE FROM decisions WHERE number = ?", (decision.number,))
    write.changes.released.add(_claim(decision.number))


def corrections(view: View, decisions: Iterable[Decision]) -> list[Correction]:
    made = dict(view.ledger.execute("SELECT number, made FROM decisions").fetchall())
    return [_correction(view, decision, made.get(decision.number, "")) for decision in decisions]


def _correction(view: View, decision: Decision, made: str) -> Correction:
    rows = places_named(view.ledger, decision)
    places = {label: (decision.level == "expression" and part) or root for label, root, part in rows}
    labels = decision.labels()
    for label in labels:
        if entity := written_merges.entity_named(label):
            places[label] = view.ledger.successor(entity) or entity
    return Correction(
        decision.number,
        made,
        decision.action,
        decision.level,
        tuple(tuple(dict.fromkeys(map(readable, group))) for group in decision.groups),
        decision.note,
        tuple(headed(view, (places[label] for label in labels if label in places)).values()),
        sum(label not in places for label in labels),
    )
