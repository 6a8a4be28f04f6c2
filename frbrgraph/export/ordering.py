"""Puts triples in reading order: each work, then what is below it. The order depends only on the graph.

Stores and servers each give triples in an order of their own, so these are sorted in a temporary SQLite
database, which spills to disk. Only one subgraph is in memory at a time.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby
from operator import attrgetter, itemgetter

import pyoxigraph as ox

from frbrgraph.errors import StorageError
from frbrgraph.rdf.ontology import ATTACHMENTS, PARENT_LINKS
from frbrgraph.rdf.terms import Statements, Term, term_of

_RANKS = {link: rank for rank, link in enumerate(PARENT_LINKS, start=1)}
_CREDIT_RANK = 0

_TABLES = """
    CREATE TABLE facts (subject TEXT, lines TEXT);
    CREATE TABLE places (subject TEXT PRIMARY KEY, rank INTEGER, parent TEXT) WITHOUT ROWID;
"""
_PLACE = """
    INSERT INTO places VALUES (?, ?, ?) ON CONFLICT DO UPDATE
    SET rank = excluded.rank, parent = excluded.parent
    WHERE (excluded.rank, excluded.parent) < (rank, parent)
"""
# The deepest node, an item's credit, is five links below its work. A fixed depth also ends any cycle.
# Without its bracket, an IRI sorts before the fragments that describe it.
_IN_ORDER = """
    SELECT coalesce(e.parent, d.parent, c.parent, b.parent, a.parent, facts.subject) AS root,
           facts.subject, lines
    FROM facts
    LEFT JOIN places a ON a.subject = facts.subject
    LEFT JOIN places b ON b.subject = a.parent
    LEFT JOIN places c ON c.subject = b.parent
    LEFT JOIN places d ON d.subject = c.parent
    LEFT JOIN places e ON e.subject = d.parent
    ORDER BY rtrim(root, '>'), root,
        coalesce(e.rank || e.subject, '') || coalesce(d.rank || d.subject, '') ||
        coalesce(c.rank || c.subject, '') || coalesce(b.rank || b.subject, '') ||
        coalesce(a.rank || a.subject, '')
"""


def group_subgraphs(triples: Iterable[ox.Triple | ox.Quad]) -> Iterator[Statements]:
    """Every statement once, grouped under the top of its tree. What is in no tree is a subgraph by itself.

    All of `triples` is read before the first subgraph is given.
    """
    try:
        with closing(sqlite3.connect("")) as spool:
            spool.executescript(_TABLES)
            for subject, run in groupby(triples, attrgetter("subject")):
                _spool(spool, str(subject), run)
            for _, rows in groupby(spool.execute(_IN_ORDER), itemgetter(0)):
                yield {subject: _facts(runs) for subject, runs in groupby(rows, itemgetter(1))}
    except sqlite3.OperationalError as error:
        raise StorageError(f"The export could not be sorted: {error}. Give TMPDIR more room.") from error


def _spool(spool: sqlite3.Connection, subject: Term, triples: Iterable[ox.Triple | ox.Quad]) -> None:
    lines = []
    for triple in triples:
        predicate, value = str(triple.predicate), term_of(triple.object)
        lines.append(f"{predicate} {value}")
        if predicate in _RANKS:
            spool.execute(_PLACE, (subject, _RANKS[predicate], value))
        elif predicate in ATTACHMENTS:
            spool.execute(_PLACE, (value, _CREDIT_RANK, subject))
    spool.execute("INSERT INTO facts VALUES (?, ?)", (subject, "\n".join(lines)))


def _facts(rows: Iterable[tuple[Term, Term, str]]) -> list[tuple[Term, Term]]:
    lines = {line for _, _, text in rows for line in text.split("\n")}
    return [line.partition(" ")[::2] for line in sorted(lines)]
