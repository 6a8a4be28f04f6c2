"""The fast engine. It applies each constraint once, to the whole set of a shape's focus nodes."""

from collections import Counter
from collections.abc import Iterator

from frbrgraph.rdf.terms import RDF, Term
from frbrgraph.validation import paths
from frbrgraph.validation.data import Data
from frbrgraph.validation.fast import sparql
from frbrgraph.validation.fast.components import COMPONENTS, NEED_A_PATH, REPEATABLE, Case
from frbrgraph.validation.shapes import SH, SHACL, TARGETS, Result, Shapes, Unsupported

_NAMES = {SH[name]: name for name in COMPONENTS}
_DESCRIPTIVE = ("name", "description", "order", "group", "defaultValue", "message", "severity", "declare")
_AUXILIARY = ("path", "deactivated", "flags", "ignoredProperties", "qualifiedValueShapesDisjoint")
_NO_CONSTRAINT = {*TARGETS, *(SH[name] for name in (*_DESCRIPTIVE, *_AUXILIARY))} - {SH.target}


def focus_nodes(data: Data, shapes: Shapes, shape: Term) -> set[Term]:
    focus = set(shapes.all(shape, SH.targetNode))
    for kind in (*shapes.all(shape, SH.targetClass), *([shape] if shapes.is_class(shape) else [])):
        focus |= data.members(kind)
    for predicate in shapes.all(shape, SH.targetSubjectsOf):
        if predicate in data.properties:
            focus.update(data.subjects(predicate))
    for predicate in shapes.all(shape, SH.targetObjectsOf):
        if predicate in data.properties:
            focus.update(*data.values(predicate).values())
    return focus


class Engine:
    def __init__(self, data: Data, shapes: Shapes) -> None:
        self._data = data
        self._shapes = shapes
        self._open: list[Term] = []
        # The parameters of constraint components that the shapes graph defines for itself.
        self._custom = {shapes.first(node, SH.path) for _, node in shapes.everywhere(SH.parameter)}

    def results(self, shape: Term, focus: set[Term]) -> list[Result]:
        """Raises Unsupported for what is recursive, ill-formed, or beyond SHACL Core and plain SPARQL."""
        if not focus or self._shapes.flag(shape, SH.deactivated):
            return []
        if shape in self._open or shape not in self._shapes.nodes:
            raise Unsupported
        self._open.append(shape)
        try:
            return list(self._apply(shape, focus))
        finally:
            self._open.pop()

    def _failing(self, shape: Term, nodes: set[Term]) -> set[Term]:
        return {result.focus for result in self._blamed(shape, nodes)}

    def _blamed(self, shape: Term, nodes: set[Term]) -> list[Result]:
        """A property shape's own sh:property reports on its values, which would hide whose fault it is."""
        shapes = self._shapes
        inner = (shape, *shapes.all(shape, SH.property))
        if any(shapes.all(nested, SH.path) and shapes.all(nested, SH.property) for nested in inner):
            return [r._replace(focus=node) for node in nodes for r in self.results(shape, {node})]
        return self.results(shape, nodes)

    def _apply(self, shape: Term, focus: set[Term]) -> Iterator[Result]:
        shapes = self._shapes
        path = shapes.one(shape, SH.path)
        if (
            SH.NodeShape in shapes.all(shape, RDF.type)
            if path
            else SH.PropertyShape in shapes.all(shape, RDF.type)
        ):
            raise Unsupported
        values = map(paths.walk(self._data, paths.read(shapes, path)), focus) if path else zip(focus)
        case = Case(self._data, shapes, shape, dict(zip(focus, values, strict=True)), self._failing)
        for parameter, arguments in shapes.facts(shape).items():
            if parameter in self._custom:
                raise Unsupported
            if parameter.startswith(SHACL, 1) and parameter not in _NO_CONSTRAINT:
                for argument in arguments:
                    yield from self._constraint(case, path, parameter, argument)

    def _constraint(self, case: Case, path: Term | None, parameter: Term, argument: Term) -> Iterator[Result]:
        shapes, shape = self._shapes, case.shape
        if name := _NAMES.get(parameter):
            if (name in NEED_A_PATH and not path) or (
                name not in REPEATABLE and not shapes.one(shape, parameter)
            ):
                raise Unsupported
            component = SH[f"{name[0].upper()}{name[1:]}ConstraintComponent"]
            yield from (
                Result(focus, shape, component, path, v) for focus, v in COMPONENTS[name](case, argument)
            )
        elif parameter == SH.property and shapes.all(argument, SH.path):
            yield from self._property(case, argument)
        elif parameter == SH.closed:
            yield from self._closed(case) if shapes.flag(shape, SH.closed) else ()
        elif parameter == SH.sparql:
            yield from sparql.results(case, argument)
        elif parameter != SH.qualifiedValueShape or not (
            shapes.all(shape, SH.qualifiedMinCount) or shapes.all(shape, SH.qualifiedMaxCount)
        ):
            raise Unsupported

    def _property(self, case: Case, shape: Term) -> Iterator[Result]:
        """A value that several focus nodes share is reported once for each of them."""
        by_times: dict[int, set[Term]] = {}
        for value, times in Counter(v for values in case.values_by_focus.values() for v in values).items():
            by_times.setdefault(times, set()).add(value)
        for times, values in by_times.items():
            yield from self.results(shape, values) * times

    def _closed(self, case: Case) -> Iterator[Result]:
        shapes = self._shapes
        allowed = {
            shapes.one(property_shape, SH.path) for property_shape in shapes.all(case.shape, SH.property)
        }
        for head in shapes.all(case.shape, SH.ignoredProperties):
            allowed.update(shapes.items(head))
        for predicate in set(self._data.properties) - allowed:
            index = self._data.values(predicate)
            for focus, node in case.holding(case.values & index.keys()):
                for value in index[node or focus]:
                    yield Result(focus, case.shape, SH.ClosedConstraintComponent, predicate, value)
