"""Choose the year of publication from the coded dates and the imprint, which may disagree."""

import re

from frbrgraph.rdf.terms import FG, boolean, integer
from frbrgraph.readers.mapping import dates
from frbrgraph.readers.mapping.dates import Span
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import year_in

# How far ahead of ours the calendars run whose years could pass for Gregorian ones.
_CALENDAR_OFFSETS = {
    **dict.fromkeys(("amh", "gez", "tir"), (-8, -7)),
    **dict.fromkeys(("guj", "hin", "mar", "nep", "pan", "san"), (-79, -78, 56, 57)),
}
_CENTURY = 99
_DECADE = re.compile(r"(\d{3})\D?")


def settle_year(draft: Draft, transcribed: str) -> None:
    """State the year, and any last year. `transcribed` is the date in the imprint."""
    if draft.keeps_coded_years:
        draft.description.year = draft.description.year or year_in(transcribed)
        return
    coded = _read_coded_span(draft)
    spans = () if dates.lacks_start(transcribed) else dates.read_spans(transcribed)
    chosen = _choose_span(draft, coded, spans, transcribed)
    if chosen and not dates.is_plausible(chosen.first):
        chosen = _mend_span(draft, chosen, transcribed)
    if chosen and chosen.first == chosen.last:
        draft.description.year = chosen.first
        _state_last_year(draft, chosen.first)
    elif chosen:
        _state_uncertain_year(draft, chosen)


def _read_coded_span(draft: Draft) -> Span | None:
    coded = draft.coded_dates
    spans = dates.read_spans(coded.first.ljust(4))
    if not spans or not spans[0].first:
        return None
    ends = dates.read_spans(coded.last) if coded.kind == "uncertain" else ()
    if ends and spans[0].first < ends[0].last <= dates.LAST_PLAUSIBLE_YEAR:
        return Span(spans[0].first, ends[0].last)
    return spans[0]


def _choose_span(draft: Draft, coded: Span | None, spans: tuple[Span, ...], transcribed: str) -> Span | None:
    """Choose the coded date, unless the imprint, which citations give, is more exact or contradicts it."""
    if not coded or not spans:
        return coded or next(iter(spans), None)
    stated = spans[0]
    for span in spans:
        if span.first <= coded.first and coded.last <= span.last:
            return coded
    if coded.first <= stated.last and stated.first <= coded.last:
        return stated
    if dates.is_plausible(coded.first) and _outranks_imprint(draft, coded.first, stated.first):
        return coded
    if not dates.is_plausible(stated.first) and dates.is_plausible(coded.first):
        chosen = coded
    else:
        chosen = stated
        # The record of a microform or a scan may describe the original, and code the year of the copy.
        if draft.coded_dates.kind == "reproduction" and stated.first < coded.first:
            return stated
    message = (
        f'The coded year is {draft.coded_dates.first}, but the imprint has "{transcribed}"; '
        f"{chosen.first} is used. Correct the one that is wrong."
    )
    draft.warn("years disagree", message, draft.coded_dates.place)
    return chosen


def _outranks_imprint(draft: Draft, coded: int, stated: int) -> bool:
    """Tell whether both years are right: the imprint's is of another calendar, or this is a serial.

    A serial's coded year is the one that its first issue covers, which may have come out later.
    """
    language = _get_language(draft)
    return (
        draft.description.issuance in ("serial", "integrating")
        or stated - coded in _CALENDAR_OFFSETS.get(language, ())
        or abs(dates.convert_year(stated, "", language) - coded) <= 1
    )


def _mend_span(draft: Draft, span: Span, transcribed: str) -> Span | None:
    """Convert a year of another calendar, keep a truly early one, and drop an impossible one."""
    # A manuscript may well be older than printing, whatever its language.
    language = "" if draft.is_manuscript else _get_language(draft)
    place = draft.coded_dates.place
    year = dates.convert_year(span.first, transcribed, language)
    if 0 < year <= dates.LAST_PLAUSIBLE_YEAR:
        message = f"{span.first} is not a Gregorian year; read as {year}. Supply that year in brackets."
        draft.warn("year of another calendar", message, place)
        return Span(year, year + span.last - span.first)
    if 100 <= span.first < dates.FIRST_PRINTED_YEAR:
        return span
    if span.first not in (0, 9999):
        draft.warn("impossible year", f"{span.first:04} cannot be the year of publication; left out.", place)
    return None


def _get_language(draft: Draft) -> str:
    return next(iter(draft.description.languages), "")


def _state_last_year(draft: Draft, first: int) -> None:
    """State the end of a run. For one that is coded as a decade, `199u`, state the latest possible year."""
    coded = draft.coded_dates
    if coded.kind != "run":
        return
    decade = _DECADE.fullmatch(coded.last)
    if coded.last.isdecimal() and len(coded.last) == 4:
        if first < int(coded.last) <= dates.LAST_PLAUSIBLE_YEAR:
            draft.state("manifestation", FG.lastYear, integer(int(coded.last)))
    elif decade and first // 10 <= int(decade[1]) <= dates.LAST_PLAUSIBLE_YEAR // 10:
        draft.state("manifestation", FG.lastYear, integer(int(decade[1]) * 10 + 9))
        draft.state("manifestation", FG.dateUncertain, boolean(True))


def _state_uncertain_year(draft: Draft, span: Span) -> None:
    """State the bounds of a date such as `[192-]`. Grouping compares only years that are known."""
    # A book of `[19--]` would otherwise come before every dated edition, as if it were of 1900.
    if span.last - span.first >= _CENTURY and not draft.coded_dates.first.isdecimal():
        return
    draft.state("manifestation", FG.year, integer(span.first))
    draft.state("manifestation", FG.dateUncertain, boolean(True))
    if draft.coded_dates.kind == "run":
        _state_last_year(draft, span.first)
    else:
        draft.state("manifestation", FG.lastYear, integer(span.last))
