"""Keyword search. It finds works, not records, and says which of their editions matched (Yee 0.5)."""

from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import value_of
from frbrgraph.search import limits
from frbrgraph.search.facets import facets_of
from frbrgraph.search.index import Index, heading_in, rows_of
from frbrgraph.search.keywords import keywords_of
from frbrgraph.search.matches import Matches
from frbrgraph.search.model import Hit, SearchResults
from frbrgraph.search.ranking import ranked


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
    """With no words, every work that meets the limits is found. With no `limit`, all are returned."""
    if offset < 0 or (limit or 0) < 0:
        raise InputError("A search's limit and offset cannot be negative.")
    wanted = limits.limits_of(language, carrier, content_type, first_year, last_year, online)
    _check_terms(index, wanted)
    keywords = keywords_of(words)
    if not keywords and (words.strip() or not wanted):
        return SearchResults(offset=offset)
    matches = Matches(index, keywords, wanted.values())
    if not matches.total and keywords.loosened() != keywords:
        matches = Matches(index, keywords.loosened(), wanted.values())
    best = ordered = ranked(index, matches) if matches.total else []
    end = matches.total if limit is None else min(offset + limit, matches.total)
    if offset < end > len(best):
        ordered = list(dict.fromkeys([*best, *matches.first(end)]))
    hits = tuple(_hit(index, matches, id, lang) for id in ordered[offset:end])
    return SearchResults(hits, matches.total, offset, facets_of(index, matches, best, lang), len(best))


def _check_terms(index: Index, wanted: dict[str, limits.Limit]) -> None:
    """A term that is neither in a code list nor in the catalogue is a slip, and not a search that fails."""
    examples = {"language": "German or ger", "carrier": '"audio disc" or sd', "content type": "text or txt"}
    for name, limit in wanted.items():
        if name in examples and all(limits.is_text(word) and not index.has_word(word) for word in limit):
            term = limits.value_in(min(limit))
            raise InputError(f'"{term}" is not a {name}. Give a name or code, such as {examples[name]}.')


def _hit(index: Index, matches: Matches, id: int, lang: str) -> Hit:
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
        (bool(sought), *rows_of(id)),
    ).fetchall()
    marks = set(" ".join({edition[2] for edition in editions}).split())
    years = [int(limits.value_in(mark)) for mark in marks if mark.startswith(limits.YEAR)]
    fits = {}
    for expression, manifestation, own_marks, words in editions if len(editions) > 1 else ():
        if matches.admits(own_marks):
            padded = f" {words} "
            numbered = f" {matches.keywords.number} " in padded and bool(matches.keywords.number)
            fits[expression, manifestation] = (numbered, sum(keyword.is_in(padded) for keyword in sought))
    best = max(fits.values(), default=None)
    matched = [edition for edition, fit in fits.items() if fit == best]
    if len(matched) == len(editions):
        matched = []
    return Hit(
        value_of(root),
        *heading_in(lang, heading, others),
        manifestations=sum(bool(expression and issued) for expression, issued, *_ in editions),
        first_year=min(years, default=None),
        last_year=max(years, default=None),
        online=limits.ONLINE in marks,
        matched_expressions=tuple(sorted({value_of(term) for term, _ in matched if term})),
        matched_manifestations=tuple(sorted(value_of(term) for _, term in matched if term)),
        events=sum(bool(issued and not expression) for expression, issued, *_ in editions),
    )
