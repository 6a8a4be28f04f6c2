"""Adding, replacing and removing records in the ledger, by their identity."""

from collections.abc import Container, Iterable, Sequence
from typing import Literal, NamedTuple

from msgspec import msgpack
from msgspec.structs import replace

from frbrgraph.description import Description, Notice
from frbrgraph.grouping.mentions import Mentions
from frbrgraph.rdf import ids as addresses
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.write.changes import Changes
from frbrgraph.store.write.prepare import Prepared, Task, prepare
from frbrgraph.store.write.resemblance import resemble

Outcome = Literal["added", "replaced", "unchanged", "deleted"]

_encode = msgpack.Encoder().encode
_read_mentions = msgpack.Decoder(Mentions).decode
_KEPT_BOTH = "so both are kept. If they come from different systems, load each with its own --source."
_REPEATED = Notice(
    "repeated ID", f"an earlier record in this file has this ID and other content, {_KEPT_BOTH}"
)
_TAKEN = Notice("ID in use", f"the catalogue has this ID for a record of something else, {_KEPT_BOTH}")
_NOT_DELETED = Notice(
    "ID in use", "this deletes an ID that the catalogue has for something else; that is kept."
)


class Namesake(NamedTuple):
    """An earlier record with the identity of one that comes in."""

    number: int
    key: str
    digest: int
    dialect: str
    item_fields: str
    gist: bytes


class Verdict(NamedTuple):
    outcome: Outcome
    record: Prepared
    """Under the key that it is to have."""
    meant: list[int]
    """The namesakes that it repeats, replaces or deletes."""


def take(ledger: Ledger, changes: Changes, task: Task, new: Prepared, file: str, seen: set[int]) -> Outcome:
    """Stores a record. `seen` holds the records that its file has given so far."""
    rows = ledger.execute(
        "SELECT number, key, digest, dialect, item_fields, gist FROM records WHERE id = ? AND source = ? "
        "AND agency = ? AND (kind = ?4 OR entity != '' AND ?4 IN ('publication', 'event')) ORDER BY number",
        (new.id, task.source, new.agency, new.kind),
    )
    outcome, record, meant = judge(task, new, [Namesake(*row) for row in rows], seen)
    if outcome == "deleted":
        for number in meant:
            withdraw(ledger, changes, number)
    elif outcome == "unchanged":
        seen.update(meant)
        ledger.executemany(
            "UPDATE records SET file = ?1 WHERE number = ?2 AND file != ?1", [(file, one) for one in meant]
        )
    else:
        seen.add(store(ledger, changes, task, record, file, meant[0] if meant else None))
    return outcome


def judge(task: Task, new: Prepared, namesakes: Sequence[Namesake], seen: Container[int]) -> Verdict:
    """What a record does to its namesakes, which come oldest first. Any doubt is added to `new.notices`."""
    if new.deleted:
        return _deletion(new, namesakes)
    old = next((one for one in namesakes if one.digest == new.digest), None)
    if old and (old.dialect, old.item_fields) == (new.dialect, "\n".join(task.item_fields)):
        return Verdict("unchanged", new, [old.number])
    old = old or next(
        (one for one in namesakes if one.number not in seen and resemble(one.gist, new.gist)), None
    )
    if old and old.key != new.key:
        new = _again(replace(task, key=old.key))
    elif namesakes and not old:
        new.notices.append(_REPEATED if any(one.number in seen for one in namesakes) else _TAKEN)
        taken = {one.key for one in namesakes}
        repeats = (f"{new.digest:x}{'+' * more}" for more in range(len(taken) + 1))
        while new.key in taken:
            new = _again(replace(task, repeat=next(repeats)))
    return Verdict("replaced", new, [old.number]) if old else Verdict("added", new, [])


def _again(task: Task) -> Prepared:
    prepared = prepare(task)
    assert isinstance(prepared, Prepared)
    return prepared


def _deletion(new: Prepared, namesakes: Sequence[Namesake]) -> Verdict:
    meant = [one.number for one in namesakes if resemble(one.gist, new.gist)]
    if namesakes and not meant:
        new.notices.append(_NOT_DELETED)
    return Verdict("deleted" if meant else "unchanged", new, meant)


def store(ledger: Ledger, changes: Changes, task: Task, new: Prepared, file: str, number: int | None) -> int:
    """Writes a record, in place of the one with `number` if that is given."""
    mentions = new.mentions
    if number is not None:
        old = withdraw(ledger, changes, number)
        for before, after in ((old.credits, mentions.credits), (old.links, mentions.links)):
            changes.corrected.update(pair for pair in zip(after, before, strict=False) if pair[0] != pair[1])
    entity = addresses.record_path(new.key, new.kind) if new.kind in ("publication", "event") else ""
    identity = (number, new.id, task.source, new.key, new.agency, new.kind)
    loaded = (new.dialect, file, "\n".join(task.item_fields), new.digest, entity, mentions.own, new.unmapped)
    content = (new.gist, _encode(mentions), new.description, _encode(task.frame))
    number = ledger.execute(
        f"INSERT INTO records VALUES (?{', ?' * 16})", identity + loaded + content
    ).lastrowid
    assert number is not None
    changes.claims.update({claim.id: claim for claim in new.claims})
    changes.uses[number] = mentions.every
    changes.stale.add(number)
    if mentions.own:
        changes.owners[mentions.own] = number
    if new.holdings_of:
        ledger.executemany(
            "INSERT OR IGNORE INTO holdings VALUES (?, ?)", [(one, number) for one in new.holdings_of]
        )
        changes.stale.update(_held(ledger, task.source, new.holdings_of))
    return number


def withdraw(ledger: Ledger, changes: Changes, number: int) -> Mentions:
    kind, source, packed, description = ledger.execute(
        "DELETE FROM records WHERE number = ? RETURNING kind, source, mentions, description", (number,)
    ).fetchall()[0]
    mentions = _read_mentions(packed)
    changes.released.update(mentions.every)
    if changes.uses.pop(number, None) is None:
        ledger.executemany(
            "DELETE FROM uses WHERE claim = ? AND record = ?", [(c, number) for c in mentions.every]
        )
    if kind == "holdings":
        ids = msgpack.decode(description, type=Description).holdings_of
        ledger.executemany("DELETE FROM holdings WHERE id = ? AND record = ?", [(one, number) for one in ids])
        changes.stale.update(_held(ledger, source, ids))
    return mentions


def _held(ledger: Ledger, source: str, ids: Iterable[str]) -> list[int]:
    rows = ledger.among("SELECT number FROM records WHERE source = ? AND id IN (...)", ids, source)
    return [number for (number,) in rows]
