"""Rows as columns of text, for people to read. Nothing is ever cut off."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest

import pyoxigraph as ox
from rich.cells import cell_len, chop_cells

from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.sparql.formats import Node, Row, is_number, plain
from frbrgraph.text import printable

# The columns are measured on this many rows, so that a long answer can be streamed.
_MEASURED = 1000
_WIDEST_PADDING = 80
_NARROWEST = 12
_GUTTER = "  "
_PREFIXED = re.compile(r"(.*[/#])([\w-]+)")
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}


def table(variables: Sequence[str], rows: Iterable[Row], width: int | None) -> Iterator[str]:
    """With a `width`, long cells are wrapped to fit it. Without, each row is one line."""
    rows = iter(rows)
    first = list(islice(rows, _MEASURED))
    columns = [[row[place] for row in first if row[place] is not None] for place in range(len(variables))]
    numeric = [bool(column) and all(map(is_number, column)) for column in columns]
    widths = [
        max(map(cell_len, [variable, *map(_cell, column)]))
        for variable, column in zip(variables, columns, strict=True)
    ]
    widths = _fitted(widths, width) if width else [min(wide, _WIDEST_PADDING) for wide in widths]
    heads = [list(variables), ["─" * wide for wide in widths]]
    for cells in chain(heads, ([_cell(node) for node in row] for row in chain(first, rows))):
        wrapped = (
            _wrapped(cell, wide) if width else [cell] for cell, wide in zip(cells, widths, strict=True)
        )
        for line in zip_longest(*wrapped, fillvalue=""):
            yield _GUTTER.join(map(_padded, line, widths, numeric)).rstrip() + "\n"


def _cell(node: Node) -> str:
    parts = _PREFIXED.fullmatch(node.value) if isinstance(node, ox.NamedNode) else None
    if parts and parts[1] in _PREFIX_OF:
        return f"{_PREFIX_OF[parts[1]]}:{parts[2]}"
    return printable(plain(node)).replace("\n", " ").replace("\t", " ")


def _padded(cell: str, width: int, to_the_right: bool) -> str:
    padding = " " * (width - (len(cell) if cell.isascii() else cell_len(cell)))
    return padding + cell if to_the_right else cell + padding


def _fitted(widths: list[int], total: int) -> list[int]:
    """The widest columns give way first."""
    room = total - len(_GUTTER) * (len(widths) - 1)
    caps = (cap for cap in range(total, _NARROWEST, -1) if sum(min(wide, cap) for wide in widths) <= room)
    cap = next(caps, _NARROWEST)
    return [min(wide, cap) for wide in widths]


def _wrapped(cell: str, width: int) -> list[str]:
    if cell_len(cell) <= width:
        return [cell]
    lines: list[str] = []
    for word in cell.split():
        if lines and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines += chop_cells(word, max(width, 2))
    return lines
