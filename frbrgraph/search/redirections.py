"""References for a reader who opens the list of works at a title alone, or at a variant of a creator's name.

They are made for the words that were typed, since filing them all would double the length of the list.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from frbrgraph.search.browse_list import File, entry_at, file_of
from frbrgraph.search.filing import BREAK, TITLE_BREAK, drop_leading_article, filing_form, filing_key
from frbrgraph.search.index import ROW_BITS, Index, rows_of
from frbrgraph.search.landing import begins, landing
from frbrgraph.search.model import BrowseEntry
from frbrgraph.search.words import title_word, words_of
from frbrgraph.text import fold

_MOST = 50
_END_OF_NAME = re.compile(r"(?<=[.?!-]) ")


def redirections(index: Index, works: File, typed: str, lang: str) -> list[BrowseEntry]:
    """A whole title or name always leads on. The start of one does only if no heading starts so."""
    words = drop_leading_article(words_of(typed))
    if not words:
        return []
    opening = works.from_form(landing(works, typed), 0, 1)
    whole = any(_fits(form, words, whole=False) for _, form in opening)
    found = [*_from_titles(index, words, whole, lang), *_from_names(index, works, typed, words, whole, lang)]
    filed = {(_title_key(one.heading, lang), filing_key(one.see, lang), one.iri): one for one in found[::-1]}
    return [filed[key] for key in sorted(filed)]


def _from_titles(index: Index, words: str, whole: bool, lang: str) -> Iterator[BrowseEntry]:
    execute = index.connection.execute
    sought = "SELECT rowid FROM finding_words WHERE finding_words MATCH ? LIMIT ?"
    queries = [f'"{title_word(words)}"', *([] if whole else [f'titles : "{words}" *'])]
    for entry in {id for query in queries for (id,) in execute(sought, (query, _MOST))}:
        points = "SELECT id, form FROM finding_access_points WHERE id BETWEEN ? AND ?"
        for id, form in execute(points, rows_of(entry)).fetchall():
            name, _, title = form.partition(TITLE_BREAK)
            if _fits(title, words, whole):
                point = entry_at(index, id, lang)
                yield replace(point, heading=_after(name, point.heading), see=point.see or point.heading)


def _from_names(
    index: Index, works: File, typed: str, words: str, whole: bool, lang: str
) -> Iterator[BrowseEntry]:
    creators = file_of(index, "creators")
    for id, form in creators.from_form(landing(creators, typed), 0, _MOST):
        before_a_title = not whole and words.startswith(words_of(form.partition(BREAK)[0]) + " ")
        if not (before_a_title or _fits(form, words, whole)):
            break
        if (point := entry_at(index, id, lang)).see and _has_works(index, works, id):
            yield point


def _has_works(index: Index, works: File, point: int) -> bool:
    """An entry's first access point is its heading."""
    query = "SELECT form FROM finding_access_points WHERE id = ?"
    [name] = index.connection.execute(query, (rows_of(point >> ROW_BITS)[0],)).fetchone()
    return any(begins(form, name + TITLE_BREAK) for _, form in works.from_form(name + TITLE_BREAK, 0, 1))


def _fits(form: str, words: str, whole: bool) -> bool:
    """With `whole`, the words must end where an element of the form does."""
    elements = [words_of(element) for element in form.split(BREAK)]
    runs = (drop_leading_article(" ".join(filter(None, elements[: end + 1]))) for end in range(len(elements)))
    return any(run == words if whole else run.startswith(words) for run in runs)


def _after(name: str, heading: str) -> str:
    """What follows the creator, whose filing form is `name`."""
    for end in _END_OF_NAME.finditer(heading):
        if len(fold(filing_form(heading[: end.start()]))) >= len(fold(name)):
            return heading[end.end() :]
    return heading


def _title_key(title: str, lang: str) -> bytes:
    return filing_key(drop_leading_article(title), lang)
