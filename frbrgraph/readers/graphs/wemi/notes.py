"""Notes. Our own exports give a value with no counterpart as a captioned note, which is read back."""

import re
from functools import cache

from frbrgraph.rdf import ontology
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG, XSD, Fact, Term, iri_or_literal, literal, value_of
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.mapping.punctuation import sentence

NOTES = (
    "rdaw:noteOnWork rdae:noteOnExpression rdam:noteOnManifestation rdai:noteOnItem lrmer:E1A2 crm:P3 "
    "dcterms:description dc:description rdfs:comment"
)
_CLASSES = {"work": FG.Work, "expression": FG.Expression, "manifestation": FG.Manifestation, "item": FG.Item}
# These are made again from the rest, or are read by the caller.
_NOT_FACTS = {FG.recordId, FG.year, FG.modeOfIssuance, FG.materialType, FG.otherTitleInformation}


@cache
def _index_captions() -> dict[str, Term]:
    names = {term: value_of(term).rpartition("#")[2] for term in ontology.properties()}
    return {re.sub("([A-Z])", r" \1", name).lower(): term for term, name in names.items()}


def list_notes(entity: Node) -> list[tuple[Term, Node, str]]:
    """List the property, the node and the text of each note."""
    found = []
    for node in entity.follow(NOTES):
        caption, _, text = node.label.partition(": ")
        captioned = _index_captions().get(caption) if is_catalogued(entity.iri) else None
        found.append((captioned, node, text) if captioned else (FG.note, node, sentence(node.label)))
    return found


def list_captioned(entity: Node, predicate: Term) -> list[str]:
    return [text for name, _, text in list_notes(entity) if name == predicate]


def _make_value(name: Term, text: str, language: str) -> Term:
    is_code = FG.CodeOrText in ontology.properties()[name].holds and text.startswith("http")
    return iri_or_literal(text) if is_code else literal(text, language)


def list_facts(entity: Node) -> list[Fact]:
    """Make a fact of each note whose property holds text on this level."""
    properties, kind = ontology.properties(), _CLASSES[entity.level or "work"]
    return [
        (name, _make_value(name, text, node.language if is_catalogued(entity.iri) else ""))
        for name, node, text in list_notes(entity)
        if text
        and name not in _NOT_FACTS
        and kind in properties[name].stands_on
        and not {FG.Text, FG.CodeOrText, XSD.string}.isdisjoint(properties[name].holds)
    ]
