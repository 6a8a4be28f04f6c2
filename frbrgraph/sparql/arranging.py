"""The order of an answer's columns and rows, where the store's own would be odd or slow."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter

import pyoxigraph as ox

from frbrgraph.sparql.formats import INTEGER, Node, Row
from frbrgraph.sparql.syntax import skeleton

_SELECTED = re.compile(r"(?i)(?<![\w:?$])SELECT\s*(?:DISTINCT|REDUCED)?\s*(.)")
_CLOSING_ORDER = re.compile(r"\nORDER BY((?: \?\w+)+)\s*\Z")


@dataclass(frozen=True)
class Arrangement:
    columns: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()

    def variables(self, solutions: ox.QuerySolutions) -> tuple[str, ...]:
        given = [variable.value for variable in solutions.variables]
        return tuple(name for name in dict.fromkeys([*self.columns, *given]) if name in given)

    def rows(self, solutions: ox.QuerySolutions) -> Iterator[Row]:
        given, wanted = [variable.value for variable in solutions.variables], self.variables(solutions)
        places = list(map(given.index, wanted))
        rows: Iterator[Row] = map(tuple if places == sorted(places) else itemgetter(*places), solutions)
        keys = list(map(wanted.index, self.keys))
        return iter(sorted(rows, key=lambda row: [_rank(row[key]) for key in keys])) if keys else rows


def arranged(query: str, is_shipped: bool) -> tuple[str, Arrangement]:
    """What to ask the store, and what to do with its answer.

    The store gives the variables of `SELECT *` alphabetically, and not as they were written. To sort, it
    reads both terms from disk for each comparison, so the texts and numbers of our queries are sorted here.
    """
    code = skeleton(query)
    if (selected := _SELECTED.search(code)) and selected[1] == "*":
        return query, Arrangement(columns=tuple(re.findall(r"[?$](\w+)", code)))
    if is_shipped and (order := _CLOSING_ORDER.search(code)):
        return query[: order.start()], Arrangement(keys=tuple(order[1].replace("?", "").split()))
    return query, Arrangement()


def _rank(node: Node) -> tuple[int, int, str]:
    """As in SPARQL: nothing, then IRIs, then literals."""
    if not isinstance(node, ox.Literal):
        return (1, 0, node.value) if isinstance(node, ox.NamedNode) else (0, 0, "")
    text = node.value
    is_number = text.removeprefix("-").isdecimal() and node.datatype == INTEGER
    return (2, int(text), "") if is_number else (3, 0, text)
