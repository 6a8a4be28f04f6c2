"""Tracing a statement in the catalogue back to its record and field, or its file and line."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from typing import get_args

import pyoxigraph as ox

from frbrgraph.rdf import ids
from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.ontology import PARENT_LINKS
from frbrgraph.rdf.terms import FG, Term
from frbrgraph.readers.marc.describe import fields_for
from frbrgraph.readers.marc.record import Dialect
from frbrgraph.store.tables import documents
from frbrgraph.store.views import View
from frbrgraph.validation.origins import DocumentOrigins, Origin

_LINKS_FROM_RECORDS = (*PARENT_LINKS, FG.includes, FG.contribution, FG.principalCreator, FG.agent, FG.subject)
_FURTHEST = 5
_FIELDS_NAMED = 3


class LedgerOrigins:
    def __init__(self, view: View) -> None:
        self._view = view
        self._record = cache(self._nearest_record)
        self._fields = cache(_fields)

    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        subjects = {subject for subject, _, _ in places if subject}
        written = documents.find_about(self._view.ledger, self._view.base, subjects)
        found = dict(DocumentOrigins(written).locate(places))
        for place in places:
            entity, predicate, _ = place
            if place not in found and entity and (record := self._record(entity, _FURTHEST)):
                file, record_id, dialect = record
                found[place] = Origin(file, None, record_id, self._fields(dialect, predicate))
        return found

    def _nearest_record(self, entity: Term, steps: int) -> tuple[str, str, str] | None:
        """An entity's own record, or one of those that gave rise to it, such as a work's first edition."""
        if entity[0] != "<" or not steps:
            return None
        own = self._view.ledger.execute(
            "SELECT file, id, dialect FROM records WHERE entity = ? AND entity != ''",
            (ids.entity_of(self._view.base, entity),),
        )
        nearest = (self._record(other, steps - 1) for other in self._nearer_a_record(entity))
        return own.fetchone() or next(filter(None, nearest), None)

    def _nearer_a_record(self, entity: Term) -> Iterator[Term]:
        match, this = self._view.graph.store.quads_for_pattern, ox.NamedNode(entity[1:-1])
        for link in _LINKS_FROM_RECORDS:
            yield from sorted(str(quad.subject) for quad in match(None, ox.NamedNode(link[1:-1]), this))
        yield from (str(quad.object) for quad in match(this, ox.NamedNode(FG.exemplifies[1:-1]), None))


def _fields(dialect: str, predicate: Term | None) -> str:
    fields = fields_for(dialect, predicate) if predicate and dialect in get_args(Dialect) else []
    return " or ".join(fields[:_FIELDS_NAMED]) + (" etc." if len(fields) > _FIELDS_NAMED else "")
