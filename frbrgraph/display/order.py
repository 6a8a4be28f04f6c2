"""Order a tree: what is in front first; originals before translations; then by date."""

from collections.abc import Mapping

from frbrgraph.display.headings import Headings
from frbrgraph.display.subgraph import Subgraph
from frbrgraph.graph.levels import get_min_text, read_year
from frbrgraph.rdf.terms import FG, Term, language_of, value_of
from frbrgraph.search.filing import filing_key
from frbrgraph.text import fold

_UNDATED = 10_000
_SHELVING = (FG.heldBy, FG.location, FG.callNumber, FG.holdingsStatement, FG.copyNumber, FG.itemIdentifier)


def find_earliest_years(subgraph: Subgraph) -> dict[Term, int]:
    years: dict[Term, int] = {}
    for entity, values in subgraph.values.items():
        if (year := read_year(values)) is not None:
            for above in subgraph.upward(entity):
                years[above] = min(year, years.get(above, year))
    return years


def sort_children(
    subgraph: Subgraph, parent: Term, headings: Headings, years: Mapping[Term, int], front: set[Term]
) -> list[Term]:
    children = subgraph.children.get(parent, [])
    if len(children) < 2:
        return children
    if subgraph.kinds[parent] == FG.Manifestation:
        return sorted(
            children, key=lambda item: (item not in front, _make_filing_keys(subgraph, item, _SHELVING), item)
        )
    children = sorted(
        children, key=lambda child: _make_filing_keys(subgraph, child, (FG.extent, FG.recordId))
    )
    children.sort(key=lambda child: (years.get(child, _UNDATED), headings.make_sort_key(child)[0]))
    if subgraph.kinds[parent] == FG.Work:
        children = _sort_by_language(subgraph, children, headings)
    if any(subgraph.kinds[child] == FG.SerialTitle for child in children):
        return _sort_by_succession(subgraph, children)
    return sorted(children, key=lambda child: child not in front)


def _make_filing_keys(subgraph: Subgraph, entity: Term, names: tuple[Term, ...]) -> list[bytes]:
    return [filing_key(get_min_text(subgraph.values[entity], name)) for name in names]


def _sort_by_language(subgraph: Subgraph, expressions: list[Term], headings: Headings) -> list[Term]:
    """Put the original language first: the work's, or else that of the earliest expression with its title."""
    titles = _fold_titles(
        [title for title in subgraph.get(subgraph.root, FG.title) if not language_of(title)]
    )
    namesakes = (
        expression
        for expression in expressions
        if titles & _fold_titles(subgraph.get(expression, FG.titleProper))
    )
    first = next(namesakes, expressions[0])
    original = set(subgraph.get(subgraph.root, FG.originalLanguage) or subgraph.get(first, FG.language))

    def place(expression: Term) -> tuple[bool, bool, list[bytes]]:
        languages = subgraph.get(expression, FG.language)
        names = sorted(filing_key(headings.make_value(term).text, headings.lang) for term in languages)
        return not languages, not original.issuperset(languages), names

    return sorted(expressions, key=place)


def _fold_titles(titles: list[Term]) -> set[str]:
    return {fold(value_of(title)) for title in titles}


def _sort_by_succession(subgraph: Subgraph, titles: list[Term]) -> list[Term]:
    """Put each title after those that it continues (Yee 0.14). In a cycle, the earliest goes first."""
    pending = {title: subgraph.get(title, FG.precededBy) for title in titles}
    ordered = []
    while pending:
        free = (title for title, earlier in pending.items() if pending.keys().isdisjoint(earlier))
        ordered.append(next(free, next(iter(pending))))
        del pending[ordered[-1]]
    return ordered
