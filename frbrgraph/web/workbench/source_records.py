"""A line by which to know a source record, and the page that shows it whole."""

from collections.abc import Iterable
from typing import NamedTuple

import pyoxigraph as ox

from frbrgraph.edit.corrections.model import SourceRecord
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.store.stored_records import format_records
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench


class Edition(NamedTuple):
    record: SourceRecord
    title: str
    imprint: str

    @property
    def ref(self) -> str:
        """IDs may repeat, so an IRI is better where there is one."""
        return self.record.iri or self.record.id


def describe_editions(visit: Visit, records: Iterable[SourceRecord]) -> list[Edition]:
    editions = []
    for record in records:
        title_proper, title, *imprint = (
            _read_first(visit, record, name) for name in (FG.titleProper, FG.title, FG.publisher, FG.year)
        )
        editions.append(Edition(record, title_proper or title, ", ".join(filter(None, imprint))))
    return editions


def _read_first(visit: Visit, record: SourceRecord, name: Term) -> str:
    """Read one property and not the whole edition, since a body may have thousands."""
    if not record.iri:
        return ""
    subject, predicate = ox.NamedNode(record.iri), ox.NamedNode(value_of(name))
    quads = visit.view.graph.store.quads_for_pattern(subject, predicate, None)
    return min((value_of(str(quad.object)) for quad in quads), default="")


def show_record(bench: Bench, visit: Visit) -> str:
    record = format_records(visit.view, visit.query.get("ref", ""), visit.query.get("source", ""), raw=False)
    return visit.render("record", lines=record.decode().splitlines())
