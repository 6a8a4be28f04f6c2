"""Keyword search. It finds works, not records, and says which of their editions matched (Yee 0.5)."""

from datetime import date

from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import value_of
from frbrgraph.search import limits
from frbrgraph.search.facets import count_facets
from frbrgraph.search.index import Index, choose_heading, get_row_span
from frbrgraph.search.keywords import parse_keywords
from frbrgraph.search.matches import Matches
from frbrgraph.search.model import Hit, SearchResults
from frbrgraph.search.ranking import rank_matches
from frbrgraph.search.words import mark_cancelled
from frbrgraph.translation import N_, _


def search(
    index: Index,
    words: str,
    *,
    language: str | None = "",
    carrier: str | None = "",
    content_type: str | None = "",
    first_year: int | None = None,
    last_year: int | None = None,
    online: bool = False,
    lang: str = "",
    limit: int | None = 20,
    offset: int = 0,
) -> SearchResults:
    """Find works by keywords and limits, or by limits alone. With no `limit`, all are returned."""
    if offset < 0 or (limit or 0) < 0:
        raise InputError("A search's limit and offset cannot be negative.")
    wanted = limits.parse_limits(language, carrier, content_type, first_year, last_year, online)
    _check_terms(index, wanted)
    keywords = parse_keywords(words)
    if not keywords and (words.strip() or not wanted):
        return SearchResults(offset=offset)
    matches = Matches(index, keywords, wanted.values())
    if not matches.total and keywords.drop_small_words() != keywords:
        matches = Matches(index, keywords.drop_small_words(), wanted.values())
    best = ordered = rank_matches(index, matches) if matches.total else []
    end = matches.total if limit is None else min(offset + limit, matches.total)
    if offset < end > len(best):
        ordered = list(dict.fromkeys([*best, *matches.list_first(end)]))
    hits = tuple(_build_hit(index, matches, id, lang) for id in ordered[offset:end])
    return SearchResults(hits, matches.total, offset, count_facets(index, matches, best, lang), len(best))


def _check_terms(index: Index, wanted: dict[str, limits.Limit]) -> None:
    """Refuse a limit whose term is neither in a code list nor in the catalogue. It is likely a slip."""
    refusals = {
        "language": N_('"%(text)s" is not a language. Give a name or code, such as German or ger.'),
        "carrier": N_('"%(text)s" is not a carrier. Give a name or code, such as "audio disc" or sd.'),
        "content type": N_('"%(text)s" is not a content type. Give a name or code, such as text or txt.'),
    }
    for name, limit in wanted.items():
        if name in refusals and all(limits.is_text(word) and not index.has_word(word) for word in limit):
            term = limits.strip_mark(min(limit))
            raise InputError(_(refusals[name], text=term))


def _build_hit(index: Index, matches: Matches, id: int, lang: str) -> Hit:
    """Describe a work that was found, and pick the editions that fit the search best."""
    execute = index.connection.execute
    root, heading, others, names, titles = execute(
        "SELECT root, heading, other_headings, names, titles FROM finding_entries WHERE id = ?", (id,)
    ).fetchone()
    # Words that are in the heading find the work as a whole, and single out nothing below it.
    in_heading = " ".join(["", names, titles.partition("\n")[0], ""])
    sought = [keyword for keyword in matches.keywords.each if not keyword.is_in(in_heading)]
    editions = execute(
        "SELECT expression, manifestation, marks, iif(?, words, '')"
        " FROM finding_editions WHERE id BETWEEN ? AND ?",
        (bool(sought), *get_row_span(id)),
    ).fetchall()
    marks = set(" ".join({edition[2] for edition in editions}).split())
    years = [int(limits.strip_mark(mark)) for mark in marks if mark.startswith(limits.YEAR)]
    is_current = any(mark.startswith(limits.CURRENT) for mark in marks)
    if is_current:
        years.append(date.today().year)
    fits = {}
    for expression, manifestation, own_marks, words in editions if len(editions) > 1 else ():
        if matches.admits(own_marks):
            padded = f" {words} "
            numbered = f" {matches.keywords.number} " in padded and bool(matches.keywords.number)
            valid = numbered and f" {mark_cancelled(matches.keywords.number)} " not in padded
            fits[expression, manifestation] = (
                numbered,
                valid,
                sum(keyword.is_in(padded) for keyword in sought),
            )
    best = max(fits.values(), default=None)
    matched = [edition for edition, fit in fits.items() if fit == best]
    if len(matched) == len(editions):
        matched = []
    return Hit(
        value_of(root),
        *choose_heading(lang, heading, others),
        manifestations=sum(bool(expression and issued) for expression, issued, *_ in editions),
        first_year=min(years, default=None),
        last_year=max(years, default=None),
        online=limits.ONLINE in marks,
        matched_expressions=tuple(sorted({value_of(term) for term, _ in matched if term})),
        matched_manifestations=tuple(sorted(value_of(term) for _, term in matched if term)),
        events=sum(bool(issued and not expression) for expression, issued, *_ in editions),
        is_current=is_current,
    )
