"""The hard cases of an instance: its provision activities and its addresses."""

import re

from frbrgraph.description import Address
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, iri_or_literal, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import note, tag_scripts
from frbrgraph.readers.graphs.values import IMPRINT, add_imprint, find_coded, get_code
from frbrgraph.readers.mapping.draft import CodedDates, DateKind, Draft, Function
from frbrgraph.readers.mapping.punctuation import trimmed

_FUNCTIONS: dict[str, Function] = {
    "bf:Production": "production",
    "bf:Distribution": "distribution",
    "bf:Manufacture": "manufacture",
}
_EDTF = re.compile(r"(\d[\dXxu]{3})[^/]*(?:/(\d{4})?.*)?")


def read_provision(draft: Draft, activity: Node) -> None:
    """Prefer the words of the publication. The coded country and dates stand beside them."""
    functions = [ours for name, ours in _FUNCTIONS.items() if activity.is_a(name)]
    function: Function = functions[0] if functions else "publication"
    places = []
    for place in activity.follow("bf:place"):
        if country := "/countries/" in place.iri and codes.country(get_code(place)):
            draft.state("manifestation", FG.country, country)
        else:
            places += place.labels
    dates = activity.list_texts("bf:date")
    coded = next(filter(None, map(_EDTF.fullmatch, dates)), None)
    if coded and function == "publication" and not draft.coded_dates.first:
        kind: DateKind = "run" if coded[2] else "single"
        draft.coded_dates = CodedDates(kind, coded[1].replace("X", "u"), coded[2] or "", "bf:date")
    places = activity.list_texts("bflc:simplePlace") or places
    names = activity.list_texts("bflc:simpleAgent") or activity.list_texts("bf:agent")
    written = activity.list_texts("bflc:simpleDate")
    if written and not (places or names) and all(date.startswith(("©", "℗")) for date in written):
        # RDF has no order, so this could otherwise come before the date of publication.
        add_imprint(draft, "copyright", (), (), written)
    elif places or names or written:
        # Of `[2020]` and `2020`, the longer is the one that was transcribed.
        add_imprint(draft, function, places, names, sorted(written or dates, key=len)[-1:])
    sequence = {get_code(status) for status in activity.follow("bf:status")}
    if (places or names) and "current" in sequence:
        draft.imprints[-1] = draft.imprints[-1]._replace(sequence="latest")


def read_statement(function: Function, draft: Draft, statement: Node) -> None:
    """Read `Place : Publisher, year`, unless a provision activity has given its parts."""
    is_given = any(
        imprint.function == function and imprint.script == draft.script for imprint in draft.imprints
    )
    if not is_given and (parts := IMPRINT.fullmatch(statement.label)):
        places, names, dates = ([text] if text else [] for text in parts.groups())
        add_imprint(draft, function, places, names, dates)


def read_series_statement(draft: Draft, statement: Node) -> None:
    """Add the numbering if there is only one series, since nothing says which of several it belongs to."""
    for instance in statement.follow("^bf:seriesStatement")[:1]:
        is_alone = len(instance.list_texts("bf:seriesStatement")) == 1
        numbers = instance.list_texts("bf:seriesEnumeration") if is_alone else []
        for text, tag in tag_scripts(draft, statement.labels):
            numbered = " ; ".join(map(trimmed, (text, *numbers)))
            draft.state("manifestation", FG.seriesStatement, literal(numbered, tag or draft.script))


def list_addresses(node: Node, *, related: bool = False) -> list[Address]:
    """List the addresses that a locator is, or that it holds."""
    locators = node.follow("bf:electronicLocator rdf:value bflc:locator") or [node]
    label = node.find_text("rdfs:label bf:note")
    label = "" if "://" in label else label
    texts = (locator.iri or locator.label for locator in locators)
    coverage = node.find_text("bflc:appliesTo")
    return [Address(iri_or_literal(text), related, label, coverage) for text in texts if "://" in text]


def read_address(draft: Draft, node: Node) -> None:
    draft.description.addresses += list_addresses(node)


def read_supplementary(draft: Draft, node: Node) -> None:
    """An address of a cover or a table of contents, or a note. A code from the list only repeats a note."""
    if "/msupplcont/" in node.iri:
        return
    if addresses := list_addresses(node, related=True):
        draft.description.addresses += addresses
    elif node.label:
        draft.state("manifestation", FG.note, literal(node.label))


def read_contents(draft: Draft, node: Node) -> None:
    draft.description.addresses += (
        list_addresses(node, related=True) if node.follow("bf:electronicLocator") else []
    )
    note(FG.contents)(draft, node)


def read_access_policy(draft: Draft, node: Node) -> None:
    note(FG.useRestrictions if node.is_a("bf:UsePolicy") else FG.accessRestrictions)(draft, node)


def read_language_of_cataloguing(draft: Draft, node: Node) -> None:
    if not draft.states("manifestation", FG.languageOfCataloguing):
        draft.state("manifestation", FG.languageOfCataloguing, find_coded(node, codes.language))
