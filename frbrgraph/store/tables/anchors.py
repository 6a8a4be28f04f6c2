"""The register of IRIs: the entities of each anchor, and those that it had before."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from frbrgraph.grouping.anchors import Anchor, Mention, Place
from frbrgraph.store.ledger import Ledger

_COLUMNS = (
    "anchors.number, kind, field, text, numbers, present, anchors.root, anchors.expression, anchors.title"
)


class Ballot(NamedTuple):
    """Some anchors of one claim that have the same past."""

    place: Place
    formers: Sequence[str]
    anchors: int


class Use(NamedTuple):
    """An anchor, with its record and the claim that it makes."""

    claim: int
    record: int
    anchor: Anchor


def _make_anchor(row: Sequence[object]) -> Anchor:
    return Anchor(*row[:6], Place(*row[6:]))  # type: ignore[arg-type,call-arg]


def read(ledger: Ledger, record: int) -> list[Anchor]:
    rows = ledger.execute(f"SELECT {_COLUMNS} FROM anchors WHERE record = ? ORDER BY number", (record,))
    return [_make_anchor(row) for row in rows]


def read_place(ledger: Ledger, record: int, number: int) -> Place | None:
    """Return the entities of an anchor, unless it is absent."""
    query = "SELECT root, expression, title FROM anchors WHERE record = ? AND number = ? AND present"
    row = ledger.execute(query, (record, number)).fetchone()
    return Place(*row) if row else None


def write(ledger: Ledger, record: int, anchors: Iterable[Anchor]) -> None:
    ledger.executemany(
        "INSERT OR REPLACE INTO anchors VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [(record, *anchor[:6], *anchor.place) for anchor in anchors],
    )


def add_new(ledger: Ledger, anchors: Iterable[tuple[int, int, Mention, Sequence[str]]]) -> None:
    """Add the anchors of mentions that had none. Each comes as its record, number, mention and place."""
    rows = [
        (record, number, mention.kind, mention.field, mention.text, mention.numbers, 1, *place)
        for record, number, mention, place in anchors
    ]
    ledger.insert("anchors", rows, replace=True)


def pass_to_own_work(ledger: Ledger, record: int, absorbed: Iterable[Anchor]) -> None:
    """Let a record's own work answer for the entities of these anchors, should nothing else keep them."""
    entities = {entity for anchor in absorbed for entity in anchor.place if entity}
    ledger.insert("former_entities", [(record, 0, entity) for entity in sorted(entities)])


def mark_absent(ledger: Ledger, record: int) -> None:
    ledger.execute("UPDATE anchors SET present = 0 WHERE record = ?", (record,))


def has_absent(ledger: Ledger) -> bool:
    query = "SELECT 1 FROM anchors INDEXED BY absent_anchors_by_text WHERE NOT present LIMIT 1"
    return ledger.execute(query).fetchone() is not None


def find_absent(ledger: Ledger, texts: Iterable[str]) -> list[Anchor]:
    rows = ledger.among(f"SELECT {_COLUMNS} FROM anchors WHERE NOT present AND text IN (...)", texts)
    return [anchor for anchor in map(_make_anchor, rows) if anchor.place.root]


def find_uses(ledger: Ledger, claim_ids: Iterable[int]) -> Iterator[Use]:
    rows = ledger.among(
        f"SELECT claim, uses.record, {_COLUMNS} FROM uses JOIN anchors "
        "ON anchors.record = uses.record AND number = anchor WHERE claim IN (...)",
        claim_ids,
    )
    return (Use(row[0], row[1], _make_anchor(row[2:])) for row in rows)


def count_ballots(ledger: Ledger, claim_ids: Iterable[int]) -> dict[int, list[Ballot]]:
    rows = ledger.among(
        "SELECT claim, root, expression, title, (SELECT group_concat(entity, ' ') FROM former_entities "
        "AS had WHERE had.record = uses.record AND had.anchor = uses.anchor) AS formers, count(*) "
        "FROM uses JOIN anchors ON anchors.record = uses.record AND number = uses.anchor "
        "WHERE root != '' AND claim IN (...) GROUP BY claim, root, expression, title, formers",
        claim_ids,
    )
    ballots: dict[int, list[Ballot]] = {}
    for claim_id, root, expression, title, formers, count in rows:
        ballot = Ballot(Place(root, expression, title), (formers or "").split(), count)
        ballots.setdefault(claim_id, []).append(ballot)
    return ballots


def move_to_places(ledger: Ledger, claim_ids: Iterable[int] | None) -> None:
    """Give the anchors of these claims, or of all, the entities that their claims now have."""
    query = (
        "SELECT uses.record, anchor, anchors.root, anchors.expression, anchors.title, "
        "places.root, places.expression, places.title FROM uses JOIN places USING (claim) "
        "JOIN anchors ON anchors.record = uses.record AND number = anchor "
        "WHERE (anchors.root, anchors.expression, anchors.title) "
        "!= (places.root, places.expression, places.title)"
    )
    rows = (
        ledger.execute(query) if claim_ids is None else ledger.among(f"{query} AND claim IN (...)", claim_ids)
    )
    moves = [(row[:2], row[2:5], row[5:]) for row in rows.fetchall()]
    ledger.executemany(
        "UPDATE anchors SET root = ?, expression = ?, title = ? WHERE record = ? AND number = ?",
        [(*new, *anchor) for anchor, _, new in moves],
    )
    ledger.insert(
        "former_entities",
        [(*anchor, entity) for anchor, old, new in moves for entity in old if entity and entity not in new],
    )
    ledger.executemany(
        "DELETE FROM former_entities WHERE record = ? AND anchor = ? AND entity IN (?, ?, ?)",
        [(*anchor, *new) for anchor, _, new in moves],
    )


def find_large_works(ledger: Ledger, least_records: int) -> dict[str, int]:
    rows = ledger.execute(
        "SELECT root, count(*) FROM anchors WHERE kind = 'record' AND present AND root != '' "
        "GROUP BY root HAVING count(*) >= ?",
        (least_records,),
    )
    return dict(rows.fetchall())
