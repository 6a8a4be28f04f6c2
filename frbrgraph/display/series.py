"""Read a publication's number in a series from its series statement, and order a series by those numbers."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import Term, value_of
from frbrgraph.search.filing import filing_key
from frbrgraph.text import fold

_ISSN = re.compile(r"[,.]? \(?(?:ISSN:? ?)?\d{4}-\d{3}[\dXx]\)?(?=\s*(?:;|$|\. ))")
_YEARS = re.compile(r"(?:1[0-9]|20)\d\d-(?:1[0-9]|20)\d\d")
_SUBSERIES = re.compile(r"(?<=\d)\. (?=[^\W\d]{2})")
_ROMAN = re.compile(r"\b(?=[IVXLC])(C{0,3})(X[CL]|L?X{0,3})(I[XV]|V?I{0,3})\b")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_DIGITS = re.compile(r"\d{1,18}")
_CAPTION = re.compile(r"^(?:[^\W\d]+[.°] ?|(?i:band|heft|tome|volume|number) |[#№] ?)(?=\d|[IVXLC]+$)")


class Series(NamedTuple):
    title: str
    number: str


def split_statement(statement: str) -> list[Series]:
    """Split a series statement into its series and any subseries that is numbered apart.

    >>> [tuple(series) for series in split_statement("Tide papers, 0028-0836 ; no. 12. Maps ; 3")]
    [('Tide papers', 'no. 12'), ('Tide papers. Maps', '3')]
    """
    statement = _ISSN.sub(lambda found: found[0] if _YEARS.search(found[0]) else "", statement)
    title, *rest = (piece.strip(" ,") for piece in statement.split(";"))
    title, slash, _ = title.partition(" / ")
    if slash:
        # A statement of responsibility has semicolons of its own.
        rest = [piece for piece in rest if _read_numbers(piece)]
    found = []
    for piece in rest:
        number, *subseries = _SUBSERIES.split(piece, 1)
        found.append(Series(title, number))
        title = ". ".join((title, *subseries))
    return found or [Series(title, "")]


def strip_caption(number: str) -> str:
    """Drop the word before a number, which a citation style supplies for itself.

    >>> strip_caption("Bd. 7"), strip_caption("new ser., 7")
    ('7', 'new ser., 7')
    """
    return _CAPTION.sub("", number)


def find_numbers(graph: Graph, title: str, works: Iterable[Term]) -> dict[Term, str]:
    """Find the number that each work has in the series with this title. Of several, the lowest is given."""
    stated: dict[Term, set[Series]] = {}
    links: dict[Term, set[Term]] = {}
    for row in graph.select_each("displays/series_statements", "work", works):
        stated.setdefault(row["work"], set()).update(split_statement(value_of(row["statement"])))
        links.setdefault(row["work"], set()).add(row["series"])
    words = set(fold(title).split())
    numbers = {}
    for work, statements in stated.items():
        likeness = {series: _measure_likeness(words, series.title) for series in statements}
        best = max(likeness.values())
        # A series may be traced under quite another title than the publication gives it.
        only_one = len(links[work]) == len({fold(series.title) for series in statements}) == 1
        own = [series.number for series in statements if series.number and likeness[series] == best]
        if own and (only_one or best >= 0.5):
            numbers[work] = min(own, key=lambda number: (make_number_key(number), number))
    return numbers


def make_number_key(number: str) -> tuple[bool, list[int], bytes]:
    """Sort by value, whatever the caption. What has no number comes last.

    >>> sorted(["", "no. 10", "v. 2", "IX"], key=make_number_key)
    ['v. 2', 'IX', 'no. 10', '']
    """
    return not number, _read_numbers(number), filing_key(number)


def _read_numbers(text: str) -> list[int]:
    if digits := _DIGITS.findall(text):
        return list(map(int, digits))
    return [_read_roman(found[0]) for found in _ROMAN.finditer(text) if found[0]]


def _read_roman(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    following = [*values[1:], 0]
    return sum(-value if value < after else value for value, after in zip(values, following, strict=True))


def _measure_likeness(words: set[str], title: str) -> float:
    """Return the share of words that two titles have in common."""
    others = set(fold(title).split())
    return 2 * len(words & others) / (len(words) + len(others) or 1)
