"""Whether a later step rests on an earlier one, so that the earlier cannot be taken back alone."""

from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.rdf import ids, ontology
from frbrgraph.rdf.terms import Term, language_of
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import history
from frbrgraph.store.tables.history import Rows, StepChanges
from frbrgraph.store.write.written_merges import get_written_entity

_ALL_VALUES = "*"


class Dependencies:
    """Compares later steps with the one that is to be reverted."""

    def __init__(self, ledger: Ledger, base: str, number: int, changes: StepChanges) -> None:
        self._ledger, self._base, self._number, self._changes = ledger, base, number, changes
        self._values, self._labels = self._list_values(changes), _list_labels(changes)
        restored = {entity for entity, _ in changes.deleted.removals}
        self._made = self._list_created(changes.added) | restored | set(changes.formed)
        self._needed = self._list_named(changes.deleted)

    def find_reason(self, later: StepChanges) -> str:
        """Return how a later step depends on this one, or the empty string if it does not."""
        for key, values in self._list_values(later).items():
            ours = self._values.get(key)
            if ours and (ours & values or _ALL_VALUES in ours | values):
                return "changed the same value"
        if self._labels & _list_labels(later):
            return "decided on the same records or names"
        if self._made & self._list_named(later.added):
            return "used or changed what it added"
        if _list_removed(self._changes) & _list_removed(later):
            return "removed or restored the same entity"
        if self._needed & self._list_created(later.deleted) or self._has_lost_parent(later):
            return "took away something that it needs"
        return ""

    def _has_lost_parent(self, later: StepChanges) -> bool:
        """What comes back would bring a removed parent back with it."""
        if not (self._changes.added.removals or self._changes.deleted.list_created()):
            return False
        gone = {entity for entity, _ in later.added.removals} | self._list_created(later.deleted)
        return bool(gone) and self._number in history.find_steps_about(self._ledger, gone)

    def _list_values(self, changes: StepChanges) -> dict[tuple[str, Term], set[str]]:
        """Return what a step changed of each entity and property. Merged entities count as one."""
        found: dict[tuple[str, Term], set[str]] = {}
        for subject, name, value, _ in (*changes.added.edits, *changes.deleted.edits):
            entity = ids.entity_of(self._base, subject)
            key = (self._ledger.successor(entity) or entity, name)
            found.setdefault(key, set()).add(_identify_value(name, value))
        return found

    def _list_created(self, rows: Rows) -> set[str]:
        return {ids.entity_of(self._base, term) for term in rows.list_created()}

    def _list_named(self, rows: Rows) -> set[str]:
        """Return the entities that these rows speak of, link to, remove or decide on."""
        terms = {term for edit in rows.edits for term in (edit[0], edit[2]) if term.startswith("<")}
        labels = (label for decision in rows.decisions for group in decision.stated.groups for label in group)
        return {
            *(ids.entity_of(self._base, term) for term in terms),
            *(entity for entity, _ in rows.removals),
            *filter(None, map(get_written_entity, labels)),
        }


def _identify_value(name: Term, value: Term) -> str:
    """Two subjects, or titles in two languages, change apart. Two publishers are always set together."""
    if value and name in ONE_PER_LANGUAGE:
        return language_of(value)
    known = ontology.properties().get(name)
    return value if value and known and known.repeatable and not known.degresses else _ALL_VALUES


def _list_labels(changes: StepChanges) -> set[tuple[str, str]]:
    decided = (decision.stated for decision in (*changes.added.decisions, *changes.deleted.decisions))
    return {(stated.stage, label) for stated in decided for group in stated.groups for label in group}


def _list_removed(changes: StepChanges) -> set[str]:
    return {entity for entity, _ in (*changes.added.removals, *changes.deleted.removals)}
