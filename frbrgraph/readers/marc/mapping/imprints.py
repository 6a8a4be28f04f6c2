"""Places, publishers and dates, which the dialects record alike under different subfield codes."""

from collections.abc import Iterator
from functools import lru_cache

from frbrgraph.rdf.terms import FG, Fact, Term, literal
from frbrgraph.readers.marc.mapping.draft import Draft
from frbrgraph.readers.marc.mapping.punctuation import element, punctuated, trimmed, unbracketed, year_in
from frbrgraph.readers.marc.record import Field

_ELEMENTS = (FG.placeOfPublication, FG.publisher, FG.dateOfPublication)
_MARKS = (" ; ", " : ", ", ")
_MANUFACTURE, _COPYRIGHT = "3", "4"


def read(draft: Draft, field: Field, function: str, published: str, made: str) -> None:
    """`published` and `made` are the codes for place, name and date. `function` is an indicator."""
    description = draft.description
    description.year = description.year or year_in(field.first(published[2]))
    description.manifestation += _facts(field, function, published, made, draft.script)


@lru_cache(maxsize=2048)
def _facts(field: Field, function: str, published: str, made: str, script: str) -> tuple[Fact, ...]:
    said = _elements(field, function, published, made)
    return tuple([(predicate, literal(text, script)) for predicate, text in said if text])


def _elements(field: Field, function: str, published: str, made: str) -> Iterator[tuple[Term, str]]:
    if function == _COPYRIGHT:
        yield FG.copyrightDate, trimmed(field.first(published[2]))
    elif function == _MANUFACTURE:
        yield FG.manufacturer, trimmed(_statement(field, published))
    else:
        stated = [(code, value) for code, value in field.subfields if code in published]
        for code, value in stated:
            yield _ELEMENTS[published.index(code)], element(value)
        if len(stated) > len(dict(stated)):
            yield FG.publicationStatement, trimmed(_statement(field, published))
        if field.first(made):
            yield FG.manufacturer, unbracketed(_statement(field, made))


def _statement(field: Field, codes: str) -> str:
    return punctuated(field.subfields, dict(zip(codes, _MARKS, strict=True)))
