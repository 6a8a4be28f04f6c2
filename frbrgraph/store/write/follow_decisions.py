"""Keeping decisions attached to the records that they are about, while those records change.

A decision holds on to anchors. Grouping knows only claims, by their labels, so whenever a record is stored
its decisions get the labels that its anchors have now. A new mention of a name that a decision is about
joins that decision, which then holds even when all of its first records have gone.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from msgspec import msgpack

from frbrgraph.grouping import plans
from frbrgraph.grouping.decisions import StatedDecision, is_record_label, make_mark, remove_mark
from frbrgraph.grouping.mentions import Claim, Mentioned
from frbrgraph.rdf.ids import number_of
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import anchors, claims, decisions
from frbrgraph.store.tables.decisions import DecisionAnchor
from frbrgraph.store.write.changes import Changes, Effects

_Part = tuple[int, int]
"""A decision, and one of its groups."""


def make_claim_id(decision: int) -> int:
    return number_of(f"decision {decision}")


def claim_decisions(ledger: Ledger, changes: Changes) -> None:
    """Make a claim of each decision that has changed, with the labels that its anchors have now."""
    for decision in decisions.read_all(ledger) if changes.decisions else ():
        if decision.number in changes.decisions:
            anchored = decisions.read_anchored_labels(ledger, decision.number)
            decisions.delete_waiting(ledger, decision.number, map(remove_mark, anchored))
            claim_id = make_claim_id(decision.number)
            payload = msgpack.encode(decisions.read_in_force(ledger, decision))
            changes.claims[claim_id] = Claim(claim_id, decision.stated.stage, payload)
            changes.owners[claim_id] = -decision.number


class DecisionFollower:
    """Serves for one round of a write. It reads the decisions once, when the first record is stored."""

    def __init__(self, ledger: Ledger, changes: Changes, effects: Effects) -> None:
        self._ledger, self._changes, self._effects = ledger, changes, effects

    @cached_property
    def has_decided_names(self) -> bool:
        return bool(self._split_names or self._other_names)

    def find_marks(
        self,
        record: int,
        mentioned: Mentioned,
        numbers: Sequence[int],
        new_claims: Collection[int],
        unanchored: Collection[int],
    ) -> dict[int, str]:
        """Return the marks of the mentions that splits set apart, by position. The latest split holds."""
        if not self._stated:
            return {}
        held = decisions.read_anchors_of_record(self._ledger, record)
        held += self._join_siblings(record, mentioned, numbers, unanchored, held)
        for number, label in self._list_labels(mentioned, numbers, new_claims):
            if not any(row.anchor == number for row in held if self._stated[row.decision].marks(row.part)):
                held += self._join(record, number, label, self._find_split(label), held)
        marks = {
            row.anchor: make_mark(row.decision, row.part)
            for row in sorted(held)
            if self._stated[row.decision].marks(row.part)
        }
        return {position: marks[number] for position, number in enumerate(numbers) if number in marks}

    def follow(
        self, record: int, mentioned: Mentioned, numbers: Sequence[int], new_claims: Collection[int]
    ) -> None:
        """Give the record's decisions the labels that it has now. `mentioned` has its marks."""
        if not self._stated:
            return
        held = decisions.read_anchors_of_record(self._ledger, record)
        for number, label in self._list_labels(mentioned, numbers, new_claims):
            held += self._join(record, number, label, self._other_names.get(label, ()), held)
        if not held:
            return
        self._effects.followed.update(row.decision for row in held)
        labels = dict(self._list_labels(mentioned, numbers, mentioned.ids.every, own=True))
        for row in held:
            if labels.get(row.anchor, row.label) != row.label:
                decisions.relabel(self._ledger, record, row.anchor, labels[row.anchor])
                self._changes.decisions.add(row.decision)

    def note_departure(self, record: int) -> None:
        if self._stated:
            held = decisions.read_anchors_of_record(self._ledger, record)
            self._effects.followed.update(row.decision for row in held)

    @cached_property
    def _stated(self) -> dict[int, StatedDecision]:
        return {decision.number: decision.stated for decision in decisions.read_all(self._ledger)}

    @cached_property
    def _split_names(self) -> dict[str, list[_Part]]:
        """The splits of whole forms of a name, by the label of the form."""
        found: dict[str, list[_Part]] = {}
        for decision, part, label in decisions.read_labels(self._ledger):
            if self._stated[decision].marks(part) and not self._stated[decision].only_fields:
                found.setdefault(remove_mark(label), []).append((decision, part))
        return found

    @cached_property
    def _other_names(self) -> dict[str, list[_Part]]:
        """The other decisions about names and references, by label."""
        found: dict[str, list[_Part]] = {}
        for decision, part, label in decisions.read_labels(self._ledger):
            stated = self._stated[decision]
            if not stated.marks(part) and not is_record_label(stated.level, label):
                found.setdefault(label, []).append((decision, part))
        return found

    def _find_split(self, label: str) -> list[_Part]:
        """Return the splits that a new mention belongs to. If others have the same form, we cannot tell."""
        parts = list(dict.fromkeys(self._split_names.get(label, ())))
        if not parts or len({decision for decision, _ in parts}) < len(parts):
            return []
        unsplit = any(claim.label == label for claim in claims.find_labelled(self._ledger, "agents", [label]))
        return [] if unsplit else parts

    def _join_siblings(
        self,
        record: int,
        mentioned: Mentioned,
        numbers: Sequence[int],
        unanchored: Collection[int],
        held: list[DecisionAnchor],
    ) -> list[DecisionAnchor]:
        """A field that is added with a name that the record has already means the same agent.

        Not so if a decision parts namesakes within the record, or may do so in a record that it waited for.
        """
        if not (held and unanchored):
            return []
        claim_of = {
            number: mention.claim for number, mention in zip(numbers, mentioned.mentions, strict=True)
        }
        placed = {anchor.number for anchor in anchors.read(self._ledger, record) if anchor.place.root}

        def speaks_for_name(row: DecisionAnchor) -> bool:
            outside = placed - {other.anchor for other in held if other[:2] == row[:2]}
            return row.anchor in placed and claim_of.get(row.anchor) not in map(claim_of.get, outside)

        joined = {
            row._replace(anchor=number)
            for row in held
            if not self._stated[row.decision].only_fields or speaks_for_name(row)
            for number in unanchored
            if claim_of[number] and claim_of[number] == claim_of.get(row.anchor) and number != row.anchor
        }
        decisions.add_anchors(self._ledger, sorted(joined))
        return sorted(joined)

    def _join(
        self, record: int, anchor: int, label: str, parts: Collection[_Part], held: list[DecisionAnchor]
    ) -> list[DecisionAnchor]:
        rows = [
            DecisionAnchor(decision, part, record, anchor, label)
            for decision, part in parts
            if not any((row.decision, row.anchor) == (decision, anchor) for row in held)
        ]
        decisions.add_anchors(self._ledger, rows)
        self._changes.decisions.update(row.decision for row in rows)
        return rows

    def _list_labels(
        self, mentioned: Mentioned, numbers: Sequence[int], wanted: Collection[int], *, own: bool = False
    ) -> Iterator[tuple[int, str]]:
        """Yield the anchor and label of each agent or work with a wanted claim. `own` adds the record's."""
        if not (own or self.has_decided_names):
            return
        by_id = {claim.id: claim for claim in mentioned.claims}
        kinds = ("agent", "work", "record") if own else ("agent", "work")
        for number, mention in zip(numbers, mentioned.mentions, strict=True):
            if mention.kind in kinds and mention.claim and mention.claim in wanted:
                claim = by_id[mention.claim]
                yield number, plans.read_label(claim.stage, claim.payload)
