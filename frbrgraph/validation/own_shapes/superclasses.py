"""Let shapes name the ontology's superclasses, so that `sh:targetClass fg:Agent` reaches persons.

SHACL follows rdfs:subClassOf only in the data, so the ontology's statements are added to it, as `pyshacl -e`
does.
"""

from collections.abc import Collection, Sequence
from functools import cached_property

import pyoxigraph as ox

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import RDFS, Term, values
from frbrgraph.validation.data import Data, Triple, Written
from frbrgraph.validation.naming import local_name
from frbrgraph.validation.shapes import QUERIES, Shapes, triples_of


def add_superclasses(data: Data, shapes: Shapes) -> Data:
    """Return `data` with the subclasses of each superclass that a team's own shapes name."""
    own = list(triples_of(shapes.own))
    if not own:
        return data
    named = {term for triple in own for term in triple}
    queries = [value for _, predicate, value in own if predicate in QUERIES and "subClassOf" in value]
    links = [
        (kind, RDFS.subClassOf, above)
        for kind in ontology.ENTITIES
        for above in values(ontology.statements()[kind], RDFS.subClassOf)
        if above in named or any(local_name(above) in query for query in queries)
    ]
    return _WithSuperclasses(data, links, are_queried=bool(queries)) if links else data


class _WithSuperclasses(Data):
    def __init__(self, data: Data, links: Sequence[Triple], are_queried: bool) -> None:
        super().__init__()
        self._data, self._links, self._are_queried = data, Written(links), are_queried

    @property
    def store(self) -> ox.Store:  # type: ignore[override]
        return self._data.store

    def store_is_exact(self) -> bool:
        """The store lacks the links, so a query that follows them must go to pyshacl."""
        return not self._are_queried and self._data.store_is_exact()

    @cached_property
    def properties(self) -> Collection[Term]:
        return {*self._data.properties, RDFS.subClassOf}

    def _column(self, predicate: Term) -> list[Term]:
        column = self._data._column(predicate)
        return column + self._links._column(predicate) if predicate == RDFS.subClassOf else column

    def values_of(self, subject: Term, predicate: Term, inverse: bool = False) -> Sequence[Term]:
        if predicate == RDFS.subClassOf:
            return self.values(predicate, inverse)[subject]
        return self._data.values_of(subject, predicate, inverse)
