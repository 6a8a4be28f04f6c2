"""The RDF files that were loaded, each kept whole."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from frbrgraph.rdf import ids
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.ontology import ENTITIES
from frbrgraph.rdf.terms import RDF, Statements, Term
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import statements


class StoredDocument(NamedTuple):
    number: int
    name: str
    path: str
    digest: int


def add(ledger: Ledger, document: Document, source: str, path: str, said: Statements) -> None:
    number = ledger.execute(
        "INSERT INTO documents VALUES (NULL, ?, ?, ?, ?, ?, ?)",
        (source, document.name, path, document.format, ids.number_of(document.data), document.data),
    ).lastrowid
    assert number is not None
    statements.add(ledger, ((subject, *fact, number) for subject, facts in said.items() for fact in facts))


def delete(ledger: Ledger, number: int) -> set[str]:
    """Return the roots that lose its statements."""
    ledger.execute("DELETE FROM documents WHERE number = ?", (number,))
    return statements.delete(ledger, "document = ?", number)


def list_of_source(ledger: Ledger, source: str) -> list[StoredDocument]:
    rows = ledger.execute("SELECT number, name, path, digest FROM documents WHERE source = ?", (source,))
    return [StoredDocument(*row) for row in rows]


def read_statements(ledger: Ledger, number: int) -> Statements:
    said: Statements = {}
    rows = ledger.execute("SELECT subject, predicate, object FROM statements WHERE document = ?", (number,))
    for subject, predicate, value in rows:
        said.setdefault(subject, []).append((predicate, value))
    return said


def find_instances(ledger: Ledger, number: int, classes: Iterable[Term]) -> set[Term]:
    query = "SELECT subject FROM statements WHERE document = ? AND predicate = ? AND +object IN (...)"
    return {subject for (subject,) in ledger.among(query, classes, number, RDF.type)}


def find_entities_of_source(ledger: Ledger, source: str) -> set[Term]:
    stored = list_of_source(ledger, source)
    return {entity for number, *_ in stored for entity in find_instances(ledger, number, ENTITIES)}


def find_about(ledger: Ledger, base: str, subjects: Iterable[Term]) -> Iterator[Document]:
    """Yield the documents that say anything of these subjects."""
    numbers = ledger.among("SELECT DISTINCT document FROM statements WHERE subject IN (...)", subjects)
    for number in sorted(numbers):
        for name, syntax, data in ledger.execute(
            "SELECT name, format, data FROM documents WHERE number = ?", number
        ):
            yield Document(name, syntax, data, base)


def list_origins(ledger: Ledger) -> list[tuple[str, str]]:
    """Return each source and file that records or documents came from."""
    query = "SELECT DISTINCT source, file FROM records UNION SELECT source, name FROM documents"
    return ledger.execute(query).fetchall()


def find_from(ledger: Ledger, source: str, file: str) -> tuple[list[int], list[int]]:
    """Return the records and the documents that came from one file of one source."""
    records = ledger.execute(
        "SELECT number FROM records WHERE source = ? AND file = ?", (source, file)
    ).fetchall()
    documents = ledger.execute("SELECT number FROM documents WHERE source = ? AND name = ?", (source, file))
    return [number for (number,) in records], [number for (number,) in documents]
