"""Which subject and genre headings are one concept."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from frbrgraph.description import Concept
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.partition import Partition, Veto, traits_of
from frbrgraph.grouping.titles.titles import folded

_NUMBER = Veto("authority number", identifiers.clash)
_ESTABLISHED = Veto("established heading")


class ConceptGroup(Struct, frozen=True):
    members: list[int]
    preferred: Concept


def label(concept: Concept) -> str:
    return "\t".join((" -- ".join(concept.terms), concept.kind, concept.scheme, *sorted(concept.identifiers)))


def _heading_key(concept: Concept, terms: Sequence[str]) -> str:
    return f"{concept.kind} {concept.scheme} {'|'.join([folded(term) or term for term in terms])}"


def _matches(concept: Concept) -> tuple[list[str], list[str], list[str]]:
    """Keys by number, by heading and by any form of the heading."""
    heading = _heading_key(concept, concept.terms)
    if not concept.identifiers and not concept.variants:
        return [], [heading], [heading]
    # A number on a subdivided heading is often that of its main term alone.
    divisions = "|".join(map(folded, concept.terms[1:]))
    texts = (*concept.terms, *concept.variants)
    numbers = [
        f"{concept.kind} {divisions} {key}"
        for number in concept.identifiers
        for key in identifiers.keys(number, texts)
    ]
    variants = [_heading_key(concept, variant.split(" -- ")) for variant in concept.variants]
    return numbers, [heading], [heading, *variants]


def keys(concept: Concept) -> list[str]:
    numbers, _, headings = _matches(concept)
    return [*numbers, *headings]


def group(concepts: Sequence[Concept]) -> list[ConceptGroup]:
    if len(concepts) == 1:
        return [ConceptGroup([0], concepts[0])]
    order = sorted(range(len(concepts)), key=concepts.__getitem__)
    ordered = [concepts[member] for member in order]
    partition = Partition([traits_of(_traits(concept)) for concept in ordered])
    for keys_of_each in zip(*map(_matches, ordered), strict=True):
        sharing: dict[str, list[int]] = {}
        for member, found in enumerate(keys_of_each):
            for key in found:
                sharing.setdefault(key, []).append(member)
        for key, members in sharing.items():
            partition.offer(members, "same number or heading", key, (_NUMBER, _ESTABLISHED))
    groups, _ = partition.renumbered(order)
    return [ConceptGroup(members, _preferred([concepts[member] for member in members])) for members in groups]


def _traits(concept: Concept) -> list[tuple[str, str]]:
    pairs = [(_NUMBER.name, one) for one in concept.identifiers if not identifiers.is_local(one)]
    return (
        [*pairs, (_ESTABLISHED.name, _heading_key(concept, concept.terms))] if concept.established else pairs
    )


def _preferred(concepts: list[Concept]) -> Concept:
    best = min(
        concepts, key=lambda one: (not one.established, not one.identifiers, one.terms[0].isupper(), one)
    )
    key = _heading_key(best, best.terms)
    variants = {" -- ".join(other.terms) for other in concepts if _heading_key(best, other.terms) != key}
    return replace(
        best,
        identifiers=tuple(sorted({number for other in concepts for number in other.identifiers})),
        other_scripts=tuple(sorted({text for other in concepts for text in other.other_scripts})),
        variants=tuple(sorted(variants.union(*(other.variants for other in concepts)))),
    )
