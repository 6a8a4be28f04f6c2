"""Subjects, genres, and links to other works and publications."""

from typing import Literal

from msgspec.structs import replace

from frbrgraph.description import Concept
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG, value_of, values
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import get_code
from frbrgraph.readers.graphs.wemi import nomens, rda_elements, rda_terms
from frbrgraph.readers.graphs.wemi.agents import AGENTS, read_agent
from frbrgraph.readers.graphs.wemi.numbers import list_authority_numbers
from frbrgraph.readers.graphs.wemi.statements import names_series
from frbrgraph.readers.graphs.wemi.works import name_related
from frbrgraph.readers.mapping import relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed

# The kind of link, as `relationships.relate` takes it.
_BY_KIND = {
    "subject": "rdaw:subject rdaw:subjectPlace rdaw:subjectTimespan rdaw:subjectRDAEntity lrmer:R12 crm:P129 "
    "frbr:subject dcterms:subject dc:subject",
    "hasPart": "lrmer:R18 lrmer:R23 lrmer:R25i lrmer:R26 lrmoo:R5 lrmoo:R67 lrmoo:R75 crm:P165 frbr:part "
    "dcterms:hasPart",
    "partOf": "lrmer:R18i lrmer:R23i lrmer:R26i lrmoo:R5i lrmoo:R67i frbr:partOf dcterms:isPartOf",
    "successorOf": "lrmer:R19i lrmoo:R1 frbr:successorOf dcterms:replaces",
    "succeededBy": "lrmer:R19 lrmoo:R1i frbr:successor",
    "supplementOf": "frbr:supplementOf",
    "hasSupplement": "frbr:supplement",
    "complementOf": "lrmer:R20 lrmoo:R77 frbr:complementOf",
    "summaryOf": "frbr:summarizationOf",
    "adaptationOf": "rdae:expressionOfSourceWork lrmer:R22 lrmoo:R2 frbr:adaptionOf",
    "transformationOf": "frbr:transformationOf",
    "imitationOf": "frbr:imitationOf",
    "original": "frbr:translationOf",
    "edition": "lrmer:R24 lrmoo:R76 frbr:abridgementOf frbr:revisionOf frbr:arrangementOf",
    "format": "lrmer:R27i lrmer:R29 lrmoo:R78 frbr:reproductionOf frbr:alternateOf frbr:reconfigurationOf",
    "relatedWork": "rdaw:relatedRDAEntityOfWork rdae:relatedRDAEntityOfExpression "
    "rdam:relatedRDAEntityOfManifestation lrmer:R1 lrmer:R20i lrmer:R21i lrmoo:R68 frbr:relatedEndeavour",
}
LINKS = rda_elements.LINKS | {name: kind for kind, names in _BY_KIND.items() for name in names.split()}
_NAMES_OF_PLACES = "rdap:authorizedAccessPointForPlace rdap:accessPointForPlace rdap:appellationOfPlace"
_CLASSIFICATIONS = {"ddc": FG.dewey, "lcc": FG.lcc, "udc": FG.udc}
_NOTES = {"hasPart": FG.contents, "format": FG.otherFormatNote, "partOf": FG.hostTitle}


def _link_concept(draft: Draft, node: Node, kind: Literal["Subject", "Genre"]) -> None:
    names = [*node.follow(_NAMES_OF_PLACES), *nomens.list_nomens(node)]
    schemes = [
        scheme for named in (node, *names) for scheme in named.follow("skos:inScheme rdan:schemeOfNomen")
    ]
    scheme = next((get_code(scheme) or scheme.label for scheme in schemes), "").lower()
    heading = next(iter(nomens.list_strings(names) or nomens.list_labels(node)), "")
    if not heading and (number := node.find_text("skos:notation")):
        draft.say("work", _CLASSIFICATIONS.get(scheme, FG.classification), number)
    elif terms := tuple(filter(None, (trimmed(term.strip()) for term in heading.split("--")))):
        concept = Concept(kind, terms, scheme, list_authority_numbers(node))
        draft.link(FG.subject if kind == "Subject" else FG.genre, concept)
    elif node.iri:
        message = f"{node.iri} has no label, so it is left out. Load a description of it."
        draft.warn("subject not described", message, "")


def read_category(draft: Draft, node: Node) -> None:
    """A category is a content type, a genre that is an entity, or the form of the work in words."""
    if node.is_literal:
        draft.say("work", FG.formOfWork, trimmed(node.label))
    elif rda_terms.is_content_type(node) and not node.is_a("skos:Concept lrmer:E1"):
        rda_terms.read_content_type(draft, node)
    else:
        _link_concept(draft, node, "Genre")


def _read_subject(draft: Draft, node: Node) -> None:
    if node.level:
        draft.link(FG.subject, name_related(draft, node))
    elif node.is_a(AGENTS):
        draft.link(FG.subject, read_agent(draft, node))
    else:
        _link_concept(draft, node, "Subject")


def _read_link(draft: Draft, kind: str, entity: Node, target: Node) -> None:
    if target.is_literal:
        # An unstructured description. An editor may also have pasted a bare IRI as text.
        if "://" not in target.label.partition(" ")[0]:
            draft.say("manifestation", _NOTES.get(kind, FG.note), target.label)
    elif not target.level:
        if kind == "relatedWork" and target.is_a("lrmer:E1"):
            _link_concept(draft, target, "Subject")  # LRM has no other link from an edition to its subject.
    elif kind == "format":
        draft.description.other_formats += filter(None, [target.iri])
    elif kind in ("original", "edition") and is_catalogued(entity.iri):
        draft.description.translated |= kind == "original"
    else:
        name = name_related(draft, target)
        # A manifestation may have only a vague link to its series, which its series statement explains.
        series = values(draft.description.manifestation, FG.seriesStatement)
        if kind in ("relatedWork", "partOf") and any(names_series(value_of(text), target) for text in series):
            kind = "inSeries"
        if set(name.identifiers).isdisjoint(draft.description.work_identifiers):
            relationships.relate(draft, kind, replace(name, series=kind == "inSeries"))
        elif kind == "original":
            draft.description.translated = True


def read_links(draft: Draft, entity: Node, *, with_parts: bool) -> None:
    """Read every link from an entity. `with_parts` is False where its parts are known otherwise."""
    for name, targets in entity.outgoing.items():
        if name in LINKS and not entity.schema.links_levels(name):
            entity.asked.add(name)
            for target in targets:
                if LINKS[name] == "subject":
                    _read_subject(draft, target)
                elif with_parts or LINKS[name] != "hasPart" or target.is_literal:
                    _read_link(draft, LINKS[name], entity, target)
