"""Keeping enough of a vanished entity for the statements that people wrote to go on pointing at it."""

import pyoxigraph as ox

from frbrgraph.graph.overlay import MASK, SKELETON, Written
from frbrgraph.rdf import ids
from frbrgraph.rdf.ontology import PARENT_LINKS
from frbrgraph.rdf.terms import FG, RDF, Term, stored_facts
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import statements
from frbrgraph.store.tables.roots import find_recorded_root
from frbrgraph.store.tables.statements import POINTING

_SKELETAL = frozenset(
    (RDF.type, *PARENT_LINKS, FG.title, FG.filingTitle, FG.titleProper, FG.principalCreator, FG.name)
    + (FG.lifeDates, FG.fullerName, FG.nameAddition, FG.qualifier, FG.language, FG.year, FG.agent)
)


def keep(ledger: Ledger, base: str, gone: set[Term], before: ox.Store) -> bool:
    """Copy from `before` the skeleton of each vanished entity that is pointed at. Tell whether any was."""
    candidates = gone - statements.read_removed(ledger, base)
    unmerged = {term for term in candidates if not ledger.successor(ids.entity_of(base, term))}
    pointed = ledger.among(f"SELECT DISTINCT object {POINTING} AND document != {MASK}", unmerged)
    waiting = [term for (term,) in pointed.fetchall()]
    kept: list[Written] = []
    while waiting:
        term = waiting.pop()
        if term in unmerged and not _is_typed(ledger, term, SKELETON):
            unmerged.remove(term)
            facts = [fact for fact in stored_facts(before, term) if fact[0] in _SKELETAL]
            kept += [(term, name, value, SKELETON) for name, value in facts]
            waiting += [value for _, value in facts]
    statements.add(ledger, kept)
    return bool(kept)


def drop_needless(ledger: Ledger, base: str) -> set[str]:
    """Drop those that nothing points at, or whose entities are back. Return the roots that lose them."""
    dirty: set[str] = set()
    while True:
        skeletons = ledger.execute("SELECT DISTINCT subject FROM statements WHERE document = ?", (SKELETON,))
        terms = [term for (term,) in skeletons]
        needed = {term for (term,) in ledger.among(f"SELECT DISTINCT object {POINTING}", terms)}
        needless = [
            term
            for term in terms
            if term not in needed or _is_typed(ledger, term, SKELETON + 1) or _is_recorded(ledger, base, term)
        ]
        if not needless:
            return dirty
        for term in needless:
            dirty |= statements.delete(ledger, "subject = ? AND document = ?", term, SKELETON)


def _is_recorded(ledger: Ledger, base: str, term: Term) -> bool:
    entity = ids.entity_of(base, term)
    return not entity.startswith("item/") and bool(
        find_recorded_root(ledger, ledger.successor(entity) or entity)
    )


def _is_typed(ledger: Ledger, term: Term, least_document: int) -> bool:
    query = "SELECT 1 FROM statements WHERE subject = ? AND predicate = ? AND document >= ?"
    return ledger.execute(query, (term, RDF.type, least_document)).fetchone() is not None
