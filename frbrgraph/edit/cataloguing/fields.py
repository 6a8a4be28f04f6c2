"""The fields of a cataloguing form, from the ontology and the shapes."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from frbrgraph.edit.cataloguing.keywords import DERIVED, get_class, keyword_of
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.ontology import Property
from frbrgraph.rdf.terms import FG, RDF, SKOS, XSD, Statements, Term, first_value, statements_of, value_of
from frbrgraph.rdf.terms import values as list_values
from frbrgraph.readers.marc.comarc.accrual import COMPUTED
from frbrgraph.validation.mistakes import code_lists
from frbrgraph.validation.shapes import SH, Shapes, profile, triples_of

Takes = Literal[
    "text", "text with language", "year", "number", "yes or no", "choice", "code", "link", "credit", "address"
]

_NOT_OFFERED = DERIVED | {FG.birthYear, FG.deathYear, FG.recordId, FG.source, FG.addressEntry}
_NOT_OF_A_COLLECTION = {FG.title, FG.contribution, FG.modeOfIssuance, *ontology.PARENT_LINKS, *COMPUTED}
_COLLECTION = (FG.Manifestation, FG.Expression, FG.Work)
_ADDRESSES = (FG.accessAddress, FG.relatedAddress, FG.authorityLink)


@dataclass(frozen=True)
class Field:
    keyword: str
    label: str
    definition: str
    example: str
    """A value as it would be typed. Empty for a link."""
    is_common: bool
    repeats: bool
    degresses: bool
    takes: Takes
    """A `choice` must be one of `choices`. For a `code`, and the role of a `credit`, words will do too."""
    choices: tuple[tuple[str, str], ...]
    """Each value with its label."""
    links_to: tuple[str, ...]
    """The kinds of entity that a link or a credit may name."""


@cache
def list_fields(kind: str) -> tuple[Field, ...]:
    """List the fields of a kind of entity: the common ones in the ontology's order, then the rest by label.

    The kind `collection` has the facts that `add_collection` takes beside its title and its pieces.
    """
    is_collection = kind == "collection"
    classes = _COLLECTION if is_collection else (get_class(kind),)
    common = _read_list(classes[0], FG.commonCollectionFields if is_collection else FG.commonFields)
    left_out = _NOT_OFFERED | (_NOT_OF_A_COLLECTION if is_collection else set())
    offered = [
        definition
        for definition in ontology.properties().values()
        if definition.term not in left_out and not set(classes).isdisjoint(definition.stands_on)
    ]
    places = {name: place for place, name in enumerate(common)}
    offered.sort(key=lambda definition: (places.get(definition.term, len(common)), definition.label.lower()))
    return tuple(_make_field(definition, definition.term in common) for definition in offered)


def _make_field(definition: Property, is_common: bool) -> Field:
    takes = _choose_input(definition)
    linked = ontology.classes_held(definition.holds) if takes == "link" else ()
    return Field(
        keyword="contributors" if takes == "credit" else keyword_of(definition.term),
        label=definition.label,
        definition=definition.definition,
        example=_read_example(definition.term),
        is_common=is_common,
        repeats=definition.repeatable,
        degresses=definition.degresses,
        takes=takes,
        choices=_list_choices(FG.role if takes == "credit" else definition.term),
        links_to=tuple(map(keyword_of, ontology.AGENTS if takes == "credit" else linked)),
    )


def _choose_input(definition: Property) -> Takes:
    name, holds = definition.term, definition.holds
    if name == FG.contribution:
        return "credit"
    if name in _ADDRESSES:
        return "address"
    if _list_choices(name):
        return "code" if FG.CodeOrText in holds else "choice"
    if XSD.integer in holds:
        return "year" if name in (FG.year, FG.lastYear) else "number"
    if XSD.boolean in holds:
        return "yes or no"
    if FG.Text in holds:
        return "text with language"
    return "link" if ontology.classes_held(holds) else "text"


@cache
def _list_choices(name: Term) -> tuple[tuple[str, str], ...]:
    if name == FG.typology:
        listed = code_lists.read_names(code_lists.CodeList("Typology", ("typology",), codes.typology))
        return tuple(sorted((codes.code_of(concept), codes.label(concept)) for concept in listed))
    if name in code_lists.BY_PROPERTY:
        concepts = sorted(code_lists.read_names(code_lists.BY_PROPERTY[name]), key=codes.label)
        return tuple((value_of(concept), codes.label(concept)) for concept in concepts)
    return tuple((value_of(term), value_of(term)) for term in _read_allowed_values().get(name, ()))


@cache
def _read_allowed_values() -> dict[Term, list[Term]]:
    shapes = Shapes(triples_of([profile("core")]))
    return {
        shapes.first(shape, SH.path) or "": shapes.items(head) for shape, head in shapes.everywhere(SH["in"])
    }


@cache
def _read_whole_ontology() -> Statements:
    return statements_of(ontology.read_triples())


def _read_list(subject: Term, name: Term) -> list[Term]:
    whole, members = _read_whole_ontology(), []
    [node] = list_values(whole[subject], name)
    while node != RDF.nil:
        members += list_values(whole[node], RDF.first)
        [node] = list_values(whole[node], RDF.rest)
    return members


def _read_example(name: Term) -> str:
    """Take the value out of the ontology's example, which is Turtle: `1901` from `:edition fg:year 1901 .`"""
    turtle = first_value(_read_whole_ontology()[name], SKOS.example)
    local = value_of(name).partition("#")[2]
    found = re.search(rf'fg:{local} (?:"((?:[^"\\]|\\.)*)"|<([^>]*)>|\w+:(\w+)|(-?\w+))', turtle)
    return found[found.lastindex].replace('\\"', '"') if found and found.lastindex else ""
