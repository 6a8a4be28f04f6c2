"""Working out what a cataloguer means to split: records from their work, or names from their agent."""

from collections.abc import Sequence

from frbrgraph.edit.corrections.selection import Selection, select_claims, select_uses, state_decision
from frbrgraph.edit.corrections.targets import Target, find_target, find_targets
from frbrgraph.errors import InputError, NotFoundError
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.decision_wording import format_label
from frbrgraph.grouping.decisions import DecisionLevel, StatedDecision, remove_mark
from frbrgraph.grouping.plans import read_name
from frbrgraph.store.tables import anchors, claims, records
from frbrgraph.store.views import View
from frbrgraph.text import fold


def state_split(
    view: View, refs: Sequence[str], level: str, names: Sequence[str], field: str
) -> StatedDecision:
    first = find_target(view, refs[0])
    if first.kind == "agent" and not level:
        return state_decision(view, "split", "agent", select_mentions(view, first, refs[1:], names, field))
    targets, at = find_targets(view, refs, level)
    refuse_names(first, names, field)
    if all(target.kind != at for target in targets):
        return state_decision(view, "split", at, [_take_out(view, targets, at)])
    if len(targets) > 1:
        raise InputError(f"Split one {at} at a time.")
    return state_decision(view, "split", at, _split_by_record(view, first))


def select_mentions(
    view: View, agent: Target, refs: Sequence[str], names: Sequence[str], field: str
) -> list[Selection]:
    """Select what is to leave an agent: forms of its name, or its mentions in some records and fields."""
    if not refs and not field:
        return _split_forms(view, agent, names)
    if names:
        raise InputError("Give either --name, or the records and fields to take out.")
    return [_split_namesake(view, agent, refs, field)]


def refuse_names(target: Target, names: Sequence[str], field: str) -> None:
    if names or field:
        option = "--name" if names else "--field"
        raise InputError(
            f'"{target.ref}" is not an agent, so it has no names to split off. Leave out {option}.'
        )


def _take_out(view: View, targets: list[Target], level: DecisionLevel) -> Selection:
    taken = {claim for target in targets for claim in target.claims}
    if taken == {claim for target in targets for claim in target.get_whole(level).claims}:
        raise InputError(
            f'Nothing else is in the {level} of "{targets[0].ref}", so there is nothing to split.'
        )
    return select_claims(view, taken)


def _split_by_record(view: View, target: Target) -> list[Selection]:
    """Return all but the first, which stays open to references and to records still to come."""
    by_label = _list_by_label(view, target)
    labels = sorted(
        select_claims(view, target.claims).labels, key=lambda label: (label.startswith("\t"), label)
    )
    if len(labels) < 2:
        raise InputError(f'"{target.ref}" comes from one record, so there is nothing to split.')
    return [select_claims(view, by_label[label]) for label in labels[1:]]


def _split_forms(view: View, agent: Target, names: Sequence[str]) -> list[Selection]:
    """Return the forms of the name that are asked for, together; or else each but the preferred, apart."""
    by_label = _list_by_label(view, agent)
    forms: dict[str, list[int]] = {}
    for label, claim_ids in by_label.items():
        forms.setdefault(fold(format_label(label)), []).extend(claim_ids)
    listed = "".join(
        f"\n  {text}" for text in {fold(text): text for text in map(format_label, by_label)}.values()
    )
    if len(by_label) < 2:
        raise InputError(
            f'Every record gives "{agent.ref}" the same name. To take out a namesake, give the IDs of that '
            "person's records after the name."
        )
    if unknown := [name for name in names if fold(name) not in forms]:
        raise NotFoundError(f'"{unknown[0]}" is not among the names of "{agent.ref}". They are:{listed}')
    if names:
        if set(map(fold, names)) == set(forms):
            raise InputError(f'That would leave "{agent.ref}" no name. Leave it one of these:{listed}')
        return [select_claims(view, [claim for name in names for claim in forms[fold(name)]])]
    if len(forms) == 1:
        return [select_claims(view, claim_ids) for claim_ids in list(by_label.values())[1:]]
    preferred = fold(agents.heading(read_name(agent.root.content)))
    staying = preferred if preferred in forms else next(iter(forms))
    return [select_claims(view, claim_ids) for form, claim_ids in forms.items() if form != staying]


def _split_namesake(view: View, agent: Target, refs: Sequence[str], field: str) -> Selection:
    """Return the mentions of an agent in these records or works, or in all; in `field` alone, if given."""
    uses = list(anchors.find_uses(view.ledger, agent.claims))
    taken = [
        use for use in uses if not field or field in (use.anchor.field, use.anchor.field.partition("/")[0])
    ]
    where = f" in a field {field}" if field else ""
    wanted: set[int] = set()
    for ref in refs:
        if (theirs := _find_records(view, ref)).isdisjoint(use.record for use in taken):
            raise InputError(
                f'"{ref}" does not name "{agent.ref}"{where}. `frbrgraph record` shows its fields.'
            )
        wanted |= theirs
    taken = [use for use in taken if use.record in wanted or not refs]
    if not taken:
        raise InputError(f'No record names "{agent.ref}"{where}. Give a tag, such as 600.')
    if len(taken) == len(uses):
        raise InputError(f'Nothing else names "{agent.ref}", so there is nothing to split.')
    return select_uses(view, taken)


def _find_records(view: View, ref: str) -> set[int]:
    authorities = [
        record for record in records.find_named(view.ledger, view.base, ref) if record.kind == "authority"
    ]
    if len(authorities) == 1 and len(records.find_named(view.ledger, view.base, ref)) == 1:
        return {authorities[0].number}
    target = find_target(view, ref)
    if target.kind == "agent":
        raise InputError("Split one agent at a time.")
    return {claim.record for claim in claims.read(view.ledger, target.claims).values() if claim.is_own}


def _list_by_label(view: View, target: Target) -> dict[str, list[int]]:
    by_label: dict[str, list[int]] = {}
    for claim in claims.read(view.ledger, target.claims).values():
        by_label.setdefault(remove_mark(claim.label), []).append(claim.id)
    return dict(sorted(by_label.items()))
