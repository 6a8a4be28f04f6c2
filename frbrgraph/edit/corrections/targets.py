"""From what a user names to the claims that it was made from, and from entities back to their headings."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from frbrgraph.edit.corrections.model import Headed
from frbrgraph.errors import InputError
from frbrgraph.grouping import plans
from frbrgraph.grouping.decisions import DecisionLevel
from frbrgraph.grouping.plans import Group
from frbrgraph.rdf import ids
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, RDF, Term, value_of
from frbrgraph.search.references import resolve
from frbrgraph.store.roots import recorded_root
from frbrgraph.store.views import View


class Target(NamedTuple):
    ref: str
    kind: Literal["agent", "work", "expression", "records"]
    """`records` are those of a manifestation, an event, an item or a title."""
    claims: list[int]
    root: Group
    """The agent or the work."""

    def expression(self) -> Group:
        found = [part for part in self.root.parts if not set(part.claims).isdisjoint(self.claims)]
        if len(found) != 1:
            raise InputError(f'"{self.ref}" is not one expression. Give a record ID or an expression\'s IRI.')
        return found[0]


def target_of(view: View, ref: str) -> Target:
    entity = ids.entity_of(view.base, resolve(view.graph, view.index, view.redirected(ref)))
    root = recorded_root(view.ledger, entity)
    if not root:
        raise InputError(
            f'"{ref}" was written as RDF or in Python, not grouped from records. Edit it there, or merge it.'
        )
    plan = plan_of(view, root)
    if plan.level in ("subject", "genre"):
        raise InputError(f'"{ref}" is a {plan.level}. Give a record, a work, an expression or an agent.')
    for group in plan.walk():
        if group.entity == entity:
            level = group.level
            kind = level if level == "agent" or level == "work" or level == "expression" else "records"
            return Target(ref, kind, group.claims, plan)
    query = "SELECT claim FROM records WHERE entity IN (?, ?)"
    manifestation = "manifestation/" + entity.partition("/")[2].partition("-")[0]
    claims = [claim for (claim,) in view.ledger.execute(query, (entity, manifestation))]
    return Target(ref, "records", claims, plan)


def written_target(view: View, ref: str) -> tuple[str, DecisionLevel] | None:
    """A work or an agent that somebody wrote, with its level."""
    term = resolve(view.graph, view.index, view.redirected(ref))
    entity = ids.entity_of(view.base, term)
    if recorded_root(view.ledger, entity):
        return None
    rows = view.ledger.execute(
        "SELECT object FROM statements WHERE subject = ? AND predicate = ?", (term, RDF.type)
    )
    kinds = {kind for (kind,) in rows}
    if FG.Work not in kinds and kinds.isdisjoint(AGENTS):
        raise InputError(f'"{ref}" was written as RDF or in Python, and is no work or agent. Edit it there.')
    return entity, "work" if FG.Work in kinds else "agent"


def plan_of(view: View, root: str) -> Group:
    return plans.read_plan(
        view.ledger.execute("SELECT plan FROM plans WHERE entity = ?", (root,)).fetchone()[0]
    )


def check_comparable(targets: list[Target]) -> None:
    agents = [target for target in targets if target.kind == "agent"]
    if agents and (other := next((target for target in targets if target.kind != "agent"), None)):
        raise InputError(f'"{agents[0].ref}" is an agent, and "{other.ref}" is not. Give two of a kind.')


def headed(view: View, entities: Iterable[str]) -> dict[str, Headed]:
    terms = {entity: ids.term_of(view.base, entity) for entity in entities}
    labels: dict[Term, list[Term]] = {}
    for row in view.graph.select("displays/headings", entity=list(terms.values())) if terms else ():
        labels.setdefault(row["entity"], []).append(row["heading"])
    return {
        entity: Headed(value_of(term), value_of(choose(labels.get(term, [term]))))
        for entity, term in terms.items()
    }
