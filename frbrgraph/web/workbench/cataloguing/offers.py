"""What a link's text may stand for: the entities whose headings it begins, or a new one."""

from contextlib import suppress
from typing import NamedTuple

from frbrgraph.edit.cataloguing.fields import Field
from frbrgraph.edit.cataloguing.forms import find_in_view, read_name_in_view
from frbrgraph.edit.cataloguing.keywords import keyword_of
from frbrgraph.errors import AmbiguousError, NotFoundError
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.search.completion import MOST, complete
from frbrgraph.search.references import invert_name
from frbrgraph.search.words import fold_words
from frbrgraph.store.views import View
from frbrgraph.translation import N_, _

NEW_KINDS = {
    "person": N_("Add “%(text)s” as a new person"),
    "family": N_("Add “%(text)s” as a new family"),
    "corporate_body": N_("Add “%(text)s” as a new corporate body"),
    "conference": N_("Add “%(text)s” as a new conference"),
    "subject": N_("Add “%(text)s” as a new subject"),
    "genre": N_("Add “%(text)s” as a new genre or form"),
    "work": N_("Add “%(text)s” as a new work, with no creator"),
}
_LISTS = {
    "subject": "subjects",
    "genre": "genres",
    **dict.fromkeys(map(keyword_of, AGENTS), "agents"),
    "work": "works",
    "expression": "expressions",
    "manifestation": "manifestations",
}
"""The list that completes each kind of entity, in the order in which they are offered."""


class Offer(NamedTuple):
    pick: str
    """An IRI, or one of NEW_KINDS."""
    label: str


def list_existing(view: View, field: Field, text: str) -> list[Offer]:
    """List the entities of the field's kinds that the text begins, or names by an IRI or a number."""
    # A subject may be anything, but the editions of each work would crowd out the rest.
    kinds = ("subject", "work") if field.keyword == "subject" else field.links_to
    found = [
        completion.iri
        for name in dict.fromkeys(name for kind, name in _LISTS.items() if kind in kinds)
        for completion in complete(view.index, view.graph, name, text)
    ]
    with suppress(NotFoundError):
        try:
            found.insert(0, find_in_view(view, text).iri)
        except AmbiguousError as error:
            found += [iri for iri, _heading in error.candidates]
    names = (read_name_in_view(view, iri) for iri in dict.fromkeys(found))
    return [Offer(name.iri, name.heading) for name in names if name.kind in field.links_to][:MOST]


def list_new(field: Field, text: str, existing: list[Offer]) -> list[Offer]:
    """A namesake needs dates or a qualifier, so a heading that exists is not offered as new."""
    if select_exact(existing, text):
        return []
    kinds = ("subject", "person", "corporate_body") if field.keyword == "subject" else NEW_KINDS
    return [Offer(kind, _(NEW_KINDS[kind], text=text)) for kind in kinds if kind in field.links_to]


def select_exact(existing: list[Offer], text: str) -> list[Offer]:
    """Select those whose heading or IRI was typed: to the letter, or else but for case and punctuation."""
    folded = {fold_words(form) for form in (text, *invert_name(text))} - {""}
    return [offer for offer in existing if text in offer] or [
        offer for offer in existing if fold_words(offer.label) in folded
    ]
