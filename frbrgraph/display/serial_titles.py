"""List a serial's titles in their order, with those that its records name only in a note."""

import re
from collections.abc import Iterator, Sequence

from frbrgraph.display.captions import contains_words
from frbrgraph.display.content import Node, SerialTitle
from frbrgraph.display.coverage import find_first_year
from frbrgraph.display.headings import Headings
from frbrgraph.display.subgraph import Subgraph
from frbrgraph.graph.runs import Run, join_runs, read_run
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, Term, iri, value_of
from frbrgraph.text import fold

_NOTE = re.compile(
    r"(?:(?P<former>(?:former|earlier|previous) titles?(?: varies)?|title varies|früherer titel|ancien titre"
    r"|(?:formerly|previously)(?: (?:en)?titled| called| (?:known|issued|published) as)?)"
    r"|(?P<earlier>continues|continuation of|supersedes|preceded by|fait suite à|suite de|fortsetzung von"
    r"|continuación de)"
    r"|(?P<later>continued by|superseded by|succeeded by|changed back to|devient|fortgesetzt durch))"
    r"(?: (?!in part)[\w -]{0,40}?\btitle)?(?: \((?P<dates>.*?)\))? ?: (?P<titles>.+)",
    re.IGNORECASE,
)
"""Such as `Continues the print serial with title: Tides.` or `Former title (1950-1955): Tides.`"""
_AFTER_TITLE = re.compile(r",? \(?ISSN\b.*|[,;] (?:which|and (?:is )?continued)\b.*|(?<!\.\.)\.$")
_LEADING_DATES = re.compile(r"(<?\d{4}[\d/<> -]*), (.+)")
_MONTH = re.compile(r"jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec")


def find_run(subgraph: Subgraph, entity: Term) -> Run | None:
    """Return the run of a serial title or a manifestation. None for what is not a continuing resource."""
    if subgraph.kinds[entity] == FG.Manifestation:
        return read_run(subgraph.values[entity])
    if subgraph.kinds[entity] != FG.SerialTitle:
        return None
    runs = (read_run(subgraph.values[child]) for child in subgraph.children.get(entity, ()))
    return join_runs(run for run in runs if run)


def list_titles(subgraph: Subgraph, tree: Node, headings: Headings) -> tuple[SerialTitle, ...]:
    """List the titles in the order of the tree. A serial that has had only one gets none."""
    held = dict(_list_held_titles(subgraph, tree, headings))
    seen = {fold(title.text) for title in held.values()}
    titles: list[SerialTitle] = []
    for entity, title in held.items():
        named: list[SerialTitle] = []
        for other in sorted(
            _read_named_titles(subgraph, entity), key=lambda other: (not other.years, other.text)
        ):
            # A linking field and a note often name one title, with more or fewer words around it.
            if fold(other.text) not in seen and not any(_is_repetition(other, known) for known in named):
                seen.add(fold(other.text))
                named.append(other)
        named.sort(key=lambda other: _make_date_key(other.years))
        titles += [other for other in named if other.precedes]
        titles += [title, *(other for other in named if other.follows)]
    is_changed = len(titles) > len(held) or any(subgraph.get(entity, FG.precededBy) for entity in held)
    return tuple(titles) if is_changed else ()


def _list_held_titles(
    subgraph: Subgraph, node: Node, headings: Headings
) -> Iterator[tuple[Term, SerialTitle]]:
    """Yield the serial titles, and the continuing resources that stand under none, such as a website."""
    entity = iri(node.iri)
    run = find_run(subgraph, entity) if entity in subgraph.kinds else None
    if run is None:
        for child in node.children:
            yield from _list_held_titles(subgraph, child, headings)
        return
    stated = subgraph.get(entity, FG.titleProper)
    title = headings.make_value(choose(stated, headings.lang)) if stated else headings.get_heading(entity)
    yield entity, SerialTitle(title.text, title.language, node.iri, years=str(run))


def _read_named_titles(subgraph: Subgraph, entity: Term) -> Iterator[SerialTitle]:
    """Yield the titles that notes name. `Continues:` names none where the title before has a record."""
    has_earlier = bool(subgraph.get(entity, FG.precededBy))
    has_later = any(entity in subgraph.get(other, FG.precededBy) for other in subgraph.kinds)
    notes = (note for below in subgraph.downward(entity) for note in subgraph.get(below, FG.historyNote))
    for found in filter(None, (_NOTE.match(value_of(note)) for note in notes)):
        if (found["earlier"] and has_earlier) or (found["later"] and has_later):
            continue
        precedes, follows = ("", value_of(entity)) if found["later"] else (value_of(entity), "")
        text = _AFTER_TITLE.sub("", found["titles"])
        for title, years in _split_titles(text) if found["former"] and not found["dates"] else [(text, "")]:
            yield SerialTitle(title, years=years or found["dates"] or "", precedes=precedes, follows=follows)


def _split_titles(text: str) -> Sequence[tuple[str, str]]:
    """Split a list of former titles, and take from each the dates that lead it.

    >>> _split_titles("1950-55, Tides; Tide notes")
    [('Tides', '1950-55'), ('Tide notes', '')]
    """
    parts = filter(None, map(str.strip, text.split("; ")))
    return [(dated[2], dated[1]) if (dated := _LEADING_DATES.match(part)) else (part, "") for part in parts]


def _is_repetition(title: SerialTitle, known: SerialTitle) -> bool:
    return not title.years and (
        contains_words(title.text, known.text) or contains_words(known.text, title.text)
    )


def _make_date_key(dates: str) -> tuple[int, int]:
    """Order by year and month. A title with no date is taken for the nearest before the record's own."""
    month = _MONTH.search(dates.lower())
    return find_first_year(dates) or 9999, _MONTH.pattern.index(month[0]) if month else 0
