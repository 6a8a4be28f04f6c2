"""Read what is to be cited from the graph, in a few queries however many entities there are."""

import re
from collections.abc import Iterable
from dataclasses import replace

from frbrgraph.display.addresses import AddressEntries, list_best_first, read_address_entries
from frbrgraph.display.citations.cited import Cited, Credit, choose_texts, read_integer
from frbrgraph.graph.credits import RESPONSIBILITIES
from frbrgraph.rdf import ontology
from frbrgraph.rdf.graph import Graph, group_facts_by_owner
from frbrgraph.rdf.terms import FG, RDF, SKOS, Fact, Statements, Term, first_value, values

_UNNUMBERED = 10_000
# What tells a son from a father is cited. A title or an occupation is not.
_SUFFIX = re.compile(
    r"(?i:[js]n?r|j[uú]nior|senior|jun|sen|fils|père|filho|neto|ml|st|[23][nr]?d)\.?|II|III|IV"
)


def read_cited(graph: Graph, entities: Iterable[Term], language: str, *, copies: bool = False) -> list[Cited]:
    """Read manifestations and events, with the levels above them and the agents that they credit."""
    wanted = sorted(set(entities))
    reading = _Reading(language)
    unread = set(wanted)
    while unread:
        reading.add(graph, unread)
        unread = {
            parent for entity in unread for parent in reading.list_parents(entity)
        } - reading.facts.keys()
    reading.add(graph, reading.list_agents() - reading.facts.keys())
    online = (entity for entity in wanted if values(reading.facts[entity], FG.addressEntry))
    reading.addresses = read_address_entries(graph, online)
    rows = graph.select_each("citations/copies", "manifestation", wanted if copies else ())
    items = group_facts_by_owner(rows, "manifestation", "item")
    return [reading.build_cited(entity, list(items.get(entity, {}).values())) for entity in wanted]


class _Reading:
    def __init__(self, language: str) -> None:
        self.language = language
        self.facts: Statements = {}
        self.addresses: AddressEntries = {}
        self.credits: dict[Term, Statements] = {}

    def add(self, graph: Graph, entities: set[Term]) -> None:
        self.facts.update((entity, []) for entity in entities)
        for row in graph.select_each("citations/description", "entity", entities):
            facts = self.facts[row["entity"]]
            if "credit" in row:
                facts = self.credits.setdefault(row["entity"], {}).setdefault(row["credit"], [])
            facts.append((row["property"], row["value"]))

    def list_parents(self, entity: Term) -> list[Term]:
        return [parent for link in ontology.PARENT_LINKS for parent in values(self.facts[entity], link)]

    def list_agents(self) -> set[Term]:
        credits = (credit for credits in self.credits.values() for credit in credits.values())
        creators = (values(facts, FG.principalCreator) for facts in self.facts.values())
        return set().union(*creators, *(values(credit, FG.agent) for credit in credits))

    def build_cited(self, entity: Term, copies: list[list[Fact]]) -> Cited:
        lineage = [entity]
        for level in lineage:
            lineage += [parent for parent in self.list_parents(level) if parent not in lineage]
        facts = list(self.facts[entity])
        above = [fact for level in lineage[1:] for fact in self.facts[level]]
        if (RDF.type, FG.Event) in facts:
            # Those who made the work need not have taken part in the event.
            credits = self._merge_credits([entity]) or self._merge_credits(lineage)
        else:
            credits = self._merge_credits(lineage)
            # An endpoint may hold the degressed form (Yee 0.15).
            stated, properties = dict(facts), ontology.properties()
            inherited = (fact for fact in above if fact[0] in properties and fact[0] not in stated)
            facts += [fact for fact in inherited if properties[fact[0]].degresses]
        order = list_best_first(self.addresses.get(entity, ()))
        work = next((self.facts[level] for level in lineage if (RDF.type, FG.Work) in self.facts[level]), [])
        return Cited(entity, facts, above, credits, copies, self.language, order, work)

    def _merge_credits(self, levels: list[Term]) -> list[Credit]:
        placed: list[tuple[int, Credit]] = []
        for level in levels:
            own = self.facts[level]
            of_work = (RDF.type, FG.Work) in own
            usual = "alternative" if of_work or (RDF.type, FG.Event) in own else "secondary"
            for agent in values(own, FG.principalCreator):
                placed.append((0, self._make_credit(agent, [], "primary", of_work)))
            for facts in self.credits.get(level, {}).values():
                weight = first_value(facts, FG.responsibility)
                for agent in values(facts, FG.agent):
                    credit = self._make_credit(
                        agent, facts, weight if weight in RESPONSIBILITIES else usual, of_work
                    )
                    placed.append((read_integer(facts, FG.position) or _UNNUMBERED, credit))
        merged: dict[Term, Credit] = {}
        for _, credit in sorted(placed, key=lambda pair: (pair[0], pair[1].heading)):
            merged[credit.agent] = _combine(merged.get(credit.agent, credit), credit)
        return [credit for credit in merged.values() if credit.name]

    def _make_credit(self, agent: Term, facts: list[Fact], responsibility: str, of_work: bool) -> Credit:
        about = self.facts[agent]
        names, headings = (
            choose_texts(about, FG.name, self.language),
            choose_texts(about, SKOS.prefLabel, self.language),
        )
        name, suffix = next(iter(names or headings), ""), ""
        personal = (RDF.type, FG.Person) in about
        if personal:
            name, suffix = _split_suffix(name, first_value(about, FG.nameAddition))
        return Credit(
            agent=agent,
            name=name,
            suffix=suffix,
            default_name=next(iter(choose_texts(about, FG.name)), ""),
            heading=next(iter(headings or names), ""),
            personal=personal,
            roles=frozenset(values(facts, FG.role)),
            responsibility=responsibility,
            of_work=of_work,
        )


def _split_suffix(name: str, addition: str) -> tuple[str, str]:
    """Find a suffix at the end of a name, or among its additions.

    >>> _split_suffix("Orr, Tom, Jr.", ""), _split_suffix("Orr, Tom", "Sir, III")
    (('Orr, Tom', 'Jr.'), ('Orr, Tom', 'III'))
    """
    rest, _, last = name.rpartition(", ")
    if "," in rest and _SUFFIX.fullmatch(last):
        return rest, last
    return name, next(filter(_SUFFIX.fullmatch, addition.split(", ")), "")


def _combine(credit: Credit, other: Credit) -> Credit:
    return replace(
        credit,
        roles=credit.roles | other.roles,
        responsibility=min(credit.responsibility, other.responsibility, key=RESPONSIBILITIES.index),
        of_work=credit.of_work or other.of_work,
    )
