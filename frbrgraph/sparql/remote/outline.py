"""A well-formed query taken apart just enough to be counted, paged, or asked as a SELECT."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from frbrgraph.rdf.terms import PREFIXES, XSD

_TOKEN = re.compile(
    r"""
      (?P<comment> \#[^\n\r]* )
    | \"\"\"(?:\\.|[^\\])*?\"\"\" | '''(?:\\.|[^\\])*?''' | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*'
    | <[^<>"{}|^`\x00-\x20]*>
    | [?$]\w+
    | @[A-Za-z][-A-Za-z0-9]*
    | (?:\w(?:[-.\w]*[-\w])?)?:(?:(?:[-.:%\w]|\\.)*(?:[-:%\w]|\\.))?
    | \w+ | \^\^ | \s+ | .
    """,
    re.VERBOSE | re.DOTALL,
)
_FORMS = ("SELECT", "CONSTRUCT", "DESCRIBE", "ASK")
_AFTER_HEAD = ("WHERE", "{", "GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES")
_GROUPING = {"GROUP", "COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"}
_COMPARISONS = ("=", "<", ">", "!", "&", "|", "IN")
_TESTS = re.compile(
    "NOT|EXISTS|BOUND|IS[A-Z]+|REGEX|CONTAINS|STRSTARTS|STRENDS|SAMETERM|LANGMATCHES|TRUE|FALSE"
)

Tokens = tuple[str, ...]


@dataclass(frozen=True)
class Outline:
    prologue: str
    form: str
    head: Tokens
    """What is selected or described, or the template without its braces."""
    dataset: str
    body: Tokens
    """The pattern and everything after it."""

    def text(self) -> str:
        """For SELECT and ASK."""
        return f"{self.prologue}{self.form} {''.join(self.head)} {self.dataset} {''.join(self.body)}"

    def ordering(self) -> Tokens:
        """The ORDER BY clause, if there is one and it has no aggregate."""
        rest = self.body[_find(self.body, ("ORDER",)) :]
        clause = rest[: _find(rest, ("LIMIT", "OFFSET", "VALUES"))]
        return clause if {*_GROUPING, "EXISTS"}.isdisjoint(map(str.upper, clause)) else ()

    def selecting(self, projection: str) -> "Outline":
        return replace(self, form="SELECT", head=(projection,))

    def within(self, projection: str, modifiers: str = "") -> "Outline":
        """This SELECT as the subquery of another."""
        inner = ("WHERE { { SELECT ", *self.head, " ", *self.body, " } } ", modifiers)
        return replace(self, head=(projection,), body=inner)


def _values_inside(body: Tokens) -> Tokens:
    """Virtuoso fails on a closing VALUES. Where rows are not grouped, it means the same in the pattern."""
    values = _find(body, ("VALUES",))
    if values == len(body):
        return body
    opening = _find(body, ("{",))
    end = opening + 2 + _find(body[opening + 1 :], ("}",))
    return ("WHERE {", *body[opening:end], *body[values:], "}", *body[end:values])


def variables_in(tokens: Tokens) -> list[str]:
    return list(dict.fromkeys(f"?{token[1:]}" for token in tokens if token[0] in "?$" and len(token) > 1))


def truth_variables(query: str) -> set[str]:
    """The variables that `(... AS ?name)` sets to a comparison or another test."""
    words = [token.upper() if token[0].isalpha() else token for token in _tokens(query) if token.strip()]
    found = set()
    openings: list[int] = []
    for place, word in enumerate(words):
        if word in ("(", "{"):
            openings.append(place)
        elif word in (")", "}") and openings:
            openings.pop()
        elif word == "AS" and openings and _is_test(words[openings[-1] + 1 : place]):
            found.add(f"?{words[place + 1][1:]}")
    return found


def _is_test(expression: list[str]) -> bool:
    if _find(expression, _COMPARISONS) < len(expression) or _TESTS.fullmatch(expression[0]):
        return True
    is_bracketed = expression[0] == "(" and _find(expression[1:], (")",)) == len(expression) - 2
    return is_bracketed and _is_test(expression[1:-1])


def outline_of(query: str) -> Outline:
    tokens = _without_string_datatypes(_tokens(query))
    start = _find(tokens, _FORMS)
    form, rest = tokens[start].upper(), tokens[start + 1 :]
    dataset = []
    while (clause := _find(rest, ("FROM",))) < len(rest):
        end = next(n for n in range(clause, len(rest)) if ":" in rest[n] or rest[n][0] == "<") + 1
        dataset += [*rest[clause:end], " "]
        del rest[clause:end]
    split = _find(rest, _AFTER_HEAD)
    head, body = rest[:split], rest[split:]
    if form == "CONSTRUCT":
        opening = _find(rest, ("{",))
        closing = opening + 1 + _find(rest[opening + 1 :], ("}",))
        head = rest[opening + 1 : closing]
        # In `CONSTRUCT WHERE { ... }` the template is the pattern too.
        body = body if split < opening else rest[closing + 1 :]
    elif "".join(body[:1]).upper() not in ("WHERE", "{"):
        body = ["WHERE {} ", *body]
    is_grouped = not _GROUPING.isdisjoint(map(str.upper, rest))
    pattern = tuple(body) if is_grouped else _values_inside(tuple(body))
    return Outline(_prologue(tokens, start), form, tuple(head), "".join(dataset), pattern)


def _tokens(query: str) -> list[str]:
    return [match[0] for match in _TOKEN.finditer(query) if not match["comment"]]


def _find(tokens: Sequence[str], words: Tokens) -> int:
    """Where the first of `words` stands outside all brackets, or the end."""
    depth = 0
    for place, token in enumerate(tokens):
        if depth == 0 and token.upper() in words:
            return place
        depth += (token in ("{", "(")) - (token in ("}", ")"))
    return len(tokens)


def _prologue(tokens: list[str], end: int) -> str:
    """The query's own declarations, after those of our prefixes that it takes for granted."""
    used = {token.partition(":")[0] for token in tokens[end:] if ":" in token}
    declared = {token[:-1] for token in tokens[:end] if token.endswith(":")}
    ours = [f"PREFIX {name}: <{iri}>\n" for name, iri in PREFIXES.items() if name in used - declared]
    return "".join(ours + tokens[:end])


def _without_string_datatypes(tokens: list[str]) -> list[str]:
    """In RDF 1.1 `"a"^^xsd:string` is `"a"`. Older servers tell them apart, and we store the second."""
    kept: list[str] = []
    for token in tokens:
        if token in ("xsd:string", XSD.string) and kept[-1] == "^^":
            kept.pop()
        else:
            kept.append(token)
    return kept
