"""The picture of a work's relations or a serial's genealogy, with sources left of what came of them."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from frbrgraph.display.headings import Headings
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.ontology import properties
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.translation import (
    N_,
    _,
)

BOX_WIDTH, BOX_HEIGHT = 168, 68
_GAP_ACROSS, _GAP_DOWN = 96, 14
_FEWEST_BOXES, _MOST_WORKS = 3, 16

_FORWARD = {FG.mergedInto, FG.splitInto, FG.absorbedBy, FG.succeededBy, FG.hasSupplement}
"""Links that lead from the earlier work. All others lead to it."""
_DESCENT = _FORWARD - {FG.hasSupplement} | {FG.mergerOf, FG.splitFrom, FG.absorbed, FG.successorOf}
"""Links that are followed however far they lead."""
_VAGUE = {FG.successorOf, FG.succeededBy}
_UNDIRECTED = {FG.relatedWork, FG.hasDependentPart, FG.hasIndependentPart, FG.hasIntegralAspect}

Edges = dict[tuple[Term, Term], str]
"""What became of the first, by the pair of earlier and later."""


class Box(NamedTuple):
    iri: str
    text: str
    x: int
    y: int
    is_own: bool


class Arrow(NamedTuple):
    path: str
    label: str
    x: int
    y: int
    """Where the label is centred."""


@dataclass(frozen=True)
class Relations:
    boxes: list[Box]
    arrows: list[Arrow]
    is_genealogy: bool
    width: int
    height: int
    box_width: int = BOX_WIDTH
    box_height: int = BOX_HEIGHT


def relations_of(graph: Graph, work: Term, lang: str) -> Relations | None:
    """None where a list says as much, because there are very few relations or very many."""
    edges, descends = _edges_around(graph, work)
    works = {work}.union(*edges)
    if len(works) > _MOST_WORKS:
        return None
    headings = Headings(lang)
    headings.read(graph, works)
    texts = {work: headings.get_heading(work).text for work in works}
    own = {work}
    changes: dict[Term, Edges] = {}
    for row in graph.select("pages/title_changes", work=sorted(works)):
        changes.setdefault(row["work"], {})[row["earlier"], row["later"]] = N_("continued as")
        for end in ("earlier", "later"):
            title = value_of(row[f"{end}Title"])
            texts[row[end]] = min(title, texts.get(row[end], title))
    for serial, chain in changes.items():
        edges = _with_titles(edges, serial, chain)
    own = own.union(*changes.get(work, ()))
    if len(set().union(*edges)) < _FEWEST_BOXES:
        return None
    return _laid_out(edges, texts, own, descends or bool(changes))


def _edges_around(graph: Graph, work: Term) -> tuple[Edges, bool]:
    edges: Edges = {}
    seen, latest = {work}, {work}
    while latest and len(seen) <= _MOST_WORKS:
        rows = graph.select("pages/relatives", work=sorted(latest))
        latest = set()
        for row in sorted(rows, key=lambda row: (row["link"] not in _VAGUE, row["link"])):
            source, link, target = row["source"], row["link"], row["target"]
            known = properties().get(link)
            if not known or source == target or link in _UNDIRECTED:
                continue
            if link in _DESCENT:
                latest |= {source, target} - seen
            elif work not in (source, target):
                continue
            pair = (source, target) if link in _FORWARD else (target, source)
            edges[pair] = known.label if link in _FORWARD else known.inverse_label
        seen |= latest
    return edges, len(seen) > 1


def _with_titles(edges: Edges, serial: Term, chain: Edges) -> Edges:
    """Puts a serial's run of titles in its place."""
    earlier, later = {pair[0] for pair in chain}, {pair[1] for pair in chain}
    first, last = min(earlier - later or earlier), min(later - earlier or later)
    absorbed = properties()[FG.absorbedBy].label
    return chain | {
        (
            last if source == serial else source,
            target if target != serial else last if label == absorbed else first,
        ): label
        for (source, target), label in edges.items()
    }


def _columns(edges: Edges) -> dict[Term, int]:
    """Each box stands right of all that lead to it, and as near as it can to those that it leads to."""
    columns: dict[Term, int] = {}

    def place(box: Term) -> int:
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


def _laid_out(edges: Edges, texts: dict[Term, str], own: set[Term], is_genealogy: bool) -> Relations:
    columns = _columns(edges)
    pitch = BOX_HEIGHT + _GAP_DOWN
    height = max(Counter(columns.values()).values()) * pitch
    tops: dict[Term, int] = {}

    def level_of_sources(box: Term) -> float:
        levels = [tops[source] for source, target in edges if target == box and source in tops]
        return sum(levels) / len(levels) if levels else height

    for column in sorted(set(columns.values())):
        members = [box for box in columns if columns[box] == column]
        members.sort(key=lambda box: (level_of_sources(box), texts[box], box))
        tops |= {box: row * pitch for row, box in enumerate(members)}
    boxes = {
        box: Box(value_of(box), texts[box], columns[box] * (BOX_WIDTH + _GAP_ACROSS), top, box in own)
        for box, top in tops.items()
    }
    arrivals = Counter(target for source, target in edges)
    arrows = [
        _arrow(boxes[source], boxes[target], _(label), at_source=arrivals[target] > 1)
        for (source, target), label in sorted(edges.items())
        if columns[source] < columns[target]
    ]
    width = max(box.x for box in boxes.values()) + BOX_WIDTH
    return Relations(list(boxes.values()), arrows, is_genealogy, width, height - _GAP_DOWN)


def _arrow(source: Box, target: Box, label: str, at_source: bool) -> Arrow:
    """The arrow runs level under its label, and bends at the other end."""
    x1, y1 = source.x + BOX_WIDTH, source.y + BOX_HEIGHT // 2
    x2, y2 = target.x - 2, target.y + BOX_HEIGHT // 2
    bend = x2 - 14 if at_source else x1 + 10
    middle = x1 + _GAP_ACROSS // 2 - 6 if at_source else x2 - _GAP_ACROSS // 2 + 6
    return Arrow(f"M{x1} {y1}H{bend}V{y2}H{x2}", label, middle, (y1 if at_source else y2) - 6)
