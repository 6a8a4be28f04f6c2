"""Working out what a cataloguer means to move: records to another work, or mentions to another agent."""

from collections.abc import Sequence

from frbrgraph.edit.corrections import splits
from frbrgraph.edit.corrections.selection import Selection, select_claims, select_written, state_decision
from frbrgraph.edit.corrections.targets import Target, find_target, find_targets, find_written_target
from frbrgraph.errors import InputError
from frbrgraph.grouping.decisions import DecisionLevel, StatedDecision
from frbrgraph.store.views import View


def state_move(
    view: View, refs: Sequence[str], to: str, level: str, names: Sequence[str], field: str
) -> StatedDecision:
    """Where nothing would stay behind, the move is a merge, and the titles go on counting as evidence."""
    first = find_target(view, refs[0])
    if first.kind == "agent" and not level:
        return _move_mentions(view, first, refs[1:], to, names, field)
    splits.refuse_names(first, names, field)
    if not level:
        to_expression = not find_written_target(view, to) and find_target(view, to).kind == "expression"
        level = "expression" if to_expression else "work"
    targets, at = find_targets(view, refs, level)
    entity, destination = _select_destination(view, to, at)
    if at == "expression" and {target.root.entity for target in targets} != {
        find_target(view, to).root.entity
    }:
        raise InputError(f'"{to}" is an expression of another work. Move them to that work first.')
    leaving = [target for target in targets if target.get_whole(at).entity != entity]
    if not leaving:
        raise InputError(f'"{refs[0]}" is in the {at} of "{to}" already.')
    taken = select_claims(view, {claim for target in leaving for claim in target.claims})
    wholes = select_claims(view, {claim for target in leaving for claim in target.get_whole(at).claims})
    return state_decision(
        view, "merge" if taken.labels == wholes.labels else "move", at, [taken, destination]
    )


def _move_mentions(
    view: View, agent: Target, refs: Sequence[str], to: str, names: Sequence[str], field: str
) -> StatedDecision:
    if not (refs or names or field):
        raise InputError(f'Say which mentions of "{agent.ref}" to move: give records, --field or --name.')
    entity, destination = _select_destination(view, to, "agent")
    if entity == agent.root.entity:
        raise InputError(f'"{agent.ref}" and "{to}" are one agent. Give another to move to.')
    (taken,) = splits.select_mentions(view, agent, refs, names, field)
    return state_decision(view, "move", "agent", [taken, destination])


def _select_destination(view: View, ref: str, level: DecisionLevel) -> tuple[str, Selection]:
    if written := find_written_target(view, ref):
        if written[1] == level:
            return written[0], select_written(written[0])
    elif ((target := find_target(view, ref)).kind == "agent") == (level == "agent"):
        whole = target.get_whole(level)
        return whole.entity, select_claims(view, whole.claims)
    raise InputError(f'"{ref}" is no {level}. Give the {level} to move to.')
