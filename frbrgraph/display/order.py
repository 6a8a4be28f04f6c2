"""The order of a tree: what is in front first; originals before translations; then by date."""

from collections.abc import Mapping

from frbrgraph.display.family import Family
from frbrgraph.display.headings import Headings
from frbrgraph.graph.levels import get_min_text, read_year
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.search.filing import filing_key
from frbrgraph.text import fold

_UNDATED = 10_000
_SHELVING = (FG.heldBy, FG.location, FG.callNumber, FG.holdingsStatement, FG.copyNumber, FG.itemIdentifier)


def earliest_years(family: Family) -> dict[Term, int]:
    years: dict[Term, int] = {}
    for entity, values in family.values.items():
        if (year := read_year(values)) is not None:
            for above in family.upward(entity):
                years[above] = min(year, years.get(above, year))
    return years


def children_in_order(
    family: Family, parent: Term, headings: Headings, years: Mapping[Term, int], front: set[Term]
) -> list[Term]:
    children = family.children.get(parent, [])
    if len(children) < 2:
        return children
    if family.kinds[parent] == FG.Manifestation:
        return sorted(
            children, key=lambda item: (item not in front, _filed_by(family, item, _SHELVING), item)
        )
    children = sorted(children, key=lambda child: _filed_by(family, child, (FG.extent, FG.recordId)))
    children.sort(key=lambda child: (years.get(child, _UNDATED), headings.order(child)[0]))
    if family.kinds[parent] == FG.Work:
        children = _by_language(family, children, headings)
    if any(family.kinds[child] == FG.SerialTitle for child in children):
        return _in_succession(family, children)
    return sorted(children, key=lambda child: child not in front)


def _filed_by(family: Family, entity: Term, names: tuple[Term, ...]) -> list[bytes]:
    return [filing_key(get_min_text(family.values[entity], name)) for name in names]


def _by_language(family: Family, expressions: list[Term], headings: Headings) -> list[Term]:
    """Where the work names no original language, that of the earliest expression with its title leads."""
    titles = _folded(family.get(family.root, FG.title))
    namesakes = (each for each in expressions if titles & _folded(family.get(each, FG.titleProper)))
    first = next(namesakes, expressions[0])
    original = set(family.get(family.root, FG.originalLanguage) or family.get(first, FG.language))

    def place(expression: Term) -> tuple[bool, bool, list[bytes]]:
        languages = family.get(expression, FG.language)
        names = sorted(filing_key(headings.value(term).text, headings.lang) for term in languages)
        return not languages, not original.issuperset(languages), names

    return sorted(expressions, key=place)


def _folded(titles: list[Term]) -> set[str]:
    return {fold(value_of(title)) for title in titles}


def _in_succession(family: Family, titles: list[Term]) -> list[Term]:
    """Each title after those that it continues (Yee 0.14). In a cycle, the earliest goes first."""
    waiting = {title: family.get(title, FG.precededBy) for title in titles}
    ordered = []
    while waiting:
        free = (title for title, earlier in waiting.items() if waiting.keys().isdisjoint(earlier))
        ordered.append(next(free, next(iter(waiting))))
        del waiting[ordered[-1]]
    return ordered
