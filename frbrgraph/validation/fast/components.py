"""SHACL Core's constraint components. Each takes all of a shape's focus nodes or values at once."""

import operator
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, partial
from typing import TypeAlias

from frbrgraph.rdf.terms import Term, value_of
from frbrgraph.validation.data import Data
from frbrgraph.validation.fast import literals
from frbrgraph.validation.shapes import SH, Shapes, Unsupported

Breaches: TypeAlias = Iterable[tuple[Term, Term | None]]
"""Focus nodes, each with the value at fault if there is one."""

_NODE_KINDS = {
    SH.IRI: "<",
    SH.BlankNode: "_",
    SH.Literal: '"',
    SH.BlankNodeOrIRI: "_<",
    SH.BlankNodeOrLiteral: '_"',
    SH.IRIOrLiteral: '<"',
}


@dataclass
class Case:
    """One shape, applied to a set of focus nodes."""

    data: Data
    shapes: Shapes
    shape: Term
    values_by_focus: Mapping[Term, Collection[Term]]
    failing: Callable[[Term, set[Term]], set[Term]]
    """Those of some nodes that do not conform to another shape."""

    @cached_property
    def values(self) -> set[Term]:
        return set().union(*self.value_lists.values())

    @cached_property
    def value_lists(self) -> dict[int, Collection[Term]]:
        """By `id`, since thousands of namesakes may share one long list."""
        return {id(values): values for values in self.values_by_focus.values()}

    def holding(self, bad: set[Term]) -> Breaches:
        if not bad:
            return ()
        return [(focus, v) for focus, values in self.values_by_focus.items() for v in values if v in bad]

    def unless(self, test: Callable[[Term], object]) -> Breaches:
        return self.holding({value for value in self.values if not test(value)})

    def members(self, head: Term) -> list[Term]:
        if not (members := self.shapes.items(head)):
            raise Unsupported
        return members


def _node_kind(case: Case, kind: Term) -> Breaches:
    return case.unless(lambda value: value[0] in _NODE_KINDS.get(kind, ""))


def _count(allowed: Callable[[int, int], bool], case: Case, bound: Term) -> Breaches:
    limit = literals.count(bound)
    return [
        (focus, None) for focus, values in case.values_by_focus.items() if not allowed(len(values), limit)
    ]


def _range(allowed: Callable[[Decimal, Decimal], bool], case: Case, bound: Term) -> Breaches:
    limit = literals.number(bound)
    return case.unless(lambda value: literals.is_typed(value) and allowed(literals.number(value), limit))


def _length(allowed: Callable[[int, int], bool], case: Case, bound: Term) -> Breaches:
    if (limit := literals.count(bound)) == 0:
        raise Unsupported  # pyshacl and the standard disagree on whether a blank node is that long
    return case.unless(lambda value: value[0] != "_" and allowed(len(value_of(value)), limit))


def _pattern(case: Case, pattern: Term) -> Breaches:
    flags = literals.string(case.shapes.one(case.shape, SH.flags) or '""').lower()
    try:
        search = re.compile(literals.string(pattern), re.I * ("i" in flags) | re.M * ("m" in flags)).search
    except re.error:
        raise Unsupported from None
    return case.unless(lambda value: value[0] != "_" and search(value_of(value)))


def _language_in(case: Case, head: Term) -> Breaches:
    allowed = {literals.string(tag).lower() for tag in case.shapes.items(head)}
    return case.unless(lambda v: (tag := literals.language(v)) and allowed & {"*", tag, tag.split("-")[0]})


def _unique_lang(case: Case, _: Term) -> Breaches:
    if case.shapes.flag(case.shape, SH.uniqueLang):
        for focus, values in case.values_by_focus.items():
            if len(values) > 1:
                tags = Counter(map(literals.language, values))
                yield from ((focus, None) for tag, times in tags.items() if tag and times > 1)


def _sets(fault: Callable[[set[Term], set[Term]], set[Term]], case: Case, other: Term) -> Breaches:
    others = case.data.values(_iri(other))
    for focus, values in case.values_by_focus.items():
        for value in fault(set(values), set(others.get(focus, ()))):
            yield focus, value


