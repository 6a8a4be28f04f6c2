"""Keeping what people wrote, as RDF or as edits, attached to entities that grouping may move or remove."""

import json
from collections.abc import Collection, Iterable

import pyoxigraph as ox

from frbrgraph.graph.overlay import MASK, MERGED, SKELETON, Written
from frbrgraph.rdf import ids
from frbrgraph.rdf.ontology import PARENT_LINKS
from frbrgraph.rdf.terms import FG, RDF, Term, is_iri, stored_facts
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.roots import Roots, recorded_root

MERGED_SETTING = "written merges"
_POINTING = "FROM statements WHERE object GLOB '<*' AND object IN (...)"
_UPWARD = ", ".join(f"'{link}'" for link in PARENT_LINKS)
_SKELETAL = frozenset(
    (RDF.type, *PARENT_LINKS, FG.title, FG.filingTitle, FG.titleProper, FG.principalCreator, FG.name)
    + (FG.lifeDates, FG.fullerName, FG.nameAddition, FG.qualifier, FG.language, FG.year, FG.agent)
)


def add(ledger: Ledger, statements: Iterable[Written]) -> None:
    """They join their families when the write next settles."""
    ledger.executemany("INSERT INTO statements VALUES (?, ?, ?, ?, '')", statements)


def remove(ledger: Ledger, condition: str, *arguments: object) -> set[str]:
    """Deletes the statements that meet an SQL condition, and gives the roots that lose them."""
    rows = ledger.execute(f"DELETE FROM statements WHERE {condition} RETURNING root", arguments)
    return {root for (root,) in rows.fetchall() if root}


def place(ledger: Ledger, base: str, dirty: set[str]) -> set[str]:
    """Finds the family of each statement that is new or in a `dirty` one. Gives all that are then dirty."""
    if not ledger.has_rows("statements"):
        return dirty
    dirty = dirty | _drop_needless_skeletons(ledger, base)
    # A new statement may move its subject, and with it whatever hangs from that.
    subjects = [term for (term,) in ledger.execute("SELECT DISTINCT subject FROM statements WHERE root = ''")]
    for query in ("FROM statements WHERE subject IN (...)", f"{_POINTING} AND predicate IN ({_UPWARD})"):
        dirty |= {root for (root,) in ledger.among(f"SELECT DISTINCT root {query}", subjects)}
    roots = Roots(ledger, base)
    placed = ledger.among("SELECT DISTINCT subject, root FROM statements WHERE root IN (...)", {*dirty, ""})
    moves = [(root, subject) for subject, old in placed.fetchall() if (root := roots.of(subject)) != old]
    ledger.executemany("UPDATE statements SET root = ? WHERE subject = ?", moves)
    return dirty.union(root for root, _ in moves) - {""}


def pointing_at(ledger: Ledger, base: str, entities: Collection[str]) -> set[str]:
    """The roots whose written statements point at these entities, or at any that were merged into them."""
    rows = ledger.among(f"SELECT DISTINCT root {_POINTING}", aliases(ledger, base, entities))
    return {root for (root,) in rows if root}


def aliases(ledger: Ledger, base: str, entities: Iterable[str]) -> list[Term]:
    """These entities, and all that were merged into them."""
    wanted = found = set(entities)
    while found:
        merged = ledger.among(
            "SELECT entity FROM retired WHERE successor != '' AND successor IN (...)", found
        )
        found = {entity for (entity,) in merged} - wanted
        wanted = wanted | found
    return [ids.term_of(base, entity) for entity in wanted]


def of_families(ledger: Ledger, base: str, roots: Iterable[str]) -> dict[str, list[Written]]:
    """Statements about merged entities are about their successors."""
    rows = ledger.among(
        "SELECT * FROM statements WHERE root IN (...) ORDER BY document DESC, rowid", roots
    ).fetchall()
    if not rows:
        return {}
    written_ones = {ids.term_of(base, entity) for entity in merged(ledger)}
    minted = {term for row in rows for term in (row[0], row[2]) if term.startswith(base, 1) and is_iri(term)}
    redirected = ledger.among(
        "SELECT entity FROM retired WHERE successor != '' AND entity IN (...)",
        (ids.entity_of(base, term) for term in minted | written_ones),
    )
    now = {
        ids.term_of(base, entity): ids.term_of(base, ledger.successor(entity) or entity)
        for (entity,) in redirected.fetchall()
    }
    found: dict[str, list[Written]] = {}
    for subject, predicate, value, document, root in rows:
        kind = MERGED if subject in written_ones and document != MASK else document
        found.setdefault(root, []).append((now.get(subject, subject), predicate, now.get(value, value), kind))
    return found


def merged(ledger: Ledger) -> dict[str, str]:
    """The written entities that decisions have merged, each with the one that it joined."""
    row = ledger.execute("SELECT value FROM settings WHERE name = ?", (MERGED_SETTING,)).fetchone()
    return dict(json.loads(row[0])) if row else {}


def removed(ledger: Ledger, base: str) -> set[Term]:
    """The entities that edits have taken out of the graph."""
    return {ids.term_of(base, entity) for (entity,) in ledger.execute("SELECT entity FROM removed")}


def keep_skeletons(ledger: Ledger, base: str, gone: set[Term], before: ox.Store) -> bool:
    """Copies from `before` enough of each vanished entity that written statements still point at."""
    unmerged = {
        term for term in gone - removed(ledger, base) if not ledger.successor(ids.entity_of(base, term))
    }
    pointed = ledger.among(f"SELECT DISTINCT object {_POINTING} AND document != {MASK}", unmerged)
    waiting = [term for (term,) in pointed.fetchall()]
    kept: list[Written] = []
    while waiting:
        term = waiting.pop()
        if term in unmerged and not _is_typed(ledger, term, SKELETON):
            unmerged.remove(term)
            facts = [fact for fact in stored_facts(before, term) if fact[0] in _SKELETAL]
            kept += [(term, name, value, SKELETON) for name, value in facts]
            waiting += [value for _, value in facts]
    add(ledger, kept)
    return bool(kept)


def _drop_needless_skeletons(ledger: Ledger, base: str) -> set[str]:
    dirty: set[str] = set()
    while True:
        skeletons = ledger.execute("SELECT DISTINCT subject FROM statements WHERE document = ?", (SKELETON,))
        terms = [term for (term,) in skeletons]
        needed = {term for (term,) in ledger.among(f"SELECT DISTINCT object {_POINTING}", terms)}
        needless = [
            term
            for term in terms
            if term not in needed or _is_typed(ledger, term, SKELETON + 1) or _is_recorded(ledger, base, term)
        ]
        if not needless:
            return dirty
        for term in needless:
            dirty |= remove(ledger, "subject = ? AND document = ?", term, SKELETON)


def _is_recorded(ledger: Ledger, base: str, term: Term) -> bool:
    entity = ids.entity_of(base, term)
    return not entity.startswith("item/") and bool(recorded_root(ledger, ledger.successor(entity) or entity))


def _is_typed(ledger: Ledger, term: Term, least_document: int) -> bool:
    query = "SELECT 1 FROM statements WHERE subject = ? AND predicate = ? AND document >= ?"
    return ledger.execute(query, (term, RDF.type, least_document)).fetchone() is not None
