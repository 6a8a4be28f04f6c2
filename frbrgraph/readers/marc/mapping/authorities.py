"""What an authority record of any dialect comes to: one heading, with all that is known of it."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import TypeAlias

from msgspec.structs import replace

from frbrgraph.description import Concept, Name, WorkName
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, Fact, Term
from frbrgraph.readers.mapping import relationships
from frbrgraph.readers.mapping.draft import Draft

Heading: TypeAlias = Name | Concept | WorkName

_COMPACT_DATE = re.compile(r"(-?\d{4})([\d.?uxX]{2})?([\d.?uxX]{2})?")


def relate(draft: Draft, other: Heading | None, kind: str, *, broader: bool) -> None:
    """A see-also reference. `kind` is what its words say of a link between works."""
    own = draft.description.establishes
    if isinstance(own, Name) and isinstance(other, Name):
        draft.link(FG.relatedAgent, other)
    elif isinstance(own, Concept) and isinstance(other, Concept) and broader:
        draft.link(FG.broaderSubject, other)
    elif isinstance(own, WorkName) and isinstance(other, WorkName):
        relationships.relate(draft, kind or ("partOf" if broader else "relatedWork"), other)


def establish(draft: Draft, number: str, variants: Sequence[Heading], *, of_expression: bool = False) -> None:
    """Gathers the numbers, variants and facts that the table has read into the heading."""
    description = draft.description
    own = description.establishes
    if own is None:
        description.work.clear()
        if not description.deleted:
            draft.warn("authority without a heading", "It establishes no name, title or term; not used.", "")
        return
    numbers = tuple(sorted({number, *description.identifiers, *own.identifiers} - {""}))
    if isinstance(own, Name):
        names = (replace(variant, identifiers=()) for variant in variants if isinstance(variant, Name))
        own = replace(
            own,
            identifiers=numbers,
            variants=tuple(dict.fromkeys(names)),
            facts=_select_facts(draft, FG[own.kind]),
        )
    elif isinstance(own, Concept):
        terms = (" -- ".join(variant.terms) for variant in variants if isinstance(variant, Concept))
        own = replace(
            own,
            identifiers=numbers,
            variants=tuple(dict.fromkeys(terms)),
            facts=_select_facts(draft, FG[own.kind]),
        )
    else:
        own = _work(
            draft,
            own,
            [variant for variant in variants if isinstance(variant, WorkName)],
            numbers,
            of_expression,
        )
    description.establishes = replace(own, established=True)
    for facts in draft.facts.values():
        facts.clear()


def format_date(text: str) -> str:
    """Return a coded date with hyphens, and without the parts that are unknown.

    >>> format_date("19140304"), format_date("191403"), format_date("1914-03-04"), format_date("19..")
    ('1914-03-04', '1914-03', '1914-03-04', '19..')
    """
    found = _COMPACT_DATE.fullmatch(text := text.strip())
    if not found:
        return text if any(map(str.isdecimal, text)) else ""
    parts = takewhile(lambda part: part and part.isdecimal() and part != "00", found.groups())
    return "-".join(parts)


def _select_facts(draft: Draft, kind: Term) -> tuple[Fact, ...]:
    """Select what can be said of this kind of entity. The table reads a field alike for every heading."""
    properties = ontology.properties()
    return tuple(
        fact for fact in dict.fromkeys(draft.description.work) if kind in properties[fact[0]].stands_on
    )


def _work(
    draft: Draft, own: WorkName, variants: list[WorkName], numbers: tuple[str, ...], of_expression: bool
) -> WorkName:
    description = draft.description
    of_expression = bool(of_expression or own.language or own.version or own.expression_identifiers)
    creators = (credit.agent for credit in description.contributions if credit.responsibility == "primary")
    return replace(
        own,
        creator=own.creator or next(creators, None),
        identifiers=own.identifiers if of_expression else numbers,
        expression_identifiers=tuple(sorted(set(numbers) - set(own.identifiers))) if of_expression else (),
        variants=tuple(dict.fromkeys(variant.title for variant in variants if variant.title != own.title)),
        facts=_select_facts(draft, FG.Work),
        expression_facts=tuple(dict.fromkeys(description.expression)),
    )
