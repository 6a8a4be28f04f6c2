"""Make the one line that stands for an entity under its parent, in ISBD's order and punctuation."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from frbrgraph.display.content import Value
from frbrgraph.display.coverage import find_first_year
from frbrgraph.display.headings import Headings
from frbrgraph.graph.runs import Run, complete_date
from frbrgraph.rdf import codes
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import (
    FG,
    PREFIXES,
    Fact,
    Namespace,
    Term,
    first_value,
    language_of,
    literal,
    value_of,
    values,
)
from frbrgraph.text import fold
from frbrgraph.translation import ENGLISH, _, format_list, get_language

# An area is its elements, each with the mark that precedes it and the mark between its values.
Area = tuple[tuple[Term, str, str], ...]

_TITLE: Area = (
    (FG.titleProper, "", " ; "),
    (FG.otherTitleInformation, " : ", " : "),
    (FG.statementOfResponsibility, " / ", " ; "),
)
_IMPRINT: Area = (
    (FG.publicationStatement, "", " ; "),
    (FG.placeOfPublication, " ; ", " ; "),
    (FG.publisher, " : ", " : "),
    (FG.dateOfPublication, ", ", ", "),
)
_SERIES: Area = ((FG.seriesStatement, "", ") ("),)
_PUBLICATION: tuple[Area, ...] = (
    _TITLE,
    ((FG.editionStatement, "", ", "),),
    ((FG.numbering, "", " ; "),),
    _IMPRINT,
    ((FG.extent, "", ", "), (FG.carrierType, ", ", ", ")),
    _SERIES,
)
_COPY: tuple[Area, ...] = (
    ((FG.heldBy, "", ", "), (FG.location, ", ", ", "), (FG.callNumber, ", ", ", ")),
    ((FG.holdingsStatement, "", " ; "),),
    ((FG.itemIdentifier, "", ", "),),
    ((FG.availability, "", ", "),),
)
_AREAS = {
    FG.Work: (_TITLE,),
    FG.Expression: _PUBLICATION,
    FG.TitleManifestation: _PUBLICATION,
    FG.SerialTitle: _PUBLICATION,
    FG.Manifestation: _PUBLICATION,
    FG.Item: _COPY,
}
_VOLUME = Namespace(PREFIXES["carrier"]).nc
AREA_MARK = " — "


@dataclass(frozen=True)
class Captions:
    lines: tuple[Value, ...]
    said: frozenset[Term]
    """The properties that the lines give, or that go without saying."""


def build_captions(
    kind: Term, facts: Sequence[Fact], headings: Headings, name: str = "", run: Run | None = None
) -> Captions:
    """Make an entity's line, which `name` opens, and a further line for each other script of its values."""
    areas = _AREAS.get(kind, ())
    properties = {element[0] for area in areas for element in area}
    stated: dict[Term, list[Term]] = {}
    for term, value in facts:
        if term in properties:
            stated.setdefault(term, []).append(value)
    said = set(stated)
    if FG.dateOfPublication in stated:
        if run:
            stated[FG.dateOfPublication] = [
                literal(complete_date(value_of(date), run), language_of(date))
                for date in stated[FG.dateOfPublication]
            ]
        dates = " ".join(stated[FG.dateOfPublication])
        said |= {term for term in (FG.year, FG.lastYear) if first_value(facts, term) in dates}
    elif FG.dateOfPublication in properties and (years := str(run) if run else _format_years(facts)):
        stated[FG.dateOfPublication] = [literal(years)]
        said |= {FG.year, FG.lastYear}
    if FG.numbering in stated and stated[FG.numbering] == stated.get(FG.dateOfPublication):
        del stated[FG.numbering]
    if FG.holdingsStatement in stated:
        stated[FG.holdingsStatement].sort(key=lambda statement: find_first_year(value_of(statement)) or 9999)
    if FG.publicationStatement in stated:
        _drop_repeated(stated)
    if FG.carrierType in stated and _is_carrier_obvious(stated, headings):
        del stated[FG.carrierType]

    by_script: dict[str | None, dict[Term, list[str]]] = {None: {}}
    tags = set()
    for term, terms in stated.items():
        preferred = language_of(terms[0] if len(terms) == 1 else choose(terms, headings.lang))
        tags.add(preferred)
        for value in terms:
            script = None if language_of(value) == preferred else language_of(value)
            by_script.setdefault(script, {}).setdefault(term, []).append(
                _(value_of(value)) if term == FG.availability else headings.make_value(value).text
            )
    first = AREA_MARK.join(filter(None, [name, _format_line(areas, by_script.pop(None))]))
    lines = [Value(first, tags.pop() if len(tags) == 1 and not name else "")] if first else []
    lines += [Value(_format_line(areas, by_script[tag]), tag or "") for tag in sorted(by_script, key=str)]
    return Captions(tuple(lines), frozenset(said))


