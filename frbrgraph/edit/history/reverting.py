"""Taking back one step, as a new step."""

from pathlib import Path

from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.edit.history.dependencies import Dependencies
from frbrgraph.edit.history.listing import find_chains, find_revert
from frbrgraph.edit.history.model import Step
from frbrgraph.errors import InputError, NotFoundError
from frbrgraph.rdf import ids
from frbrgraph.store.tables import history
from frbrgraph.store.tables.history import StepChanges, StoredStep
from frbrgraph.store.write.decide import restore_decision, withdraw_decision
from frbrgraph.store.write.transaction import Write, writing

_MOST_NAMED = 10


class DependedOnError(InputError):
    """A step cannot be reverted before these later `steps` are."""

    def __init__(self, message: str, steps: tuple[StoredStep, ...] = ()) -> None:
        super().__init__(message)
        self.steps = steps


def revert(folder: Path, number: int, author: str) -> Step:
    with writing(folder, author=author) as write:
        steps = {step.number: step for step in history.read_steps(write.ledger)}
        if number not in steps:
            raise NotFoundError(f"There is no step {number}. `frbrgraph history` lists them.")
        chains = find_chains(steps.values())
        chain = chains[number]
        if taken_back := find_revert(chain, number):
            raise InputError(
                f"Step {number} has been taken back already, by step {taken_back}. "
                f"To have it again, revert step {taken_back}."
            )
        later = {last for other in chains.values() if (last := find_revert(other, number))}
        changes = history.read_changes(write.ledger, {number, *later})
        own = changes.pop(number)
        _refuse_if_depended_on(write, number, own, changes, steps)
        _apply_inverse(write, own)
        again = f", and so made step {chain[0]} again" if chain.index(number) % 2 else ""
        write.journal.opening = f"Reverted step {number}{again}: {steps[chain[0]].summary}"
        write.journal.reverts = number
    assert write.journal.stored, "No later step has touched its rows, so they have changed."
    return Step(*write.journal.stored)


def _refuse_if_depended_on(
    write: Write, number: int, own: StepChanges, later: dict[int, StepChanges], steps: dict[int, StoredStep]
) -> None:
    dependencies = Dependencies(write.ledger, write.base, number, own)
    reasons = {
        other: reason
        for other in sorted(later, reverse=True)
        if (reason := dependencies.find_reason(later[other]))
    }
    lines = [f"  step {other}, which {reason}: {steps[other].summary}" for other, reason in reasons.items()]
    if lines:
        why = (
            "a later step depends on it. Revert that"
            if len(lines) == 1
            else "later steps depend on it. Revert those"
        )
        more = [f"  and {len(lines) - _MOST_NAMED:,} more"] if len(lines) > _MOST_NAMED else []
        raise DependedOnError(
            "\n".join([f"Step {number} cannot be reverted, since {why} first:", *lines[:_MOST_NAMED], *more]),
            tuple(steps[other] for other in reasons),
        )


def _apply_inverse(write: Write, changes: StepChanges) -> None:
    sheet, base = Worksheet(write), write.base
    for entity in dict.fromkeys(removal for _, removal in changes.added.removals):
        sheet.restore(ids.term_of(base, entity))
    for decision in reversed(changes.added.decisions):
        withdraw_decision(write, decision)
    sheet.delete_edits(changes.added.edits)
    sheet.add_edits(changes.deleted.edits)
    for decision in changes.deleted.decisions:
        restore_decision(write, decision)
    sheet.add_removals(changes.deleted.removals)
    sheet.check()
