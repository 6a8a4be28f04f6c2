"""pyshacl: the reference engine, and the one for any shape that the fast engine cannot take."""

import re
import warnings
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import Any

import rdflib
from rdflib.term import Node

from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import RDF, XSD, Term, boolean, value_of
from frbrgraph.validation.data import Data, Triple, reach
from frbrgraph.validation.mistakes.answers import is_warning
from frbrgraph.validation.rdflib_terms import from_rdflib, to_rdflib
from frbrgraph.validation.shapes import QUERIES, SH, SHACL, TARGETS, TRUE, Result, Shapes, wording

_SH = rdflib.Namespace(SHACL)
_FLAGS = (SH.uniqueLang, SH.closed, SH.deactivated, SH.qualifiedValueShapesDisjoint)


class _Graph(rdflib.Graph):
    """pyshacl asks the same query for each focus node, and parsing it takes longer than running it."""

    def query(self, query_object: Any, *arguments: Any, **options: Any) -> Any:
        query = _parse_query(query_object) if isinstance(query_object, str) else query_object
        return super().query(query, *arguments, **options)


@lru_cache(maxsize=64)
def _parse_query(text: str) -> Any:
    from rdflib.plugins.sparql import prepareQuery

    return prepareQuery(text, initNs=dict(rdflib.Graph().namespaces()))


def results(data: Data, shapes: Shapes, chosen: Collection[Term]) -> tuple[list[Result], set[Term]]:
    """The results of the `chosen` shapes, and the focus nodes of any SPARQL-based targets among them."""
    from pyshacl import Validator
    from pyshacl.graph_abstraction import DataGraph

    _refuse_to_fetch(shapes)
    target, rules = DataGraph.from_rdflib(_graph(data.triples())), _graph(_aimed_only(shapes, set(chosen)))
    advanced = any(shapes.everywhere(term) for term in (SH.target, SH.expression, SH.rule, SH.returnType))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            options = {"advanced": advanced, "inplace": True}
            validator = Validator(target, shacl_graph=rules, options=options)
            _, report, _ = validator.run()  # type: ignore[no-untyped-call]
            aimed = [shape for shape in validator.shacl_graph.shapes if any(shape.objects(_SH.target))]
            focus = {from_rdflib(node) for shape in aimed for node in shape.focus_nodes(target)}
    except Exception as error:  # pyshacl and rdflib raise all kinds, and plain Exception too
        reason = str(getattr(error, "message", "") or error).strip().split("\n")[0].rstrip(".")
        raise InputError(f"The shapes cannot be run: {reason}. Correct them and try again.") from None
    return [_result(report, node, shapes) for node in report.objects(None, _SH.result)], focus


def _aimed_only(shapes: Shapes, chosen: set[Term]) -> Iterator[Triple]:
    """The shapes graph, with the targets of all other shapes taken away, and flags and prefixes spelt out."""
    others = set(shapes.with_targets()) - chosen
    unused = _find_unused_warnings(shapes, chosen)
    for node, facts in shapes.nodes.items():
        if node in unused:
            continue
        if node in chosen and shapes.is_class(node):
            yield node, SH.targetClass, node
        for predicate, values in facts.items():
            for value in values:
                aims = predicate in TARGETS or (predicate == RDF.type and value in shapes.metaclasses)
                if predicate in _FLAGS and value.endswith(XSD.boolean):
                    yield node, predicate, boolean(value == TRUE)
                elif not (aims and node in others):
                    yield node, predicate, value
    for holder in {holder for _, holder in shapes.everywhere(SH.prefixes)}:
        yield from ((holder, SH.declare, declaration) for declaration in shapes.declarations(holder))


def _find_unused_warnings(shapes: Shapes, chosen: set[Term]) -> set[Term]:
    """pyshacl takes longer to read their code lists than to check a small file."""
    parts = {
        node: [value for values in facts.values() for value in values if value[0] == "_" or is_warning(value)]
        for node, facts in shapes.nodes.items()
    }
    warning_nodes = reach(filter(is_warning, shapes.nodes), parts)
    return warning_nodes - reach(chosen | (shapes.nodes.keys() - warning_nodes), parts)


def _refuse_to_fetch(shapes: Shapes) -> None:
    """rdflib would go to the network for SERVICE and FROM."""
    from rdflib.plugins.sparql.parser import parseQuery

    for _, namespace in (*shapes.everywhere(SH.namespace), *shapes.everywhere(SH.prefix)):
        if namespace[0] == '"' and re.search(r"[<>\\\s]", value_of(namespace)):
            raise InputError(
                f"The shapes declare {namespace}, which is not a prefix or namespace. Correct it."
            )
    for _, query in (found for term in QUERIES for found in shapes.everywhere(term)):
        if query[0] != '"' or not re.search(r"service|from|\\u", query, re.IGNORECASE):
            continue
        try:
            fetches = _fetches(parseQuery(value_of(query)))
        except Exception as error:
            raise InputError(f"A query in the shapes is malformed: {error}. Correct it.") from None
        if fetches:
            raise InputError("A query in the shapes has SERVICE or FROM, and nothing is fetched. Remove it.")


def _fetches(tree: Any) -> bool:
    if isinstance(tree, str):
        return False
    if isinstance(tree, dict):
        name = getattr(tree, "name", "")
        return name in ("ServiceGraphPattern", "DatasetClause") or _fetches(list(tree.values()))
    return isinstance(tree, Iterable) and any(map(_fetches, tree))


def _graph(triples: Iterable[Triple]) -> rdflib.Graph:
    graph, nodes = _Graph(), dict[Term, Node]()
    for triple in triples:
        s, p, o = (nodes[t] if t in nodes else nodes.setdefault(t, to_rdflib(t)) for t in triple)
        graph.add((s, p, o))
    return graph


def _result(report: rdflib.Graph, node: Node, shapes: Shapes) -> Result:
    def said(name: str) -> Term | None:
        value = report.value(node, _SH[name])
        return None if value is None else from_rdflib(value)

    shape, component, path = (
        said("sourceShape") or "",
        said("sourceConstraintComponent") or "",
        said("resultPath"),
    )
    if path and path[0] == "_":
        path = shapes.first(shape, SH.path)
    # Only a query can put values into a message. Others are worded alike for both engines, later.
    composed = component == SH.SPARQLConstraintComponent or not component.startswith(SHACL, 1)
    messages = set(map(from_rdflib, report.objects(node, _SH.resultMessage))) if composed else set()
    message = wording(messages - set(shapes.all(shape, SH.message)) or messages)
    return Result(
        said("focusNode") or "", shape, component, path, said("value"), said("sourceConstraint"), message
    )
