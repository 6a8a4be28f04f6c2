"""Choose a value for an example's parameter that gives rows in this catalogue."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from frbrgraph.rdf import queries
from frbrgraph.rdf.terms import Term, iri
from frbrgraph.sparql.results import QueryResult
from frbrgraph.store.views import View
from frbrgraph.web.overview import most_published

# The queries in queries/internal/examples that give candidates, in a variable named as the parameter is.
_SOURCES_BY_PARAMETER = {
    **dict.fromkeys(("work", "expression", "manifestation", "entity", "title", "identifier"), ("editions",)),
    **dict.fromkeys(("creator", "agent", "name"), ("creators", "credited")),
    "subject": ("subjects",),
    "genre": ("genres",),
    "series": ("series",),
    "serial": ("serials",),
}
_SOURCES_BY_EXAMPLE = {
    "research/adaptations": ("adapted",),
    "research/anthologies": ("anthologised",),
    "research/retitled_editions": ("retitled",),
    "research/translation_history": ("translated", "other_languages"),
    "research/translators": ("translated",),
}
_SURE_OF_ROWS = ("tasks/find_by_", "tasks/works_")
"""These ask no more than their sources do, and can be slow. Other examples are tried on each candidate."""
_PROMINENT_WORKS = 20
_SAMPLE = 2000
_TRIED_FROM_A_SAMPLE = 15


def choose_value(view: View, example: str, parameter: str) -> Term:
    """Return the empty string if the catalogue has nothing for the example."""
    sources = _SOURCES_BY_EXAMPLE.get(example) or _SOURCES_BY_PARAMETER[parameter]
    for candidate in (term for source in sources for term in _list_candidates(view, source, parameter)):
        query = queries.bind(queries.text_of(example), {parameter: candidate})
        if example.startswith(_SURE_OF_ROWS) or QueryResult(partial(view.graph.run, query)):
            return candidate
    return ""


def _list_candidates(view: View, source: str, parameter: str) -> Iterator[Term]:
    """Yield the commonest values in a sample: first one of the most published works, then one of all."""
    name = f"examples/{source}"
    samples: list[dict[str, queries.Binding]] = [{}]
    if queries.parameters_of(queries.text_of(name)):
        samples.insert(0, {"work": [iri(work.iri) for work in most_published(view, "", _PROMINENT_WORKS)]})
    for bindings in samples:
        rows = view.graph.select(name, _SAMPLE, **bindings)
        counts = Counter(row[parameter] for row in rows if parameter in row)
        yield from (term for term, _ in counts.most_common(_TRIED_FROM_A_SAMPLE))
