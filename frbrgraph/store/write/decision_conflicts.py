"""Finding the decisions that have lost their records, or have followed them to another entity."""

from frbrgraph.grouping.decision_wording import format_groups, format_summary
from frbrgraph.store.tables import decisions
from frbrgraph.store.tables.conflicts import Cause, Finding, Subject
from frbrgraph.store.tables.decisions import Named, StoredDecision
from frbrgraph.store.write.aftermath import Aftermath, Findings
from frbrgraph.store.write.written_merges import get_written_entity


def check_decisions(after: Aftermath) -> Findings:
    touched = {*after.effects.followed, *after.effects.decided}
    for decision in decisions.read_all(after.ledger):
        lost, moved = Subject("lost", decision.number), Subject("moved", decision.number)
        if moved in after.known and not after.have_parted(after.known[moved].cause.merged):
            yield moved, after.known[moved]
        if decision.number in touched:
            named = decisions.locate(after.ledger, decision)
            if finding := _check_lost(decision, named):
                yield lost, finding
            if finding := _check_moved(after, decision, named):
                yield moved, finding
        elif lost in after.known:
            yield lost, after.known[lost]


def _check_lost(decision: StoredDecision, named: list[Named]) -> Finding | None:
    """A merge of A with B is lost once no record gives B."""
    sides_left = {name.part for name in named if name.place or get_written_entity(name.label)}
    if len(sides_left) == len(decision.stated.groups):
        return None
    return Finding(
        f"{_format_decision(decision)}, names something that is in no record now. "
        f"It holds again if that returns; `frbrgraph undo {decision.number}` withdraws it."
    )


def _check_moved(after: Aftermath, decision: StoredDecision, named: list[Named]) -> Finding | None:
    """A merge of A with B has moved if B is retitled C, so that A is now one with all the records of C."""
    if after.effects.decided:
        return None  # The cataloguer asked for what this write merged.
    if decision.stated.action == "separate":
        return None  # It joins nothing, so the merge is the rules' own.
    depth = 1 if decision.stated.level == "expression" else 0
    entities = sorted({name.place[depth] for name in named if name.place})
    if not (merged := after.find_merged_into(entities)):
        return None
    joined = "; ".join(after.format_entity(entity, before=True) for entity in (*merged, *entities))
    return Finding(
        f"{_format_decision(decision)}, followed its records, and now reaches all of: {joined}. "
        f"If that is wrong, `frbrgraph undo {decision.number}` withdraws it.",
        Cause(merged=merged),
    )


def _format_decision(decision: StoredDecision) -> str:
    stated = decision.stated
    return (
        f"Decision {decision.number}, to {format_summary(stated.action, stated.level, format_groups(stated))}"
    )
