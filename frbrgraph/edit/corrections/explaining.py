"""Why two things are one agent, work, expression and title, or what keeps them apart."""

from collections.abc import Callable, Sequence
from functools import partial

from frbrgraph.edit.corrections import chains, differences, traces
from frbrgraph.edit.corrections.model import Explanation, Reason
from frbrgraph.edit.corrections.targets import Target, check_comparable, find_target, headed
from frbrgraph.edit.corrections.traces import Traced, TracedWorks
from frbrgraph.grouping.partition import Step
from frbrgraph.grouping.plans import Group
from frbrgraph.store.tables import plans
from frbrgraph.store.tables.claims import read_component
from frbrgraph.store.views import View
from frbrgraph.text import fold

Difference = Callable[[list[int], list[int]], list[Step]]


def explain(view: View, first: str, second: str) -> list[Explanation]:
    """Level by level, down to the first at which they part."""
    one, other = find_target(view, first), find_target(view, second or first)
    check_comparable([one, other])
    if not second:
        one = other = one._replace(claims=one.claims if one.kind != "records" else one.root.claims)
    if one.kind == "agent":
        return [_of_agents(view, one, other)]
    traced = traces.trace_works(read_component(view.ledger, [*one.root.claims, *other.root.claims]))
    at = partial(_at_level, view, traced, one.claims, other.claims)
    found = [at("work", one.root, other.root, traced.steps, partial(differences.explain_works_apart, traced))]
    if not found[0].together:
        return found + _of_namesakes(view, traced, one, other)
    ours, theirs = _part_with(one.root, one.claims), _part_with(other.root, other.claims)
    if ours and theirs and "work" not in (one.kind, other.kind):
        difference = partial(differences.explain_expressions_apart, traced, traced.members(one.root.claims))
        found.append(at("expression", ours, theirs, traced.expression_steps, difference))
        ours, theirs = _part_with(ours, one.claims), _part_with(theirs, other.claims)
        if found[1].together and ours and theirs and ours.entity != theirs.entity:
            found.append(at("title", ours, theirs, [], partial(differences.explain_titles_apart, traced)))
    return found


def _part_with(whole: Group, claims: list[int]) -> Group | None:
    return next((part for part in whole.parts if set(claims) <= set(part.claims)), None)


def _of_agents(view: View, one: Target, other: Target) -> Explanation:
    traced = traces.trace_agents(read_component(view.ledger, [*one.root.claims, *other.root.claims]))
    difference = partial(differences.explain_agents_apart, traced)
    return _at_level(
        view, traced, one.claims, other.claims, "agent", one.root, other.root, traced.steps, difference
    )


def _of_namesakes(view: View, traced: TracedWorks, one: Target, other: Target) -> list[Explanation]:
    """Where the creators have one name but are two agents, the reason for that is the real one."""
    members = [min(traced.members(target.claims)) for target in (one, other)]
    if not all(traced.claims[member].has_creator for member in members):
        return []
    names = {fold(traced.claims[member].agents[0].name) for member in members}
    creators = [traced.component.members[member].agents[0] for member in members]
    if len(names) > 1 or creators[0] == creators[1]:
        return []
    ours, theirs = (plans.read(view.ledger, creator) for creator in creators)
    return [
        _of_agents(view, Target("", "agent", ours.claims, ours), Target("", "agent", theirs.claims, theirs))
    ]


def _at_level(
    view: View,
    traced: Traced,
    our_claims: list[int],
    their_claims: list[int],
    level: str,
    ours: Group,
    theirs: Group,
    steps: Sequence[Step],
    difference: Difference,
) -> Explanation:
    starts, ends = traced.members(our_claims), traced.members(their_claims)
    together = ours.entity == theirs.entity
    if not together:
        inside, outside = traced.members(ours.claims), traced.members(theirs.claims)
        found = chains.find_refusals(steps, inside, outside) or difference(
            [*sorted(starts), *sorted(inside - starts)], [*sorted(ends), *sorted(outside - ends)]
        )
    elif starts == ends:
        found = [step for step in steps if not step.veto and step.first in starts and step.second in starts]
    else:
        starts, ends = (ends, starts) if ends < starts else (starts, ends)
        found = chains.find_chain(steps, sorted(starts), ends - starts)
    reasons: dict[Reason, None] = dict.fromkeys(map(traced.reason, found))
    return Explanation(
        level, together, tuple(headed(view, [ours.entity, theirs.entity]).values()), tuple(reasons)
    )
