"""SHACL property paths: reading, following and writing them."""

from collections.abc import Callable, Collection
from typing import NamedTuple, TypeAlias

from frbrgraph.rdf.terms import RDF, Term
from frbrgraph.validation.data import Data
from frbrgraph.validation.shapes import SH, Shapes, Unsupported

_SEQUENCE = RDF.List
_SUFFIXES = {SH.zeroOrMorePath: "*", SH.oneOrMorePath: "+", SH.zeroOrOnePath: "?"}


class Compound(NamedTuple):
    kind: Term
    parts: tuple["Path", ...]


Path: TypeAlias = Term | Compound
Walk: TypeAlias = Callable[[Term], Collection[Term]]


def read(shapes: Shapes, node: Term, within: tuple[Term, ...] = ()) -> Path:
    if node[0] == "<" and node != RDF.nil:
        return node
    if node not in within:
        if shapes.all(node, RDF.first):
            return Compound(_SEQUENCE, tuple(read(shapes, p, (*within, node)) for p in shapes.items(node)))
        for kind in (SH.inversePath, SH.alternativePath, *_SUFFIXES):
            if inner := shapes.one(node, kind):
                parts = shapes.items(inner) if kind == SH.alternativePath else [inner]
                return Compound(kind, tuple(read(shapes, part, (*within, node)) for part in parts))
    raise Unsupported


def walk(data: Data, path: Path, inverse: bool = False) -> Walk:
    """The function from a node to the distinct nodes at the end of `path`."""
    if isinstance(path, str):
        index = data.values(path, True) if inverse else data.values(path)
        return index.__getitem__
    if path.kind == SH.inversePath:
        return walk(data, path.parts[0], not inverse)
    steps = [walk(data, part, inverse) for part in (path.parts[::-1] if inverse else path.parts)]
    if path.kind in (_SEQUENCE, SH.alternativePath) and len(steps) < 2:
        raise Unsupported
    if path.kind == _SEQUENCE:
        return lambda node: _in_turn(node, steps)
    if path.kind == SH.alternativePath:
        return lambda node: {end for step in steps for end in step(node)}
    (step,) = steps
    if path.kind == SH.zeroOrOnePath:
        return lambda node: {node, *step(node)}
    if path.kind == SH.zeroOrMorePath:
        return lambda node: _repeated({node}, step)
    return lambda node: _repeated(set(step(node)), step)


def _in_turn(node: Term, steps: list[Walk]) -> Collection[Term]:
    nodes = steps[0](node)
    for step in steps[1:]:
        # One node's list is not copied: all the works of one title share the list of its holders.
        nodes = step(*nodes) if len(nodes) == 1 else {end for start in nodes for end in step(start)}
    return nodes


def _repeated(found: set[Term], step: Walk) -> set[Term]:
    waiting = list(found)
    for start in waiting:
        for end in step(start):
            if end not in found:
                found.add(end)
                waiting.append(end)
    return found


def as_sparql(path: Path, spell: Callable[[Term], str] = str) -> str:
    if isinstance(path, str):
        return spell(path)
    parts = [as_sparql(p, spell) if isinstance(p, str) else f"({as_sparql(p, spell)})" for p in path.parts]
    if path.kind == SH.inversePath:
        return "^" + parts[0]
    return ("/" if path.kind == _SEQUENCE else "|").join(parts) + _SUFFIXES.get(path.kind, "")


def as_turtle(path: Path) -> str:
    if isinstance(path, str):
        return path
    parts = " ".join(map(as_turtle, path.parts))
    if path.kind == _SEQUENCE:
        return f"( {parts} )"
    return f"[ {path.kind} ( {parts} ) ]" if path.kind == SH.alternativePath else f"[ {path.kind} {parts} ]"
