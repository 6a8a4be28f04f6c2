"""Order a tree: what is in front first; originals before translations; then by date.

queries/displays/hierarchy.rq states the same order, and a test holds the two together.
"""

import re
from collections.abc import Iterable, Mapping

from frbrgraph.display.headings import Headings
from frbrgraph.display.subgraph import Subgraph
from frbrgraph.graph.levels import read_year
from frbrgraph.rdf.terms import FG, Term, language_of, value_of
from frbrgraph.search.filing import filing_key

_UNDATED = 799_999
_SHELVING = (FG.heldBy, FG.location, FG.callNumber, FG.holdingsStatement, FG.copyNumber, FG.itemIdentifier)
_KEY_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[ -')-/:-@\[\]_]+", "-"),  # Spaces and punctuation part words, but "(" stays and files first.
        ("-*[|]-*", "!"),  # The end of a field files before that.
        ("([0-9]+)", r"-00000000\1"),  # Numbers are padded to nine digits.
        ("-+0*([0-9]{9})", r"-\1"),
    )
]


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
    children = sorted(
        children, key=lambda child: (years.get(child, _UNDATED), _break_tie(subgraph, child, headings))
    )
    if subgraph.kinds[parent] == FG.Work:
        children = _sort_by_language(subgraph, children, headings)
    if any(subgraph.kinds[child] == FG.SerialTitle for child in children):
        return _sort_by_succession(subgraph, children, years)
    return sorted(children, key=lambda child: child not in front)


def _break_tie(subgraph: Subgraph, entity: Term, headings: Headings) -> tuple[str, str]:
    """Order copies by their place on the shelf, and the rest by heading, extent and record ID."""
    is_copy = subgraph.kinds[entity] == FG.Item
    fields: list[Iterable[str]] = [] if is_copy else [[headings.get_heading(entity).text]]
    for name in _SHELVING if is_copy else (FG.extent, FG.recordId):
        fields.append(map(value_of, subgraph.get(entity, name)))
    return "".join(min(map(_make_key, texts), default="!!")[1:] for texts in fields), value_of(entity)


def _make_key(text: str) -> str:
    """Make a key that files word by word and numbers by value, as SPARQL can, which has no collation.

    >>> sorted(["v. 10", "V.2", "v. 2 (index)"], key=_make_key)
    ['V.2', 'v. 2 (index)', 'v. 10']
    """
    key = f"|{text.lower()}|"
    for pattern, replacement in _KEY_REWRITES:
        key = pattern.sub(replacement, key)
    return key


def _sort_by_language(subgraph: Subgraph, expressions: list[Term], headings: Headings) -> list[Term]:
    """Put the original language first, then the others by name, then expressions that have none."""
    original = set(subgraph.get(subgraph.root, FG.originalLanguage) or _guess_original(subgraph, expressions))

    def place(expression: Term) -> tuple[bool, bool, list[bytes]]:
        languages = subgraph.get(expression, FG.language)
        names = sorted(filing_key(headings.make_value(term).text, headings.lang) for term in languages)
        return not languages, not original.issuperset(languages), names[:1] + names[-1:]

    return sorted(expressions, key=place)


def _guess_original(subgraph: Subgraph, expressions: list[Term]) -> list[Term]:
    """Take the language of the earliest expression with the work's title, or else of the earliest of all."""
    titles = {
        value_of(title).lower() for title in subgraph.get(subgraph.root, FG.title) if not language_of(title)
    }

    def rank(expression: Term) -> tuple[bool, int]:
        own_titles = (value_of(title).lower() for title in subgraph.get(expression, FG.titleProper))
        issues = (subgraph.values[below] for below in subgraph.downward(expression))
        years = (read_year(issue) for issue in issues if FG.year in issue)
        return titles.isdisjoint(own_titles), min(filter(None, years), default=_UNDATED)

    candidates = sorted(
        (rank(expression), value_of(language), language)
        for expression in expressions
        for language in subgraph.get(expression, FG.language)
    )
    return [language for _, _, language in candidates[:1]]


def _sort_by_succession(subgraph: Subgraph, titles: list[Term], years: Mapping[Term, int]) -> list[Term]:
    """Put each title after those that it continues (Yee 0.14). In a cycle, the earliest goes first."""
    siblings = set(titles)

    def place(title: Term) -> tuple[int, int]:
        lineage = [title]
        for later in lineage:
            lineage += siblings.intersection(subgraph.get(later, FG.precededBy)).difference(lineage)
        return max(years.get(earlier, _UNDATED) for earlier in lineage), len(lineage)

    return sorted(titles, key=place)
