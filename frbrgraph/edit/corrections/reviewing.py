"""The groups that most deserve a cataloguer's eye: very large ones, doubtful ones, and near misses."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from frbrgraph.edit.corrections import traces
from frbrgraph.edit.corrections.model import Doubt, Reason
from frbrgraph.edit.corrections.targets import headed
from frbrgraph.errors import InputError
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.components import components
from frbrgraph.grouping.partition import AMBIGUOUS, MAJORITY, Step
from frbrgraph.grouping.works import misspellings, pointers, rules, vetoes
from frbrgraph.store import components as stored
from frbrgraph.store.keys import unpack
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.views import View

KINDS = ("large", "doubtful", "near miss")
_WEAK_RULES = {
    misspellings.RULE,
    rules.REISSUE.name,
    f"{rules.OTHER_TITLE.name}, {MAJORITY}",
    agents.BY_FIRST_FORENAME,
}
_WEAK_VETOES = {
    AMBIGUOUS,
    rules.GENERIC,
    misspellings.DIFFERENT_WORDS,
    pointers.UNLIKE_TITLES,
    *(veto.name for veto in (vetoes.ORIGINAL_TITLE, vetoes.YEAR, vetoes.subtitle(""), *agents.WEAK_VETOES)),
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
    rows = view.ledger.execute(
        "SELECT root, count(*) FROM records JOIN register USING (claim) WHERE entity != '' "
        "GROUP BY root HAVING count(*) >= ?",
        (large,),
    )
    found = {frozenset(("large", root)): _Found("large", "work", (root,), size) for root, size in rows}
    for claims in _components(view.ledger):
        for one in _in_component(view.ledger, claims):
            found.setdefault(frozenset((one.kind, *one.entities)), one)
    names = headed(view, {entity for one in found.values() for entity in one.entities})
    doubts = (
        Doubt(one.kind, one.level, tuple(names[entity] for entity in one.entities), one.size, one.reason)
        for one in found.values()
    )
    return sorted(doubts, key=lambda one: (KINDS.index(one.kind), -one.size, one.entities[0].heading))


def _components(ledger: Ledger) -> list[list[int]]:
    """Those with more than one claim."""
    shared: dict[int, list[int]] = {}
    for key, rows in groupby(
        ledger.execute("SELECT key, id FROM claims_keys ORDER BY key"), lambda row: row[0]
    ):
        if len(claims := [claim for _, claim in rows]) > 1:
            for claim in claims:
                shared.setdefault(claim, []).append(key)
    return components(shared)


def _is_weak(step: Step) -> bool:
    """With no creator to go by, a short title is weak evidence too."""
    return step.rule in _WEAK_RULES or (
        step.rule == rules.CONTRIBUTORS.name and len(step.evidence.split()) < 4
    )


def _in_component(ledger: Ledger, ids: list[int]) -> Iterator[_Found]:
    claims = list(stored.stored_claims(ledger, ids).values())
    of_agents = claims[0].stage == "agents"
    counted = {claim.id for claim in claims if claim.record > 0 or (of_agents and not claim.record)}
    if claims[0].stage == "concepts" or len(counted) < 2:
        return
    roots = stored.entities_of(ledger, {*ids, *(agent for one in claims for agent in unpack(one.agents))})
    component = stored.component_of(claims, roots)
    traced = traces.of_agents(component) if of_agents else traces.of_works(component)
    sizes = Counter(roots[claim] for claim in counted)
    for step in traced.steps:
        pair = component.members[step.first].id, component.members[step.second].id
        entities = tuple(dict.fromkeys(roots[claim] for claim in pair))
        missed = len(entities) == 2 and step.veto in _WEAK_VETOES
        if counted.issuperset(pair) and (missed or (not step.veto and _is_weak(step))):
            kind, level = "near miss" if missed else "doubtful", "agent" if of_agents else "work"
            yield _Found(kind, level, entities, sum(sizes[one] for one in entities), traced.reason(step))
