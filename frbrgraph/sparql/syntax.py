"""What is wrong with a query's text, and where, in words."""

import re
from bisect import bisect_right
from itertools import accumulate

import pyoxigraph as ox

from frbrgraph.errors import QueryError
from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.sparql.library import Source
from frbrgraph.translation import N_, _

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
    "variable that is unbound": N_("Each selected variable must be in GROUP BY, or inside an aggregate."),
    "Duplicated variable": N_("SELECT names a variable twice."),
    "overrides an existing variable": N_("The name after AS is in use already. Choose another."),
}


def skeleton(query: str) -> str:
    """`query` at the same length, with comments blanked and the insides of strings and IRIs underscored."""

    def hidden(match: re.Match[str]) -> str:
        text = match[0]
        if match["comment"]:
            return " " * len(text)
        return "__" if text[0] == "\\" else text[0] + "_" * (len(text) - 2) + text[-1]

    return _NOT_CODE.sub(hidden, query)


def find_update(query: str) -> str:
    """Return the keyword that makes this an update, or the empty string."""
    update = _UPDATE.match(skeleton(query))
    return update[1].upper() if update else ""


def refuse_updates(source: Source) -> None:
    if keyword := find_update(source.text):
        raise QueryError(
            f"{source.name} is an update ({keyword}), and queries only read. "
            "Change the catalogue with `frbrgraph load` and `frbrgraph unload`, or from Python."
        )


def syntax_error(source: Source, error: SyntaxError) -> QueryError:
    code = skeleton(source.text)
    for sign, diagnosis in _DIAGNOSES.items():
        if sign in str(error):
            return QueryError(f"{source.name}: {_(diagnosis)}")
    if quote := next((mark for mark in re.finditer(r"""(["'])(_*\1)?""", code) if not mark[2]), None):
        return _located(source, quote.start(), _("this quotation mark is never closed."))
    words = list(_WORD.finditer(code))
    place, complaint = _first_misfit([source.text[word.start() : word.end()] for word in words])
    if place == len(words):
        unclosed = next((pair[1] for pair in ("()", "{}") if code.count(pair[0]) > code.count(pair[1])), "")
        problem = (
            _('the query ends here, but a "%(mark)s" is missing.', mark=unclosed)
            if unclosed
            else _("the query ends here, but it is incomplete, or breaks a rule of SPARQL.")
        )
        return _located(source, len(code.rstrip()), problem)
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
        return _(
            'the prefix "%(prefix)s:" is not declared. Add a line `PREFIX %(prefix)s: <...>`.',
            prefix=unknown[0],
        )
    if "IRI parsing failed" in complaint:
        return _("%(text)s is not a full IRI.", text=written)
    if word[0][0] in "?$<" and code.count("{", 0, word.start()) > code.count("}", 0, word.start()):
        return _('"%(text)s" cannot stand here. Is a "." or ";" missing before it?', text=written)
    return _('"%(text)s" cannot stand here. Check it, and what comes just before it.', text=written)


def _located(source: Source, offset: int, problem: str) -> QueryError:
    start = source.text.rfind("\n", 0, offset) + 1
    line, column = source.text[start:].partition("\n")[0].expandtabs(1), offset - start
    shown_from = max(0, column - 60)
    place = _(
        "line %(line)s, column %(column)s", line=source.text.count("\n", 0, offset) + 1, column=column + 1
    )
    return QueryError(
        f"{source.name}, {place}: {problem}\n"
        f"    {line[shown_from : shown_from + 100]}\n    {' ' * (column - shown_from)}^"
    )
