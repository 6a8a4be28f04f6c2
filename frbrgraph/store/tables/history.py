"""The steps of the history, each with the rows that it added to the ledger and deleted from it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from msgspec import Struct, json

from frbrgraph.graph.overlay import EDIT, Written
from frbrgraph.rdf.terms import RDF, Term
from frbrgraph.store.ledger import Ledger, read_schema
from frbrgraph.store.tables.decisions import StoredDecision

TABLES = ("steps", "step_entities")


class Rows(Struct, omit_defaults=True):
    """Rows of the lasting tables that people write."""

    edits: list[Written] = []
    removals: list[tuple[str, str]] = []
    """Each is an entity, and the one whose removal took it along."""
    decisions: list[StoredDecision] = []

    def __bool__(self) -> bool:
        return bool(self.edits or self.removals or self.decisions)

    def list_created(self) -> list[Term]:
        """Return the entities that these edits give a class, and so bring into being."""
        return [subject for subject, name, _, kind in self.edits if name == RDF.type and kind == EDIT]


class StepChanges(Struct, omit_defaults=True):
    added: Rows
    deleted: Rows
    formed: list[str] = []
    """The entities that its decisions brought into being, as a split does."""


class StoredStep(NamedTuple):
    number: int
    time: str | None
    author: str | None
    summary: str
    reverts: int | None


class WholeStep(NamedTuple):
    step: StoredStep
    changes: StepChanges
    entities: set[str]


_decode = json.Decoder(StepChanges).decode


def is_kept(ledger: Ledger) -> bool:
    """False for a catalogue that no release with a history has written to."""
    return ledger.execute("SELECT 1 FROM sqlite_master WHERE name = 'steps'").fetchone() is not None


def make_tables(ledger: Ledger) -> None:
    for statement in read_schema("lasting"):
        if any(f"CREATE TABLE {table} " in statement for table in TABLES):
            ledger.execute(statement)


def read_last_number(ledger: Ledger) -> int:
    return ledger.execute("SELECT max(number) FROM steps").fetchone()[0] or 0


def add(ledger: Ledger, whole: WholeStep) -> None:
    ledger.insert("steps", [(*whole.step, json.encode(whole.changes).decode())])
    ledger.insert("step_entities", [(entity, whole.step.number) for entity in sorted(whole.entities)])


def read_steps(ledger: Ledger) -> list[StoredStep]:
    """Return the oldest first."""
    rows = ledger.execute("SELECT number, time, author, summary, reverts FROM steps ORDER BY number")
    return [StoredStep(*row) for row in rows]


def read_step(ledger: Ledger, number: int) -> StoredStep | None:
    query = "SELECT number, time, author, summary, reverts FROM steps WHERE number = ?"
    row = ledger.execute(query, (number,)).fetchone()
    return StoredStep(*row) if row else None


def find_latest_by(ledger: Ledger, author: str, *, after: int) -> int:
    """Return the number of the author's latest step, or 0 if there is none `after` that one."""
    query = "SELECT max(number) FROM steps WHERE number > ? AND coalesce(author, '') = ?"
    return ledger.execute(query, (after, author)).fetchone()[0] or 0


def read_changes(ledger: Ledger, numbers: Iterable[int]) -> dict[int, StepChanges]:
    rows = ledger.among("SELECT number, changes FROM steps WHERE number IN (...)", numbers)
    return {number: _decode(changes) for number, changes in rows}


def find_steps_about(ledger: Ledger, entities: Iterable[str]) -> set[int]:
    rows = ledger.among("SELECT step FROM step_entities WHERE entity IN (...)", entities)
    return {step for (step,) in rows}


def find_step_that_only_added(ledger: Ledger, rows: Rows) -> int | None:
    """Return the latest step whose one change was to add these decisions."""
    wanted = [decision.number for decision in rows.decisions]
    found = ledger.execute(
        "SELECT number, changes FROM steps WHERE json_extract(changes, '$.added.decisions[0][0]') = ? "
        "ORDER BY number DESC LIMIT 1",
        wanted[:1],
    ).fetchone()
    if found and (changes := _decode(found[1])).added == rows and not changes.deleted:
        return int(found[0])
    return None


def rewrite_iris(ledger: Ledger, rewrite: Callable[[Term], Term]) -> None:
    """Change the IRIs in the edits of every step."""
    for number, encoded in ledger.execute("SELECT number, changes FROM steps").fetchall():
        changes = _decode(encoded)
        for rows in (changes.added, changes.deleted):
            rows.edits = [
                (rewrite(subject), name, rewrite(value) if value.startswith("<") else value, kind)
                for subject, name, value, kind in rows.edits
            ]
        query = "UPDATE steps SET changes = ? WHERE number = ?"
        ledger.execute(query, (json.encode(changes).decode(), number))
