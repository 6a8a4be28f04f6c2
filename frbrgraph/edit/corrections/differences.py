"""What stands between two groups that no rule ever tried to join.

Each function takes the members of the two groups, beginning with the two that the user asked about.
"""

from collections.abc import Iterator, Sequence

from frbrgraph.edit.corrections.traces import Traced, TracedAgents, TracedWorks
from frbrgraph.grouping import decisions
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.decisions import DecisionLevel
from frbrgraph.grouping.expressions import expressions
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import SET_APART, Partition, Step, Traits, Veto, traits_of
from frbrgraph.grouping.works import lookalikes, rules, vetoes


def _objection(
    traced: Traced,
    level: DecisionLevel,
    labels: list[str],
    traits: list[Traits],
    groups: tuple[list[int], list[int]],
    heeded: Sequence[Veto],
) -> list[Step]:
    partition = Partition(traits)
    decisions.apply(traced.component.decisions, level, labels, partition)
    for group in groups:
        for member in group:
            partition.merge(group[0], member, "", "")
    first, second = groups[0][0], groups[1][0]
    objection = partition.objection(first, second, heeded)
    return [Step(first, second, "", "", *objection)] if objection else []


def of_agents(traced: TracedAgents, ours: list[int], theirs: list[int]) -> list[Step]:
    labels, traits = [*map(agents.label, traced.forms)], [*map(agents.traits, traced.forms)]
    unmatched = Step(ours[0], theirs[0], "", "", "having no name, variant or authority number in common")
    found = _objection(traced, "agent", labels, traits, (ours, theirs), agents.VETOES)
    return found if found and found[0].veto == SET_APART.name else [unmatched, *found]


def of_works(traced: TracedWorks, ours: list[int], theirs: list[int]) -> list[Step]:
    labels, traits = [one.label for one in traced.claims], [traits_of(one.traits) for one in traced.claims]
    heeded = (vetoes.WORK_IDENTIFIER, vetoes.PART, vetoes.FORM, vetoes.ADAPTATION, vetoes.AREA)
    found = _objection(traced, "work", labels, traits, (ours, theirs), heeded)
    if found and found[0].veto == SET_APART.name:
        return found
    first, second = ours[0], theirs[0]
    creators = {tuple(traced.component.members[one].agents[:1]) for one in (first, second)}
    claims = lookalikes.told_apart(traced.claims, [member.agents for member in traced.component.members])
    lacking = _lacking(claims[first], claims[second], len(creators) == 1)
    found = [*(Step(first, second, "", "", *pair) for pair in lacking), *found]
    return found or [Step(first, second, "", "", "having no creator and title, identifier or link in common")]


def _lacking(one: WorkClaim, other: WorkClaim, same_agent: bool) -> Iterator[tuple[str, str]]:
    if not one.titles or not other.titles:
        yield "being an event or a collection, or having no title of its own", ""
        return
    if not one.has_creator and not other.has_creator:
        yield "having no creator or uniform title in common", ""
    elif one.has_creator != other.has_creator or not same_agent:
        names = (agents.heading(claim.agents[0]) if claim.has_creator else "none" for claim in (one, other))
        yield "creator", " / ".join(names)
    theirs = {form.key for form in other.titles}
    shared = [form for form in one.titles if form.key in theirs]
    if not shared and one.nature != other.nature:
        yield f"one being {one.nature or other.nature}", ""
    elif not shared:
        written = [claim.title or claim.titles[0].words for claim in (one, other)]
        in_full = (claim.titles[0].words for claim in (one, other))
        yield "title", " / ".join(written if written[0] != written[1] else in_full)
    elif all(form.generic for form in shared):
        yield rules.GENERIC, shared[0].words


def of_expressions(traced: TracedWorks, work: set[int], ours: list[int], theirs: list[int]) -> list[Step]:
    members = sorted(work)
    claims = [traced.claims[member] for member in members]
    agent_ids = [traced.component.members[member].agents for member in members]
    partition = expressions.divide(claims, agent_ids, (), traced.component.decisions)
    objection = partition.objection(members.index(ours[0]), members.index(theirs[0]), expressions.VETOES)
    return [Step(ours[0], theirs[0], "", "", *(objection or ("naming no translator or performer", "")))]


def of_titles(traced: TracedWorks, ours: list[int], theirs: list[int]) -> list[Step]:
    one, other = traced.claims[ours[0]], traced.claims[theirs[0]]
    if one.edition.title != other.edition.title:
        return [Step(ours[0], theirs[0], "", "", "title proper", f"{one.title} / {other.title}")]
    return [Step(ours[0], theirs[0], "", "", "a new run of the title" if one.serial else "series")]
