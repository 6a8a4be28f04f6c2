"""Make see-references for a reader who opens the list of works at a title, or at a variant of a name.

Works file under their creators, so `Emma` leads to `Austen, Jane. Emma`. The references are made for the
words that were typed, since filing them all would double the length of the list.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from frbrgraph.graph.articles import drop_leading_article
from frbrgraph.search.browse_list import BrowseList, open_browse_list, read_entry
from frbrgraph.search.filing import BREAK, TITLE_BREAK, filing_form, filing_key
from frbrgraph.search.index import ROW_BITS, Index, get_row_span
from frbrgraph.search.model import BrowseEntry
from frbrgraph.search.prefixes import find_start, starts_with
from frbrgraph.search.words import fold_words, hash_title
from frbrgraph.text import fold

_MOST_REFERENCES = 50
_END_OF_NAME = re.compile(r"(?<=[.?!-]) ")


def build_see_references(index: Index, works: BrowseList, typed: str, lang: str) -> list[BrowseEntry]:
    """List the references for a whole title or name, and for the start of one if no heading starts so."""
    words = drop_leading_article(fold_words(typed))
    if not words:
        return []
    opening = works.read_from(find_start(works, typed), 0, 1)
    whole = any(_matches(form, words, whole=False) for _, form in opening)
    found = [
        *_refer_from_titles(index, words, whole, lang),
        *_refer_from_names(index, works, typed, words, whole, lang),
    ]
    filed = {
        (_make_title_key(reference.heading, lang), filing_key(reference.see, lang), reference.iri): reference
        for reference in found[::-1]
    }
    return [filed[key] for key in sorted(filed)]


def _refer_from_titles(index: Index, words: str, whole: bool, lang: str) -> Iterator[BrowseEntry]:
    execute = index.connection.execute
    sought = "SELECT rowid FROM finding_words WHERE finding_words MATCH ? LIMIT ?"
    queries = [f'"{hash_title(words)}"', *([] if whole else [f'titles : "{words}" *'])]
    for entry in {id for query in queries for (id,) in execute(sought, (query, _MOST_REFERENCES))}:
        points = "SELECT id, form FROM finding_access_points WHERE id BETWEEN ? AND ?"
        for id, form in execute(points, get_row_span(entry)).fetchall():
            name, _, title = form.partition(TITLE_BREAK)
            if _matches(title, words, whole):
                point = read_entry(index, id, lang)
                yield replace(
                    point, heading=_strip_creator(name, point.heading), see=point.see or point.heading
                )


def _refer_from_names(
    index: Index, works: BrowseList, typed: str, words: str, whole: bool, lang: str
) -> Iterator[BrowseEntry]:
    creators = open_browse_list(index, "creators")
    for id, form in creators.read_from(find_start(creators, typed), 0, _MOST_REFERENCES):
        before_a_title = not whole and words.startswith(fold_words(form.partition(BREAK)[0]) + " ")
        if not (before_a_title or _matches(form, words, whole)):
            break
        if (point := read_entry(index, id, lang)).see and _has_works(index, works, id):
            yield point


def _has_works(index: Index, works: BrowseList, point: int) -> bool:
    """Tell whether any work files under this creator's heading, which is its first access point."""
    query = "SELECT form FROM finding_access_points WHERE id = ?"
    [name] = index.connection.execute(query, (get_row_span(point >> ROW_BITS)[0],)).fetchone()
    return any(starts_with(form, name + TITLE_BREAK) for _, form in works.read_from(name + TITLE_BREAK, 0, 1))


def _matches(form: str, words: str, whole: bool) -> bool:
    """Tell whether a form starts with `words`. With `whole`, they must end where one of its elements does."""
    elements = [fold_words(element) for element in form.split(BREAK)]
    runs = (drop_leading_article(" ".join(filter(None, elements[: end + 1]))) for end in range(len(elements)))
    return any(run == words if whole else run.startswith(words) for run in runs)


def _strip_creator(name: str, heading: str) -> str:
    """Return what follows the creator in a heading. `name` is the creator's filing form."""
    for end in _END_OF_NAME.finditer(heading):
        if len(fold(filing_form(heading[: end.start()]))) >= len(fold(name)):
            return heading[end.end() :]
    return heading


def _make_title_key(title: str, lang: str) -> bytes:
    return filing_key(drop_leading_article(title), lang)
