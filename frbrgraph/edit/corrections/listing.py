"""Decisions as users see them: in words, and with the entities where what they name now stands."""

from collections.abc import Iterable

from frbrgraph.edit.corrections.model import Correction
from frbrgraph.edit.corrections.targets import headed
from frbrgraph.grouping.decision_wording import format_groups
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import decisions
from frbrgraph.store.tables.decisions import Named, StoredDecision
from frbrgraph.store.views import View
from frbrgraph.store.write.written_merges import get_written_entity


def list_corrections(view: View, listed: Iterable[StoredDecision]) -> list[Correction]:
    return [make_correction(view, decision, decisions.locate(view.ledger, decision)) for decision in listed]


def find_entity(ledger: Ledger, level: str, named: Named) -> str:
    """Return the entity where something that a decision names now stands, or the empty string."""
    if written := get_written_entity(named.label):
        return ledger.successor(written) or written
    place = named.place
    return ((level == "expression" and place.expression) or place.root) if place else ""


def make_correction(view: View, decision: StoredDecision, named: list[Named]) -> Correction:
    stated = decision.stated
    entities = [entity for one in named if (entity := find_entity(view.ledger, stated.level, one))]
    return Correction(
        decision.number,
        decision.made,
        stated.action,
        stated.level,
        format_groups(stated),
        stated.note,
        tuple(headed(view, entities).values()),
        len(named) - len(entities),
    )
