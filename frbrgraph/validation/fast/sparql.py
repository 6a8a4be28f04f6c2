"""sh:sparql constraints that are plain enough to mean the same to Oxigraph as to pyshacl."""

import re
from collections.abc import Iterator, Mapping

import pyoxigraph as ox

from frbrgraph.rdf.query_limits import check_query_size
from frbrgraph.rdf.terms import PREFIXES, Term, value_of
from frbrgraph.validation import paths
from frbrgraph.validation.data import spelt
from frbrgraph.validation.fast import literals, namesakes
from frbrgraph.validation.fast.components import Case
from frbrgraph.validation.shapes import SH, Result, Shapes, Unsupported, wording

# What SHACL forbids, what reaches beyond the data graph, and what makes pre-binding $this a subtle matter.
_NOT_PLAIN = re.compile(
    r"service|minus|values|\\u|\b(?:from|graph|group|having|limit|offset|order)\b|select.*select"
    r"|[$?](?:shapesGraph|currentShape|failure)|^[^{]*\([^{]*[$?]this|^[^{]*[\"']|#[^\n>]*\{",
    re.IGNORECASE | re.DOTALL,
)
_TOKEN = re.compile(
    r"(?P<long>\"{3}|'{3})(?:\\.|[^\\])*?(?P=long)|(?P<short>[\"'])(?:\\.|[^\\])*?(?P=short)"
    r"|<[^<>\"{}|^`\\\s]*:[^<>\"{}|^`\\\s]*>|\\.|#[^\n]*|[$?](?P<variable>\w+)",
    re.DOTALL,
)
_PLACEHOLDER = re.compile(r"\{[$?](\w+)\}")


def results(case: Case, constraint: Term) -> Iterator[Result]:
    shapes = case.shapes
    if shapes.flag(constraint, SH.deactivated):
        return
    if rule := namesakes.find_rule(constraint):
        for focus in namesakes.find_indistinct(case.data, rule, case.values_by_focus):
            yield Result(focus, case.shape, SH.SPARQLConstraintComponent, None, focus, constraint)
        return
    query = literals.string(shapes.one(constraint, SH.select) or constraint)
    if _NOT_PLAIN.search(query) or not case.data.store_is_exact():
        raise Unsupported
    path = shapes.one(case.shape, SH.path)
    bound = {"PATH": paths.as_sparql(paths.read(shapes, path))} if path else {}
    message = wording(shapes.all(constraint, SH.message) or shapes.all(case.shape, SH.message))
    prefixes = _prefixes(shapes, constraint)
    if bound:
        check_query_size(_pre_bound(query, bound), "A query in the shapes, with its $PATH")
    for focus in case.values_by_focus:
        if focus[0] == "_":
            raise Unsupported  # A query cannot name a blank node.
        for row in _rows(case.data.store, _pre_bound(query, {**bound, "this": focus}), prefixes):
            yield Result(
                focus,
                case.shape,
                SH.SPARQLConstraintComponent,
                row.get("path", path),
                row.get("value", None if path else focus),
                constraint,
                _filled(message, {**row, "this": focus}),
            )


def _pre_bound(query: str, values: Mapping[str, str]) -> str:
    """Writes the values into the pattern: Oxigraph's own substitutions miss a BIND or a bare FILTER."""
    head, brace, pattern = query.partition("{")
    if not re.search(r"[$?]this\b", head):
        raise Unsupported
    return head + brace + _TOKEN.sub(lambda token: values.get(token["variable"], token[0]), pattern)


def _rows(store: ox.Store, query: str, prefixes: dict[str, str]) -> list[dict[str, Term]]:
    try:
        solutions = store.query(query, prefixes=prefixes)
        if not isinstance(solutions, ox.QuerySolutions):
            raise Unsupported
        names = [variable.value for variable in solutions.variables]
        rows = dict.fromkeys(tuple(row) for row in solutions)
    except (SyntaxError, ValueError, RuntimeError):
        raise Unsupported from None
    return [{n: spelt(v) for n, v in zip(names, row, strict=True) if v is not None} for row in rows]


def _prefixes(shapes: Shapes, constraint: Term) -> dict[str, str]:
    prefixes = {name: PREFIXES[name] for name in ("rdf", "rdfs", "owl")}
    for holder in shapes.all(constraint, SH.prefixes):
        for declaration in shapes.declarations(holder):
            prefix, namespace = shapes.one(declaration, SH.prefix), shapes.one(declaration, SH.namespace)
            if not prefix or not namespace or namespace[0] != '"':
                raise Unsupported
            prefixes[literals.string(prefix)] = value_of(namespace)
    return prefixes


def _filled(message: str, row: Mapping[str, Term]) -> str:
    def text(match: re.Match[str]) -> str:
        term = row.get(match[1])
        return match[0] if term is None else term[2:] if term[0] == "_" else value_of(term)

    return _PLACEHOLDER.sub(text, message)
