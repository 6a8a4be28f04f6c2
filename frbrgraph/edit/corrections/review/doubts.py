"""Groups that a weak rule joined, and near misses that a weak veto kept apart."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from frbrgraph.edit.corrections import traces
from frbrgraph.edit.corrections.model import Reason
from frbrgraph.edit.corrections.traces import Traced, TracedWorks
from frbrgraph.grouping.agents import fuller_names
from frbrgraph.grouping.agents.rules import BY_FIRST_FORENAME
from frbrgraph.grouping.agents.vetoes import WEAK_VETOES
from frbrgraph.grouping.decisions import DecisionLevel
from frbrgraph.grouping.expressions import rules as expression_rules
from frbrgraph.grouping.expressions import vetoes as expression_vetoes
from frbrgraph.grouping.partition import AMBIGUOUS, MAJORITY, Step
from frbrgraph.grouping.works import misspellings, pointers, rules, uniform_titles, vetoes
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import claims as stored
from frbrgraph.store.tables.keys import unpack

_WEAK_RULES = {
    misspellings.RULE,
    rules.REISSUE.name,
    rules.FORM_TITLE.name,
    uniform_titles.RULE,
    uniform_titles.GARBLED,
    f"{rules.OTHER_TITLE.name}, {MAJORITY}",
    BY_FIRST_FORENAME,
    fuller_names.BY_TITLE,
    fuller_names.BY_TRANSLATION,
    expression_rules.IMPRINT.name,
}
_WEAK_VETOES = {
    AMBIGUOUS,
    rules.GENERIC,
    misspellings.DIFFERENT_WORDS,
    pointers.UNLIKE_TITLES,
    *(veto.name for veto in (vetoes.ORIGINAL_TITLE, vetoes.YEAR, vetoes.subtitle(""), *WEAK_VETOES)),
}
# Records of one printing should be one expression, so a veto between them may come of a cataloguer's slip.
_OF_ONE_PRINTING = {expression_rules.ISBN.name, expression_rules.PAGINATION.name}
_WEAK_EXPRESSION_VETOES = {
    veto.name
    for veto in (
        expression_vetoes.TRANSLATOR,
        expression_vetoes.CONTRIBUTORS,
        expression_vetoes.VERSION,
        expression_vetoes.REVISION,
    )
}


class Found(NamedTuple):
    """A doubt whose entities have no headings yet."""

    kind: str
    level: DecisionLevel
    entities: tuple[str, ...]
    size: int
    reason: Reason | None = None
    likeness: float | None = None
    link: Step | None = None
    """The merge or refusal that is in doubt."""


def find_doubts(ledger: Ledger) -> Iterator[Found]:
    for claim_ids in stored.list_components(ledger):
        claims = list(stored.read(ledger, claim_ids).values())
        if _has_rivals(claims):
            roots = stored.read_roots(ledger, {agent for claim in claims for agent in unpack(claim.agents)})
            component = stored.make_component(claims, roots, {})
            if len(component.members) > 1:
                trace = traces.trace_agents if claims[0].stage == "agents" else traces.trace_works
                yield from find_in_component(ledger, trace(component))


def _has_rivals(claims: list[stored.StoredClaim]) -> bool:
    """Only two forms of a name, or two records, can be in doubt."""
    if claims[0].stage == "agents":
        return len({claim.label for claim in claims}) > 1
    return claims[0].stage == "works" and sum(claim.is_own for claim in claims) > 1


def find_in_component(ledger: Ledger, traced: Traced) -> Iterator[Found]:
    """Yield a doubt for each weak step, so one entity may have several."""
    members = traced.component.members
    places = stored.read_places(ledger, (member.id for member in members))
    if isinstance(traced, TracedWorks):
        own = [position for position, member in enumerate(members) if member.record]
        works = {position: places[members[position].id].root for position in own}
        expressions = {position: places[members[position].id].expression for position in own}
        yield from _find_at_level(traced, "work", works)
        yield from _find_at_level(traced, "expression", expressions)
    else:
        forms = traced.members(places)
        yield from _find_at_level(traced, "agent", {form: places[members[form].id].root for form in forms})


def list_steps(traced: Traced, level: str) -> list[Step]:
    return (
        traced.expression_steps if isinstance(traced, TracedWorks) and level == "expression" else traced.steps
    )


def _find_at_level(traced: Traced, level: DecisionLevel, entity_of: dict[int, str]) -> Iterator[Found]:
    """`entity_of` has the members that count: records, or forms of a name."""
    sizes = Counter(entity_of.values())
    for step in list_steps(traced, level):
        if step.first in entity_of and step.second in entity_of:
            entities = tuple(dict.fromkeys((entity_of[step.first], entity_of[step.second])))
            missed = len(entities) == 2 and _is_weak_veto(step, level)
            if missed or (not step.veto and _is_weak_merge(step)):
                kind, size = "near miss" if missed else "doubtful", sum(sizes[one] for one in entities)
                yield Found(kind, level, entities, size, traced.reason(step), link=step)


def _is_weak_veto(step: Step, level: DecisionLevel) -> bool:
    if level == "expression":
        return step.rule in _OF_ONE_PRINTING and step.veto in (AMBIGUOUS, *_WEAK_EXPRESSION_VETOES)
    return step.veto in _WEAK_VETOES


def _is_weak_merge(step: Step) -> bool:
    """With no creator to go by, a short title is weak evidence too."""
    return step.rule in _WEAK_RULES or (
        step.rule == rules.CONTRIBUTORS.name and len(step.evidence.split()) < 4
    )
