"""Merging an entity that somebody wrote into another. It has no claims to regroup, so it is redirected."""

import json

from frbrgraph.grouping.plans import read_decision
from frbrgraph.rdf import ids
from frbrgraph.store.components import places_named
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.roots import Roots
from frbrgraph.store.write import written

_MARK = "\t\twritten"


def label_of(entity: str) -> str:
    """How a decision names a written entity."""
    return entity + _MARK


def entity_named(label: str) -> str:
    """The empty string for the label of a claim."""
    return label.removesuffix(_MARK) if label.endswith(_MARK) else ""


def apply(ledger: Ledger, base: str) -> set[str]:
    """Makes the redirects agree with the decisions, and gives the roots that this changes."""
    wanted: dict[str, str] = {}
    for (packed,) in ledger.execute("SELECT decision FROM decisions ORDER BY number").fetchall():
        decision = read_decision(packed)
        entities = [entity for label in decision.labels() if (entity := entity_named(label))]
        if entities and decision.action == "merge":
            target = next((root for _, root, _ in places_named(ledger, decision)), entities[0])
            while target in wanted:
                target = wanted[target]
            wanted.update((entity, target) for entity in entities if entity != target)
    present = written.merged(ledger)
    changed = {entity for entity in wanted.keys() | present if wanted.get(entity) != present.get(entity)}
    if not changed:
        return set()
    before = _roots(ledger, base, changed)
    ledger.among("DELETE FROM retired WHERE entity IN (...)", changed)
    ledger.executemany(
        "INSERT INTO retired VALUES (?, ?)", [(one, wanted[one]) for one in changed & wanted.keys()]
    )
    ledger.set(written.MERGED_SETTING, json.dumps(wanted))
    return (before | _roots(ledger, base, changed) | written.pointing_at(ledger, base, changed)) - {""}


def _roots(ledger: Ledger, base: str, entities: set[str]) -> set[str]:
    roots = Roots(ledger, base)
    return {roots.of(ids.term_of(base, entity)) for entity in entities}
