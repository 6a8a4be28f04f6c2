"""The lists beside the tree (Yee 0.5): a creator's works, parts, related works, works about it, events."""

from collections.abc import Mapping
from itertools import chain
from typing import get_args

from frbrgraph.display.content import Group, Link, Listing
from frbrgraph.display.foreground import Limits, find_works_in_front
from frbrgraph.display.headings import Headings
from frbrgraph.display.relations import OWN_WORKS, Relation, Relations
from frbrgraph.display.series import find_numbers, make_number_key
from frbrgraph.display.subgraph import Subgraph
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.ontology import properties
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.translation import N_, _

LINKS_SHOWN = 50
WORKS_SHOWN = 250
"""Of a creator's own."""

_OF_WORKS = ("works", "parts", "about")
_ABOUT_PEOPLE = {FG.Person: N_("works about this person"), FG.Family: N_("works about this family")}


def build_listings(
    graph: Graph, subgraph: Subgraph, headings: Headings, limits: Limits, everything: bool
) -> tuple[Listing, ...]:
    relations = Relations(graph, subgraph, headings, everything)
    related, unread = relations.related, relations.unread
    behind: set[Term] = set()
    if limits:
        works = {work for relation, works in related.items() if relation[0] in _OF_WORKS for work in works}
        behind = works - find_works_in_front(graph, works, limits)
    in_series: Relation = ("parts", properties()[FG.inSeries].inverse_label)
    numbers = (
        {in_series: _number_members(graph, subgraph, related[in_series])} if in_series in related else {}
    )
    shown = {}
    for relation, others in related.items():
        ordered = sorted(others, key=lambda other: (other in behind, headings.make_sort_key(other)))
        if own := numbers.get(relation):
            ordered.sort(key=lambda other: (other in behind, make_number_key(own.get(other, ""))))
        shown[relation] = ordered if everything else _cut(relation, ordered)
    rows = graph.select_each("displays/sizes", "work", chain(*shown.values()))
    sizes = {row["work"]: int(value_of(row["manifestations"])) for row in rows}
    about = _ABOUT_PEOPLE.get(subgraph.kinds[subgraph.root])
    return tuple(
        Listing(
            relation[0],
            _(about if about and relation[0] == "about" else relation[1]),
            links=tuple(
                _make_link(other, headings, behind, sizes, numbers.get(relation, {}))
                for other in shown[relation]
            ),
            omitted=len(related[relation]) - len(shown[relation]) + unread[relation],
            selection=unread[relation] > 0,
        )
        for relation in sorted(related, key=_rank_relation)
        if related[relation] or unread[relation]
    )


def _number_members(graph: Graph, series: Subgraph, members: set[Term]) -> dict[Term, str]:
    titles = series.get(series.root, FG.title)
    return find_numbers(graph, value_of(choose(titles)) if titles else "", members)


def _rank_relation(relation: Relation) -> tuple[int, bool, str]:
    return get_args(Group).index(relation[0]), relation != OWN_WORKS, relation[1]


def _cut(relation: Relation, others: list[Term]) -> list[Term]:
    most = WORKS_SHOWN if relation == OWN_WORKS else LINKS_SHOWN
    # A line that says "and 1 more" would save nothing.
    return others if len(others) <= most + 1 else others[:most]


def _make_link(
    other: Term, headings: Headings, behind: set[Term], sizes: Mapping[Term, int], numbers: Mapping[Term, str]
) -> Link:
    heading = headings.get_heading(other)
    return Link(
        heading.iri,
        heading.text,
        heading.language,
        other not in behind,
        sizes.get(other, 0),
        numbers.get(other, ""),
    )
