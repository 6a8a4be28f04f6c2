"""Which of an entity's details a page shows at once, and which it keeps behind a click."""

import re
from dataclasses import replace
from typing import NamedTuple

from frbrgraph.display.addresses import LabelledAddress, list_access_addresses
from frbrgraph.display.model import Detail, Node, Value
from frbrgraph.display.outline import CLERICAL
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.text import fold

_OF_THE_WORK_ALONE = {value_of(FG[name]) for name in ("title", "qualifier", "dateOfWork")}
_SAID_OTHERWISE = {value_of(FG[name]) for name in ("recordId", "year")}
_TITLES = [
    value_of(FG[name]) for name in ("titleProper", "otherTitleInformation", "statementOfResponsibility")
]
_HEADINGS = {value_of(FG.subject), value_of(FG.genre)}
_SCHEME_OR_PLURAL = re.compile(r"s?(?: \([A-Z]{2,}\))?$")
_FEW_HEADINGS = 4
_FOR_CHOOSING = {value_of(FG.summary)}


class Details(NamedTuple):
    chief: list[Detail]
    other: list[Detail]


def details_of(line: list[Node]) -> Details:
    """`line` leads from the work to the entity. A publication or copy shows what it inherits as well."""
    node = line[-1]
    is_record = node.kind in ("manifestation", "item")
    by_label: dict[str, Detail] = {}
    for level in line if is_record else [node]:
        for detail in level.details:
            if level is node or detail.property not in _OF_THE_WORK_ALONE:
                earlier = by_label[detail.label].values if detail.label in by_label else ()
                by_label[detail.label] = replace(
                    detail, values=tuple(dict.fromkeys((*earlier, *detail.values)))
                )
    told = [
        detail for detail in by_label.values() if detail.property not in CLERICAL or _names_creator(detail)
    ]
    if is_record:
        chief = sorted(
            (detail for detail in told if detail.property not in _SAID_OTHERWISE), key=_place_in_record
        )
    else:
        fresh = [detail for detail in told if detail.rank != "caption"]
        chief = [
            detail
            for detail in fresh
            if detail.rank != "more" or not node.children or detail.property in _FOR_CHOOSING
        ]
    chief = [_drop_repeated_headings(detail) if detail.property in _HEADINGS else detail for detail in chief]
    return Details(chief, [detail for detail in by_label.values() if detail not in chief])


def _drop_repeated_headings(detail: Detail) -> Detail:
    """Keep the plainest heading of each topic. The whole list then stands among the other details.

    A work has the headings of every library: `Boys`, `Boys (FAST)` and `Boys -- Fiction` are one topic.
    The topics with most headings go first, since most cataloguers chose them.
    """
    if len(detail.values) <= _FEW_HEADINGS:
        return detail
    topics: dict[str, list[Value]] = {}
    for value in detail.values:
        topic = _SCHEME_OR_PLURAL.sub("", value.text.partition(" -- ")[0], count=1)
        topics.setdefault(fold(topic), []).append(value)
    plainest = (
        min(headings, key=lambda value: (value.text.endswith(")"), len(value.text)))
        for headings in sorted(topics.values(), key=len, reverse=True)
    )
    return replace(detail, values=tuple(plainest))


def has_restricted_access(node: Node) -> bool:
    """Tell whether an edition, or a work with only the one, limits who may use it and has no open address."""
    addresses = list_access_addresses(node)
    if any(isinstance(address, LabelledAddress) and address.status == "open" for address in addresses):
        return False
    details = (detail for member in node.walk() for detail in member.details)
    return any(
        detail.property == value_of(FG.accessRestrictions) and detail.rank == "restriction"
        for detail in details
    )


def at_a_glance(node: Node, in_full: bool) -> list[Detail]:
    """What an opened branch of the tree says, beyond its captions."""
    ranks = ("main", "more") if in_full else ("main",)
    return [detail for detail in node.details if detail.rank in ranks and detail.property not in CLERICAL]


def _place_in_record(detail: Detail) -> tuple[int, int]:
    """The title, then those responsible, then the publication, then the rest."""
    if detail.property in _TITLES:
        return 0, _TITLES.index(detail.property)
    if detail.property == value_of(FG.contribution) or _names_creator(detail):
        return 1, 0
    return 2, ("restriction", "caption", "main", "more").index(detail.rank)


def _names_creator(detail: Detail) -> bool:
    return detail.property == value_of(FG.principalCreator)
