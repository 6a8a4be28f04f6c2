"""The titles, names and access points of an entity, whether they are text or entities of their own."""

import re
from collections.abc import Iterable

from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.readers.graphs.nodes import Node

NOMENS = "lrmer:R13 ^lrmer:R13i"
NUMBER_CATEGORIES = re.compile(r"identifier|number|isbn|issn|lccn|doi", re.IGNORECASE)
_TITLES = (
    "rdam:titleProper rdaw:preferredTitleOfWork rdae:preferredTitleOfExpression",
    "rdam:titleOfManifestation rdaw:titleOfWork rdae:titleOfExpression dcterms:title dc:title "
    "crm:P102 ^crm:P102i crm:P1[crm:E35] crm:P1[crm:E41] crm:P1[lrmoo:F12]",
)
_VARIANT_TITLES = (
    "rdam:variantTitleOfManifestation rdaw:variantTitleOfWork rdam:earlierTitleProper rdam:laterTitleProper "
    "rdam:abbreviatedTitle rdam:keyTitle dcterms:alternative"
)
ACCESS_POINTS = (
    "rdaw:authorizedAccessPointForWork rdaw:accessPointForWork rdae:authorizedAccessPointForExpression "
    "rdae:accessPointForExpression rdam:authorizedAccessPointForManifestation "
    "rdam:accessPointForManifestation"
)
_CLASS_IN_LABEL = re.compile(
    r" \[(?:[^\]]* )?(?:Work|Expression|Manifestation|Item|Document|Actor|Person|Name)\]$"
)
_SUBFIELD_CODE = re.compile(r" ?(?:ǂ|‡|\$(?=[a-z] ))[a-z] ?")


def tidy(text: str) -> str:
    """Remove what producers leave in a text: its entity's class, or the codes of MARC's subfields.

    >>> tidy("Tides [Work]"), tidy("Vidal, Anne, ǂd 1901-1980")
    ('Tides', 'Vidal, Anne, 1901-1980')
    """
    return _SUBFIELD_CODE.sub(" ", _CLASS_IN_LABEL.sub("", text)).strip()


def list_strings(nodes: Iterable[Node]) -> list[str]:
    """List these nodes' texts, those with no language tag first: our exports give the heading so."""
    in_order = list(nodes)
    if len(in_order) > 1:
        in_order.sort(key=lambda node: any(text.language for text in (node, *node.follow("lrmer:E9A2"))))
    return list(dict.fromkeys(filter(None, (tidy(label) for node in in_order for label in node.labels))))


def find_category(nomen: Node) -> str:
    return nomen.find_text("lrmer:E9A1 rdan:categoryOfNomen")


def list_nomens(entity: Node, kind: str = "") -> list[Node]:
    """List the LRM nomens of a `kind`, such as `variant`; or else those that are the main name or title."""
    categories = {nomen: find_category(nomen).lower() for nomen in entity.follow(NOMENS)}
    if kind:
        return [nomen for nomen, category in categories.items() if kind in category]
    return [
        nomen
        for nomen, category in categories.items()
        if not NUMBER_CATEGORIES.search(category) and not re.search("variant|parallel|access point", category)
    ]


def list_titles(entity: Node) -> list[str]:
    """List the titles of the best kind that the entity has, without falling back on its label."""
    kinds = [*map(entity.follow, _TITLES), list_nomens(entity)]
    return next(filter(None, map(list_strings, kinds)), [])


def list_variant_titles(entity: Node) -> list[str]:
    return list_strings([*entity.follow(_VARIANT_TITLES), *list_nomens(entity, "variant")])


def list_labels(entity: Node) -> list[str]:
    return list_strings(entity.follow("skos:prefLabel rdfs:label") or [entity])


def find_access_point(entity: Node) -> str:
    """Return the heading that begins with the creator, if any. In our own exports the label is one."""
    nodes = [*entity.follow(ACCESS_POINTS), *list_nomens(entity, "access point")]
    return next(iter(list_strings(nodes) or (list_labels(entity) if is_catalogued(entity.iri) else ())), "")
