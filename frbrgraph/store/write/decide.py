"""Adding a decision to the ledger, attached to the anchors that it names, and withdrawing one."""

from collections.abc import Iterator

from frbrgraph.grouping.anchors import Anchor, Kind, Mention, Place, match_anchors
from frbrgraph.grouping.decisions import (
    OWN_FIELD,
    WRITTEN,
    NamedField,
    StatedDecision,
    is_record_label,
    remove_mark,
)
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import anchors, claims, decisions, records
from frbrgraph.store.tables.decisions import NO_RECORD, DecisionAnchor, StoredDecision
from frbrgraph.store.write.follow_decisions import make_claim_id
from frbrgraph.store.write.transaction import Write


def add_decision(write: Write, stated: StatedDecision) -> StoredDecision:
    decision = decisions.add(write.ledger, stated)
    _attach(write, decision)
    return decision


def restore_decision(write: Write, decision: StoredDecision) -> None:
    decisions.restore(write.ledger, decision)
    _attach(write, decision)


def _attach(write: Write, decision: StoredDecision) -> None:
    if write.changes.arrivals:
        write.regroup()  # So that the anchors which an earlier decision has moved can be found.
    ledger, stated = write.ledger, decision.stated
    labelled = {row[2:4] if row.record else row: row for row in _find_labelled(ledger, decision)}
    # A field that the decision names is in that group, whatever its label is by now.
    named = [row for row in _find_named_fields(ledger, decision) if row[:4] != labelled.get(row[2:4], ())[:4]]
    decisions.add_anchors(ledger, list((labelled | {row[2:4]: row for row in named}).values()))
    write.journal.watch_decision(decision, is_new=True)
    write.changes.decisions.add(decision.number)
    write.changes.moved.update(decisions.find_moved_anchors(ledger, decision))
    write.effects.decided[decision.number] = stated.level
    # Reading a record again gives its names their marks, and its decisions the labels that it has now.
    write.reread(
        decisions.find_records(ledger, decision.number)
        if stated.marks_names
        else {row.record for row in named}
    )


def withdraw_decision(write: Write, decision: StoredDecision) -> None:
    marked = decisions.find_records(write.ledger, decision.number) if decision.stated.marks_names else set()
    write.journal.watch_decision(decision, is_new=False)
    write.changes.moved.update(decisions.find_moved_anchors(write.ledger, decision))
    decisions.delete(write.ledger, decision.number)
    write.changes.decisions.discard(decision.number)
    write.changes.released.add(make_claim_id(decision.number))
    write.effects.decided[decision.number] = decision.stated.level
    write.reread(marked)


def _find_labelled(ledger: Ledger, decision: StoredDecision) -> Iterator[DecisionAnchor]:
    """Yield the records that a decision names, and every anchor that has one of its other labels."""
    stated = decision.stated
    for part, labels in enumerate(stated.groups):
        for label in labels:
            if is_record_label(stated.level, label):
                yield DecisionAnchor(decision.number, part, records.identify(ledger, label)[0], 0, label)
            elif not stated.only_fields or label.endswith(WRITTEN):
                labelled = {
                    claim.id: claim.label
                    for claim in claims.find_labelled(ledger, stated.stage, [label])
                    if remove_mark(claim.label) == label
                }
                for use in anchors.find_uses(ledger, labelled):
                    yield DecisionAnchor(
                        decision.number, part, use.record, use.anchor.number, labelled[use.claim]
                    )
                if not labelled and (not stated.fields or label.endswith(WRITTEN)):
                    yield DecisionAnchor(decision.number, part, NO_RECORD, 0, label)


def _find_named_fields(ledger: Ledger, decision: StoredDecision) -> Iterator[DecisionAnchor]:
    """Yield the anchor of each field. One that the catalogue lacks is made, and waits for its record."""
    by_record: dict[str, list[NamedField]] = {}
    for field in decision.stated.fields:
        by_record.setdefault(field.record, []).append(field)
    kind: Kind = "agent" if decision.stated.level == "agent" else "work"
    for key, fields in by_record.items():
        record, _ = records.identify(ledger, key)
        stored = anchors.read(ledger, record)
        mentions = [
            Mention(kind, field.field, field.text, field.numbers, 0) for field in (fields[0], *fields)
        ]
        pairs = match_anchors(stored, mentions)
        unused = stored[-1].number + 1 if stored else 1
        for position, field in enumerate(fields, 1):
            number = (
                0 if field.field == OWN_FIELD else pairs[position].number if position in pairs else unused
            )
            if number == unused:
                anchors.write(
                    ledger,
                    record,
                    [Anchor(number, kind, field.field, field.text, field.numbers, False, Place())],
                )
                unused += 1
            # The label serves until the record is read.
            labels = decision.stated.groups[field.group - 1]
            label = next((label for label in labels if label.startswith(f"{field.text}\t")), labels[0])
            yield DecisionAnchor(decision.number, field.group - 1, record, number, label)
