"""The way from a work down to a copy: what can be added where, and what comes next."""

from typing import NamedTuple

from frbrgraph.edit.cataloguing.adding import list_kinds_below
from frbrgraph.edit.cataloguing.forms import find_in_view, read_name_in_view
from frbrgraph.edit.cataloguing.keywords import CLASSES, keyword_of
from frbrgraph.edit.cataloguing.model import EntityName
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, RDFS, first_value, iri_or_literal, stored_facts
from frbrgraph.translation import N_, _
from frbrgraph.web.links import Links
from frbrgraph.web.rendering import Visit

PATH = "workbench/cataloguing"
ADDING = {
    "work": N_("Add a work"),
    "expression": N_("Add an expression"),
    "title_manifestation": N_("Add a title-manifestation"),
    "serial_title": N_("Add a serial title"),
    "manifestation": N_("Add a manifestation"),
    "item": N_("Add an item"),
    "event": N_("Add an event"),
    "collection": N_("Add an artificial collection"),
    "person": N_("Add a person"),
    "family": N_("Add a family"),
    "corporate_body": N_("Add a corporate body"),
    "conference": N_("Add a conference"),
    "subject": N_("Add a subject"),
    "genre": N_("Add a genre or form"),
}
TITLES = ("title_manifestation", "serial_title")
# Most expressions have one title, which needs no level of its own.
_NEXT = {
    "work": "expression",
    "expression": "manifestation",
    **dict.fromkeys(TITLES, "manifestation"),
    "manifestation": "item",
}


class Link(NamedTuple):
    address: str
    label: str


def link_addition(links: Links, kind: str, **query: object) -> Link:
    return Link(links.page(f"{PATH}/add", kind=kind, **query), _(ADDING[kind]))


def link_next(links: Links, entity: EntityName, **query: object) -> str:
    """Return the address of the step below an entity, or else of its page."""
    if entity.kind in _NEXT:
        return link_addition(links, _NEXT[entity.kind], iri=entity.iri, **query).address
    return links.entity(entity.iri, "", **query)


def list_tools(visit: Visit, iri: str) -> list[Link]:
    """List the ways to change an entity, for its page."""
    links, kind = visit.links, read_name_in_view(visit.view, iri).kind
    if not kind:
        return []
    tools = [Link(links.page(f"{PATH}/edit", iri=iri), _("Edit"))]
    tools += [link_addition(links, below, iri=iri) for below in list_kinds_below(kind)]
    if kind in map(keyword_of, ontology.AGENTS):
        tools.append(link_addition(links, "work", creator=iri))
    if _is_open_collection(visit, iri, kind):
        tools.append(Link(links.page(f"{PATH}/material", iri=iri), _("Add material")))
    return [*tools, Link(links.page(f"{PATH}/remove", iri=iri), _("Remove…"))]


def name_kind(kind: str) -> str:
    return _(first_value(ontology.statements()[CLASSES[kind]], RDFS.label)) if kind in CLASSES else ""


def _is_open_collection(visit: Visit, iri: str, kind: str) -> bool:
    """A collection's work stands for its one manifestation."""
    facts = stored_facts(visit.view.graph.store, iri_or_literal(iri))
    if kind == "work" and first_value(facts, FG.manifestationCount) == "1":
        below = find_in_view(visit.view, iri).candidates("manifestation")
        return any(_is_open_collection(visit, one.iri, one.kind) for one in below)
    return (first_value(facts, FG.modeOfIssuance), first_value(facts, FG.isOpen)) == ("collection", "true")
