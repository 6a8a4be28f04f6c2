"""Subjects, genres and class numbers."""

from functools import partial
from typing import Literal

from frbrgraph.description import Concept, Text
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs.bibframe import headings
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import tag_scripts
from frbrgraph.readers.graphs.values import get_code
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed

_THESAURI = {
    "id.loc.gov/authorities/subjects": "lcsh",
    "id.loc.gov/authorities/childrensSubjects": "lcshac",
    "id.loc.gov/authorities/genreForms": "lcgft",
    "id.worldcat.org/fast": "fast",
    "id.nlm.nih.gov/mesh": "mesh",
    "d-nb.info/gnd": "gnd",
}
_CLASSES = {"bf:ClassificationDdc": FG.dewey, "bf:ClassificationLcc": FG.lcc, "bf:ClassificationUdc": FG.udc}


def _find_scheme(concept: Node) -> str:
    sources = concept.follow("bf:source madsrdf:isMemberOfMADSScheme skos:inScheme")
    known = (
        code for node in (*sources, concept) for address, code in _THESAURI.items() if address in node.iri
    )
    stated = (source.find_text("bf:code") or get_code(source) or source.label for source in sources)
    return next(known, "") or next(stated, "").lower()


def _split_heading(heading: str) -> tuple[str, ...]:
    return tuple(filter(None, (trimmed(term.strip()) for term in heading.split("--"))))


def _list_components(concept: Node) -> list[Node]:
    return [part for parts in concept.follow("madsrdf:componentList")[:1] for part in parts.list_members()]


def _read_concept(draft: Draft, node: Node, kind: Literal["Subject", "Genre"]) -> Concept | None:
    labels = sorted(tag_scripts(draft, node.labels), key=lambda label: bool(label[1]))
    terms = _split_heading(labels[0][0]) if labels else ()
    components = tuple(trimmed(component.label) for component in _list_components(node))
    if len(components) > len(terms) and all(components):
        terms = components
    others = tuple(Text(" -- ".join(_split_heading(text)), tag) for text, tag in labels if tag)
    numbers = headings.list_authority_numbers(node)
    return Concept(kind, terms, _find_scheme(node), numbers, others) if terms else None


def _link_concept(kind: Literal["Subject", "Genre"], draft: Draft, node: Node) -> None:
    concept = _read_concept(draft, node, kind)
    draft.link(FG.subject if kind == "Subject" else FG.genre, concept)
    if node.iri and not concept:
        message = f"{node.iri} has no label, so it is left out. Load a description of it."
        draft.warn("subject not described", message, "")


read_genre = partial(_link_concept, "Genre")


def read_subject(draft: Draft, node: Node) -> None:
    """Link the agent or the work itself; with subdivisions, also the whole heading as a subject."""
    components = _list_components(node)
    is_subdivided = len(components) > 1 or "--" in node.label
    named = next(iter(components), None) if is_subdivided else node
    if named and (named.level or named.is_a("madsrdf:NameTitle madsrdf:Title")):
        draft.link(FG.subject, headings.name_related(draft, named))
    elif named and named.is_a(headings.AGENTS) and not named.is_a("bf:Place madsrdf:Geographic"):
        draft.link(FG.subject, headings.read_agent(draft, named))
    elif not is_subdivided:
        _link_concept("Subject", draft, node)
    if is_subdivided:
        _link_concept("Subject", draft, node)


def read_class_number(draft: Draft, node: Node) -> None:
    predicate = next((ours for name, ours in _CLASSES.items() if node.is_a(name)), FG.classification)
    for number in node.list_texts("bf:classificationPortion") or node.list_texts("bf:code") or node.labels:
        # In a Dewey number these only show where it may be shortened.
        draft.say(
            "work", predicate, number.replace("/", "").replace("'", "") if predicate == FG.dewey else number
        )
