"""What became of the entities that are no longer in the graph.

The law: an IRI answers 410 only when no record mentions that thing any more.
"""

from collections import Counter
from collections.abc import Iterable, Mapping

from frbrgraph.rdf.ids import level_of
from frbrgraph.store.ledger import Ledger

_DEPTHS = {"expression": 1, "title-manifestation": 2, "serial-title": 2}
_OTHER_KIND = {"manifestation": "event", "event": "manifestation"}


def find_redirect(ledger: Ledger, entity: str) -> str | None:
    """Return the entity that now stands for this one; the empty string if none does; None if it never left.

    That is the one that it was merged into, or else the one that its anchors have gone to. The second may
    be of another kind, as when a title-manifestation is left alone in its expression, and so merges with it.
    """
    successor = ledger.successor(entity)
    if successor != "":
        return successor
    level, _, identifier = entity.partition("/")
    if level in _OTHER_KIND:
        other = f"{_OTHER_KIND[level]}/{identifier}"
        return other if ledger.execute("SELECT 1 FROM records WHERE entity = ?", (other,)).fetchone() else ""
    # What a cataloguer split from an agent, a work or an expression is not that thing.
    depth = _DEPTHS.get(level_of(entity), 0)
    rows = ledger.execute(
        "SELECT root, expression, title FROM former_entities AS had "
        "JOIN anchors ON anchors.record = had.record AND number = had.anchor "
        "WHERE entity = ? AND present AND (? OR NOT EXISTS (SELECT 1 FROM decision_anchors AS decided "
        "JOIN decisions ON decisions.number = decided.decision WHERE decided.record = had.record "
        "AND decided.anchor = had.anchor AND (json_extract(decisions.decision, '$.action') = 'split' "
        "OR json_extract(decisions.decision, '$.action') = 'move' AND part = 0) "
        "AND (? OR json_extract(decisions.decision, '$.level') != 'expression')))",
        (entity, depth == 2, depth == 1),
    )
    heirs = Counter(next(filter(None, reversed(place[: depth + 1])), "") for place in rows)
    return max(heirs, key=lambda heir: (heirs[heir], heir), default="")


def list_retired(ledger: Ledger) -> list[str]:
    return [entity for (entity,) in ledger.execute("SELECT entity FROM retired")]


def read_successors(ledger: Ledger, entities: Iterable[str]) -> dict[str, str]:
    """Return those of these entities that are retired, each with what it was merged into, if anything."""
    return dict(
        ledger.among("SELECT entity, successor FROM retired WHERE entity IN (...)", entities).fetchall()
    )


def find_aliases(ledger: Ledger, entities: Iterable[str]) -> set[str]:
    """Return these entities, and all that were merged into them."""
    aliases = found = set(entities)
    while found:
        merged = ledger.among(
            "SELECT entity FROM retired WHERE successor != '' AND successor IN (...)", found
        )
        found = {entity for (entity,) in merged} - aliases
        aliases = aliases | found
    return aliases


def set_successors(ledger: Ledger, successors: Mapping[str, str]) -> None:
    ledger.insert("retired", sorted(successors.items()), replace=True)
    _pass_to_twins(ledger, [entity for entity, successor in successors.items() if not successor])


def _pass_to_twins(ledger: Ledger, orphans: list[str]) -> None:
    """Let a field answer for the entity of another that differed from it only by authority numbers.

    Records often give a subject twice, once with a FAST number. Without the numbers the two are read as one
    mention, so one anchor goes although the record still names the thing.
    """
    for level in ("root", "expression") if orphans else ():
        ledger.among(
            f"INSERT OR IGNORE INTO former_entities SELECT gone.record, twin.number, gone.{level} "
            "FROM anchors AS gone INDEXED BY absent_anchors_by_text CROSS JOIN anchors AS twin "
            "ON (twin.record, twin.kind, twin.text) = (gone.record, gone.kind, gone.text) "
            "WHERE NOT gone.present AND gone.numbers != '' AND twin.present AND twin.numbers = '' "
            f"AND gone.{level} IN (...)",
            orphans,
        )


def retire(ledger: Ledger, entities: Iterable[str]) -> None:
    """Record that these are gone, unless they have a successor."""
    ledger.insert("retired", [(entity, "") for entity in entities])


def retire_unplanned(ledger: Ledger) -> None:
    """After a rebuild, retire whatever an anchor has or had that the new rules did not make again."""
    ledger.execute(
        "INSERT OR IGNORE INTO retired SELECT entity, '' FROM (SELECT entity FROM former_entities "
        "UNION SELECT root FROM anchors WHERE NOT present AND kind != 'item' "
        "UNION SELECT expression FROM anchors WHERE NOT present "
        "UNION SELECT title FROM anchors WHERE NOT present) "
        "WHERE entity != '' AND entity NOT IN (SELECT entity FROM plans) "
        "AND entity NOT IN (SELECT entity FROM parts)"
    )


def revive(ledger: Ledger, entities: Iterable[str]) -> None:
    ledger.among("DELETE FROM retired WHERE entity IN (...)", entities)
