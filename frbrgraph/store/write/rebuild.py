"""Making the whole graph again from the ledger, with today's rules and the same IRIs."""

from collections.abc import Iterator
from pathlib import Path

from msgspec import msgpack

from frbrgraph.rdf import ids
from frbrgraph.readers.marc.record import Frame
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.roots import recorded_root
from frbrgraph.store.write import intake
from frbrgraph.store.write.load import BATCH, REGROUP_EVERY
from frbrgraph.store.write.prepare import Prepared, Task, prepare_all, read_prepared
from frbrgraph.store.write.reports import Progress
from frbrgraph.store.write.transaction import Write, writing
from frbrgraph.store.write.workers import batched


def rebuild(folder: Path, base: str, jobs: int | None, progress: Progress | None) -> None:
    base = ids.checked_base(base) if base else ""
    with writing(folder, jobs=jobs, progress=progress) as write:
        if base and base != write.base:
            _move(write, base)
        write.start_afresh()
        write.changes.regroup_all = True
        stored = write.ledger.execute("SELECT number, file FROM records ORDER BY number").fetchall()
        batches = list(batched(stored, BATCH))
        prepared = write.workers.map(prepare_all, _tasks(write.ledger, batches))
        for done, (batch, (tasks, packed)) in enumerate(zip(batches, prepared, strict=True), 1):
            for (number, file), task, result in zip(batch, tasks, read_prepared(packed), strict=True):
                # A record that can no longer be read keeps what it was last taken to say.
                if isinstance(result, Prepared) and not result.deleted:
                    intake.store(write.ledger, write.changes, task, result, file, number)
            write.progress("Reading", done, len(batches))
            if len(write.changes.uses) >= REGROUP_EVERY:
                write.regroup()


def _tasks(ledger: Ledger, batches: list[list[tuple[int, str]]]) -> Iterator[list[Task]]:
    query = "SELECT frame, source, item_fields, key FROM records WHERE number IN (...) ORDER BY number"
    for batch in batches:
        yield [
            Task(msgpack.decode(frame, type=Frame), source, tuple(item_fields.splitlines()), key=key)
            for frame, source, item_fields, key in ledger.among(query, (number for number, _ in batch))
        ]


def _move(write: Write, base: str) -> None:
    """The IRIs that we minted move. Those that somebody's RDF brought stay as they are."""
    ledger, old = write.ledger, write.base
    rows = ledger.execute(
        "SELECT subject FROM statements WHERE instr(subject, ?1) = 2 "
        "UNION SELECT object FROM statements WHERE instr(object, ?1) = 2 AND object GLOB '<*'",
        (old,),
    )
    for (term,) in rows.fetchall():
        entity = ids.entity_of(old, term)
        if _is_ours(ledger, term, entity):
            moved = ids.term_of(base, entity)
            ledger.execute("UPDATE statements SET subject = ? WHERE subject = ?", (moved, term))
            ledger.execute(
                "UPDATE statements SET object = ? WHERE object = ? AND object GLOB '<*'", (moved, term)
            )
    ledger.set("base", base)
    write.base = base


def _is_ours(ledger: Ledger, term: str, entity: str) -> bool:
    if entity.startswith("node/") or recorded_root(ledger, entity) or ledger.successor(entity):
        return True
    query = "SELECT 1 FROM statements WHERE subject = ? GROUP BY subject HAVING max(document) <= 0"
    return ledger.execute(query, (term,)).fetchone() is not None
