"""The groups that most deserve a cataloguer's eye: very large ones, doubtful ones, and near misses."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from frbrgraph.edit.corrections import traces
from frbrgraph.edit.corrections.model import Doubt, Reason
from frbrgraph.edit.corrections.targets import headed
from frbrgraph.errors import InputError
from frbrgraph.grouping.agents import fuller_names
from frbrgraph.grouping.agents.rules import BY_FIRST_FORENAME
from frbrgraph.grouping.agents.vetoes import WEAK_VETOES
from frbrgraph.grouping.partition import AMBIGUOUS, MAJORITY, Step
from frbrgraph.grouping.works import misspellings, pointers, rules, uniform_titles, vetoes
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import anchors
from frbrgraph.store.tables import claims as stored
from frbrgraph.store.tables.keys import unpack
from frbrgraph.store.views import View

KINDS = ("large", "doubtful", "near miss")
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
}
_WEAK_VETOES = {
    AMBIGUOUS,
    rules.GENERIC,
    misspellings.DIFFERENT_WORDS,
    pointers.UNLIKE_TITLES,
    *(veto.name for veto in (vetoes.ORIGINAL_TITLE, vetoes.YEAR, vetoes.subtitle(""), *WEAK_VETOES)),
}


class _Found(NamedTuple):
    kind: str
    level: str
    entities: tuple[str, ...]
    size: int
    reason: Reason | None = None


def review(view: View, large: int) -> list[Doubt]:
    """In the order of `KINDS`, and within each the largest first."""
    if large < 2:
        raise InputError(f"A large group cannot have {large} records. Give 2 or more.")
    rows = anchors.find_large_works(view.ledger, large).items()
    found = {frozenset(("large", root)): _Found("large", "work", (root,), size) for root, size in rows}
    for claims in stored.list_components(view.ledger):
        for one in _in_component(view.ledger, claims):
            found.setdefault(frozenset((one.kind, *one.entities)), one)
    names = headed(view, {entity for one in found.values() for entity in one.entities})
    doubts = (
        Doubt(one.kind, one.level, tuple(names[entity] for entity in one.entities), one.size, one.reason)
        for one in found.values()
    )
    return sorted(doubts, key=lambda one: (KINDS.index(one.kind), -one.size, one.entities[0].heading))


def _is_weak(step: Step) -> bool:
    """With no creator to go by, a short title is weak evidence too."""
    return step.rule in _WEAK_RULES or (
        step.rule == rules.CONTRIBUTORS.name and len(step.evidence.split()) < 4
    )


def _in_component(ledger: Ledger, ids: list[int]) -> Iterator[_Found]:
    claims = list(stored.read(ledger, ids).values())
    of_agents = claims[0].stage == "agents"
    counted = {claim.id for claim in claims if claim.is_own or (of_agents and not claim.is_decision)}
    if claims[0].stage == "concepts" or len(counted) < 2:
        return
    roots = stored.read_roots(ledger, {*ids, *(agent for one in claims for agent in unpack(one.agents))})
    component = stored.make_component(claims, roots, {})
    traced = traces.trace_agents(component) if of_agents else traces.trace_works(component)
    if of_agents:
        counted = {component.members[member].id for member in traced.members(counted)}
    sizes = Counter(roots[claim] for claim in counted)
    for step in traced.steps:
        pair = component.members[step.first].id, component.members[step.second].id
        entities = tuple(dict.fromkeys(roots[claim] for claim in pair))
        missed = len(entities) == 2 and step.veto in _WEAK_VETOES
        if counted.issuperset(pair) and (missed or (not step.veto and _is_weak(step))):
            kind, level = "near miss" if missed else "doubtful", "agent" if of_agents else "work"
            yield _Found(kind, level, entities, sum(sizes[one] for one in entities), traced.reason(step))
