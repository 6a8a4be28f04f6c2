"""Groups one component of claims into works, expressions and titles."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from frbrgraph.grouping import decisions as deciding
from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.expressions import expressions, title_groups
from frbrgraph.grouping.model import ExpressionGroup, TitleGroup, WorkClaim, WorkGroup
from frbrgraph.grouping.partition import Partition, Step, traits_of
from frbrgraph.grouping.works import lookalikes, misspellings, naming, pointers, references, rules, vetoes
from frbrgraph.grouping.works.pointers import Tie


class Trace(NamedTuple):
    """The groups, and each merge and refusal that led to them."""

    works: list[WorkGroup]
    work_steps: list[Step]
    expression_steps: list[Step]


def keys(claim: WorkClaim, agent_ids: Sequence[str]) -> set[str]:
    found = {"=" + claim.label, *pointers.keys(claim), *lookalikes.keys(claim, agent_ids)}
    found.update(key for key, _ in references.title_keys(claim, agent_ids))
    if not claim.is_reference:
        # Claims that match by a number share that number as a key already.
        found.update(key for rule, key, _ in rules.matches(claim, agent_ids) if rule is not rules.NUMBER)
        found.update(key for key, _ in misspellings.keys(claim, agent_ids))
        found.update(filter(None, [rules.generic_key(claim, agent_ids)]))
    return found


def group(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], decisions: Sequence[Decision] = ()
) -> list[WorkGroup]:
    if len(claims) > 1:
        return trace(claims, agent_ids, decisions).works
    claim = claims[0]
    expression = ExpressionGroup([0], [TitleGroup([0])] if claim.serial else [], claim.serial)
    creator = agent_ids[0][0] if claim.has_creator else ""
    return [WorkGroup([0], claim.name, creator, [expression] if expressions.has_expression(claim) else [])]


def trace(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], decisions: Sequence[Decision] = ()
) -> Trace:
    order = _own_order(claims)
    claims, agent_ids = [claims[one] for one in order], [agent_ids[one] for one in order]
    claims = lookalikes.told_apart(claims, agent_ids)
    partition = Partition([traits_of(claim.traits) for claim in claims])
    deciding.apply(decisions, "work", [claim.label for claim in claims], partition)
    ties = pointers.ties(claims)
    if partition.moved:
        undecided = Partition([traits_of(claim.traits) for claim in claims])
        _apply_rules(claims, agent_ids, ties, undecided)
        deciding.restore(partition, undecided)
    _apply_rules(claims, agent_ids, ties, partition)
    _note_generic_titles(claims, agent_ids, partition)
    references.place(claims, agent_ids, partition)
    ties_within: dict[int, list[Tie]] = {}
    for tie in ties:
        if (leader := partition.leader(tie.source)) == partition.leader(tie.target):
            ties_within.setdefault(leader, []).append(tie)
    result = Trace([], partition.renumbered(order)[1], [])
    for members in partition.groups():
        inside = ties_within.get(partition.leader(members[0]), [])
        found, steps = _expressions(claims, agent_ids, members, inside, decisions)
        # A record that a cataloguer moved here may bear the uniform title of the work that it left.
        namers = _latest(claims, members, found)
        best = naming.namer(claims, [one for one in namers if one not in partition.moved] or namers)
        name = naming.name_of(claims[best], [claims[one] for one in members])
        credited = best if claims[best].kind == "publication" else _credited(claims, [best, *members])
        creator = agent_ids[credited][0] if claims[credited].has_creator else ""
        result.works.append(_renumbered(WorkGroup(members, name, creator, found), order))
        result.expression_steps.extend(
            replace(s, first=order[s.first], second=order[s.second]) for s in steps
        )
    return result


def _own_order(claims: Sequence[WorkClaim]) -> list[int]:
    """An order that depends on the claims alone. Only references can share a label."""
    texts = [(claim.label, "" if claim.kind == "publication" else repr(claim)) for claim in claims]
    return sorted(range(len(claims)), key=texts.__getitem__)


def _apply_rules(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], ties: list[Tie], partition: Partition
) -> None:
    sharing: dict[str, dict[str, list[int]]] = {rule.name: {} for rule in rules.RULES}
    forms = {}
    for member, claim in enumerate(claims):
        if not claim.is_reference:
            for rule, key, form in rules.matches(claim, agent_ids[member]):
                sharing[rule.name].setdefault(key, []).append(member)
                forms[key] = form
    for rule in rules.RULES:
        if rule is rules.TITLE:
            misspellings.join(claims, agent_ids, partition, ("uniform", "original"))
            pointers.join(claims, ties, partition)
        for key, members in sharing[rule.name].items():
            if len(members) > 1:
                form = forms[key]
                heeded = (
                    (*rule.vetoes, vetoes.subtitle(form.key))
                    if form and rule.minds_subtitles
                    else rule.vetoes
                )
                evidence = form.words if form and rule is not rules.NUMBER else key.partition("|")[0]
                partition.offer(members, rule.name, evidence, heeded)
                if rule is rules.OTHER_TITLE and claims[members[0]].agents[0].kind == "Person":
                    partition.follow_majority(members, rule.name, evidence, heeded)
    misspellings.join(claims, agent_ids, partition, ("uniform", "original", "proper"))


def _note_generic_titles(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> None:
    firsts: dict[str, int] = {}
    for member, claim in enumerate(claims):
        if key := rules.generic_key(claim, agent_ids[member]):
            first = firsts.setdefault(key, member)
            if partition.leader(first) != partition.leader(member):
                partition.steps.append(
                    Step(first, member, rules.TITLE.name, claim.titles[0].words, rules.GENERIC)
                )


def _expressions(
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[Sequence[str]],
    members: list[int],
    ties: list[Tie],
    decisions: Sequence[Decision],
) -> tuple[list[ExpressionGroup], list[Step]]:
    realised = [member for member in members if expressions.has_expression(claims[member])]
    groups = [realised] if realised else []
    steps: list[Step] = []
    if len(realised) > 1:
        place = {member: at for at, member in enumerate(realised)}
        local = [
            tie._replace(source=place[tie.source], target=place[tie.target])
            for tie in ties
            if tie.source in place
        ]
        theirs = [claims[one] for one in realised], [agent_ids[one] for one in realised]
        groups, steps = expressions.divide(*theirs, local, decisions).renumbered(realised)
    found = []
    for group in groups:
        serial = any(claims[member].serial for member in group)
        titles = (
            title_groups.of_serial(claims, group, ties)
            if serial
            else title_groups.of_monograph(claims, group)
        )
        found.append(ExpressionGroup(group, titles, serial))
    return found, steps


def _latest(claims: Sequence[WorkClaim], members: list[int], found: list[ExpressionGroup]) -> list[int]:
    """The members that may name the work: for a serial, those with its latest title."""
    serials = [expression for expression in found if expression.serial]
    if not any(len(expression.titles) > 1 for expression in serials):
        return members
    original = max(serials, key=lambda one: (not claims[one.members[0]].edition.translated, len(one.titles)))
    return original.titles[-1].members


def _credited(claims: Sequence[WorkClaim], members: list[int]) -> int:
    """A film stays without a creator though a reference gives it one; otherwise the best name decides."""
    published = [one for one in members if claims[one].kind == "publication"]
    if published and all(claims[one].edition.material == "moving image" for one in published):
        return published[0]
    return next((one for one in members if claims[one].has_creator), members[0])


def _renumbered(work: WorkGroup, order: list[int]) -> WorkGroup:
    def numbers(members: list[int]) -> list[int]:
        return [order[member] for member in members]

    found = [
        ExpressionGroup(
            numbers(one.members), [TitleGroup(numbers(t.members), t.follows) for t in one.titles], one.serial
        )
        for one in work.expressions
    ]
    return replace(work, members=numbers(work.members), expressions=found)
