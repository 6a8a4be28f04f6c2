"""What is wrong with a query's text, and where, in words."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

import pyoxigraph as ox

from frbrgraph.errors import QueryError
from frbrgraph.rdf import ontology
from frbrgraph.rdf.guesses import guess_term
from frbrgraph.rdf.terms import FG, PREFIXES
from frbrgraph.sparql.library import Source

_NOT_CODE = re.compile(
    r"""(?P<comment>\#[^\n\r]*)
    | \"\"\"(?:\\.|[^\\])*?\"\"\" | '''(?:\\.|[^\\])*?''' | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*'
    | <[^<>"{}|^`\x00-\x20]*> | \\.""",
    re.VERBOSE | re.DOTALL,
)
_UPDATE = re.compile(
    r"(?:\s*(?:PREFIX\s*[^\s:]*:|BASE)\s*<_*>)*\s*(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b",
    re.IGNORECASE,
)
_PREFIX = re.compile(r"(?<![\w?$:.-])((?:[^\W\d_][\w.-]*)?):")
_WORD = re.compile(r"[{},;]|[^\s{},;(]*\(|[^\s{},;(]+")
# Oxigraph reports the end of the longest keyword that it tried. Wider gaps keep that off the next word.
_GAP = " " * 32
_DIAGNOSES = {
    "variable that is unbound": "Each selected variable must be in GROUP BY, or inside an aggregate.",
    "Duplicated variable": "SELECT names a variable twice.",
    "overrides an existing variable": "The name after AS is in use already. Choose another.",
}


def skeleton(query: str) -> str:
    """`query` at the same length, with comments blanked and the insides of strings and IRIs underscored."""

    def hidden(match: re.Match[str]) -> str:
        text = match[0]
        if match["comment"]:
            return " " * len(text)
        return "__" if text[0] == "\\" else text[0] + "_" * (len(text) - 2) + text[-1]

    return _NOT_CODE.sub(hidden, query)


def refuse_updates(source: Source) -> None:
    if update := _UPDATE.match(skeleton(source.text)):
        raise QueryError(
            f"{source.name} is an update ({update[1].upper()}), and queries only read. "
            "Change the catalogue with `frbrgraph load` and `frbrgraph unload`, or from Python."
        )


def syntax_error(source: Source, error: SyntaxError) -> QueryError:
    code = skeleton(source.text)
    for sign, diagnosis in _DIAGNOSES.items():
        if sign in str(error):
            return QueryError(f"{source.name}: {diagnosis}")
    if quote := next((mark for mark in re.finditer(r"""(["'])(_*\1)?""", code) if not mark[2]), None):
        return _located(source, quote.start(), "this quotation mark is never closed.")
    words = list(_WORD.finditer(code))
    place, complaint = _first_misfit([source.text[word.start() : word.end()] for word in words])
    if place == len(words):
        unclosed = next((pair[1] for pair in ("()", "{}") if code.count(pair[0]) > code.count(pair[1])), "")
        advice = f'a "{unclosed}" is missing' if unclosed else "it is incomplete, or breaks a rule of SPARQL"
        return _located(source, len(code.rstrip()), f"the query ends here, but {advice}.")
    return _located(source, words[place].start(), _advice(source.text, code, words[place], complaint))


def _first_misfit(words: list[str]) -> tuple[int, str]:
    """The index of the word at which parsing stops, and what the parser says there."""
    spaced = [word.replace("\n", " ").replace("\r", " ") + _GAP for word in words]
    complaint = ""
    try:
        # The last character keeps the query from ever being run.
        ox.Store().query("".join(spaced) + "`", prefixes=PREFIXES)
    except SyntaxError as error:
        complaint = str(error)
    column = re.match(r"error at 1:(\d+)", complaint)
    ends = list(accumulate(map(len, spaced)))
    return bisect_right(ends, int(column[1]) - 1) if column else len(words), complaint


def _advice(text: str, code: str, word: re.Match[str], complaint: str) -> str:
    declared = {*PREFIXES, *re.findall(r"(?i)\bPREFIX\s*([^\s:]*):", code)}
    written = text[word.start() : word.end()].partition("\n")[0][:40]
    if unknown := [prefix for prefix in _PREFIX.findall(word[0]) if prefix not in declared]:
        return f'the prefix "{unknown[0]}:" is not declared. Add a line `PREFIX {unknown[0]}: <...>`.'
    if "IRI parsing failed" in complaint:
        return f"{written} is not a full IRI."
    if word[0][0] in "?$<" and code.count("{", 0, word.start()) > code.count("}", 0, word.start()):
        return f'"{written}" cannot stand here. Is a "." or ";" missing before it?'
    return f'"{written}" cannot stand here. Check it, and what comes just before it.'


def _located(source: Source, offset: int, problem: str) -> QueryError:
    start = source.text.rfind("\n", 0, offset) + 1
    line, column = source.text[start:].partition("\n")[0].expandtabs(1), offset - start
    shown_from = max(0, column - 60)
    return QueryError(
        f"{source.name}, line {source.text.count(chr(10), 0, offset) + 1}, column {column + 1}: {problem}\n"
        f"    {line[shown_from : shown_from + 100]}\n    {' ' * (column - shown_from)}^"
    )


def unknown_terms(query: str) -> Iterator[str]:
    """A misspelt term is good SPARQL that matches nothing, which is easily taken for an answer."""
    redeclared = re.search(r"(?i:PREFIX)\s+fg:\s*<(.*?)>", query)
    if redeclared and redeclared[1] != PREFIXES["fg"]:
        return
    for name in dict.fromkeys(re.findall(r"(?<![\w?$:-])fg:(\w+)", skeleton(query))):
        if FG[name] not in ontology.statements():
            guess = guess_term(name)
            advice = f" Did you mean {'^' * guess.is_inverse}fg:{guess.name}?" if guess else ""
            yield f"fg:{name} is not in the ontology.{advice}"
