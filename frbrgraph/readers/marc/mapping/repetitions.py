"""Mend the pairs that a field makes with its repetitions in other scripts, in any dialect."""

from msgspec.structs import replace

from frbrgraph.readers.mapping.draft import NO_FIELD
from frbrgraph.readers.mapping.punctuation import PLACEHOLDER
from frbrgraph.readers.marc.record import Field


def mend_pairs(fields: list[Field], repetitions: dict[Field, list[Field]]) -> None:
    """Join each repetition that was split, and put it in the place of a partner that only holds its place."""
    for partner in [field for field in repetitions if field is not NO_FIELD]:
        first, *others = repetitions[partner] = _join_split(repetitions[partner])
        if _is_placeholder(partner) and not _is_placeholder(first):
            filled = _fill_in(partner, first)
            fields[:] = [filled if field == partner else field for field in fields]
            del repetitions[partner]
            if others:
                repetitions[filled] = others


def _join_split(repetitions: list[Field]) -> list[Field]:
    """Some systems give each subfield a field of its own. One with no $a goes on from the one before it."""
    joined = repetitions[:1]
    for field in repetitions[1:]:
        before = joined[-1]
        opening = next((code for code, _ in before.subfields if code.isalpha()), "a")
        if field.first("a" + opening):
            joined.append(field)
        else:
            rest = (pair for pair in field.subfields if pair[0] != "6")
            joined[-1] = replace(before, subfields=(*before.subfields, *rest))
    return joined


def _is_placeholder(field: Field) -> bool:
    """Tell whether a field was left unromanised: it starts with a sign such as `<>`, or has no words."""
    texts = [text for code, text in field.subfields if code.isalpha()]
    if field.first("a") or not texts:
        return not _has_words(field.first("a"))
    return texts[0].startswith(PLACEHOLDER) or not any(map(_has_words, texts))


def _fill_in(placeholder: Field, repetition: Field) -> Field:
    """Return the repetition, with what only the placeholder has, such as dates or a relator code."""
    given = {code for code, _ in repetition.subfields}
    own = (pair for pair in placeholder.subfields if pair[0] not in given and _has_words(pair[1]))
    return replace(repetition, subfields=(*repetition.subfields, *own))


def _has_words(text: str) -> bool:
    return any(map(str.isalnum, text))
