"""Which subgraph an entity belongs to."""

from frbrgraph.graph.overlay import MASK
from frbrgraph.rdf import ids
from frbrgraph.rdf.ontology import ATTACHMENTS, PARENT_LINKS
from frbrgraph.rdf.terms import FG, RDF, Term
from frbrgraph.store.ledger import Ledger


def find_recorded_root(ledger: Ledger, entity: str) -> str:
    """Return the root of an entity that records gave, or the empty string. Items and credits go by owner."""
    owner = ids.owner_path(entity)
    if ":" in owner:
        return ""
    if ids.level_of(owner) in ("manifestation", "event"):
        query = (
            "SELECT root FROM records JOIN descriptions ON record = number JOIN places USING (claim) "
            "WHERE entity = ?"
        )
    else:
        query = (
            "SELECT entity FROM plans WHERE entity = ?1 UNION ALL SELECT root FROM parts WHERE entity = ?1"
        )
    row = ledger.execute(query, (owner,)).fetchone()
    return row[0] if row else ""


class Roots:
    """Remembers its answers, so make a new one after the ledger changes."""

    def __init__(self, ledger: Ledger, base: str) -> None:
        self._ledger, self._base = ledger, base
        self._known: dict[Term, str] = {}

    def find(self, term: Term) -> str:
        """Return the empty string for an entity that is gone. What was written of it waits for its return."""
        if term not in self._known:
            self._known[term] = ""  # Ends a circle of parents.
            self._known[term] = self._look_up(term)
        return self._known[term]

    def _look_up(self, term: Term) -> str:
        ledger = self._ledger
        entity = ids.entity_of(self._base, term)
        successor = ledger.successor(entity)
        if root := find_recorded_root(ledger, successor or entity):
            return root
        if successor:
            return self.find(ids.term_of(self._base, successor))
        said = ledger.execute(
            "SELECT predicate, object, document FROM statements WHERE subject = ? AND document != ? "
            "ORDER BY document = 0",
            (term, MASK),
        ).fetchall()
        facts: dict[Term, Term] = {name: value for name, value, _ in said}
        # A file may speak of anything, but an edit is of an entity. With no class left, that has gone.
        if RDF.type not in facts and not any(document > 0 for *_, document in said):
            return ""
        if parent := next((facts[link] for link in PARENT_LINKS if link in facts), None):
            return self.find(parent)
        if facts.get(RDF.type) in (None, FG.Contribution, FG.AddressEntry):
            query = (
                "SELECT subject FROM statements WHERE object = ? AND object GLOB '<*' AND predicate IN (?, ?)"
            )
            if owner := ledger.execute(query, (term, *ATTACHMENTS)).fetchone():
                return self.find(owner[0])
        is_gone = successor is not None or ledger.successor(ids.owner_path(entity)) is not None
        # Something that was never an entity leaves with each version of its file, and comes with the next.
        was_entity = ids.is_minted(ids.owner_path(entity)) or any(
            name.startswith(FG[""][:-1]) for name in facts
        )
        return "" if is_gone and was_entity and RDF.type not in facts else entity
