"""Where a statement came from: a line of a file, or a field of a record."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple, Protocol

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.terms import RDF


class Origin(NamedTuple):
    file: str = ""
    line: int | None = None
    record: str = ""
    field: str = ""


class Origins(Protocol):
    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        """The origin of each of `places` that has one."""


class DocumentOrigins:
    def __init__(self, documents: Iterable[Document] = ()) -> None:
        self._documents = documents

    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        """The line of the very statement, or else of the property, or else where the entity is introduced."""
        wanted = {rougher for place in places for rougher in _approximations(place)}
        found: dict[Place, Origin] = {}
        for document in self._documents if places else ():
            # A catalogue may hold a file that is too deep to be read again. Its findings have no line.
            with suppress(InputError):
                for place, line in document.lines_of(wanted).items():
                    found.setdefault(place, Origin(document.name, line))
        best = {place: next(filter(None, map(found.get, _approximations(place))), None) for place in places}
        return {place: origin for place, origin in best.items() if origin}


def _approximations(place: Place) -> tuple[Place, ...]:
    subject, predicate, _ = place
    return (
        place,
        (subject, predicate, None),
        (subject, RDF.type, None),
        (subject, None, None),
        (None, None, subject),
    )
