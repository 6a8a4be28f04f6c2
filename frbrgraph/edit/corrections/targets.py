"""From what a user names to the claims that it was made from, and from entities back to their headings."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from frbrgraph.edit.corrections.model import Headed
from frbrgraph.errors import InputError
from frbrgraph.grouping.decisions import DecisionLevel
from frbrgraph.grouping.plans import Group
from frbrgraph.rdf import ids
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.search.references import resolve
from frbrgraph.store.tables import plans, records, statements
from frbrgraph.store.tables.roots import find_recorded_root
from frbrgraph.store.views import View


class Target(NamedTuple):
    ref: str
    kind: Literal["agent", "work", "expression", "records"]
    """`records` are those of a manifestation, an event, an item or a title."""
    claims: list[int]
    root: Group
    """The agent or the work."""

    def get_whole(self, level: DecisionLevel) -> Group:
        """Return the agent, the work or the one expression that the target is in."""
        if level != "expression":
            return self.root
        found = [part for part in self.root.parts if not set(part.claims).isdisjoint(self.claims)]
        if len(found) != 1:
            raise InputError(f'"{self.ref}" is not one expression. Give a record ID or an expression\'s IRI.')
        return found[0]


def find_target(view: View, ref: str) -> Target:
    entity = ids.entity_of(view.base, resolve(view.graph, view.index, view.redirected(ref)))
    root = find_recorded_root(view.ledger, entity)
    if not root:
        raise InputError(
            f'"{ref}" was written as RDF or in Python, not grouped from records. Edit it there, or merge it.'
        )
    plan = plans.read(view.ledger, root)
    if plan.level in ("subject", "genre"):
        raise InputError(f'"{ref}" is a {plan.level}. Give a record, a work, an expression or an agent.')
    for group in plan.walk():
        if group.entity == entity:
            level = group.level
            kind = level if level == "agent" or level == "work" or level == "expression" else "records"
            return Target(ref, kind, group.claims, plan)
    own_claims = records.find_own_claims(view.ledger, [ids.owner_path(entity)])
    return Target(ref, "records", list(own_claims.values()), plan)


def find_written_target(view: View, ref: str) -> tuple[str, DecisionLevel] | None:
    """A work or an agent that somebody wrote, with its level."""
    term = resolve(view.graph, view.index, view.redirected(ref))
    entity = ids.entity_of(view.base, term)
    if find_recorded_root(view.ledger, entity):
        return None
    kinds = statements.read_classes(view.ledger, term)
    if FG.Work not in kinds and kinds.isdisjoint(AGENTS):
        raise InputError(f'"{ref}" was written as RDF or in Python, and is no work or agent. Edit it there.')
    return entity, "work" if FG.Work in kinds else "agent"


def find_targets(view: View, refs: Sequence[str], level: str) -> tuple[list[Target], DecisionLevel]:
    """Return them with the level given, or else that of the entities named. A record stands for its work."""
    if level not in ("", "work", "expression"):
        raise InputError(f'"{level}" is not a level to choose. Give work or expression.')
    targets = [find_target(view, ref) for ref in refs]
    check_comparable(targets)
    kinds = {target.kind for target in targets}
    if kinds == {"agent"}:
        if level:
            raise InputError(f'"{refs[0]}" is an agent. Leave out --level.')
        return targets, "agent"
    if not level and kinds >= {"work", "expression"}:
        raise InputError("One is a work and another an expression. Say which is meant with --level.")
    return targets, "expression" if level == "expression" or (not level and "expression" in kinds) else "work"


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
