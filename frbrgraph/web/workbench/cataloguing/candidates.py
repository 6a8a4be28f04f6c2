"""What is below an entity already, described so that a cataloguer with a book in hand can choose."""

from typing import NamedTuple

from frbrgraph.edit.cataloguing.forms import find_in_view, read_name_in_view
from frbrgraph.edit.cataloguing.model import EntityName
from frbrgraph.rdf.terms import FG, iri_or_literal, is_iri, value_of
from frbrgraph.search.filing import filing_key
from frbrgraph.store.steps.naming import Names
from frbrgraph.translation.code_names import name_code
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.cataloguing.steps import TITLES, link_next

_TELLING = {
    "expression": (FG.language, FG.contribution, FG.titleProper),
    "manifestation": (FG.editionStatement, FG.extent, FG.isbn),
    "item": (FG.heldBy, FG.callNumber, FG.itemIdentifier),
    "event": (FG.year, FG.contribution),
    **dict.fromkeys(TITLES, (FG.otherTitleInformation, FG.issn)),
}
"""What tells two of a kind apart, beside their headings."""


class Candidate(NamedTuple):
    name: EntityName
    address: str
    """Where choosing it leads."""
    details: list[str]
    editions: int


def list_candidates(visit: Visit, parent: EntityName, kind: str) -> list[Candidate]:
    """The most published come first. A manifestation may go under a title, so titles come before them."""
    entity = find_in_view(visit.view, parent.iri)
    kinds = (*TITLES, kind) if (parent.kind, kind) == ("expression", "manifestation") else (kind,)
    found = [_describe(visit, below.iri) for kind in kinds for below in entity.candidates(kind)]
    return sorted(
        found, key=lambda one: (kinds.index(one.name.kind), -one.editions, filing_key(one.name.heading))
    )


def _describe(visit: Visit, iri: str) -> Candidate:
    name, names, term = read_name_in_view(visit.view, iri), Names(visit.view.graph.store), iri_or_literal(iri)
    details = (
        name_code(value) if telling == FG.language and is_iri(value) else names.format_value(value)
        for telling in _TELLING[name.kind]
        for value in names.read_values(term, telling)
    )
    counts = names.read_values(term, FG.manifestationCount)
    return Candidate(
        name,
        link_next(visit.links, name),
        [detail for detail in details if detail not in name.heading],
        int(value_of(counts[0])) if counts else 0,
    )