def contains_words(text: str, words: str) -> bool:
    return f" {fold(words)} " in f" {fold(text)} "


def _format_years(facts: Sequence[Fact]) -> str:
    first, last = first_value(facts, FG.year), first_value(facts, FG.lastYear)
    return f"{first}-{last}" if first and last not in ("", first) else first


def _drop_repeated(stated: dict[Term, list[Term]]) -> None:
    """Drop the places, publishers and dates that the whole publication statement gives already."""
    whole = " ".join(map(value_of, stated[FG.publicationStatement]))
    for term in (element[0] for element in _IMPRINT[1:]):
        if lacking := [value for value in stated.pop(term, ()) if not contains_words(whole, value_of(value))]:
            stated[term] = lacking


def _is_carrier_obvious(stated: dict[Term, list[Term]], headings: Headings) -> bool:
    """Tell whether every carrier is a volume, or is named by the extent."""
    extent = fold(" ".join(headings.make_value(term).text for term in stated.get(FG.extent, ())))
    return all(
        term == _VOLUME or fold(headings.make_value(term).text) in extent or fold(codes.label(term)) in extent
        for term in stated[FG.carrierType]
    )


def _format_line(areas: Iterable[Area], texts: dict[Term, list[str]]) -> str:
    lines = []
    for area in areas:
        line = ""
        for term, before, between in area:
            if term in texts:
                line += (before if line else "") + between.join(texts[term])
        lines.append(f"({line})" if line and area is _SERIES else line)
    return AREA_MARK.join(filter(None, lines))


def name_expression(
    heading: str, work_heading: str, facts: Sequence[Fact], distinguishing: Sequence[Term], headings: Headings
) -> str:
    """Return what an expression's heading adds to its work's, after any `distinguishing` values it lacks."""
    addition = (
        heading.removeprefix(work_heading).lstrip(" .,") if heading.startswith(work_heading) else heading
    )
    if addition.startswith("(") and addition.index("(") == addition.rindex("(") and addition.endswith(")"):
        addition = addition[1:-1]
    if get_language() != ENGLISH:
        # A heading names languages and content in English. A caption is the interface's, and follows it.
        for code in (value for term in distinguishing for value in values(facts, term)):
            pieces = re.split(rf"(?i)\b{re.escape(codes.label(code))}\b", addition, maxsplit=1)
            addition = headings.make_value(code).text.join(pieces)
        if len(values(facts, FG.language)) > 1:
            addition = format_list(addition.split(" and ", 1))
    lacking = [
        format_list(sorted(headings.make_value(value).text for value in values(facts, term)))
        for term in distinguishing
        if not all(_mentions_code(addition, value, headings) for value in values(facts, term))
    ]
    languages = values(facts, FG.language)
    if lacking and [addition] == [headings.make_value(language).text for language in languages]:
        # Beside `English (Text)`, whose heading needs the content type, write `French (Text)` too.
        return f"{addition} ({lacking[0][:1].upper()}{lacking[0][1:]})"
    name = ". ".join(filter(None, [*lacking, addition]))
    return name[:1].upper() + name[1:] if lacking else name


def _mentions_code(text: str, code: Term, headings: Headings) -> bool:
    return contains_words(text, headings.make_value(code).text) or contains_words(text, codes.label(code))
