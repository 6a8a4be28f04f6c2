"""From SHACL's bare results to findings that a cataloguer can act on."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.terms import FG, Term, literal
from frbrgraph.validation import paths
from frbrgraph.validation.advice.places import list_places, list_wrong_links
from frbrgraph.validation.advice.terms_and_links import Adviser
from frbrgraph.validation.data import Data
from frbrgraph.validation.extents import Extents
from frbrgraph.validation.naming import OUR_SHAPES, Names, local_name, plain, short
from frbrgraph.validation.origins import Origin, Origins
from frbrgraph.validation.outcome import SEVERITIES, Finding, RelatedLine
from frbrgraph.validation.shapes import SH, Result, Shapes, Unsupported, wording

_SEVERITIES = {SH.Warning: "warning", SH.Info: "info"}
_RELATED_LINES = 10


class _Constraint(NamedTuple):
    """What all the findings of one constraint have in common."""

    check: str
    severity: Term
    message: str
    rule: str
    remedy: str
    tasks: tuple[str, ...]


def findings_of(
    results: Sequence[Result], data: Data, shapes: Shapes, origins: Origins
) -> tuple[Finding, ...]:
    explainer = _Explainer(data, shapes)
    concerned = [explainer.concerned(result) for result in results]
    places = [
        list_wrong_links(result, data, shapes) or list_places(result, properties, data, shapes)
        for result, properties in zip(results, concerned, strict=True)
    ]
    located = origins.locate(set(chain.from_iterable(places)))
    findings = (
        explainer.finding(result, properties, *_sort_origins(result.focus, at_fault, located))
        for result, properties, at_fault in zip(results, concerned, places, strict=True)
    )
    return in_order(findings)


def _sort_origins(
    focus: Term, places: Sequence[Place], located: Mapping[Place, Origin]
) -> tuple[Origin, tuple[RelatedLine, ...]]:
    """Return the first origin of the statements at fault, and the other lines."""
    found = {located[place]: place for place in reversed(places) if place in located}
    first, *others = sorted(found, key=lambda o: (not o.line, o.file, o.line or 0)) or [Origin()]
    return first, tuple(
        RelatedLine(other.file, other.line, " ".join(short(t) for t in found[other] if t and t != focus))
        for other in others[:_RELATED_LINES]
        if other.line
    )


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=_order))


def _order(f: Finding) -> tuple[object, ...]:
    place = (f.file, f.line or 0, f.record, f.focus)
    return SEVERITIES.index(f.severity), f.rule, f.check, *place, f.path, f.value, f.component, f.message


def name_of(shapes: Shapes, shape: Term) -> str:
    """A shape with no IRI is named after the one that holds it, or its target, and its path."""
    if shape[0] == "<":
        return short(shape) if shape.startswith(OUR_SHAPES, 1) else local_name(shape)
    holders = [parent for parent in shapes.parents.get(shape, ()) if parent[0] == "<"]
    owner = (
        name_of(shapes, min(holders))
        if holders
        else local_name(shapes.first(shape, SH.targetClass) or "shape")
    )
    path = shapes.first(shape, SH.path)
    return f"{owner}/{paths.as_sparql(_path(shapes, path), local_name)}" if path else owner


def _path(shapes: Shapes, node: Term) -> paths.Path:
    try:
        return paths.read(shapes, node)
    except Unsupported:
        return node


class _Explainer:
    def __init__(self, data: Data, shapes: Shapes) -> None:
        self._data, self._shapes, self._names = data, shapes, Names(data)
        self._adviser = Adviser(data)
        self._extents = Extents(data, shapes, self._names)
        self._constraint = cache(self._read_constraint)
        self._path = cache(lambda node: _path(shapes, node))

    def concerned(self, result: Result) -> Sequence[Term]:
        """The properties whose line or field the reader should look at."""
        if stated := self._shapes.all(result.shape, FG.concerns):
            return stated
        if result.path:
            path = self._path(result.path)
            first = path if isinstance(path, str) or path.kind == SH.inversePath else path.parts[0]
            return [first] if isinstance(first, str) else []
        aimed = self._shapes.all(result.shape, SH.targetSubjectsOf)
        return [predicate for predicate in aimed if self._data.values_of(result.focus, predicate)]

    def finding(
        self, result: Result, concerned: Sequence[Term], origin: Origin, related: tuple[RelatedLine, ...]
    ) -> Finding:
        constraint = self._constraint(result.shape, result.component)
        path = self._path(result.path) if result.path else ""
        written = plain(path) if path and isinstance(path, str) else paths.as_sparql(path)
        message = result.message or constraint.message
        advice = self._adviser.advise(result, concerned)
        lasting = [self._names.lasting(term) for term in (result.focus, result.value) if term]
        identity = "\n".join([constraint.check, result.component, written, *concerned, *lasting])
        shacl = (
            ("focusNode", result.focus),
            ("resultPath", paths.as_turtle(path)),
            ("value", result.value),
            ("resultSeverity", constraint.severity),
            ("sourceShape", result.shape),
            ("sourceConstraint", result.constraint),
            ("sourceConstraintComponent", result.component),
            *(("resultMessage", text) for text in self._messages(result) or [literal(message)]),
        )
        return Finding(
            severity=_SEVERITIES.get(constraint.severity, "violation"),
            check=constraint.check,
            message=message,
            rule=constraint.rule,
            remedy=constraint.remedy,
            tasks=constraint.tasks,
            focus=plain(result.focus),
            heading=self._names.heading(result.focus),
            properties=tuple(map(short, concerned)),
            path=written,
            value=result.value or "",
            shape=plain(result.shape),
            component=plain(result.component),
            suggestion=advice.meant and short(advice.meant),
            hint=advice.hint,
            related=related,
            file=origin.file,
            line=origin.line,
            record=origin.record,
            field=origin.field,
            fingerprint=hashlib.sha256(identity.encode()).hexdigest()[:16],
            _shacl=tuple((name, term) for name, term in shacl if term),
            _extent=self._extents.measure(result),
        )

    def _messages(self, result: Result) -> Sequence[Term]:
        return () if result.message else self._shapes.all(result.shape, SH.message)

    def _read_constraint(self, shape: Term, component: Term) -> _Constraint:
        shapes = self._shapes
        return _Constraint(
            check=name_of(shapes, shape),
            severity=shapes.first(shape, SH.severity) or SH.Violation,
            message=wording(shapes.all(shape, SH.message)) or self._default_message(shape, component),
            rule=wording(shapes.annotation(shape, FG.rule)),
            remedy=wording(shapes.annotation(shape, FG.remedy)),
            tasks=tuple(wording([task]) for task in shapes.annotation(shape, FG.userTask)),
        )

    def _default_message(self, shape: Term, component: Term) -> str:
        name = local_name(component).removesuffix("ConstraintComponent")
        parameter = SH[name[:1].lower() + name[1:]]
        if not (arguments := self._shapes.all(shape, parameter)):
            return f"This breaks the constraint {name}."
        return f"This breaks {short(parameter)} {', '.join(map(self._argument, arguments))}."

    def _argument(self, term: Term) -> str:
        if term[0] == '"':
            return term[1 : term.index('"', 1)] if term.endswith(("#integer>", "#boolean>")) else short(term)
        if term[0] == "<":
            return short(term)
        try:
            return f"( {' '.join(short(i) if i[0] != '_' else '[…]' for i in self._shapes.items(term))} )"
        except Unsupported:
            return "[…]"
