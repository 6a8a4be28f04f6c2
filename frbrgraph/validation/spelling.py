"""Terms in our namespace that the ontology does not have. Shapes cannot see these: they have no target."""

from collections.abc import Iterator

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, RDF, Term, literal
from frbrgraph.validation.data import Data, Triple
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.shapes import SH, Result

SHAPE = f"<{OUR_SHAPES}spelling#knownTerm>"
DESCRIPTION: tuple[Triple, ...] = (
    (SHAPE, SH.message, literal("The ontology has no such term, so nothing will check or show it.")),
    (SHAPE, FG.remedy, literal("Correct the spelling. Put terms of your own in a namespace of your own.")),
    (SHAPE, FG.rule, literal("frbrgraph ontology")),
)


def results(data: Data) -> Iterator[Result]:
    for predicate in filter(is_unknown, data.properties):
        for subject in set(data.subjects(predicate)):
            yield Result(subject, SHAPE, SH.ClosedConstraintComponent, predicate)
    for kind in filter(is_unknown, data.instances):
        for subject in data.instances[kind]:
            yield Result(subject, SHAPE, SH.InConstraintComponent, RDF.type, kind)


def is_unknown(term: Term) -> bool:
    """A near miss of the namespace itself, such as http for https, counts too."""
    near = "w3id.org/frbrgraph" in term.lower()
    return near and term[0] == "<" and term not in ontology.statements()
