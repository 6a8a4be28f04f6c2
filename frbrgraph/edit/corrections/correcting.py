"""Merging, splitting and undoing. A decision names records and forms of names, so it outlives any reload."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from msgspec import msgpack
from msgspec.structs import replace

from frbrgraph.description import Name
from frbrgraph.edit.corrections import decision_files, keeping
from frbrgraph.edit.corrections.model import Correction
from frbrgraph.edit.corrections.targets import Target, check_comparable, headed, target_of, written_target
from frbrgraph.edit.corrections.traces import readable
from frbrgraph.errors import InputError, NotFoundError
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.decisions import Decision, DecisionLevel
from frbrgraph.grouping.plans import Group
from frbrgraph.store.components import stored_claims
from frbrgraph.store.views import View
from frbrgraph.store.write import written_merges
from frbrgraph.store.write.transaction import Write, writing
from frbrgraph.text import fold

Groups = list[tuple[str, ...]]


def merge(folder: Path, refs: Sequence[str], level: str, note: str) -> Correction:
    with writing(folder) as write:
        view = write.view()
        written = {ref: found for ref in refs if (found := written_target(view, ref))}
        if written:
            return _decide(write, replace(_written_merge(view, refs, written, level), note=_storable(note)))
        targets, at = _targets(view, refs, level)
        wholes = {whole.entity: whole for whole in (_whole(target, at) for target in targets)}
        if len(wholes) == 1:
            (name,) = headed(view, wholes).values()
            raise InputError(f"They are one {at} already: {name.heading}. `frbrgraph explain` says why.")
        if at == "expression" and len({target.root.entity for target in targets}) > 1:
            raise InputError("These expressions are of different works. Merge first with --level work.")
        groups = tuple(_labels(view, whole.claims) for whole in wholes.values())
        return _decide(write, Decision("merge", at, groups, note=_storable(note)))


def _written_merge(
    view: View, refs: Sequence[str], written: dict[str, tuple[str, DecisionLevel]], level: str
) -> Decision:
    targets = [target_of(view, ref) for ref in refs if ref not in written]
    levels = {at for _, at in written.values()} | {
        "agent" if one.kind == "agent" else "work" for one in targets
    }
    if len(levels) > 1 or level not in ("", *levels) or any(one.kind == "expression" for one in targets):
        raise InputError(
            f'"{next(iter(written))}" can be merged only with a whole work or agent, as it is one.'
        )
    groups = [_labels(view, one.root.claims) for one in targets]
    groups += [(written_merges.label_of(entity),) for entity, _ in written.values()]
    if len(set(groups)) == 1:
        raise InputError("They are one already.")
    return Decision("merge", next(iter(written.values()))[1], tuple(dict.fromkeys(groups)))


def split(folder: Path, refs: Sequence[str], level: str, names: Sequence[str], note: str) -> Correction:
    with writing(folder) as write:
        view = write.view()
        targets, at = _targets(view, refs, level)
        if names and at != "agent":
            raise InputError(
                f'"{refs[0]}" is not an agent, so it has no names to split off. Leave out --name.'
            )
        if any(target.kind == at for target in targets):
            if len(targets) > 1:
                raise InputError(f"Split one {at} at a time.")
            groups = _forms(view, targets[0], names) if at == "agent" else _each_record(view, targets[0])
        else:
            groups = _taken_out(view, targets, at)
        return _decide(write, Decision("split", at, tuple(groups), note=_storable(note)))


def undo(folder: Path, number: int | None) -> Correction:
    with writing(folder) as write:
        decisions = keeping.decisions_in(write.ledger)
        chosen = [one for one in decisions if number in (None, one.number)]
        if not chosen:
            which = "to undo" if number is None else str(number)
            raise NotFoundError(f"There is no decision {which}. `frbrgraph decisions` lists them.")
        keeping.withdraw(write, chosen[-1])
        return keeping.corrections(write.view(), chosen[-1:])[0]


def import_decisions(folder: Path, path: Path, replacing: bool) -> list[Correction]:
    """Gives those that were new. Order matters, so replacing starts again from the first that differs."""
    coming = decision_files.read(path)
    with writing(folder) as write:
        present = keeping.decisions_in(write.ledger)
        if replacing:
            pairs = enumerate(zip(coming, present, strict=False))
            differing = (at for at, (new, old) in pairs if new != replace(old, number=0))
            kept = next(differing, min(len(coming), len(present)))
            for decision in present[kept:]:
                keeping.withdraw(write, decision)
            del present[kept:]
        known = Counter(replace(decision, number=0) for decision in present)
        added = []
        for decision in coming:
            known[decision] -= 1
            if known[decision] < 0:
                added.append(keeping.add(write, decision))
        return keeping.corrections(write.view(), added)


def _decide(write: Write, decision: Decision) -> Correction:
    decision = keeping.add(write, decision)
    return keeping.corrections(write.view(), [decision])[0]


def _storable(note: str) -> str:
    return note.encode(errors="replace").decode()


def _targets(view: View, refs: Sequence[str], level: str) -> tuple[list[Target], DecisionLevel]:
    """With the level: the one given, or else that of the entities named. A record stands for its work."""
    if level not in ("", "work", "expression"):
        raise InputError(f'"{level}" is not a level to choose. Give work or expression.')
    targets = [target_of(view, ref) for ref in refs]
    check_comparable(targets)
    kinds = {target.kind for target in targets}
    if kinds == {"agent"}:
        if level:
            raise InputError(f'"{refs[0]}" is an agent. Leave out --level.')
        return targets, "agent"
    if not level and kinds >= {"work", "expression"}:
        raise InputError("One is a work and another an expression. Say which is meant with --level.")
    return targets, "expression" if level == "expression" or (not level and "expression" in kinds) else "work"


def _whole(target: Target, level: DecisionLevel) -> Group:
    return target.expression() if level == "expression" else target.root


def _labels(view: View, ids: Iterable[int]) -> tuple[str, ...]:
    """References follow the records by themselves, so they are named only where there is no record."""
    claims = stored_claims(view.ledger, ids).values()
    named = [claim for claim in claims if claim.record > 0 or claim.stage == "agents"] or claims
    return tuple(sorted({claim.label for claim in named}))


def _taken_out(view: View, targets: list[Target], level: DecisionLevel) -> Groups:
    claims = {claim for target in targets for claim in target.claims}
    if claims == {claim for target in targets for claim in _whole(target, level).claims}:
        raise InputError(
            f'Nothing else is in the {level} of "{targets[0].ref}", so there is nothing to split.'
        )
    return [_labels(view, claims)]


def _each_record(view: View, target: Target) -> Groups:
    """All but the first, which stays open to references and to records still to come."""
    labels = sorted(_labels(view, target.claims), key=lambda label: (label.startswith("\t"), label))
    if len(labels) < 2:
        raise InputError(f'"{target.ref}" comes from one record, so there is nothing to split.')
    return [(label,) for label in labels[1:]]


def _forms(view: View, target: Target, names: Sequence[str]) -> Groups:
    """The forms of the name that are asked for, together; or else each but the preferred, apart."""
    labels = _labels(view, target.claims)
    forms: dict[str, list[str]] = {}
    for label in labels:
        forms.setdefault(fold(readable(label)), []).append(label)
    listed = "".join(f"\n  {readable(same[0])}" for same in forms.values())
    if len(labels) < 2:
        raise InputError(
            f'Every record gives "{target.ref}" the same name, so there is nothing to split by. '
            "Add dates or an authority number in the records, and load them again."
        )
    if unknown := [name for name in names if fold(name) not in forms]:
        raise NotFoundError(f'"{unknown[0]}" is not among the names of "{target.ref}". They are:{listed}')
    if names:
        if set(map(fold, names)) == set(forms):
            raise InputError(f'That would leave "{target.ref}" no name. Leave it one of these:{listed}')
        return [tuple(label for form, same in forms.items() if form in map(fold, names) for label in same)]
    if len(forms) == 1:
        return [(label,) for label in labels[1:]]
    preferred = fold(agents.heading(msgpack.decode(target.root.content, type=Name)))
    staying = preferred if preferred in forms else next(iter(forms))
    return [tuple(same) for form, same in forms.items() if form != staying]
