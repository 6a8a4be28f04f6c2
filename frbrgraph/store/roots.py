"""Which family an entity belongs to, and what became of one that is gone."""

from frbrgraph.graph.overlay import MASK
from frbrgraph.rdf import ids
from frbrgraph.rdf.ontology import PARENT_LINKS
from frbrgraph.rdf.terms import FG, RDF, Term
from frbrgraph.store.ledger import Ledger


def recorded_root(ledger: Ledger, entity: str) -> str:
    """The root of an entity that records gave, or the empty string. Items and credits go by their owners."""
    level, _, identifier = entity.partition("#")[0].partition("/")
    entity = f"{level}/{identifier}"
    if level in ("manifestation", "event", "item"):
        query = "SELECT root FROM records JOIN register USING (claim) WHERE entity = ?"
        entity = f"manifestation/{identifier.partition('-')[0]}" if level == "item" else entity
    else:
        query = (
            "SELECT entity FROM plans WHERE entity = ?1 UNION ALL SELECT root FROM parts WHERE entity = ?1"
        )
    row = None if ":" in entity else ledger.execute(query, (entity,)).fetchone()
    return row[0] if row else ""


class Roots:
    """Remembers its answers, so make a new one after the ledger changes."""

    def __init__(self, ledger: Ledger, base: str) -> None:
        self._ledger, self._base = ledger, base
        self._known: dict[Term, str] = {}

    def of(self, term: Term) -> str:
        """Empty for an entity that is gone. What was written about it waits for its return."""
        if term not in self._known:
            self._known[term] = ""  # Ends a circle of parents.
            self._known[term] = self._find(term)
        return self._known[term]

    def _find(self, term: Term) -> str:
        ledger = self._ledger
        entity = ids.entity_of(self._base, term)
        successor = ledger.successor(entity)
        if root := recorded_root(ledger, successor or entity):
            return root
        if successor:
            return self.of(ids.term_of(self._base, successor))
        said = ledger.execute(
            "SELECT predicate, object FROM statements WHERE subject = ? AND document != ? "
            "ORDER BY document = 0",
            (term, MASK),
        )
        facts: dict[Term, Term] = dict(said.fetchall())
        if parent := next((facts[link] for link in PARENT_LINKS if link in facts), None):
            return self.of(parent)
        if facts.get(RDF.type, FG.Contribution) == FG.Contribution:
            query = "SELECT subject FROM statements WHERE object = ? AND object GLOB '<*' AND predicate = ?"
            if owner := ledger.execute(query, (term, FG.contribution)).fetchone():
                return self.of(owner[0])
        return entity if successor is None or RDF.type in facts else ""
