"""Which subject and genre headings are one concept."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from frbrgraph.description import Concept
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.partition import Partition, Veto, collect_traits
from frbrgraph.grouping.titles.normalization import fold_and_simplify

_NUMBER = Veto("authority number", identifiers.do_clash)
_ESTABLISHED = Veto("established heading")


class ConceptGroup(Struct, frozen=True):
    members: list[int]
    preferred: Concept


class _MatchKeys(NamedTuple):
    """A concept's keys, strongest first."""

    numbers: list[str]
    heading: list[str]
    any_heading: list[str]
    """Of the heading and of its variants."""


def make_label(concept: Concept) -> str:
    """Return the text that identifies this form of a heading."""
    return "\t".join((" -- ".join(concept.terms), concept.kind, concept.scheme, *sorted(concept.identifiers)))


def _make_heading_key(concept: Concept, terms: Sequence[str]) -> str:
    return f"{concept.kind} {concept.scheme} {'|'.join([fold_and_simplify(term) or term for term in terms])}"


def _make_match_keys(concept: Concept) -> _MatchKeys:
    heading = _make_heading_key(concept, concept.terms)
    # A number on a subdivided heading is often that of its main term alone.
    divisions = "|".join(map(fold_and_simplify, concept.terms[1:]))
    texts = (*concept.terms, *concept.variants)
    numbers = [
        f"{concept.kind} {divisions} {key}"
        for number in concept.identifiers
        for key in identifiers.make_keys(number, texts)
    ]
    variants = [_make_heading_key(concept, variant.split(" -- ")) for variant in concept.variants]
    return _MatchKeys(numbers, [heading], [heading, *variants])


def make_keys(concept: Concept) -> list[str]:
    """Return every key under which the concept may match another."""
    if not concept.identifiers and not concept.variants:
        return [_make_heading_key(concept, concept.terms)]
    matches = _make_match_keys(concept)
    return [*matches.numbers, *matches.any_heading]


def group_concepts(concepts: Sequence[Concept]) -> list[ConceptGroup]:
    """Group the headings of one component: by number, then by heading, then by variant.

    >>> headings = [Concept("Subject", (term,), "lcsh") for term in ("Light-houses", "Light houses", "Tides")]
    >>> [concept.members for concept in group_concepts(headings)]
    [[1, 0], [2]]
    """
    if len(concepts) == 1:
        return [ConceptGroup([0], concepts[0])]
    order = sorted(range(len(concepts)), key=concepts.__getitem__)
    ordered = [concepts[member] for member in order]
    partition = Partition([collect_traits(_list_traits(concept)) for concept in ordered])
    for keys_by_member in zip(*map(_make_match_keys, ordered), strict=True):
        sharing: dict[str, list[int]] = {}
        for member, member_keys in enumerate(keys_by_member):
            for key in member_keys:
                sharing.setdefault(key, []).append(member)
        for key, members in sharing.items():
            partition.merge_matching(members, "same number or heading", key, (_NUMBER, _ESTABLISHED))
    groups, _ = partition.renumber(order)
    return [
        ConceptGroup(members, _choose_preferred([concepts[member] for member in members]))
        for members in groups
    ]


def _list_traits(concept: Concept) -> list[tuple[str, str]]:
    numbers = identifiers.select_distinguishing(concept.identifiers, concept.source)
    pairs = [(_NUMBER.name, number) for number in numbers if not identifiers.is_local(number)]
    return (
        [*pairs, (_ESTABLISHED.name, _make_heading_key(concept, concept.terms))]
        if concept.established
        else pairs
    )


def _choose_preferred(concepts: list[Concept]) -> Concept:
    """Choose the established or numbered heading, and give it the others' numbers and variants."""
    best = min(
        concepts,
        key=lambda concept: (
            not concept.established,
            not concept.identifiers,
            concept.terms[0].isupper(),
            concept,
        ),
    )
    key = _make_heading_key(best, best.terms)
    variants = {
        " -- ".join(concept.terms) for concept in concepts if _make_heading_key(best, concept.terms) != key
    }
    return replace(
        best,
        identifiers=tuple(sorted({number for concept in concepts for number in concept.identifiers})),
        other_scripts=tuple(sorted({text for concept in concepts for text in concept.other_scripts})),
        variants=tuple(sorted(variants.union(*(concept.variants for concept in concepts)))),
    )
