"""Which column of a table fills which field: by its name in columns.toml, or as `--columns` says."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TypeAlias

from frbrgraph.errors import InputError
from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.words import make_key
from frbrgraph.text import printable

Columns: TypeAlias = tuple[tuple[str, str], ...]
"""Pairs of a field and the name of its column."""

IGNORE = "ignore"
_BEFORE_A_PAIR = re.compile(r",(?=[\w\s-]+=)")
_FIELDS_FOR_ANY_TABLE = ("host-author", "series-editor", "note", IGNORE)


def list_fields() -> list[str]:
    """List the fields that `--columns` can name."""
    return [*words.read_file("columns")["common"], *_FIELDS_FOR_ANY_TABLE]


def parse_columns(option: str | Mapping[str, str]) -> Columns:
    """Read `--columns`. A field may also go by the name of any column that fills it.

    >>> parse_columns("title=Work, as printed,Year=When")
    (('title', 'Work, as printed'), ('date', 'When'))
    """
    if isinstance(option, str):
        pairs = [pair.partition("=")[::2] for pair in _BEFORE_A_PAIR.split(option) if pair.strip()]
    else:
        pairs = list(option.items())
    return tuple(_check_pair(field.strip(), column.strip()) for field, column in pairs)


def _check_pair(written: str, column: str) -> tuple[str, str]:
    if not column:
        raise InputError(
            f'--columns: "{printable(written)}" names no column. Write FIELD=COLUMN, as in title=Book.'
        )
    fields = _index_names("") | {make_key(field): field for field in list_fields()}
    if make_key(written) not in fields:
        raise InputError(f'--columns: "{printable(written)}" is not a field. Use {", ".join(list_fields())}.')
    return fields[make_key(written)], column


@cache
def _index_names(program: str) -> dict[str, str]:
    lists = words.read_file("columns")
    own = words.index_meanings(lists["programs"][program]["fields"]) if program else {}
    return words.index_meanings(lists["common"]) | own


def _find_program(keys: Sequence[str]) -> str:
    programs: dict[str, dict[str, str]] = words.read_file("columns")["programs"]
    marked = (
        name for name in programs if set(map(make_key, programs[name]["marks"].split(","))) <= set(keys)
    )
    return next(marked, "")


@lru_cache(maxsize=64)
def assign_fields(header: tuple[str, ...], columns: Columns) -> dict[int, str]:
    """Return each known column's field, by position. Of two for one field, the leading one is first."""
    keys = list(map(make_key, header))
    fields = _index_names(_find_program(keys))
    order = list(fields)
    named = {at: field for field, column in columns for at in find_column(header, column)}
    known = {at: key if key in fields else key.rstrip("0123456789") for at, key in enumerate(keys)}
    known = {at: key for at, key in known.items() if key in fields and at not in named}
    recognised = {at: fields[known[at]] for at in sorted(known, key=lambda at: order.index(known[at]))}
    # Beside `Title`, a column `Book title` is the book that a chapter is in.
    if "title" in keys or "articletitle" in keys:
        recognised |= {at: "host-title" for at, key in known.items() if key == "booktitle"}
    assigned = named | {at: field for at, field in recognised.items() if field not in named.values()}
    return {at: field for at, field in assigned.items() if field != IGNORE}


def find_column(header: Sequence[str], name: str) -> list[int]:
    """Return the positions of the columns with this name. One such as `#` has to match exactly."""
    key = make_key(name)
    return [at for at, label in enumerate(header) if (make_key(label) == key if key else label == name)]
