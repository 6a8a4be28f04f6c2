"""Answer the queries of shapes/warnings.ttl in one pass over the data.

SHACL runs a query for each entity, and some of these compare it with every other. Tests hold each function
here to the result that pyshacl gets from the query.
"""

from collections.abc import Callable

from frbrgraph.rdf.terms import Namespace, Term, value_of
from frbrgraph.validation import paths
from frbrgraph.validation.data import Data
from frbrgraph.validation.mistakes import dates, headings, identifiers, links
from frbrgraph.validation.mistakes.query import Query, Rows
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.shapes import SH, Result, Shapes

WARNINGS = Namespace(f"{OUR_SHAPES}warnings#")
# pyshacl takes hours to compare each heading or ISBN of a catalogue with all the others, and a long cycle
# overflows its stack.
_HARD_FOR_PYSHACL = (WARNINGS.nearNamesakes, WARNINGS.sharedIsbns, WARNINGS.linksOnCycle)
_MOST_FOR_PYSHACL = 200


def _find_listed_properties(query: Query) -> Rows:
    return query.select(*query.read_list("path"))


_ANSWERS: dict[Term, Callable[[Query], Rows]] = {
    WARNINGS.statementsOfClass: _find_listed_properties,
    WARNINGS.classesAsProperties: _find_listed_properties,
    WARNINGS.invalidNumbers: identifiers.find_invalid_numbers,
    WARNINGS.sharedIsbns: identifiers.find_shared_isbns,
    WARNINGS.sharedBarcodes: identifiers.find_shared_barcodes,
    WARNINGS.sharedAuthorities: identifiers.find_shared_authorities,
    WARNINGS.backwardLifeDates: dates.find_backward_life_dates,
    WARNINGS.backwardYears: dates.find_backward_years,
    WARNINGS.contradictedYears: dates.find_contradicted_years,
    WARNINGS.editionsBeforeBirth: dates.find_editions_before_birth,
    WARNINGS.danglingLinks: links.find_dangling_links,
    WARNINGS.linksOnCycle: links.find_links_on_cycle,
    WARNINGS.nearNamesakes: headings.find_near_namesakes,
}


def is_warning(shape: Term) -> bool:
    return shape.startswith(WARNINGS[""][:-1])


def has_answer(shapes: Shapes, shape: Term) -> bool:
    return is_warning(shape) and shapes.first(shape, SH.sparql) in _ANSWERS


def is_beyond_pyshacl(shapes: Shapes, shape: Term, focus: set[Term]) -> bool:
    return len(focus) > _MOST_FOR_PYSHACL and shapes.first(shape, SH.sparql) in _HARD_FOR_PYSHACL


def answer(data: Data, shapes: Shapes, shape: Term, focus: set[Term], everyone: set[Term]) -> list[Result]:
    """Return the shape's results for `focus`. They are compared with `everyone` that the shape targets."""
    constraint, path = shapes.all(shape, SH.sparql)[0], shapes.first(shape, SH.path)
    text = value_of(shapes.all(constraint, SH.select)[0])
    rows = _ANSWERS[constraint](Query(data, everyone, paths.read(shapes, path) if path else None, text))
    return [
        Result(node, shape, SH.SPARQLConstraintComponent, predicate, value, constraint)
        for node, predicate, value in dict.fromkeys(rows)
        if node in focus
    ]
