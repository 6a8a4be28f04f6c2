"""An entity's facts and credits as labelled details, ranked by their use to a reader who scans the tree."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from frbrgraph.display.captions import says
from frbrgraph.display.content import Detail, Rank, Value
from frbrgraph.display.headings import Headings
from frbrgraph.rdf import codes
from frbrgraph.rdf.ontology import PARENT_LINKS, properties
from frbrgraph.rdf.terms import FG, RDF, SKOS, Fact, Term, first_value, value_of, values
from frbrgraph.search.filing import filing_key
from frbrgraph.text import fold


def _terms(names: str) -> tuple[Term, ...]:
    return tuple(FG[name] for name in names.split())


_TREE_LINKS = set(PARENT_LINKS) - {FG.presents}
_STRUCTURE = {RDF.type, SKOS.prefLabel, SKOS.altLabel, FG.contribution, FG.filingTitle, *_TREE_LINKS}
_RESTRICTIONS = _terms("accessRestrictions useRestrictions")
_OPEN = re.compile(
    r"open access|(access is )?unrestricted( online)?( access)?|no (access )?restrictions?( on access)?"
)
"""Records say that there is no restriction in the field that is meant for one."""
_MAIN = _terms(
    "presents principalCreator name title formOfWork dateOfWork originalLanguage language contentType "
    "typeOfScore mediumOfPerformance scale dateOfExpression frequency precededBy "
    "subject genre broaderSubject accessAddress"
)
_HEADING_PARTS = {
    *_terms(
        "name fullerName nameAddition lifeDates title titleProper mediumOfPerformance numericDesignation"
    ),
    *_terms("key qualifier formQualifier bodyQualifier placeQualifier dateQualifier otherQualifier"),
    *_terms("formOfWork dateOfWork dateOfExpression language contentType otherDistinguishingCharacteristic"),
}


@cache
def _places() -> dict[Term, int]:
    return {term: place for place, term in enumerate(dict.fromkeys([*_RESTRICTIONS, *_MAIN, *properties()]))}


def label_of(term: Term) -> str:
    """A property from outside the ontology goes by the last step of its IRI."""
    known = properties().get(term)
    return known.label if known else re.split("[#/]", value_of(term).rstrip("#/"))[-1]


def details_of(
    facts: Iterable[Fact], name: str, said: frozenset[Term], shown: Callable[[Term], Value], lang: str
) -> list[Detail]:
    """`name` is what the tree calls the entity, and `said` the properties in its captions."""
    grouped: dict[Term, list[Value]] = {}
    for term, value in facts:
        if term not in _STRUCTURE and not value.startswith("_:"):
            own = _typology(value, lang) if term == FG.typology else shown(value)
            grouped.setdefault(term, []).append(own)
    places = _places()
    details = []
    for term in sorted(grouped, key=lambda term: (places.get(term, len(places)), term)):
        listed = grouped[term]
        if len(listed) > 1:
            listed.sort(key=lambda value: filing_key(value.text, lang))
        if term in _HEADING_PARTS and term not in said:
            if repeated := [value for value in listed if says(name, value.text)]:
                details.append(Detail(value_of(term), label_of(term), tuple(repeated), "caption"))
            listed = [value for value in listed if value not in repeated]
        if term == FG.accessRestrictions and all(_OPEN.fullmatch(fold(value.text)) for value in listed):
            details.append(Detail(value_of(term), "access", tuple(listed), "main"))
        elif listed:
            details.append(Detail(value_of(term), label_of(term), tuple(listed), _rank(term, said)))
    return details


def _typology(code: Term, lang: str) -> Value:
    known = codes.typology(value_of(code))
    return Value(f"{value_of(code)} {codes.label(known, lang or 'en')}" if known else value_of(code))


def _rank(term: Term, said: frozenset[Term]) -> Rank:
    if term in said or term == FG.recordId:
        return "caption"
    return "restriction" if term in _RESTRICTIONS else "main" if term in _MAIN else "more"


def credits_of(
    credits: Iterable[Sequence[Fact]], creator: Iterable[Term], headings: Headings
) -> Iterator[Detail]:
    """The agents by role, in the order of credits. A principal creator with no role needs no second line."""
    by_role: dict[str, dict[Value, None]] = {}
    for credit in sorted(credits, key=lambda credit: (_position(credit), values(credit, FG.agent))):
        roles = ", ".join(sorted(headings.value(role).text for role in values(credit, FG.role)))
        for agent in values(credit, FG.agent):
            if not agent.startswith("_:") and (roles or agent not in creator):
                by_role.setdefault(roles or "contributor", {})[headings.of(agent)] = None
    for roles, agents in by_role.items():
        yield Detail(value_of(FG.contribution), roles, tuple(agents), "main")


def _position(credit: Sequence[Fact]) -> float:
    position = first_value(credit, FG.position)
    return int(position) if position.isdecimal() else float("inf")
