"""Noticing, at the end of a write, the decisions and edits that the records have moved away from."""

from frbrgraph.store.tables import conflicts
from frbrgraph.store.tables.conflicts import Subject
from frbrgraph.store.write.aftermath import Aftermath
from frbrgraph.store.write.decision_conflicts import check_decisions
from frbrgraph.store.write.edit_conflicts import check_edits


def update_conflicts(after: Aftermath, warnings: dict[Subject, str]) -> dict[Subject, str]:
    """Bring the list of conflicts up to date, and return the warnings that the write has to give.

    `warnings` holds those of a rebuild that the write began with. The write may have resolved them since.
    """
    found = dict([*check_decisions(after), *check_edits(after)])
    new = {
        subject: finding
        for subject, finding in found.items()
        if subject not in after.known or after.known[subject].cause != finding.cause
    }
    conflicts.delete(after.ledger, after.known.keys() - found.keys())
    conflicts.add(after.ledger, new)
    return {
        subject: finding.message
        for subject, finding in found.items()
        # A decision that is imported before its records is already said to wait for them.
        if (subject in new or subject in warnings) and subject.decision not in after.effects.decided
    }
