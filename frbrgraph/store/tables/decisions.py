"""Decisions as they were made, and the anchors that they hold on to now."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from msgspec import json

from frbrgraph.grouping.anchors import Place
from frbrgraph.grouping.decisions import Decision, StatedDecision
from frbrgraph.store import format_1
from frbrgraph.store.ledger import Ledger

NO_RECORD = 0


class StoredDecision(NamedTuple):
    number: int
    made: str
    stated: StatedDecision


class DecisionAnchor(NamedTuple):
    decision: int
    part: int
    record: int
    anchor: int
    label: str


class Named(NamedTuple):
    """A label that a decision holds on to, with the entities of one of its anchors if it has any."""

    part: int
    label: str
    place: Place | None
    record: int = NO_RECORD
    anchor: int = 0


def read_all(ledger: Ledger) -> list[StoredDecision]:
    """Return the oldest first."""
    decode = format_1.decode_decision if ledger.version == 1 else json.Decoder(StatedDecision).decode
    rows = ledger.execute("SELECT number, made, decision FROM decisions ORDER BY number")
    return [StoredDecision(number, made, decode(decision)) for number, made, decision in rows]


def add(ledger: Ledger, stated: StatedDecision) -> StoredDecision:
    made = datetime.now(UTC).isoformat(timespec="seconds")
    number = ledger.execute(
        "INSERT INTO decisions (made, decision) VALUES (?, ?)", (made, json.encode(stated).decode())
    ).lastrowid
    assert number is not None
    return StoredDecision(number, made, stated)


def restore(ledger: Ledger, decision: StoredDecision) -> None:
    """Put back one that was withdrawn, with its number, and so in its place among the others."""
    ledger.insert("decisions", [(decision.number, decision.made, json.encode(decision.stated).decode())])


def delete(ledger: Ledger, number: int) -> None:
    ledger.execute("DELETE FROM decisions WHERE number = ?", (number,))
    ledger.execute("DELETE FROM decision_anchors WHERE decision = ?", (number,))


def add_anchors(ledger: Ledger, anchors: Sequence[DecisionAnchor]) -> None:
    ledger.insert("decision_anchors", anchors)


def read_anchors_of_record(ledger: Ledger, record: int) -> list[DecisionAnchor]:
    """Return those of the oldest decision first."""
    rows = ledger.execute("SELECT * FROM decision_anchors WHERE record = ? ORDER BY decision", (record,))
    return [DecisionAnchor(*row) for row in rows]


def delete_unstored_anchors(ledger: Ledger, record: int) -> None:
    """Let go of the anchors of a record that was replaced before they were stored."""
    ledger.execute(
        "DELETE FROM decision_anchors WHERE record = ?1 AND anchor != 0 "
        "AND anchor NOT IN (SELECT number FROM anchors WHERE record = ?1)",
        (record,),
    )


def relabel(ledger: Ledger, record: int, anchor: int, label: str) -> None:
    query = "UPDATE decision_anchors SET label = ? WHERE record = ? AND anchor = ?"
    ledger.execute(query, (label, record, anchor))


def read_labels(ledger: Ledger) -> list[tuple[int, int, str]]:
    """Return each decision, part and label once, oldest decision first."""
    return ledger.execute(
        "SELECT DISTINCT decision, part, label FROM decision_anchors ORDER BY 1, 2, 3"
    ).fetchall()


def read_anchored_labels(ledger: Ledger, number: int) -> list[str]:
    query = f"SELECT DISTINCT label FROM decision_anchors WHERE decision = ? AND record != {NO_RECORD}"
    return [label for (label,) in ledger.execute(query, (number,))]


def find_records(ledger: Ledger, number: int) -> set[int]:
    rows = ledger.execute("SELECT record FROM decision_anchors WHERE decision = ?", (number,))
    return {record for (record,) in rows} - {NO_RECORD}


def find_moved_anchors(ledger: Ledger, decision: StoredDecision) -> list[tuple[int, int]]:
    """Return the record and number of each anchor that a decision moves to an entity that it names."""
    query = "SELECT record, anchor FROM decision_anchors WHERE decision = ? AND part = 0"
    return ledger.execute(query, (decision.number,)).fetchall() if decision.stated.action == "move" else []


def delete_waiting(ledger: Ledger, number: int, labels: Iterable[str]) -> None:
    """Drop labels that stood alone, now that the decision has anchors for them."""
    query = f"DELETE FROM decision_anchors WHERE record = {NO_RECORD} AND decision = ? AND label IN (...)"
    ledger.among(query, labels, number)


def read_in_force(ledger: Ledger, decision: StoredDecision) -> Decision:
    """Return the decision as grouping takes it: with the labels that its anchors have now."""
    groups: list[list[str]] = [[] for _ in decision.stated.groups]
    query = "SELECT DISTINCT part, label FROM decision_anchors WHERE decision = ? ORDER BY label"
    for part, label in ledger.execute(query, (decision.number,)):
        groups[part].append(label)
    return Decision(decision.stated.action, decision.stated.level, tuple(map(tuple, groups)), decision.number)


def locate(ledger: Ledger, decision: StoredDecision) -> list[Named]:
    """Return each label that a decision holds on to, in the order of its groups."""
    if ledger.version == 1:
        return [Named(*named) for named in format_1.locate(ledger, decision.stated)]
    rows = ledger.execute(
        "SELECT part, label, decided.record, anchor, max(root), expression, title "
        "FROM decision_anchors AS decided LEFT JOIN anchors "
        "ON anchors.record = decided.record AND number = anchor AND present AND root != '' "
        "WHERE decision = ? GROUP BY part, label ORDER BY part, label",
        (decision.number,),
    )
    return [
        Named(part, label, Place(*place) if place[0] else None, record, anchor)
        for part, label, record, anchor, *place in rows
    ]
