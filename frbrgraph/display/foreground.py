"""Yee 0.5: one part of a work, or one kind of manifestation, stands in front with the rest behind it."""

from collections.abc import Iterable
from dataclasses import dataclass

from frbrgraph.display.family import Family
from frbrgraph.errors import InputError
from frbrgraph.rdf import codes
from frbrgraph.rdf.graph import Graph, group_facts_by_owner
from frbrgraph.rdf.terms import FG, Fact, Term, is_iri, value_of, values
from frbrgraph.text import fold


@dataclass(frozen=True)
class Limits:
    online: bool = False
    carrier: Term | None = None
    language: Term | None = None

    def __bool__(self) -> bool:
        return bool(self.online or self.carrier or self.language)

    def in_words(self, lang: str) -> tuple[str, ...]:
        named = (codes.label(term, lang or "en") for term in (self.language, self.carrier) if term)
        return (*named, "online") if self.online else tuple(named)

    def admit(self, facts: list[Fact]) -> bool:
        """`facts` are a manifestation's, with those of its expression and its items."""
        carriers = {_coded_carrier(term) for term in values(facts, FG.carrierType)}
        if self.online and codes.ONLINE_RESOURCE not in carriers and not values(facts, FG.accessAddress):
            return False
        if self.language and self.language not in map(_coded_language, values(facts, FG.language)):
            return False
        return self.carrier is None or self.carrier in carriers


def limits_of(online: bool, carrier: str, language: str) -> Limits:
    limits = Limits(
        online,
        codes.carrier(carrier) if carrier else None,
        codes.language_typed(language) if language else None,
    )
    if carrier and not limits.carrier:
        raise InputError(
            f'"{carrier}" is not a carrier type. Give a name or code, such as "audio disc" or sd.'
        )
    if language and not limits.language:
        raise InputError(f'"{language}" is not a language. Give a name or code, such as German, ger or de.')
    return limits


def _coded_language(term: Term) -> Term | None:
    return term if is_iri(term) else codes.language_typed(value_of(term))


def _coded_carrier(term: Term) -> Term | None:
    return term if is_iri(term) else codes.carrier(fold(value_of(term)))


def foreground_of(family: Family, focus: Term, limits: Limits) -> set[Term]:
    """The entities in front: the focus and its ancestors, and those below it that the limits admit."""
    front = set(family.upward(focus))
    if not limits:
        return front.union(family.downward(focus))
    for entity in family.downward(focus):
        # An expression that is only included in other volumes has no manifestation to answer for it.
        if family.kinds[entity] == FG.Manifestation or (
            family.kinds[entity] == FG.Expression and entity not in family.children
        ):
            line = {*family.upward(entity), *family.downward(entity)}
            if limits.admit(
                [fact for member in line if member != family.root for fact in family.facts[member]]
            ):
                front.update(line)
    return front


def works_in_front(graph: Graph, works: Iterable[Term], limits: Limits) -> set[Term]:
    """Those of `works` that have a manifestation which the limits admit."""
    offers = group_facts_by_owner(
        graph.select_each("displays/offers", "work", works), "work", "manifestation"
    )
    return {
        work for work, manifestations in offers.items() if any(map(limits.admit, manifestations.values()))
    }
