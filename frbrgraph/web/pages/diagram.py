"""Lay out boxes and labelled arrows in columns, so that no text is printed over another.

Each arrow has its own place on the box that it leads to, with its label there. An arrow that spans several
columns takes a row in each, so it passes through no box.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from textwrap import wrap
from typing import NamedTuple
from unicodedata import east_asian_width

Edges = dict[tuple[str, str], str]
"""The label of each arrow, by the boxes that it leads from and to."""

_BOX_WIDTH, _LEAST_HEIGHT, _GAP_DOWN = 176, 56, 14
_LINE_HEIGHT, _LETTERS_IN_LINE = 17, 20
_BEND, _LETTER_WIDTH = 32, 6.5
"""The room in which an arrow changes row, and that which a letter of its label needs."""
_LONGEST_TEXT = 130


class Box(NamedTuple):
    text: str
    iri: str
    """Empty where there is no page to link to."""
    is_own: bool


class Arrow(NamedTuple):
    path: str
    label: str
    x: int
    y: int
    """Where the label is centred."""


@dataclass(frozen=True)
class Diagram:
    boxes: list[tuple[Box, int, int]]
    """Each with the x and y of its corner."""
    arrows: list[Arrow]
    width: int
    height: int
    box_height: int
    box_width: int = _BOX_WIDTH


def lay_out(boxes: Mapping[str, Box], edges: Edges) -> Diagram:
    columns = _assign_columns(edges)
    boxes = {key: boxes[key]._replace(text=_shorten(boxes[key].text)) for key in columns}
    edges = {pair: label for pair, label in sorted(edges.items()) if columns[pair[0]] < columns[pair[1]]}
    routes = {}
    for source, target in edges:
        passed = {f"{source} {target} {at}": at for at in range(columns[source] + 1, columns[target])}
        routes[source, target] = [source, *passed, target]
        columns |= passed
    rows = _assign_rows(columns, [step for route in routes.values() for step in pairwise(route)], boxes)
    arrivals = Counter(target for _, target in edges)
    lines = max([*(_count_lines(box.text) for box in boxes.values()), *arrivals.values()])
    height = max(_LEAST_HEIGHT, (lines + 1) * _LINE_HEIGHT)
    gap = _BEND + 16 + int(_LETTER_WIDTH * max(map(len, edges.values()), default=0))
    lefts = {key: column * (_BOX_WIDTH + gap) for key, column in columns.items()}
    tops = {key: row * (height + _GAP_DOWN) for key, row in rows.items()}
    arrows = []
    arrived: Counter[str] = Counter()
    for (source, target), route in sorted(routes.items(), key=lambda pair: rows[pair[1][-2]]):
        arrived[target] += 1
        levels = [tops[key] + height // 2 for key in route[:-1]]
        levels.append(tops[target] + height * arrived[target] // (arrivals[target] + 1))
        path = _draw_path([lefts[key] for key in route], levels)
        middle = lefts[target] - (gap - _BEND) // 2 - 2
        arrows.append(Arrow(path, edges[source, target], middle, levels[-1] - 4))
    placed = [(box, lefts[key], tops[key]) for key, box in boxes.items()]
    return Diagram(placed, arrows, max(lefts.values()) + _BOX_WIDTH, max(tops.values()) + height, height)


def _shorten(text: str) -> str:
    """Cut out the middle, since the titles of one serial often differ only in how they end."""
    half = _LONGEST_TEXT // 2
    if len(text) <= _LONGEST_TEXT:
        return text
    return f"{text[:half].rsplit(' ', 1)[0]} … {text[-half:].split(' ', 1)[-1]}"


def _count_lines(text: str) -> int:
    """Estimate generously, with capitals and East Asian characters wider than the rest."""
    extra = sum(1 if east_asian_width(letter) in "WF" else 0.4 * letter.isupper() for letter in text)
    return len(wrap(text, round(_LETTERS_IN_LINE * len(text) / (len(text) + extra)))) if text else 1


def _assign_columns(edges: Edges) -> dict[str, int]:
    """Each box stands right of all that lead to it, and as near as it can to those that it leads to."""
    columns: dict[str, int] = {}

    def place(box: str) -> int:
        if box not in columns:
            columns[box] = -1  # Ends a circle of links.
            columns[box] = 1 + max((place(source) for source, target in edges if target == box), default=-1)
        return columns[box]

    for box in sorted(set().union(*edges)):
        place(box)
    for box in sorted(columns, key=columns.__getitem__, reverse=True):
        onward = [columns[target] - 1 for source, target in edges if source == box]
        columns[box] = max(columns[box], min(onward, default=0))
    return columns


def _assign_rows(
    columns: Mapping[str, int], steps: list[tuple[str, str]], boxes: Mapping[str, Box]
) -> dict[str, int]:
    """Order each column by the rows of what leads to it, so that few arrows cross."""
    rows: dict[str, int] = {}

    def rank(key: str) -> tuple[float, str, str]:
        sources = [rows[source] for source, target in steps if target == key]
        level = sum(sources) / len(sources) if sources else len(columns)
        return level, boxes[key].text if key in boxes else "", key

    for column in sorted(set(columns.values())):
        members = sorted((key for key in columns if columns[key] == column), key=rank)
        rows |= {key: row for row, key in enumerate(members)}
    return rows


def _draw_path(lefts: list[int], levels: list[int]) -> str:
    """Bend just after each column, and run level from there, under the label."""
    path = f"M{lefts[0] + _BOX_WIDTH} {levels[0]}"
    for left, (before, after) in zip(lefts, pairwise(levels), strict=False):
        start = left + _BOX_WIDTH
        middle = start + _BEND // 2
        path += f"H{start}C{middle} {before} {middle} {after} {start + _BEND} {after}"
    return f"{path}H{lefts[-1] - 2}"
