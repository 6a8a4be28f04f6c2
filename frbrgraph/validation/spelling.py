"""Terms in our namespace that the ontology does not have. Shapes cannot see these: they have no target."""

from collections.abc import Iterator
from functools import cache

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, PREFIXES, RDF, Term, literal
from frbrgraph.validation.data import Data, Triple
from frbrgraph.validation.naming import OUR_SHAPES, local_name, short
from frbrgraph.validation.shapes import SH, Result

SHAPE = f"<{OUR_SHAPES}spelling#knownTerm>"
DESCRIPTION: tuple[Triple, ...] = (
    (SHAPE, SH.message, literal("The ontology has no such term, so nothing will check or show it.")),
    (SHAPE, FG.remedy, literal("Correct the spelling. Put terms of your own in a namespace of your own.")),
    (SHAPE, FG.rule, literal("frbrgraph ontology")),
)
_OURS = "<" + PREFIXES["fg"]


def results(data: Data) -> Iterator[Result]:
    for predicate in filter(_unknown, data.properties):
        for subject in set(data.subjects(predicate)):
            yield Result(subject, SHAPE, SH.ClosedConstraintComponent, predicate)
    for kind in filter(_unknown, data.instances):
        for subject in data.instances[kind]:
            yield Result(subject, SHAPE, SH.InConstraintComponent, RDF.type, kind)


def _unknown(term: Term) -> bool:
    """A near miss of the namespace itself, such as http for https, counts too."""
    near = "w3id.org/frbrgraph" in term.lower()
    return near and term[0] == "<" and term not in ontology.statements()


@cache
def nearest(term: Term, is_class: bool) -> str:
    from difflib import get_close_matches

    known = {
        local_name(subject).lower(): subject
        for subject in ontology.statements()
        if subject.startswith(_OURS)
        and (local_name(subject)[0].isupper() if is_class else subject in ontology.properties())
    }
    return short(known[get_close_matches(local_name(term).lower()[:80], known, n=1, cutoff=0)[0]])
