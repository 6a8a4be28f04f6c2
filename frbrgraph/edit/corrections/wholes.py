"""Working out which whole works, expressions or agents a cataloguer means to merge or to keep apart."""

from collections.abc import Sequence
from typing import Literal

from frbrgraph.edit.corrections.selection import Selection, select_claims, select_written, state_decision
from frbrgraph.edit.corrections.targets import find_target, find_targets, find_written_target, headed
from frbrgraph.errors import InputError
from frbrgraph.grouping.decisions import DecisionLevel, StatedDecision
from frbrgraph.store.views import View

_REMEDIES = {"merge": "`frbrgraph explain` says why.", "separate": "Part them with `split`, or with `undo`."}


def state_about_wholes(
    view: View, action: Literal["merge", "separate"], refs: Sequence[str], level: str
) -> StatedDecision:
    written = {ref: found for ref in refs if (found := find_written_target(view, ref))}
    groups, at = _select_with_written(view, refs, written, level) if written else _select(view, refs, level)
    if len(groups) == 1:
        (name,) = headed(view, groups).values()
        raise InputError(f"They are one {at} already: {name.heading}. {_REMEDIES[action]}")
    return state_decision(view, action, at, list(groups.values()))


def _select(view: View, refs: Sequence[str], level: str) -> tuple[dict[str, Selection], DecisionLevel]:
    targets, at = find_targets(view, refs, level)
    wholes = [target.get_whole(at) for target in targets]
    if at == "expression" and len({target.root.entity for target in targets}) > 1:
        raise InputError("These expressions are of different works. Merge first with --level work.")
    return {whole.entity: select_claims(view, whole.claims) for whole in wholes}, at


def _select_with_written(
    view: View, refs: Sequence[str], written: dict[str, tuple[str, DecisionLevel]], level: str
) -> tuple[dict[str, Selection], DecisionLevel]:
    targets = [find_target(view, ref) for ref in refs if ref not in written]
    levels = {at for _, at in written.values()}
    levels.update("agent" if target.kind == "agent" else "work" for target in targets)
    if (
        len(levels) > 1
        or level not in ("", *levels)
        or any(target.kind == "expression" for target in targets)
    ):
        raise InputError(f'"{next(iter(written))}" goes only with a whole work or agent, as it is one.')
    groups = {target.root.entity: select_claims(view, target.root.claims) for target in targets}
    return groups | {entity: select_written(entity) for entity, _ in written.values()}, levels.pop()
