"""An entity's facts and credits as labelled details, ranked by their use to a reader who scans the tree."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from frbrgraph.display.captions import contains_words
from frbrgraph.display.content import Detail, Rank, Value
from frbrgraph.display.headings import Headings
from frbrgraph.graph.normal_forms import NORMAL_FORMS
from frbrgraph.graph.parts import DERIVED_QUALIFIERS
from frbrgraph.graph.rankings import RANKING_VALUES
from frbrgraph.graph.years_and_counts import YEARS_AND_COUNTS
from frbrgraph.rdf import codes
from frbrgraph.rdf.ontology import ATTACHMENTS, PARENT_LINKS, properties
from frbrgraph.rdf.terms import FG, RDF, SKOS, Fact, Term, first_value, value_of, values
from frbrgraph.search.filing import filing_key
from frbrgraph.text import fold
from frbrgraph.translation import N_, _, format_list
from frbrgraph.translation.code_names import name_code


def _parse_terms(names: str) -> tuple[Term, ...]:
    return tuple(FG[name] for name in names.split())


_TREE_LINKS = set(PARENT_LINKS) - {FG.presents}
_STRUCTURE = {RDF.type, SKOS.prefLabel, SKOS.altLabel, FG.filingTitle, *ATTACHMENTS, *_TREE_LINKS}
_FOR_COUNTING = {*YEARS_AND_COUNTS, *RANKING_VALUES, *NORMAL_FORMS}
_RESTRICTIONS = _parse_terms("accessRestrictions useRestrictions")
_OPEN = re.compile(
    r"open access|(access is )?unrestricted( online)?( access)?|no (access )?restrictions?( on access)?"
)
"""Records say that there is no restriction in the field that is meant for one."""
_NOT_TO_BE_HAD = (N_("withdrawn"), N_("lost"), N_("missing"), N_("unavailable"))
# The words that we write for a record's codes. Any other text is the cataloguer's, and is not translated.
_OUR_WORDS = {
    FG.modeOfIssuance: (N_("monograph"), N_("serial"), N_("integrating"), N_("part"), N_("collection")),
    FG.publicationStatus: (N_("current"), N_("ceased")),
    FG.regularity: (N_("regular"), N_("irregular")),
}
_MAIN = _parse_terms(
    "presents principalCreator name title formOfWork dateOfWork originalLanguage language contentType "
    "typeOfScore mediumOfPerformance scale dateOfExpression frequency precededBy "
    "subject genre broaderSubject accessAddress accessNote"
)
_HEADING_PARTS = {
    *_parse_terms(
        "name fullerName nameAddition lifeDates title titleProper mediumOfPerformance numericDesignation"
    ),
    *_parse_terms("key qualifier formQualifier bodyQualifier placeQualifier dateQualifier otherQualifier"),
    *_parse_terms(
        "formOfWork dateOfWork dateOfExpression language contentType otherDistinguishingCharacteristic"
    ),
}


@cache
def _get_property_order() -> dict[Term, int]:
    return {term: place for place, term in enumerate(dict.fromkeys([*_RESTRICTIONS, *_MAIN, *properties()]))}


def get_property_label(term: Term) -> str:
    """Return a property's label. One from outside the ontology goes by the last step of its IRI."""
    if term == RDF.type:
        return _("type")
    known = properties().get(term)
    return _(known.label) if known else re.split("[#/]", value_of(term).rstrip("#/"))[-1]


