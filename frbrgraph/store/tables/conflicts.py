"""Decisions and edits that the records have moved away from, kept until they are resolved or dismissed."""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, NamedTuple

import msgspec

from frbrgraph.errors import NotFoundError
from frbrgraph.rdf.ids import term_of
from frbrgraph.rdf.terms import Term, value_of
from frbrgraph.store.ledger import Ledger


@dataclass(frozen=True)
class Conflict:
    """A decision or edit that has `lost` its anchors, has `moved` to another entity, or `hides` a change."""

    number: int
    time: str
    kind: str
    decision: int | None
    iri: str | None
    """Of the entity that was edited, if this is not about a decision."""
    message: str


class Subject(NamedTuple):
    """What a conflict is about. There is at most one conflict for each."""

    kind: Literal["lost", "moved", "hides"]
    decision: int = 0
    entity: str = ""
    property: Term = ""


class Cause(msgspec.Struct, frozen=True, omit_defaults=True):
    """What tells when a conflict is over. With another cause it is a new one, and is warned of again."""

    values: tuple[Term, ...] = ()
    """The new values that an edit hides."""
    merged: tuple[str, ...] = ()
    """The entities that a move merged into others."""
    heading: str = ""
    """Of an edited entity before it moved."""
    target: str = ""
    """The entity that an edit moved to."""


class Finding(NamedTuple):
    message: str
    cause: Cause = Cause()


def list_open(ledger: Ledger, base: str) -> list[Conflict]:
    if ledger.version == 1:
        return []
    rows = ledger.execute(
        "SELECT number, time, kind, decision, entity, message FROM conflicts "
        "WHERE NOT dismissed ORDER BY number"
    )
    return [
        Conflict(
            number, time, kind, decision or None, value_of(term_of(base, entity)) if entity else None, text
        )
        for number, time, kind, decision, entity, text in rows
    ]


def read_findings(ledger: Ledger) -> dict[Subject, Finding]:
    """Return all of them, the dismissed ones too."""
    rows = ledger.execute("SELECT kind, decision, entity, property, message, cause FROM conflicts")
    return {Subject(*row[:4]): Finding(row[4], msgspec.json.decode(row[5], type=Cause)) for row in rows}


def add(ledger: Ledger, findings: Mapping[Subject, Finding]) -> None:
    time = datetime.now(UTC).isoformat(timespec="seconds")
    ledger.executemany(
        "INSERT OR REPLACE INTO conflicts (time, kind, decision, entity, property, message, cause) "
        "VALUES (?, ?, ?, ?, ?, ?, ?)",
        [
            (time, *subject, message, msgspec.json.encode(cause).decode())
            for subject, (message, cause) in findings.items()
        ],
    )


def rewrite_iris(ledger: Ledger, rewrite: Callable[[Term], Term]) -> None:
    """Change the IRIs that the messages name."""
    for number, message in ledger.execute("SELECT number, message FROM conflicts").fetchall():
        rewritten = re.sub(r"<[^<>\s]+>", lambda iri: rewrite(iri[0]), message)
        ledger.execute("UPDATE conflicts SET message = ? WHERE number = ?", (rewritten, number))


def delete(ledger: Ledger, subjects: Iterable[Subject]) -> None:
    query = "DELETE FROM conflicts WHERE kind = ? AND decision = ? AND entity = ? AND property = ?"
    ledger.executemany(query, list(subjects))


def dismiss(ledger: Ledger, numbers: Iterable[int]) -> None:
    for number in numbers:
        query = "UPDATE conflicts SET dismissed = 1 WHERE number = ? AND NOT dismissed"
        if not 0 < number < 1 << 63 or not ledger.execute(query, (number,)).rowcount:
            raise NotFoundError(f"There is no conflict {number}. `frbrgraph conflicts` lists them.")


def read_hidden(ledger: Ledger, entity: str) -> dict[Term, set[Term]]:
    """Return the values from records that were hidden on purpose, by property."""
    rows = ledger.execute("SELECT property, hidden FROM hidden_values WHERE entity = ?", (entity,))
    return {name: set(json.loads(hidden)) for name, hidden in rows}


def write_hidden(ledger: Ledger, entity: str, name: Term, hidden: set[Term]) -> None:
    ledger.insert("hidden_values", [(entity, name, json.dumps(sorted(hidden)))], replace=True)
