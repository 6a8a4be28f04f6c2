"""Validating files of records: they are loaded into a catalogue that is then thrown away."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from frbrgraph.rdf.files import Document
from frbrgraph.rdf.lines import Place
from frbrgraph.readers import inputs
from frbrgraph.readers.protocol import Rejected
from frbrgraph.readers.registry import find_reader
from frbrgraph.store import disk
from frbrgraph.store.origins import LedgerOrigins
from frbrgraph.store.views import Reader
from frbrgraph.store.write import load
from frbrgraph.validation import checking, unreadable
from frbrgraph.validation.data import Data, Stored, Written
from frbrgraph.validation.expanded_form import AS_WRITTEN, Expansion
from frbrgraph.validation.origins import DocumentOrigins, Origin, Origins
from frbrgraph.validation.report import ValidationReport
from frbrgraph.validation.shapes import Shapes, triples_of


def check_records(
    names: Sequence[str],
    documents: Sequence[Document],
    shapes: Shapes,
    engine: str,
    dialect: str,
    encoding: str,
    expansion: Expansion,
) -> ValidationReport:
    """`documents` join the records' graph. A record that cannot be read is a violation."""
    with disk.scratch_folder() as scratch:
        folder = scratch / "trial"
        loaded = load.load(folder, names, load.Options(dialect=dialect, encoding=encoding), "", None, None)
        reader = Reader(folder)
        try:
            with reader.view() as view:
                data: Data = Stored(view.graph.store)
                if documents:
                    data = Written(chain(data.triples(), triples_of(documents)))
                origins = _Either(DocumentOrigins(documents), LedgerOrigins(view))
                form = expansion if documents else AS_WRITTEN  # What records give is expanded already.
                report = form.check(
                    data, shapes, origins, lambda data, origins: checking.run(data, shapes, origins, engine)
                )
        finally:
            reader.close()
    notes = (
        f"On reading, {warning.kind} ({warning.count:,}): {warning.examples[0]}"
        for warning in loaded.warnings
    )
    report = replace(report, notes=(*report.notes, *notes))
    if not loaded.rejected:
        return report
    rejects = list(_rejects(names, dialect, encoding))
    rejects += [(Origin(), "it could not be described; `frbrgraph load` names it")] * (
        loaded.rejected - len(rejects)
    )
    return unreadable.added_to(report, rejects)


def _rejects(names: Sequence[str], dialect: str, encoding: str) -> Iterator[tuple[Origin, str]]:
    for file in inputs.expand(names):
        with file.open() as opened:
            if not (reader := find_reader(opened.head)):
                continue
            for frame in reader.cut(opened, encoding=encoding, dialect=dialect):
                if isinstance(result := reader.describe(frame, ()), Rejected):
                    yield (
                        Origin(file.name, frame.line or None, result.id or f"no. {frame.position}"),
                        result.reason,
                    )


class _Either:
    def __init__(self, first: Origins, second: Origins) -> None:
        self._first, self._second = first, second

    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        return {**self._second.locate(places), **self._first.locate(places)}
