"""The hard cases of an instance: its provision activities, its notes and its addresses."""

import re

from frbrgraph.description import Address, Level
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term, iri_or_literal, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import note
from frbrgraph.readers.graphs.values import add_imprint, find_coded, get_code, read_language
from frbrgraph.readers.marc.mapping import original_titles
from frbrgraph.readers.marc.mapping.draft import CodedDates, DateKind, Draft, Function
from frbrgraph.readers.marc.mapping.punctuation import terse

_FUNCTIONS: dict[str, Function] = {
    "bf:Production": "production",
    "bf:Distribution": "distribution",
    "bf:Manufacture": "manufacture",
}
_STATEMENT = re.compile(r"(?:(?P<place>[^:]+?) ?: )?(?P<name>.*?)(?:,? ?(?P<date>[\[©c]*\d{3}[^,]*))?")
_EDTF = re.compile(r"(\d[\dXxu]{3})[^/]*(?:/(\d{4})?.*)?")
# By the code of the note's class in the Library of Congress's list, or by its `bf:noteType`.
_NOTES: dict[str, tuple[Term, Level]] = {
    "accmat": (FG.accompanyingMaterial, "manifestation"),
    "addphys": (FG.otherFormatNote, "manifestation"),
    "award": (FG.award, "expression"),
    "computer": (FG.fileCharacteristics, "manifestation"),
    "credits": (FG.credits, "expression"),
    "exhibit": (FG.exhibitionHistory, "manifestation"),
    "issuing": (FG.note, "manifestation"),
    "lang": (FG.languageNote, "expression"),
    "number": (FG.numbering, "manifestation"),
    "orig": (FG.reproductionNote, "manifestation"),
    "participants": (FG.cast, "expression"),
    "repro": (FG.reproductionNote, "manifestation"),
}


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
    if places or names or written:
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
    if not is_given and (parts := _STATEMENT.fullmatch(statement.label)):
        places, names, dates = ([text] if text else [] for text in parts.groups())
        add_imprint(draft, function, places, names, dates)


def read_copyright(draft: Draft, date: Node) -> None:
    add_imprint(draft, "copyright", (), (), date.labels)


def read_note(draft: Draft, node: Node) -> None:
    """A note's class says what it is about. One may hold an address, or the language of the original."""
    kinds = {name.strip("<>").rpartition("/")[2] for name in node.classes}
    kinds.update(text.lower() for text in node.list_texts("bf:noteType"))
    for language in node.follow("bf:language") if "otx" in kinds else ():
        read_language(draft, language, original=True)
    if node.follow("bf:electronicLocator"):
        read_address(draft, node)
    elif kinds & {"physical", "physical details"}:
        draft.say("manifestation", FG.illustrativeContent, terse(node.label))
    elif not kinds & {"internal", "metaentry"}:
        predicate, level = next(
            (_NOTES[kind] for kind in sorted(kinds) if kind in _NOTES), (FG.note, "manifestation")
        )
        note(predicate, level)(draft, node)
        original_titles.read_note(draft, node.label)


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
