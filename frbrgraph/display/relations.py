"""Read a subgraph's links in both directions, in a time that does not grow with the catalogue."""

from collections import Counter

from frbrgraph.display.content import Group
from frbrgraph.display.headings import Headings
from frbrgraph.display.subgraph import Subgraph
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.ontology import LEVELS, PARENT_LINKS, properties
from frbrgraph.rdf.terms import FG, Term, is_iri, value_of
from frbrgraph.translation import N_, _

MOST_READ = 2_000
"""Of the links of one kind. A publisher or a broad subject may have a large part of the catalogue."""

Relation = tuple[Group, str]
OWN_WORKS: Relation = ("works", N_("works"))

_PARTS: Relation = ("parts", N_("parts"))
_UNREAD_CREDITS: Relation = ("works", N_("further credits"))
_PART_LINKS = (FG.hasPart, FG.hasDependentPart, FG.hasIndependentPart)
_OF_ANY_LEVEL = (FG.inSeries, FG.genre, FG.subject)
_WITHIN_SUBGRAPH = {*PARENT_LINKS, FG.precededBy} - {FG.presents}
_INCOMING_GROUPS: dict[Term, Group] = {
    FG.principalCreator: "works",
    FG.genre: "works",
    FG.inSeries: "parts",
    FG.includes: "included",
    FG.subject: "about",
    FG.presents: "events",
    FG.broaderSubject: "terms",
}


def is_listed(entity: Term, term: Term, value: Term, subgraph: Subgraph) -> bool:
    """Tell whether a fact is a relationship that leads out of the subgraph, and so belongs in a list.

    The series of one edition is shown with that edition instead, since the lists are read as the work's.
    """
    if term in _OF_ANY_LEVEL and entity != subgraph.root:
        return False
    known = properties().get(term)
    if not known or not is_iri(value) or value in subgraph.facts or term in (FG.presents, FG.includes):
        return False
    return term == FG.relatedAgent or any(kind in LEVELS for kind in known.holds)


class Relations:
    """The entities related to a subgraph, by relation. Their headings are added to `headings`."""

    def __init__(self, graph: Graph, subgraph: Subgraph, headings: Headings, everything: bool) -> None:
        self._graph, self._subgraph, self._headings, self._everything = graph, subgraph, headings, everything
        self.related: dict[Relation, set[Term]] = {}
        self.unread: Counter[Relation] = Counter()
        self._add_outgoing()
        credits = 0
        for row in graph.select_each("displays/link_counts", "entity", subgraph.facts):
            if row["property"] == FG.agent:
                credits = int(value_of(row["links"]))
            elif relation := _get_inverse_relation(row["property"]):
                self._add_incoming(relation, row["entity"], row["property"], int(value_of(row["links"])))
        if credits:
            self._add_credits(credits)
        self._drop_vague(("related", properties()[FG.relatedWork].label), ("related", "parts", "about"))
        self._drop_vague(("works", _("as %(role)s", role=_("contributor"))), ("works",))

    def _add(self, relation: Relation, other: Term) -> None:
        self.related.setdefault(relation, set()).add(other)

    def _limit(self, count: int) -> int | None:
        return None if self._everything or count <= MOST_READ else MOST_READ

    def _add_outgoing(self) -> None:
        for entity, facts in self._subgraph.facts.items():
            for term, value in facts:
                if is_iri(value) and is_listed(entity, term, value, self._subgraph):
                    self._add(_PARTS if term in _PART_LINKS else ("related", properties()[term].label), value)

    def _add_incoming(self, relation: Relation, entity: Term, link: Term, count: int) -> None:
        limit = self._limit(count)
        rows = self._graph.select("displays/links_to", limit, entity=entity, property=link)
        works = self._find_works({row["other"] for row in rows}) if link in _OF_ANY_LEVEL else {}
        for row in rows:
            other = works.get(row["other"], row["other"])
            if is_iri(other) and other not in self._subgraph.facts:
                if other == row["other"]:
                    self._headings.add_row(other, row)
                self._add(relation, other)
        self._headings.read(self._graph, works.values())
        if limit:
            self.unread[relation] += count - len({row["other"] for row in rows})

    def _find_works(self, entities: set[Term]) -> dict[Term, Term]:
        """Find the work of each expression or manifestation, under which a series or a genre lists it."""
        rows = self._graph.select_each("displays/works_of_editions", "entity", entities)
        return {row["entity"]: row["work"] for row in rows}

    def _add_credits(self, count: int) -> None:
        """Add an agent's credits. A work of its own is listed again only for a role at a lower level."""
        limit, own = self._limit(count), self.related.get(OWN_WORKS, set())
        rows = self._graph.select("displays/contributions", limit, agent=self._subgraph.root)
        if limit:
            self.related[_UNREAD_CREDITS] = set()
            self.unread[_UNREAD_CREDITS] = count - len({row["credit"] for row in rows})
        rows = [
            row
            for row in rows
            if row["work"] not in own or ("role" in row and row["credited"] != row["work"])
        ]
        self._headings.read(self._graph, (row["work"] for row in rows))
        for row in rows:
            role = self._headings.make_value(row["role"]).text if "role" in row else _("contributor")
            if row["kind"] == FG.Event:
                self._add(("events", _("events, as %(role)s", role=role)), row["work"])
            else:
                self._add(("works", _("as %(role)s", role=role)), row["work"])

    def _drop_vague(self, vague: Relation, closer: tuple[Group, ...]) -> None:
        """Take a work out of a vague list, such as `related work`, once a closer relationship names it."""
        if vague in self.related:
            named = (others for key, others in self.related.items() if key != vague and key[0] in closer)
            self.related[vague] = self.related[vague].difference(*named)


def _get_inverse_relation(link: Term) -> Relation | None:
    known = properties().get(link)
    if not known or not known.inverse_label or link in _WITHIN_SUBGRAPH:
        return None
    return _PARTS if link == FG.partOf else (_INCOMING_GROUPS.get(link, "related"), known.inverse_label)
