"""What an authority record of any dialect comes to: one heading, with all that is known of it."""

from collections.abc import Sequence
from typing import TypeAlias

from msgspec.structs import replace

from frbrgraph.description import Concept, Name, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.marc.mapping import relationships
from frbrgraph.readers.marc.mapping.draft import Draft

Heading: TypeAlias = Name | Concept | WorkName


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
        if not description.deleted:
            draft.warn("authority without a heading", "It establishes no name, title or term; not used.", "")
        return
    numbers = tuple(sorted({number, *description.identifiers, *own.identifiers} - {""}))
    notes = tuple(fact for fact in description.work if fact[0] == FG.note)
    if isinstance(own, Name):
        names = (replace(variant, identifiers=()) for variant in variants if isinstance(variant, Name))
        own = replace(own, identifiers=numbers, variants=tuple(dict.fromkeys(names)), facts=notes)
    elif isinstance(own, Concept):
        terms = (" -- ".join(variant.terms) for variant in variants if isinstance(variant, Concept))
        own = replace(own, identifiers=numbers, variants=tuple(dict.fromkeys(terms)), facts=notes)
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
        facts=tuple(dict.fromkeys(description.work)),
        expression_facts=tuple(dict.fromkeys(description.expression)),
    )
