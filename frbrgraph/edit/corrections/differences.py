"""Say why two groups are apart, when no rule ever tried to join them.

Each function takes the members of the two groups, beginning with the two that the user asked about.
"""

from collections.abc import Iterator, Sequence

from frbrgraph.edit.corrections.traces import Traced, TracedAgents, TracedWorks
from frbrgraph.grouping import decisions
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.agents.vetoes import VETOES as AGENT_VETOES
from frbrgraph.grouping.agents.vetoes import find_traits
from frbrgraph.grouping.decisions import DecisionLevel
from frbrgraph.grouping.expressions import expressions
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import (
    KEPT_APART,
    SET_APART,
    Objection,
    Partition,
    Step,
    Traits,
    Veto,
    collect_traits,
)
from frbrgraph.grouping.works import lookalikes, rules, vetoes

_DECIDED = (SET_APART.name, KEPT_APART)


def _find_veto(
    traced: Traced,
    level: DecisionLevel,
    labels: list[str],
    traits: list[Traits],
    groups: tuple[list[int], list[int]],
    heeded: Sequence[Veto],
) -> list[Step]:
    """Find a cataloguer's decision, or else the first of the `heeded` vetoes, between the two groups."""
    partition = Partition(traits)
    decisions.apply(traced.component.decisions, level, labels, partition)
    for group in groups:
        for member in group:
            partition.merge(group[0], member, "", "")
    first, second = groups[0][0], groups[1][0]
    objection = partition.find_objection(first, second, heeded)
    return [Step(first, second, "", "", *objection)] if objection else []


def explain_agents_apart(traced: TracedAgents, first_group: list[int], second_group: list[int]) -> list[Step]:
    """Say why two agents are apart."""
    labels, traits = [*map(agents.make_label, traced.forms)], [*map(find_traits, traced.forms)]
    unmatched = Step(
        first_group[0], second_group[0], "", "", "having no name, variant or authority number in common"
    )
    refusals = _find_veto(traced, "agent", labels, traits, (first_group, second_group), AGENT_VETOES)
    return refusals if refusals and refusals[0].veto in _DECIDED else [unmatched, *refusals]


def explain_works_apart(traced: TracedWorks, first_group: list[int], second_group: list[int]) -> list[Step]:
    """Say why two works are apart."""
    labels, traits = (
        [claim.label for claim in traced.claims],
        [collect_traits(claim.traits) for claim in traced.claims],
    )
    heeded = (
        vetoes.WORK_IDENTIFIER,
        vetoes.SOURCE_WORKS,
        vetoes.PART,
        vetoes.FORM,
        vetoes.ADAPTATION,
        vetoes.ADAPTER,
        vetoes.AREA,
    )
    refusals = _find_veto(traced, "work", labels, traits, (first_group, second_group), heeded)
    if refusals and refusals[0].veto in _DECIDED:
        return refusals
    first, second = first_group[0], second_group[0]
    creators = {tuple(traced.component.members[member].agents[:1]) for member in (first, second)}
    claims = lookalikes.retitle_lookalikes(
        traced.claims, [member.agents for member in traced.component.members]
    )
    lacking = _find_missing_evidence(claims[first], claims[second], len(creators) == 1)
    refusals = [*(Step(first, second, "", "", *pair) for pair in lacking), *refusals]
    return refusals or [
        Step(first, second, "", "", "having no creator and title, identifier or link in common")
    ]


def _find_missing_evidence(first: WorkClaim, second: WorkClaim, same_agent: bool) -> Iterator[Objection]:
    """Yield what two claims would have to share for a rule to join them, and their values for it."""
    if not first.titles or not second.titles:
        yield Objection("being an event or a collection, or having no title of its own")
        return
    if not first.has_creator and not second.has_creator:
        yield Objection("having no creator or uniform title in common")
    elif first.has_creator != second.has_creator or not same_agent:
        names = (
            agents.heading(claim.agents[0]) if claim.has_creator else "none" for claim in (first, second)
        )
        yield Objection("creator", " / ".join(names))
    second_keys = {form.key for form in second.titles}
    shared = [form for form in first.titles if form.key in second_keys]
    if not shared and first.nature != second.nature:
        yield Objection(f"one being {first.nature or second.nature}")
    elif not shared:
        written = [claim.title or claim.titles[0].words for claim in (first, second)]
        in_full = (claim.titles[0].words for claim in (first, second))
        yield Objection("title", " / ".join(written if written[0] != written[1] else in_full))
    elif all(form.generic for form in shared):
        yield Objection(rules.GENERIC, shared[0].words)


def explain_expressions_apart(
    traced: TracedWorks, work: set[int], first_group: list[int], second_group: list[int]
) -> list[Step]:
    """Say why two expressions of one work are apart."""
    members = sorted(work)
    claims = [traced.claims[member] for member in members]
    agent_ids = [traced.component.members[member].agents for member in members]
    partition = expressions.divide(claims, agent_ids, (), traced.component.decisions)
    objection = partition.find_objection(
        members.index(first_group[0]), members.index(second_group[0]), expressions.VETOES
    )
    return [
        Step(
            first_group[0], second_group[0], "", "", *(objection or ("naming no translator or performer", ""))
        )
    ]


def explain_titles_apart(traced: TracedWorks, first_group: list[int], second_group: list[int]) -> list[Step]:
    """Say why two titles of one expression are apart."""
    first, second = traced.claims[first_group[0]], traced.claims[second_group[0]]
    if first.edition.title != second.edition.title:
        return [
            Step(first_group[0], second_group[0], "", "", "title proper", f"{first.title} / {second.title}")
        ]
    return [
        Step(first_group[0], second_group[0], "", "", "a new run of the title" if first.serial else "series")
    ]
