"""Copies, from the fields in which library systems export them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from frbrgraph.description import Address, Item, list_shelf_marks
from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import FG, Fact, Term, first_value, iri_or_literal, literal
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.local_fields import is_suppressed_in_folio
from frbrgraph.readers.mapping.punctuation import unmarked
from frbrgraph.readers.mapping.rules import Reading, Table, read_elsewhere
from frbrgraph.readers.mapping.statuses import look_up_status
from frbrgraph.readers.mapping.wording import meaning_in
from frbrgraph.readers.marc.record import Field
from frbrgraph.text import printable

Layout: TypeAlias = Mapping[Term, str]
"""The codes of the subfields that give each property of a copy."""

ELEMENTS = {
    "barcode": FG.itemIdentifier,
    "library": FG.heldBy,
    "location": FG.location,
    "call-number": FG.callNumber,
    "copy": FG.copyNumber,
    "volumes": FG.holdingsStatement,
    "type": FG.itemType,
    "status": FG.availability,
    "access": FG.accessRestrictions,
    "address": FG.accessAddress,
    "note": FG.note,
}
_JOINERS = {FG.callNumber: " ", FG.location: ", ", FG.holdingsStatement: " "}
_OPTION = re.compile(r"([0-9A-Za-z]{3})\s*[:\s]\s*(.+)")
_ELEMENT = re.compile(r"([A-Za-z_-]+)=((?:\$?[0-9A-Za-z])+)")


class System(NamedTuple):
    """How one library system writes a copy in a field."""

    elements: Layout
    signs: tuple[str, ...] = ()
    """Local fields have many uses. This system's has a subfield from each of these sets of codes."""
    indicators: str = ""
    """Those that mark the field as this system's, if any do."""
    status_codes: str = ""
    """The subfields that `read_status` reads."""
    read_status: Callable[[Field], Iterable[Fact]] = lambda field: ()
    is_hidden: Callable[[Field], bool] = lambda field: False

    def wrote(self, field: Field) -> bool:
        return self.indicators in ("", field.indicators) and all(map(field.first, self.signs))


def layout(**elements: str) -> dict[Term, str]:
    """By the names that `--item-field` uses: `layout(barcode="p", call_number="hi")`."""
    return {ELEMENTS[name.replace("_", "-")]: codes for name, codes in elements.items()}


def facts_of(field: Field, elements: Layout) -> list[Fact]:
    facts: list[Fact] = []
    present = {code for code, _ in field.subfields}
    for predicate, codes in elements.items():
        if not present.isdisjoint(codes):
            texts = _texts(field, predicate, codes)
            if predicate in _JOINERS and texts:
                texts = [_JOINERS[predicate].join(texts)]
            term_of = iri_or_literal if predicate == FG.accessAddress else literal
            facts += ((_meant(predicate, text), term_of(text)) for text in texts)
    return facts


def _meant(predicate: Term, text: str) -> Term:
    """Systems put their loan codes where restrictions belong, those of freely lent copies too."""
    is_code = predicate == FG.accessRestrictions and text.isascii() and " " not in text
    return FG.availability if is_code and not meaning_in("restrictions", text) else predicate


def _texts(field: Field, predicate: Term, codes: str) -> list[str]:
    # A call number's prefix goes first, wherever the field has it.
    found = (
        [text for code in codes for text in field.all(code)]
        if predicate == FG.callNumber
        else field.all(codes)
    )
    texts = dict.fromkeys(filter(None, map(unmarked, found)))
    if predicate == FG.availability:
        # A bare number means something only to the system that wrote it.
        return [look_up_status(text) or text for text in texts if not text.lstrip("-").isdigit()]
    return [text for text in texts if predicate != FG.copyNumber or text != "0"]


def add(draft: Draft, facts: Iterable[Fact], addresses: Iterable[Address] = ()) -> None:
    """Adds a copy, or more facts to the copy that has the same barcode."""
    stated = tuple(dict.fromkeys(facts))
    if not stated:
        return
    items = draft.description.items
    barcode = first_value(stated, FG.itemIdentifier)
    key = barcode or "|".join(list_shelf_marks(stated))
    items.append(Item(key, stated, tuple(addresses)))


def settle(draft: Draft) -> None:
    """Makes one copy of those with one barcode, and numbers those that nothing else tells apart."""
    items: dict[str, Item] = {}
    repeats: dict[str, int] = {}
    for item in draft.description.items:
        key, facts = item.key, item.facts
        if key in items and first_value(facts, FG.itemIdentifier):
            facts = tuple(dict.fromkeys(items[key].facts + facts))
        elif key in items:
            repeats[key] = repeats.get(key, 1) + 1
            key = f"{key}|{repeats[key]}"
        items[key] = Item(key, facts, item.addresses)
    draft.description.items = list(items.values())


def item_field(remark: str, elements: Layout, *signs: str) -> Reading:
    """Make the rule for a field that is one copy, and needs no more than a layout."""
    return system_field(remark, System(elements, signs))


def system_field(remark: str, *systems: System) -> Reading:
    """Make the rule for a field that is one copy, as the first of these systems that fits writes it."""

    def read(draft: Draft, field: Field) -> None:
        system = next((system for system in systems if system.wrote(field)), None)
        if system and system.is_hidden(field):
            return
        if system and (facts := facts_of(field, system.elements)):
            add(draft, [*facts, *system.read_status(field)])
        else:
            draft.pass_over(field)

    read.__doc__ = remark
    given = [element for system in systems for element in system.elements.items()]
    given += [(FG.availability, system.status_codes) for system in systems if system.status_codes]
    return Reading(read, tuple(given), in_every_script=False)


def read_together(remark: str, elements: Layout) -> Reading:
    """For a field that describes a copy only together with others."""
    return replace(read_elsewhere(remark), gives=tuple(elements.items()))


@lru_cache(maxsize=16)
def _own_rules(options: tuple[str, ...]) -> Table:
    return {
        tag: (system_field("", System(elements, is_hidden=is_suppressed_in_folio)),)
        for tag, elements in map(_parsed, options)
    }


def own_rules(options: Sequence[str]) -> Table:
    """The rules that `--item-field` options ask for."""
    return _own_rules(tuple(options))


def _parsed(option: str) -> tuple[str, Layout]:
    whole = _OPTION.fullmatch(option.strip())
    elements = (
        [_ELEMENT.fullmatch(part) for part in re.split(r"[,\s]+", whole[2].strip(", "))] if whole else []
    )
    start = f'--item-field "{printable(option)}"'
    if not whole or not all(elements):
        raise InputError(f"{start}: give a tag and its subfields, as in 949:barcode=i,call-number=ab.")
    named = {found[1].lower().replace("_", "-"): found[2].replace("$", "") for found in elements if found}
    if unknown := [name for name in named if name not in ELEMENTS]:
        raise InputError(f"{start}: a copy has no {unknown[0]}. Choose from {', '.join(ELEMENTS)}.")
    return whole[1], layout(**named)


def settle_holdings(draft: Draft, record_ids: Iterable[str], tag: str) -> None:
    """Completes a holdings record. Its ID tells its unmarked copies from those of other holdings records."""
    description = draft.description
    description.holdings_of = [text.strip() for text in record_ids if text.strip()]
    if not description.holdings_of and not description.deleted:
        draft.warn(
            "holdings without a link", "It names no bibliographic record; its copies are not shown.", tag
        )
    settle(draft)
    description.items = [
        item
        if first_value(item.facts, FG.itemIdentifier)
        else Item(f"{description.id}|{item.key}", item.facts, item.addresses)
        for item in description.items
    ]
