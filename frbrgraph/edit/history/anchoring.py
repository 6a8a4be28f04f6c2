"""Naming an entity by a record that mentions it, and finding it again by that in another catalogue."""

from frbrgraph.edit.history.edit_files import FileEntity
from frbrgraph.grouping.anchors import Anchor, Kind, Mention, match_anchors
from frbrgraph.rdf import ids
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import anchors, plans, records
from frbrgraph.store.tables.roots import find_recorded_root

_KINDS: dict[str, Kind] = {"agent": "agent", "subject": "concept", "genre": "concept", "item": "item"}
"""The kind of mention that gives an entity of each level. Any other level is a work's."""
_DEPTHS = {"expression": 1, "title-manifestation": 2, "serial-title": 2}
_LEVELS = {*_KINDS, *_DEPTHS, "work", "manifestation", "event"}


class MissingEntityError(ValueError):
    """The catalogue lacks an entity that a file of edits names."""


def is_ours(entity: str) -> bool:
    """Tell a path that we made, and that moves with the base, from an IRI that an RDF file gave."""
    return ids.is_minted(entity.partition("#")[0]) or entity.startswith("node/")


def anchor_entity(ledger: Ledger, entity: str) -> FileEntity:
    """An entity that no record gives, such as one made by hand, is known by its path alone."""
    path = entity.partition("#")[0]
    mentions = _list_mentions(ledger, path)
    keys = records.read_keys(ledger, {record for record, _ in mentions})
    if not mentions:
        return FileEntity(entity)
    # What a record is about is surer than what it refers to.
    record, anchor = min(mentions, key=lambda one: (one[1].number > 0, keys[one[0]], one[1].number))
    if not anchor.number:
        return FileEntity(entity, record=keys[record])
    return FileEntity(
        entity, record=keys[record], field=anchor.field, text=anchor.text, numbers=anchor.numbers
    )


def find_entity(ledger: Ledger, named: FileEntity) -> str:
    """Return the entity's path in this catalogue. Raise ValueError, with the reason, if it has none."""
    if not named.record:
        return named.id
    path, mark, fragment = named.id.partition("#")
    level, record_id = ids.level_of(path), named.record.partition("\t")[0]
    if level not in _LEVELS:
        raise ValueError(
            'its id must say which of the record\'s entities is meant, as "work/1" or "manifestation/1" does'
        )
    record = records.find_by_key(ledger, named.record)
    if record is None:
        raise MissingEntityError(f'record "{record_id}" is not in the catalogue under that source')
    stored = [anchor for anchor in anchors.read(ledger, record.number) if anchor.present]
    if named.field or named.text or named.numbers or level == "item":
        mention = Mention(_KINDS.get(level, "work"), named.field, named.text, named.numbers, 0)
        anchor = match_anchors(stored, [mention, mention]).get(1)
    else:
        anchor = next((anchor for anchor in stored if not anchor.number), None)
    if level in ("manifestation", "event"):
        found = record.entity
    elif anchor and level == "item":
        found = f"{ids.items_path(record.entity)}-{anchor.place.root}"
    else:
        found = anchor.place[_DEPTHS.get(level, 0)] if anchor else ""
    if not found:
        raise MissingEntityError(f'record "{record_id}" no longer gives this {level}')
    return found + mark + fragment


def _list_mentions(ledger: Ledger, path: str) -> list[tuple[int, Anchor]]:
    root, level = find_recorded_root(ledger, path), ids.level_of(path)
    if not root:
        return []
    if level in ("manifestation", "event", "item"):
        return [
            (record, anchor)
            for record in records.find_own_claims(ledger, [ids.owner_path(path)])
            for anchor in anchors.read(ledger, record)
            if (
                anchor.kind == "item" and path.endswith(f"-{anchor.place.root}")
                if level == "item"
                else not anchor.number
            )
        ]
    claims = (
        claim for group in plans.read(ledger, root).walk() if group.entity == path for claim in group.claims
    )
    return [(use.record, use.anchor) for use in anchors.find_uses(ledger, claims) if path in use.anchor.place]
