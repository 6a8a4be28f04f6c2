"""Dates that cannot all be true. The queries in shapes/warnings.ttl give the reasons for each exception."""

import re

from frbrgraph.rdf.terms import FG, Term, literal
from frbrgraph.validation.mistakes.query import Query, Rows, text_of

_YEAR = re.compile("-?[0-9]{1,4}")
_VAGUE_DATE = re.compile("ca[. ]|circa|approx|before|after|[<>]|^[^0-9]*-|-[^0-9]*$", re.IGNORECASE)
_SHORTENED_SPAN = re.compile("[0-9]{4}[-/][0-9]{1,2}[^0-9]*$")
_YEARS_OF_THE_HIJRA = range(1200, 1500)
_CONTINUING = {literal("serial"), literal("integrating")}
_COLLECTION = literal("collection")


def find_backward_life_dates(query: Query) -> Rows:
    form = query.read_pattern("form")
    for row in query.select(FG.lifeDates):
        if (years := form.search(text_of(row[2]))) and int(years[1]) > int(years[3]):
            yield row


def find_backward_years(query: Query) -> Rows:
    for start, end in ((FG.year, FG.lastYear), (FG.birthYear, FG.deathYear)):
        starts = query.data.values(start)
        for node, _, value in query.select(end):
            if any(last < first for last in _read_years(value) for first in _read_years(*starts[node])):
                yield node, end, value


def _read_years(*values: Term) -> list[int]:
    return [int(text) for text in map(text_of, values) if _YEAR.fullmatch(text)]


def find_contradicted_years(query: Query) -> Rows:
    form = query.read_pattern("form")
    dates, copyrights = query.data.values(FG.dateOfPublication), query.data.values(FG.copyrightDate)
    modes = query.data.values(FG.modeOfIssuance)
    for node, _, value in query.select(FG.year):
        year = text_of(value)
        if any(year in text_of(date) for date in (*dates[node], *copyrights[node])):
            continue
        if _YEAR.fullmatch(year) and year[0] != "-" and _CONTINUING.isdisjoint(modes[node]):
            spans = (_read_span(form, text_of(date)) for date in dates[node])
            if any(span and not min(span) <= int(year) <= max(span) for span in spans):
                yield node, FG.year, value


def _read_span(form: re.Pattern[str], date: str) -> tuple[int, int] | None:
    years = form.search(date)
    if not years or _VAGUE_DATE.search(date):
        return None
    first = int(years[2])
    return first, int(years[4]) if years[4] else first + 99 if _SHORTENED_SPAN.search(date) else first


def find_editions_before_birth(query: Query) -> Rows:
    births, year_form = _read_births(query), query.read_pattern("yearForm")
    embodies, realizes, creators, years, last_years, modes = map(
        query.data.values,
        (FG.embodies, FG.realizes, FG.principalCreator, FG.year, FG.lastYear, FG.modeOfIssuance),
    )
    for node, path, value in query.select(FG.year, FG.dateOfPublication):
        if (path != FG.year and years[node]) or not (year := year_form.search(text_of(value))):
            continue
        latest = max([int(year[1]), *_read_years(*last_years[node])])
        works = (work for expression in embodies[node] for work in realizes[expression])
        born = (births.get(author, 0) for work in works for author in creators[work])
        if int(year[1]) in _YEARS_OF_THE_HIJRA or _COLLECTION in modes[node]:
            continue
        if any(latest < birth for birth in born):
            yield node, path, value


def _read_births(query: Query) -> dict[Term, int]:
    form = query.read_pattern("birthForm")
    life_dates, birth_years = query.data.values(FG.lifeDates), query.data.values(FG.birthYear)
    births: dict[Term, int] = {}
    for person in query.data.instances[FG.Person]:
        for text in map(text_of, life_dates[person] or birth_years[person]):
            # Life dates of one bare year do not say whether it is the birth.
            if (birth := form.search(text)) and (birth[1] or birth[3] or not life_dates[person]):
                births[person] = max(int(birth[2]), births.get(person, 0))
    return births
