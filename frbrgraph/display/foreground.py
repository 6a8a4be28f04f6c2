"""Choose what stands in front: one part of a work, or one kind of manifestation (Yee 0.5)."""

from collections.abc import Iterable
from dataclasses import dataclass

from frbrgraph.display.subgraph import Subgraph
from frbrgraph.errors import InputError
from frbrgraph.rdf import codes
from frbrgraph.rdf.graph import Graph, group_facts_by_owner
from frbrgraph.rdf.terms import FG, Fact, Term, is_iri, value_of, values
from frbrgraph.search.limits import is_online
from frbrgraph.text import fold
from frbrgraph.translation import _
from frbrgraph.translation.code_names import name_code


@dataclass(frozen=True)
class Limits:
    online: bool = False
    carrier: Term | None = None
    language: Term | None = None

    def __bool__(self) -> bool:
        return bool(self.online or self.carrier or self.language)

    def describe(self, lang: str) -> tuple[str, ...]:
        named = (name_code(term, lang) for term in (self.language, self.carrier) if term)
        return (*named, _("online")) if self.online else tuple(named)

    def admit(self, facts: list[Fact]) -> bool:
        """Tell whether a manifestation meets the limits. `facts` include its expression's and items'."""
        carriers = {_look_up_carrier(term) for term in values(facts, FG.carrierType)}
        if self.online and not is_online(dict(facts), carriers):
            return False
        if self.language and self.language not in map(_look_up_language, values(facts, FG.language)):
            return False
        return self.carrier is None or self.carrier in carriers


def parse_limits(online: bool, carrier: str, language: str) -> Limits:
    limits = Limits(
        online,
        codes.carrier(carrier) if carrier else None,
        codes.language_typed(language) if language else None,
    )
    if carrier and not limits.carrier:
        raise InputError(
            _(
                '"%(text)s" is not a carrier type. Give a name or code, such as "audio disc" or sd.',
                text=carrier,
            )
        )
    if language and not limits.language:
        raise InputError(
            _('"%(text)s" is not a language. Give a name or code, such as German, ger or de.', text=language)
        )
    return limits


def _look_up_language(term: Term) -> Term | None:
    return term if is_iri(term) else codes.language_typed(value_of(term))


def _look_up_carrier(term: Term) -> Term | None:
    return term if is_iri(term) else codes.carrier(fold(value_of(term)))


def find_foreground(subgraph: Subgraph, focus: Term, limits: Limits) -> set[Term]:
    """Find the entities in front: the focus and its ancestors, and those below it that meet the limits."""
    front = set(subgraph.upward(focus))
    if not limits:
        return front.union(subgraph.downward(focus))
    for entity in subgraph.downward(focus):
        # An expression that is only included in other volumes has no manifestation to answer for it.
        if subgraph.kinds[entity] == FG.Manifestation or (
            subgraph.kinds[entity] == FG.Expression and entity not in subgraph.children
        ):
            lineage = {*subgraph.upward(entity), *subgraph.downward(entity)}
            if limits.admit(
                [fact for member in lineage if member != subgraph.root for fact in subgraph.facts[member]]
            ):
                front.update(lineage)
    return front


def find_works_in_front(graph: Graph, works: Iterable[Term], limits: Limits) -> set[Term]:
    """Find those of `works` that have a manifestation which meets the limits."""
    offers = group_facts_by_owner(
        graph.select_each("displays/offers", "work", works), "work", "manifestation"
    )
    return {
        work for work, manifestations in offers.items() if any(map(limits.admit, manifestations.values()))
    }
