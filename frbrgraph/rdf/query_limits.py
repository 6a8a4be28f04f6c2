"""Measure a query before Oxigraph parses it.

Oxigraph cannot be interrupted. Its parser recurses until the process dies, and its planner takes time that
grows with the square of the operators and the cube of the joined patterns.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from frbrgraph.errors import QueryError

MAX_DEPTH = 256
MAX_OPERATORS = 2000
MAX_JOINED_PATTERNS = 150
MAX_REPARSED_DEPTH = 20
"""The parser reads the arguments of these twice, so each level of them doubles its time."""

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\n\r]*)
    | (?P<open>[{(\[]|<<) | (?P<close>[})\]]|>>)
    | (?P<suffix>@[a-zA-Z0-9-]+|\^\^)
    | (?P<term>
        \"\"\"(?:\\.|[^\\])*?\"\"\" | '''(?:\\.|[^\\])*?''' | "(?:\\.|[^"\\\n])*+" | '(?:\\.|[^'\\\n])*+'
        | <(?:[^<>"{}|^`\x00-\x20])*+> | [?$]\w+ | \d*\.?\d+
        | (?:[^\W\d][\w.-]{0,80}+)?:(?:\\.|[\w:%-]|\.(?=[\w:%\\-]))*+)
    | (?P<word>\w+)
    | (?P<mark>\|\||&&|!=|\\.|\S)""",
    re.VERBOSE | re.DOTALL,
)
_REPARSED = ("REGEX", "REPLACE", "SUBSTR", "GROUP_CONCAT")
_CLAUSES = ("FILTER", "BIND", "VALUES", "CONSTRUCT")
_FORMS = ("SELECT", "DESCRIBE", "ASK", "CONSTRUCT")
_OPERATORS = frozenset(("||", "&&", "|", "+", "-", "*", "/", "FILTER", "BIND", "VALUES"))

_TOO_DEEP = f"brackets are nested more than {MAX_DEPTH} deep, which is the limit. Write it with fewer levels."
_TOO_MANY_OPERATORS = (
    f"there are more than {MAX_OPERATORS:,} operators, groups and columns, which is the limit. "
    "Put a long list of alternatives in VALUES or IN."
)
_TOO_MANY_PATTERNS = (
    f"more than {MAX_JOINED_PATTERNS} triple patterns and path steps are joined, which is the limit. "
    "Ask it as several queries."
)
_TOO_MANY_CALLS = (
    f"REPLACE, SUBSTR, REGEX and ! are nested more than {MAX_REPARSED_DEPTH} deep, which is the limit. "
    "Give the inner result a name with BIND."
)
_PLACE = "%(name)s, line %(line)s: %(problem)s"
MESSAGES = (_TOO_DEEP, _TOO_MANY_OPERATORS, _TOO_MANY_PATTERNS, _TOO_MANY_CALLS, _PLACE)
"""For `make messages`, since this package cannot import the marks for translation."""


def check_query_size(query: str, name: str = "The query", translate: Callable[[str], str] = str) -> None:
    """Raise QueryError for a query that is over a limit. A malformed one is left for the parser to report."""
    meter, position = _Meter(), 0
    while token := _TOKEN.search(query, position):
        kind, text = token.lastgroup or "", token[0]
        if text[0] == "<" and meter.expects_operator():
            kind, text = "mark", "<"  # In `?a<(1)&&?b>2`, what looks like an IRI is none.
        position = token.start() + len(text)
        if kind == "word":
            text = text.upper()
        if kind != "comment":
            meter.read("term" if text in ("TRUE", "FALSE") else kind, text)
        if problem := meter.find_excess():
            line = query.count("\n", 0, position) + 1
            raise QueryError(translate(_PLACE) % {"name": name, "line": line, "problem": translate(problem)})