def _order(allowed: Callable[[Decimal, Decimal], bool], case: Case, other: Term) -> Breaches:
    others = case.data.values(_iri(other))
    for focus, values in case.values_by_focus.items():
        for bound in others.get(focus, ()):
            yield from ((focus, v) for v in values if not allowed(literals.number(v), literals.number(bound)))


def _iri(term: Term) -> Term:
    if term[0] != "<":
        raise Unsupported
    return term


def _has_value(case: Case, wanted: Term) -> Breaches:
    return [(focus, None) for focus, values in case.values_by_focus.items() if wanted not in values]


def _node(case: Case, shape: Term) -> Breaches:
    if case.shapes.all(shape, SH.path):
        raise Unsupported
    return case.holding(case.failing(shape, case.values))


def _or(case: Case, head: Term) -> Breaches:
    left = case.values
    for shape in case.members(head):
        left = case.failing(shape, left)
    return case.holding(left)


def _and(case: Case, head: Term) -> Breaches:
    left = case.values
    for shape in case.members(head):
        left = left - case.failing(shape, left)
    return case.holding(case.values - left)


def _xone(case: Case, head: Term) -> Breaches:
    passed = Counter(
        v for shape in case.members(head) for v in case.values - case.failing(shape, case.values)
    )
    return case.unless(lambda value: passed[value] == 1)


def _qualified(allowed: Callable[[int, int], bool], case: Case, bound: Term) -> Breaches:
    shape, limit = case.shapes.one(case.shape, SH.qualifiedValueShape), literals.count(bound)
    if shape is None:
        raise Unsupported
    good = case.values - case.failing(shape, case.values)
    if case.shapes.flag(case.shape, SH.qualifiedValueShapesDisjoint):
        for sibling in _siblings(case.shapes, case.shape) - {shape}:
            good = case.failing(sibling, good)
    bad = {key for key, own in case.value_lists.items() if not allowed(len(good.intersection(own)), limit)}
    return [(focus, None) for focus, values in case.values_by_focus.items() if id(values) in bad]


def _siblings(shapes: Shapes, shape: Term) -> set[Term]:
    properties = (
        property_shape
        for parent in shapes.parents.get(shape, ())
        for property_shape in shapes.all(parent, SH.property)
    )
    return {
        sibling
        for property_shape in properties
        for sibling in shapes.all(property_shape, SH.qualifiedValueShape)
    }


COMPONENTS: dict[str, Callable[[Case, Term], Breaches]] = {
    "class": lambda case, kind: case.holding(case.values - case.data.members(kind)),
    "datatype": lambda case, datatype: case.holding(literals.not_of_datatype(case.values, datatype)),
    "nodeKind": _node_kind,
    "minCount": partial(_count, operator.ge),
    "maxCount": partial(_count, operator.le),
    "minInclusive": partial(_range, operator.ge),
    "minExclusive": partial(_range, operator.gt),
    "maxInclusive": partial(_range, operator.le),
    "maxExclusive": partial(_range, operator.lt),
    "minLength": partial(_length, operator.ge),
    "maxLength": partial(_length, operator.le),
    "pattern": _pattern,
    "languageIn": _language_in,
    "uniqueLang": _unique_lang,
    "equals": partial(_sets, operator.xor),
    "disjoint": partial(_sets, operator.and_),
    "lessThan": partial(_order, operator.lt),
    "lessThanOrEquals": partial(_order, operator.le),
    "hasValue": _has_value,
    "in": lambda case, head: case.holding(case.values.difference(case.shapes.items(head))),
    "node": _node,
    "not": lambda case, shape: case.holding(case.values - case.failing(shape, case.values)),
    "or": _or,
    "and": _and,
    "xone": _xone,
    "qualifiedMinCount": partial(_qualified, operator.ge),
    "qualifiedMaxCount": partial(_qualified, operator.le),
}
"""By the name of the parameter."""

REPEATABLE = {"class", "pattern", "equals", "disjoint", "hasValue", "node", "not", "or", "and", "xone"}
NEED_A_PATH = {
    "uniqueLang",
    "lessThan",
    "lessThanOrEquals",
    *(name for name in COMPONENTS if "Count" in name),
}
