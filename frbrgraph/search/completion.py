"""Complete the words that someone has begun to type into a field, to a few headings."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import SKOS, Term, stored_facts, value_of, values
from frbrgraph.search.browse import browse
from frbrgraph.search.index import Index, choose_heading, get_row_span
from frbrgraph.search.references import invert_name
from frbrgraph.search.words import fold_words

KINDS = ("works", "expressions", "manifestations", "agents", "subjects", "genres")
MOST = 10

_BROWSE_LISTS = {"agents": ("creators",), "subjects": ("subjects", "creators"), "genres": ("genres",)}
_MOST_EDITIONS = 300


class Completion(NamedTuple):
    iri: str
    heading: str


def complete(index: Index, graph: LocalGraph, kind: str, typed: str, lang: str = "") -> list[Completion]:
    """List up to MOST entities of one of KINDS. `thomas ma` finds `Mann, Thomas, 1875-1955`."""
    if not fold_words(typed).split():
        return []
    if kind == "works":
        found = (work for _, work in _find_works(index, "names titles", typed, lang))
    elif kind in _BROWSE_LISTS:
        found = (one for name in _BROWSE_LISTS[kind] for one in _find_in_list(index, name, typed, lang))
    else:
        found = (one for one in _find_editions(index, graph, kind, typed, lang) if fits(typed, one.heading))
    distinct: dict[str, Completion] = {}
    for completion in found:
        distinct.setdefault(completion.iri, completion)
        if len(distinct) == MOST:
            break
    return list(distinct.values())


def fits(typed: str, heading: str) -> bool:
    """Tell whether each typed word begins some word of the heading.

    >>> fits("emile zo", "Zola, Émile"), fits("ola", "Zola, Émile")
    (True, False)
    """
    words = f" {fold_words(heading)}"
    return all(f" {word}" in words for word in fold_words(typed).split())


def read_heading(graph: LocalGraph, entity: Term, lang: str = "") -> str:
    """Return an entity's heading, or its IRI if it has none."""
    return value_of(choose(values(stored_facts(graph.store, entity), SKOS.prefLabel) or [entity], lang))


def _find_works(index: Index, columns: str, typed: str, lang: str) -> Iterator[tuple[int, Completion]]:
    """Yield works with their entries' ids, which put the much-published first."""
    words = " ".join(f'"{word}"' for word in fold_words(typed).replace('"', " ").split())
    rows = index.connection.execute(
        "SELECT id, root, heading, other_headings FROM finding_entries WHERE id IN"
        " (SELECT rowid FROM finding_words WHERE finding_words MATCH ? ORDER BY rowid LIMIT ?)"
        " ORDER BY size DESC, id",
        (f"{{{columns}}}: ({words}*)", MOST),
    )
    for id, root, heading, others in rows.fetchall():
        yield id, Completion(value_of(root), choose_heading(lang, heading, others)[0])


def _find_in_list(index: Index, name: str, typed: str, lang: str) -> Iterator[Completion]:
    entries = (browse(index, name, start, lang, MOST) for start in (typed, *invert_name(typed)))
    for entry in chain.from_iterable(entries):
        if fits(typed, entry.heading):
            yield Completion(entry.iri, entry.see or entry.heading)


def _find_editions(index: Index, graph: LocalGraph, kind: str, typed: str, lang: str) -> Iterator[Completion]:
    """Yield the expressions or manifestations of the works that have the typed words anywhere."""
    column = "expression" if kind == "expressions" else "manifestation"
    query = f"SELECT DISTINCT {column} FROM finding_editions WHERE id BETWEEN ? AND ? AND {column} != ''"
    for id, _ in _find_works(index, "names titles words", typed, lang):
        rows = index.connection.execute(f"{query} LIMIT ?", (*get_row_span(id), _MOST_EDITIONS))
        for (term,) in rows.fetchall():
            yield Completion(value_of(term), read_heading(graph, term, lang))