@dataclass
class _Bracket:
    """A bracket that is open, and what has been read in it."""

    holds: str
    """`patterns`, `list` (or a path), `expression`, or `data`, which may be of any length."""
    reparsed_depth: int = 0
    patterns: int = 0
    clause: str = ""
    """The keyword that says what the next bracket holds."""
    is_query: bool = False
    """Whether it holds a query or subquery, whose own terms are columns and sort keys, not patterns."""
    negations: int = 0
    in_pattern: bool = False
    follows_union: bool = False
    widest_branch: int = 0


class _Meter:
    """Counts as tokens come. It knows just enough grammar to tell patterns from expressions and data."""

    def __init__(self) -> None:
        self._open = [_Bracket("patterns")]
        self._operators = 0
        self._last_text = ""
        self._after_operand = False

    def expects_operator(self) -> bool:
        return self._after_operand and self._open[-1].holds == "expression"

    def find_excess(self) -> str:
        if len(self._open) - 1 > MAX_DEPTH:
            return _TOO_DEEP
        if self._open[-1].reparsed_depth + self._open[-1].negations > MAX_REPARSED_DEPTH:
            return _TOO_MANY_CALLS
        if self._open[-1].patterns > MAX_JOINED_PATTERNS:
            return _TOO_MANY_PATTERNS
        return _TOO_MANY_OPERATORS if self._operators > MAX_OPERATORS else ""

    def read(self, kind: str, text: str) -> None:
        if kind == "open":
            self._open_bracket(text)
        elif kind == "close" and len(self._open) > 1:
            self._close_bracket()
        elif self._open[-1].holds != "data":
            self._count(kind, text)
        self._last_text = text
        self._after_operand = kind in ("term", "close") or text[0] == "@"

    def _count(self, kind: str, text: str) -> None:
        bracket = self._open[-1]
        is_sign = text in ("+", "-") and not self._after_operand
        self._operators += text in _OPERATORS and not is_sign
        if bracket.holds == "expression":
            if kind == "mark":
                bracket.negations = bracket.negations + 1 if text == "!" else 0
            return
        bracket.is_query |= text in _FORMS
        if text in _CLAUSES:
            bracket.clause = text
        elif text == "WHERE":
            bracket.clause = ""
        elif bracket.clause:
            return
        elif bracket.is_query:
            self._operators += kind == "term"
        elif text == "/":
            bracket.patterns += 1
        elif text in (".", ";", ","):
            bracket.in_pattern = False
        elif kind == "term" and bracket.holds == "list":
            bracket.patterns += 2 * self._after_operand  # rdf:first and rdf:rest
        elif kind == "term" and not bracket.in_pattern:
            bracket.patterns += 1
            bracket.in_pattern = True

    def _open_bracket(self, text: str) -> None:
        outer = self._open[-1]
        if outer.holds == "data" or outer.clause in ("VALUES", "CONSTRUCT"):
            holds = "data"
        elif text != "(" or self._last_text == "<<":
            holds = "patterns"
        else:
            holds = "expression" if outer.holds == "expression" or outer.clause or outer.is_query else "list"
        if text == "{" or outer.clause != "VALUES":  # The variables of VALUES may come in round brackets.
            outer.clause = ""
        if text == "{":
            outer.in_pattern = False
        elif outer.holds == "list":
            outer.patterns += 2 * (self._after_operand or self._last_text == "(")
        elif holds in ("patterns", "list"):
            self._count("term", text)
        if holds != "data" and (text == "{" or outer.is_query):
            self._operators += 1
        depth = outer.reparsed_depth + outer.negations + self._last_text.endswith(_REPARSED)
        self._open.append(_Bracket(holds, depth, follows_union=self._last_text == "UNION"))

    def _close_bracket(self) -> None:
        """The branches of a UNION are planned one by one, so only the widest counts."""
        inner, outer = self._open.pop(), self._open[-1]
        counted = outer.widest_branch if inner.follows_union else 0
        outer.widest_branch = max(counted, inner.patterns)
        outer.patterns += outer.widest_branch - counted
