"""How far a finding goes, so that a baseline can tell when it has grown worse.

SHACL gives one result for `fg:year 1816, 1817`, and the very same result when a third year is added.
"""

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cached_property

from frbrgraph.rdf.terms import FG, Term
from frbrgraph.validation import paths
from frbrgraph.validation.data import Data
from frbrgraph.validation.fast import literals
from frbrgraph.validation.fast.engine import Engine
from frbrgraph.validation.naming import Names, local_name, short
from frbrgraph.validation.shapes import SH, Result, Shapes, Unsupported

_MINIMA = {
    SH.MinCountConstraintComponent: SH.minCount,
    SH.QualifiedMinCountConstraintComponent: SH.qualifiedMinCount,
}
_MAXIMA = (SH.MaxCountConstraintComponent, SH.QualifiedMaxCountConstraintComponent)
_QUALIFIED = (SH.QualifiedMinCountConstraintComponent, SH.QualifiedMaxCountConstraintComponent)
_LISTED_GAPS = 100


class Extents:
    def __init__(self, data: Data, shapes: Shapes, names: Names) -> None:
        self._data, self._shapes = data, shapes
        self._spell = names.lasting

    def measure(self, result: Result) -> tuple[str, ...]:
        """List the faults that one result stands for. Mending any of them only shortens the list."""
        with suppress(Unsupported, RecursionError):
            return tuple(sorted(self._list_faults(result)))
        return ()

    def _list_faults(self, result: Result) -> Iterator[str]:
        shapes, component = self._shapes, result.component
        if component in _MAXIMA:
            yield from map(self._spell, self._list_counted(result))
        elif component in _MINIMA:
            for bound in shapes.all(result.shape, _MINIMA[component]):
                # Where one value is required, there is only one way to fall short.
                if (required := min(literals.count(bound), _LISTED_GAPS)) > 1:
                    present = len(self._list_counted(result))
                    yield from (f"no value {number}" for number in range(present + 1, required + 1))
        elif component == SH.UniqueLangConstraintComponent:
            tags = {value: literals.language(value) for value in self._list_counted(result)}
            times = Counter(tags.values())
            yield from (value for value, tag in tags.items() if tag and times[tag] > 1)
        elif component == SH.NodeConstraintComponent:
            yield from self._list_inner_faults(result, shapes.all(result.shape, SH.node))
        elif component == SH.AndConstraintComponent:
            for head in shapes.all(result.shape, SH["and"]):
                yield from self._list_inner_faults(result, shapes.items(head))
        elif component == SH.SPARQLConstraintComponent and result.value in (None, result.focus):
            # The query does not say which value is at fault, so any of them may be.
            concerned = shapes.all(result.shape, FG.concerns)
            for path in [result.path] if result.path else concerned:
                yield from map(self._spell, self._list_values(result.focus, path))

    def _list_inner_faults(self, result: Result, inner_shapes: Collection[Term]) -> Iterator[str]:
        for shape in inner_shapes:
            for inner in self._engine.results(shape, {result.value or result.focus}):
                path = paths.as_sparql(paths.read(self._shapes, inner.path), short) if inner.path else ""
                constraint = local_name(inner.component).removesuffix("ConstraintComponent")
                faults = list(self._list_faults(inner)) or [self._spell(inner.value) if inner.value else ""]
                yield from (f"{path} {constraint} {fault}".strip() for fault in faults)

    def _list_counted(self, result: Result) -> Collection[Term]:
        values = set(self._list_values(result.focus, result.path)) if result.path else set()
        if result.component in _QUALIFIED:
            for shape in self._shapes.all(result.shape, SH.qualifiedValueShape):
                values = {value for value in values if not self._engine.results(shape, {value})}
        return values

    def _list_values(self, focus: Term, path: Term) -> Collection[Term]:
        return paths.walk(self._data, paths.read(self._shapes, path))(focus)

    @cached_property
    def _engine(self) -> Engine:
        return Engine(self._data, self._shapes)
