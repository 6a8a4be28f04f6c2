"""Refuse shapes that neither engine could finish."""

from collections.abc import Iterator

from frbrgraph.errors import InputError, QueryError
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.query_limits import check_query_size
from frbrgraph.rdf.terms import RDF, Term, value_of
from frbrgraph.validation.shapes import QUERIES, SH, Shapes

MAX_DEPTH = 100
MAX_PARTS = 100_000
"""A part counts each time that it is used: 20 shapes that each use the next twice make a million."""

_LINKS = (SH.node, SH.property, SH["not"], SH.qualifiedValueShape, SH.path, SH.inversePath)
_REPEATS = (SH.zeroOrMorePath, SH.oneOrMorePath, SH.zeroOrOnePath)
_LISTS = (SH["and"], SH["or"], SH.xone, SH.alternativePath)


def check_queries(document: Document) -> None:
    for _, predicate, value in document.terms():
        if predicate in QUERIES and value[0] == '"':
            try:
                check_query_size(value_of(value), f"{document.name}: in one of its queries")
            except QueryError as error:
                raise InputError(str(error)) from None


def check_depth_and_size(shapes: Shapes, name: str) -> None:
    """Measure each shape with the shapes and paths in it. A recursive use counts as one part."""
    measures: dict[Term, tuple[int, int]] = {}

    def measure(node: Term, level: int) -> tuple[int, int]:
        if node not in measures and level <= MAX_DEPTH:
            measures[node] = (0, 1)
            inner = [measure(part, level + 1) for part in _list_parts(shapes, node)]
            measures[node] = (max((d + 1 for d, _ in inner), default=0), 1 + sum(n for _, n in inner))
        depth, parts = measures.get(node, (0, 1))
        if level + depth > MAX_DEPTH:
            raise InputError(
                f"{name}: shapes and paths are nested more than {MAX_DEPTH} deep, which is the limit. "
                "Give the inner shapes targets of their own."
            )
        if parts > MAX_PARTS:
            raise InputError(
                f"{name}: a shape, with all that it uses, has more than {MAX_PARTS:,} parts, which is the "
                "limit. Give the inner shapes targets of their own."
            )
        return depth, parts

    for shape in shapes.with_targets():
        measure(shape, 0)


def _list_parts(shapes: Shapes, node: Term) -> Iterator[Term]:
    for link in (*_LINKS, *_REPEATS):
        yield from shapes.all(node, link)
    for head in (node, *(head for link in _LISTS for head in shapes.all(node, link))):
        yield from _list_members(shapes, head)


def _list_members(shapes: Shapes, cell: Term | None) -> Iterator[Term]:
    """Unlike `Shapes.items`, this takes what there is of a malformed list."""
    seen = set()
    while cell and cell not in seen:
        seen.add(cell)
        yield from shapes.all(cell, RDF.first)
        cell = shapes.first(cell, RDF.rest)
