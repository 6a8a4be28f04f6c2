"""Putting parameters into a query. Any variable may be one, whether or not it has `VALUES ?x { UNDEF }`."""

import re
from collections.abc import Callable, Mapping

from frbrgraph.errors import QueryError
from frbrgraph.rdf import queries
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import Term
from frbrgraph.sparql.parameters import Parameter
from frbrgraph.sparql.syntax import skeleton

_NOT_A_PATTERN = re.compile(r"(?i)\bCONSTRUCT\s*\{|\{(?=\s*SELECT\b)")
_SHORT_CONSTRUCT = re.compile(r"(?i)\bCONSTRUCT\s+(?:FROM|WHERE)\b")


def bound(query: str, values: Mapping[str, object], graph: Graph, resolve: Callable[[str], Term]) -> str:
    """A value of None leaves its parameter open."""
    for key, value in values.items():
        name, code = key.lstrip("?$"), skeleton(query)
        variable = rf"[?$]{re.escape(name)}(?!\w)"
        places = _declared(code, variable) or _undeclared(code, variable)
        if not places or not re.fullmatch(r"\w+", name):
            known = queries.parameters_of(code) or dict.fromkeys(re.findall(r"[?$](\w+)", code))
            raise QueryError(f'The query has no parameter "{name}". It has: {", ".join(known) or "none"}.')
        if value is not None:
            follows = re.search(rf"(?<![\w^])fg:(\w+)\s+{variable}", code)
            terms = Parameter(name, follows[1] if follows else "", graph, resolve).terms(value)
            for start, end in sorted(places, reverse=True):
                query = f"{query[:start]}\nVALUES ?{name} {{ {' '.join(terms)} }}{query[end:]}"
    return query


def _declared(code: str, variable: str) -> set[tuple[int, int]]:
    return {
        block.span() for block in re.finditer(rf"(?i:VALUES)\s*{variable}\s*\{{\s*(?i:UNDEF)\s*\}}", code)
    }


def _undeclared(code: str, variable: str) -> set[tuple[int, int]]:
    """The start of each group that uses the variable, so that filters and subqueries see the value too."""
    skipped = {match.end() for match in _NOT_A_PATTERN.finditer(code)}
    groups: list[int] = []
    starts = set()
    for mark in re.finditer(rf"[{{}}]|{variable}", code):
        if mark[0] == "{":
            groups.append(mark.end())
        elif mark[0] == "}":
            del groups[-1:]
        elif groups and groups[-1] not in skipped:
            starts.add(groups[-1])
    if starts and _SHORT_CONSTRUCT.search(code):
        starts = {len(code)}
    return {(start, start) for start in starts}
