"""Where a query's text comes from: the argument itself, a file, or the shipped queries."""

import os
import re
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import takewhile
from pathlib import Path

from frbrgraph.errors import InputError, QueryError
from frbrgraph.rdf import queries
from frbrgraph.text_files import decoded

_FOR_USERS = ("tasks/", "research/")
_SPARQL = re.compile(
    r"[{\n]|^\s*(?:#|(?:select|ask|construct|describe|prefix|base)\s)|\s[?$<]", re.IGNORECASE
)
_NAME = re.compile(r"\S+|.*\.(?:rq|sparql)", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    text: str
    name: str = "The query"
    """What a message calls it."""
    is_shipped: bool = False


@dataclass(frozen=True)
class ShippedQuery:
    name: str
    summary: str
    parameters: tuple[str, ...]


def shipped_queries(everything: bool = False) -> list[ShippedQuery]:
    """The user tasks and the researchers' queries; with `everything`, all the others too."""
    names = [name for folder in _FOR_USERS for name in queries.names() if name.startswith(folder)]
    if everything:
        names += [name for name in queries.names() if name not in names]
    return [_described(name, queries.text_of(name)) for name in names]


def _described(name: str, text: str) -> ShippedQuery:
    """The summary is the opening comment, up to an empty line or an indented example."""
    comment = takewhile(re.compile(r"# ?\S").match, text.splitlines())
    summary = re.sub(":$", ".", " ".join(line.lstrip("# ") for line in comment))
    return ShippedQuery(name, summary, tuple(queries.parameters_of(text)))


def source_of(argument: str | os.PathLike[str]) -> Source:
    """A shipped query's full name outranks a file's, which outranks a shipped query's last step."""
    if not isinstance(argument, str):
        return _file(Path(argument))
    if argument in queries.names():
        return Source(queries.text_of(argument), argument, is_shipped=True)
    if not argument.strip():
        raise QueryError("The query is empty. Give SPARQL, a file, or a name from `frbrgraph query --list`.")
    # Path.exists would raise on a long query, as too long for a file's name.
    if os.path.exists(argument) and not Path(argument).is_dir():  # noqa: PTH110
        return _file(Path(argument))
    if _SPARQL.search(argument) or not _NAME.fullmatch(argument):
        return Source(argument)
    name = _shipped_name(argument)
    return Source(queries.text_of(name), name, is_shipped=True)


def _shipped_name(argument: str) -> str:
    path = argument.removeprefix("queries/").removeprefix(f"{queries.INTERNAL}/")
    wanted = path.removesuffix(".rq").replace("-", "_")
    by_last_step = {query.name.rpartition("/")[2]: query.name for query in reversed(shipped_queries(True))}
    if wanted in queries.names():
        return wanted
    # A mistyped file name must not run some other query in its place.
    if wanted in by_last_step and not argument.endswith(".rq"):
        return by_last_step[wanted]
    close = get_close_matches(wanted.rpartition("/")[2], by_last_step, n=1, cutoff=0.7)
    advice = f"Did you mean {by_last_step[close[0]]}?" if close else "`frbrgraph query --list` names them."
    raise QueryError(f'"{argument}" is not SPARQL, a file or a shipped query. {advice}')


def _file(path: Path) -> Source:
    try:
        return Source(query_text(path.read_bytes(), str(path)), str(path))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None


def query_text(content: bytes, name: str) -> str:
    text = decoded(content, name)
    if not text.strip():
        raise InputError(f"{name} is empty.")
    return text
