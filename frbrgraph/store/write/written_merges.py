"""Merging an entity that somebody wrote into another. It has no claims to regroup, so it is redirected."""

from frbrgraph.grouping.decisions import WRITTEN
from frbrgraph.rdf import ids
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import decisions, redirects, statements
from frbrgraph.store.tables.roots import Roots


def get_written_entity(label: str) -> str:
    """Return the written entity that a decision's label names, or the empty string for a claim's label."""
    return label.removesuffix(WRITTEN) if label.endswith(WRITTEN) else ""


def apply(ledger: Ledger, base: str) -> set[str]:
    """Make the redirects agree with the decisions, and return the roots that this changes."""
    wanted: dict[str, str] = {}
    for decision in decisions.read_all(ledger):
        labels = (label for group in decision.stated.groups for label in group)
        entities = [entity for label in labels if (entity := get_written_entity(label))]
        if entities and decision.stated.action in ("merge", "move"):
            recorded = (named.place.root for named in decisions.locate(ledger, decision) if named.place)
            target = next(recorded, entities[0])
            while target in wanted:
                target = wanted[target]
            wanted.update((entity, target) for entity in entities if entity != target)
    present = statements.read_merges(ledger)
    changed = {entity for entity in wanted.keys() | present if wanted.get(entity) != present.get(entity)}
    if not changed:
        return set()
    before = _find_roots(ledger, base, changed)
    redirects.revive(ledger, changed)
    redirects.set_successors(ledger, {entity: wanted[entity] for entity in changed & wanted.keys()})
    statements.write_merges(ledger, wanted)
    pointing = statements.find_roots_pointing_at(ledger, base, changed)
    return (before | _find_roots(ledger, base, changed) | pointing) - {""}


def _find_roots(ledger: Ledger, base: str, entities: set[str]) -> set[str]:
    roots = Roots(ledger, base)
    return {roots.find(ids.term_of(base, entity)) for entity in entities}
