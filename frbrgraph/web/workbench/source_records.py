"""A line by which to know a source record, and the page that shows it whole."""

from collections.abc import Iterable
from typing import NamedTuple

from frbrgraph.edit.corrections.model import SourceRecord
from frbrgraph.rdf.terms import FG, first_value, iri, stored_facts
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
        facts = stored_facts(visit.view.graph.store, iri(record.iri)) if record.iri else []
        imprint = ", ".join(filter(None, (first_value(facts, name) for name in (FG.publisher, FG.year))))
        editions.append(
            Edition(record, first_value(facts, FG.titleProper) or first_value(facts, FG.title), imprint)
        )
    return editions


def show_record(bench: Bench, visit: Visit) -> str:
    record = format_records(visit.view, visit.query.get("ref", ""), visit.query.get("source", ""), raw=False)
    return visit.render("record", lines=record.decode().splitlines())
