"""The one door for SPARQL: the files in queries/, and how their parameters are bound.

A parameter is a block `VALUES ?name { UNDEF }`. The file runs as it is in any engine, for every value at
once; binding swaps `UNDEF` for terms, which also gives the planner its anchor.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from frbrgraph import shipped
from frbrgraph.errors import QueryError
from frbrgraph.rdf.terms import Term

Binding = Term | Iterable[Term]

INTERNAL = "internal"
"""The folder of the queries that only frbrgraph runs."""
_PARAMETER = re.compile(r"VALUES\s+\?(\w+)\s*\{\s*UNDEF\s*\}")


@cache
def _find_files() -> dict[str, Path]:
    """Map each query's name to its file. A name is the path in queries/, or in queries/internal/."""
    return {
        file.relative_to(shipped.QUERIES).with_suffix("").as_posix().removeprefix(f"{INTERNAL}/"): file
        for file in shipped.QUERIES.rglob("*.rq")
    }


@cache
def names() -> tuple[str, ...]:
    """The shipped queries, such as `displays/work_tree`."""
    return tuple(sorted(_find_files()))


def is_internal(name: str) -> bool:
    return _find_files()[name].is_relative_to(shipped.QUERIES / INTERNAL)


@cache
def text_of(name: str) -> str:
    if name not in names():
        raise QueryError(f'There is no shipped query "{name}". `frbrgraph query --list` names them.')
    return _find_files()[name].read_text(encoding="utf-8")


def parameters_of(query: str) -> list[str]:
    return list(dict.fromkeys(_PARAMETER.findall(query)))


def bind(query: str, bindings: Mapping[str, Binding]) -> str:
    """`query` with each named parameter bound to a term, or to several."""
    if unknown := sorted(set(bindings) - set(parameters_of(query))):
        known = ", ".join(parameters_of(query)) or "none"
        raise QueryError(f'The query has no parameter "{unknown[0]}". Its parameters: {known}.')
    blocks = {
        name: f"VALUES ?{name} {{ {terms if isinstance(terms, str) else ' '.join(terms)} }}"
        for name, terms in bindings.items()
    }
    return _PARAMETER.sub(lambda match: blocks.get(match[1], match[0]), query)