def build_details(
    facts: Iterable[Fact], name: str, said: frozenset[Term], shown: Callable[[Term], Value], lang: str
) -> list[Detail]:
    """Group facts by property. `name` is what the tree calls the entity; its captions give `said`."""
    grouped: dict[Term, list[Value]] = {}
    for term, value in _drop_repeated_link(_drop_derived_qualifiers(list(facts))):
        if term not in _STRUCTURE and term not in _FOR_COUNTING and not value.startswith("_:"):
            own = _describe_typology(value, lang) if term == FG.typology else shown(value)
            if own.text in _OUR_WORDS.get(term, ()):
                own = Value(_(own.text))
            grouped.setdefault(term, []).append(own)
    said |= _find_host_elements_in_notes(grouped)
    places = _get_property_order()
    details = []
    for term in sorted(grouped, key=lambda term: (places.get(term, len(places)), term)):
        listed = grouped[term]
        if len(listed) > 1:
            listed.sort(key=lambda value: filing_key(value.text, lang))
        if term in _HEADING_PARTS and term not in said:
            if repeated := [value for value in listed if contains_words(name, value.text)]:
                details.append(Detail(value_of(term), get_property_label(term), tuple(repeated), "caption"))
            listed = [value for value in listed if value not in repeated]
        if term == FG.accessRestrictions and all(_OPEN.fullmatch(fold(value.text)) for value in listed):
            details.append(Detail(value_of(term), _("access"), tuple(listed), "main"))
        elif term == FG.availability and any(value.text in _NOT_TO_BE_HAD for value in listed):
            # A display that only counts the copies still shows their restrictions.
            states = tuple(replace(value, text=_(value.text)) for value in listed)
            details.append(Detail(value_of(term), get_property_label(term), states, "restriction"))
        elif listed:
            details.append(Detail(value_of(term), get_property_label(term), tuple(listed), _rank(term, said)))
    return details


def _find_host_elements_in_notes(grouped: Mapping[Term, Sequence[Value]]) -> set[Term]:
    """Find the elements of a part's host that a note such as `In: Essays, p. 10-20` already gives."""
    if FG.hostTitle not in grouped:
        return set()
    notes = " ".join(note.text for note in grouped.get(FG.historyNote, ()))
    given = {
        term
        for term in (FG.hostTitle, FG.hostImprint, FG.locationInHost)
        if all(contains_words(notes, value.text) for value in grouped.get(term, ()))
    }
    return {*given, FG.hostIssuance} if FG.hostTitle in given else set()


def _drop_derived_qualifiers(facts: list[Fact]) -> list[Fact]:
    """Leave out what was added to an expression only for its heading to give."""
    derived = {(FG.otherQualifier, text) for text in values(facts, FG.derivedQualifier)}
    return [fact for fact in facts if fact[0] not in DERIVED_QUALIFIERS and fact not in derived]


def _drop_repeated_link(facts: list[Fact]) -> list[Fact]:
    """Leave out the link to an original IRI that is also the record ID, which the caption gives."""
    record_ids = set(map(value_of, values(facts, FG.recordId)))
    return [fact for fact in facts if fact[0] != FG.authorityLink or value_of(fact[1]) not in record_ids]


def _describe_typology(code: Term, lang: str) -> Value:
    known = codes.typology(value_of(code))
    return Value(f"{value_of(code)} {name_code(known, lang)}" if known else value_of(code))


def _rank(term: Term, said: frozenset[Term]) -> Rank:
    if term in said or term == FG.recordId:
        return "caption"
    return "restriction" if term in _RESTRICTIONS else "main" if term in _MAIN else "more"


def build_credits(
    credits: Iterable[Sequence[Fact]], creator: Iterable[Term], headings: Headings
) -> Iterator[Detail]:
    """Group agents by role, in the order of credits. A principal creator with no role is not repeated."""
    by_role: dict[str, dict[Value, None]] = {}
    for credit in sorted(credits, key=lambda credit: (read_position(credit), values(credit, FG.agent))):
        roles = format_list(sorted(headings.make_value(role).text for role in values(credit, FG.role)))
        for agent in values(credit, FG.agent):
            if not agent.startswith("_:") and (roles or agent not in creator):
                by_role.setdefault(roles or _("contributor"), {})[headings.get_heading(agent)] = None
    for roles, agents in by_role.items():
        yield Detail(value_of(FG.contribution), roles, tuple(agents), "main")


def read_position(facts: Sequence[Fact]) -> float:
    """Return the place of a credit or an address entry. One that has none goes last."""
    position = first_value(facts, FG.position)
    return int(position) if position.isdecimal() else float("inf")
