"""The picture of a work's relations or a serial's genealogy, with sources left of what came of them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from frbrgraph.display.content import SerialTitle
from frbrgraph.display.headings import Headings
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.ontology import properties
from frbrgraph.rdf.terms import FG, Term, iri, literal, value_of
from frbrgraph.text import fold
from frbrgraph.translation import N_, _
from frbrgraph.web.pages.bylines import without
from frbrgraph.web.pages.diagram import Box, Diagram, Edges, lay_out

_CONTINUED = N_("continued as")
_FEWEST_BOXES, _MOST_WORKS = 3, 16

_FORWARD = {FG.mergedInto, FG.splitInto, FG.absorbedBy, FG.succeededBy, FG.hasSupplement}
"""Links that lead from the earlier work. All others lead to it."""
_DESCENT = _FORWARD - {FG.hasSupplement} | {FG.mergerOf, FG.splitFrom, FG.absorbed, FG.successorOf}
"""Links that are followed however far they lead."""
_VAGUE = {FG.successorOf, FG.succeededBy}
_UNDIRECTED = {FG.relatedWork, FG.hasDependentPart, FG.hasIndependentPart, FG.hasIntegralAspect}


@dataclass(frozen=True)
class Relations:
    diagram: Diagram
    is_genealogy: bool


def relations_of(
    graph: Graph, work: Term, lang: str, titles: Sequence[SerialTitle], creator: str
) -> Relations | None:
    """None where a list says as much, because there are very few relations or very many.

    `titles` are the work's own, if it is a serial. The name of its `creator` is left out of the boxes.
    """
    edges, descends = _edges_around(graph, work)
    works = {work}.union(*edges)
    if len(works) > _MOST_WORKS:
        return None
    headings = Headings(lang)
    headings.read(graph, works)
    boxes = {
        other: Box(without(headings.get_heading(other).text, creator), value_of(other), other == work)
        for other in works
    }
    changes: dict[Term, Edges] = {}
    for row in sorted(
        graph.select("pages/title_changes", work=sorted(works)), key=lambda row: sorted(row.items())
    ):
        changes.setdefault(row["work"], {})[row["earlier"], row["later"]] = _CONTINUED
        for end in ("earlier", "later"):
            boxes.setdefault(
                row[end], Box(value_of(row[f"{end}Title"]), value_of(row[end]), row["work"] == work)
            )
    if titles:
        boxes |= _make_title_boxes(titles)
        changes[work] = changes.get(work, {}) | _link_named_titles(titles)
    for serial, chain in changes.items():
        edges = _with_titles(edges, serial, chain) if chain else edges
    if len(set().union(*edges)) < _FEWEST_BOXES:
        return None
    labelled = {pair: _(label) for pair, label in edges.items()}
    return Relations(lay_out(boxes, labelled), descends or bool(changes))


def _identify_title(title: SerialTitle) -> Term:
    return iri(title.iri) if title.iri else literal(title.text)


def _make_title_boxes(titles: Sequence[SerialTitle]) -> dict[Term, Box]:
    """Make a box for each title, with its years where its words alone do not tell it from another."""
    uses = Counter(fold(title.text) for title in titles)
    return {
        _identify_title(title): Box(
            f"{title.text} ({title.years})" if title.years and uses[fold(title.text)] > 1 else title.text,
            title.iri,
            bool(title.iri),
        )
        for title in titles
    }


def _link_named_titles(titles: Sequence[SerialTitle]) -> Edges:
    """Link each title that is only named to the one that names it, or to the next if both have dates."""
    edges = {}
    for title, following in zip_longest(titles, titles[1:]):
        if title.follows:
            edges[iri(title.follows), _identify_title(title)] = _CONTINUED
        elif title.precedes:
            later = _identify_title(following) if title.years and following.years else iri(title.precedes)
            edges[_identify_title(title), later] = _CONTINUED
    return edges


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
