"""A file that binds `fg:` to another namespace. Only its text shows this, so no shape can."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from frbrgraph.rdf.files import Document
from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.terms import FG, PREFIXES, Term, iri_or_literal, literal
from frbrgraph.validation.data import Triple
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.origins import Origin
from frbrgraph.validation.shapes import SH, Result

SHAPE = f"<{OUR_SHAPES}warnings#ourNamespace>"
DESCRIPTION: tuple[Triple, ...] = (
    (SHAPE, SH.severity, SH.Warning),
    (SHAPE, SH.message, literal("A file binds fg: to another namespace, so its terms are not checked.")),
    (SHAPE, FG.remedy, literal(f"Bind fg: to <{PREFIXES['fg']}>.")),
    (SHAPE, FG.rule, literal("frbrgraph ontology")),
)
_TURTLE = re.compile(rb"fg:\s*<([^<>\s]*)>")
_BINDINGS = {
    "turtle": _TURTLE,
    "trig": _TURTLE,
    "rdfxml": re.compile(rb"""xmlns:fg\s*=\s*["']([^"'&]*)["']"""),
    "jsonld": re.compile(rb'"fg"\s*:\s*(?:\{[^{}]*?"@id"\s*:\s*)?"([^"\\]*)"'),
}
# What stands before `fg:` on the line of a declaration that is in no comment or string.
_DECLARES = re.compile(rb"""(?:<[^<>]*>|[^#<"'])*prefix\s+""", re.IGNORECASE)


class Binding(NamedTuple):
    """One wrong binding. It is also the origin of its own finding."""

    namespace: Term
    origin: Origin

    @property
    def result(self) -> Result:
        return Result(self.namespace, SHAPE, SH.HasValueConstraintComponent)

    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        return dict.fromkeys(places, self.origin)


def find_wrong_bindings(documents: Iterable[Document]) -> Iterator[Binding]:
    for document in documents:
        form, data = _BINDINGS.get(document.format), document.data
        for binding in form.finditer(data) if form else ():
            namespace, start = binding[1].decode(errors="replace"), binding.start()
            # A near miss of our namespace is reported with each misspelt term.
            if "w3id.org/frbrgraph" in namespace.lower():
                continue
            if form is not _TURTLE or _DECLARES.fullmatch(data, data.rfind(b"\n", 0, start) + 1, start):
                line = data.count(b"\n", 0, start) + 1
                yield Binding(iri_or_literal(namespace), Origin(document.name, line))
