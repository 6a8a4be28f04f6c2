"""Merging, splitting and undoing. A decision names records and their fields, so it outlives any reload."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from frbrgraph.edit.corrections import decision_files, splits
from frbrgraph.edit.corrections.listing import list_corrections, make_correction
from frbrgraph.edit.corrections.model import Correction
from frbrgraph.edit.corrections.selection import Selection, select_claims, state_decision
from frbrgraph.edit.corrections.targets import find_target, find_targets, find_written_target, headed
from frbrgraph.errors import InputError, NotFoundError
from frbrgraph.grouping.decisions import WRITTEN, DecisionLevel, StatedDecision
from frbrgraph.store.tables import anchors, decisions
from frbrgraph.store.views import View
from frbrgraph.store.write.decide import add_decision, withdraw_decision
from frbrgraph.store.write.transaction import Write, writing


def merge(folder: Path, refs: Sequence[str], level: str, note: str, *, author: str = "") -> Correction:
    with writing(folder, author=author) as write:
        view = write.view()
        written = {ref: found for ref in refs if (found := find_written_target(view, ref))}
        if written:
            return _decide(write, _merge_written(view, refs, written, level), note)
        targets, at = find_targets(view, refs, level)
        wholes = {whole.entity: whole for whole in (target.get_whole(at) for target in targets)}
        if len(wholes) == 1:
            (name,) = headed(view, wholes).values()
            raise InputError(f"They are one {at} already: {name.heading}. `frbrgraph explain` says why.")
        if at == "expression" and len({target.root.entity for target in targets}) > 1:
            raise InputError("These expressions are of different works. Merge first with --level work.")
        groups = [select_claims(view, whole.claims) for whole in wholes.values()]
        return _decide(write, state_decision(view, "merge", at, groups), note)


def split(
    folder: Path,
    refs: Sequence[str],
    level: str,
    names: Sequence[str],
    field: str,
    note: str,
    *,
    author: str = "",
) -> Correction:
    with writing(folder, author=author) as write:
        return _decide(write, splits.state_split(write.view(), refs, level, names, field), note)


def undo(folder: Path, number: int | None, *, author: str = "") -> Correction:
    with writing(folder, author=author) as write:
        chosen = [
            decision for decision in decisions.read_all(write.ledger) if number in (None, decision.number)
        ]
        if not chosen:
            which = "to undo" if number is None else str(number)
            raise NotFoundError(f"There is no decision {which}. `frbrgraph decisions` lists them.")
        named = decisions.locate(write.ledger, chosen[-1])
        withdraw_decision(write, chosen[-1])
        view = write.view()
        now = [one._replace(place=anchors.read_place(view.ledger, one.record, one.anchor)) for one in named]
        return make_correction(view, chosen[-1], now)


def import_decisions(folder: Path, path: Path, replacing: bool, *, author: str = "") -> list[Correction]:
    """Return those that were new. Order matters, so replacing starts again from the first that differs."""
    coming = decision_files.read(path)
    with writing(folder, author=author) as write:
        present = decisions.read_all(write.ledger)
        if replacing:
            pairs = enumerate(zip(coming, present, strict=False))
            differing = (at for at, (new, old) in pairs if _identify(new) != _identify(old.stated))
            kept = next(differing, min(len(coming), len(present)))
            for decision in present[kept:]:
                withdraw_decision(write, decision)
            del present[kept:]
        known = Counter(_identify(decision.stated) for decision in present)
        added = []
        for stated in coming:
            known[_identify(stated)] -= 1
            if known[_identify(stated)] < 0:
                added.append(add_decision(write, stated))
        return list_corrections(write.view(), added)


def _identify(stated: StatedDecision) -> StatedDecision:
    """A decision about whole names is the same one whether or not its file lists their fields."""
    return stated if stated.only_fields else replace(stated, fields=())


def _merge_written(
    view: View, refs: Sequence[str], written: dict[str, tuple[str, DecisionLevel]], level: str
) -> StatedDecision:
    targets = [find_target(view, ref) for ref in refs if ref not in written]
    levels = {at for _, at in written.values()}
    levels.update("agent" if target.kind == "agent" else "work" for target in targets)
    if (
        len(levels) > 1
        or level not in ("", *levels)
        or any(target.kind == "expression" for target in targets)
    ):
        raise InputError(
            f'"{next(iter(written))}" can be merged only with a whole work or agent, as it is one.'
        )
    roots = {target.root.entity: target.root for target in targets}
    groups = [select_claims(view, root.claims) for root in roots.values()]
    groups += [Selection((entity + WRITTEN,), []) for entity in dict(written.values())]
    if len(groups) == 1:
        raise InputError("They are one already.")
    return state_decision(view, "merge", levels.pop(), groups)


def _decide(write: Write, stated: StatedDecision, note: str) -> Correction:
    decision = add_decision(write, replace(stated, note=note.encode(errors="replace").decode()))
    return list_corrections(write.view(), [decision])[0]
