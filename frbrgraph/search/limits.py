"""Limits on a search (Yee 0.9). Each value that a publication has is a marked word in the keyword index."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Values, read_year
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term, is_iri, value_of
from frbrgraph.text import fold

Limit = frozenset[str]
"""Words of which a publication must have one."""

# No folded text has the section sign.
LANGUAGE, CARRIER, CONTENT_TYPE, ONLINE = "§l", "§k", "§t", "§o"
YEAR, DECADE, CENTURY = "§y", "§d", "§c"
_MIXED = "§m"

_CODED = ((FG.language, LANGUAGE), (FG.carrierType, CARRIER), (FG.contentType, CONTENT_TYPE))
_LAST_YEAR = 2999
"""A later year is a slip, or of another calendar."""


def marks_of(lineage: list[Values], items: list[Values]) -> str:
    """The marked words of an entity, which is the first of its `lineage`."""
    own = lineage[0]
    marks = []
    for name, mark in _CODED:
        for values in lineage:
            if name in values:
                marks += [_word(mark, code) for code in values[name]]
                break
    if (
        FG.accessAddress in own
        or codes.ONLINE_RESOURCE in own.get(FG.carrierType, ())
        or any(FG.accessAddress in item for item in items)
    ):
        marks.append(ONLINE)
    year = read_year(own)
    if year is not None and 0 <= year <= _LAST_YEAR:
        marks += [f"{YEAR}{year}", f"{DECADE}{year // 10}", f"{CENTURY}{year // 100}"]
    return " ".join(sorted(set(marks)))


def mixed_words(marks: Sequence[str]) -> list[str]:
    """Words that say in what a work's publications differ, given the marks of each."""
    if len(marks) < 2:
        return []
    each = [set(one.split()) for one in marks]
    return sorted({mixed_word(word) for word in set.union(*each) - set.intersection(*each)})


def mixed_word(word: str) -> str:
    """Marks a work whose publications differ in the kind of thing that a marked word tells."""
    return _MIXED + (YEAR if word.startswith((DECADE, CENTURY)) else word)[1]


def limits_of(
    language: str | None,
    carrier: str | None,
    content_type: str | None,
    first_year: int | None,
    last_year: int | None,
    online: bool,
) -> dict[str, Limit]:
    """By the option that sets each. A code that is in no list is sought as text, as the graph holds it."""
    limits = {}
    if language:
        limits["language"] = _either(LANGUAGE, codes.language_typed(language), language)
    if carrier:
        limits["carrier"] = _either(CARRIER, codes.carrier(carrier), carrier)
    if content_type:
        limits["content type"] = _either(CONTENT_TYPE, codes.content_type(content_type), content_type)
    if first_year is not None and last_year is not None and first_year > last_year:
        raise InputError(f"The first year, {first_year}, is after the last, {last_year}. Swap them.")
    if first_year is not None or last_year is not None:
        last = _LAST_YEAR if last_year is None else min(last_year, _LAST_YEAR)
        limits["years"] = frozenset(_spans(max(first_year or 0, 0), last)) or frozenset([YEAR])
    if online:
        limits["online"] = frozenset([ONLINE])
    return limits


def is_text(word: str) -> bool:
    """Whether a marked word holds a cataloguer's own term instead of a code."""
    return word[2:3] == "_"


def value_in(word: str) -> str:
    return word[2:].replace("_", " ").strip()


def _either(mark: str, code: Term | None, typed: str) -> Limit:
    return frozenset([_text_word(mark, typed), *([_word(mark, code)] if code else [])])


@lru_cache(maxsize=4096)
def _word(mark: str, code: Term) -> str:
    listed = is_iri(code) and codes.label(code) != value_of(code)
    return mark + fold(codes.code_of(code)).replace(" ", "") if listed else _text_word(mark, value_of(code))


def _text_word(mark: str, text: str) -> str:
    return f"{mark}_{fold(text).replace(' ', '_')}"


def _spans(first: int, last: int) -> Iterator[str]:
    """The fewest centuries, decades and years that cover a range."""
    while first <= last:
        mark, length = next(
            (mark, length)
            for mark, length in ((CENTURY, 100), (DECADE, 10), (YEAR, 1))
            if first % length == 0 and first + length - 1 <= last
        )
        yield f"{mark}{first // length}"
        first += length
