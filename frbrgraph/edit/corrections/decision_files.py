"""Decisions as a TOML file, for version control and for other catalogues of the same records."""

import json
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal

import msgspec

from frbrgraph.errors import InputError
from frbrgraph.grouping.decisions import Decision, DecisionLevel
from frbrgraph.text import printable
from frbrgraph.text_files import text_of

_OPENING = """\
# Decisions for frbrgraph, oldest first. Apply them with: frbrgraph decisions --import FILE
# A record is its ID, its source and any agency, with \\t between them.
"""
_REMEDY = "Compare it with what `frbrgraph decisions --export -` prints."
_NOT_EMPTY = msgspec.Meta(min_length=1)


class _Entry(msgspec.Struct, forbid_unknown_fields=True):
    action: Literal["merge", "split"]
    level: DecisionLevel
    groups: Annotated[tuple[Annotated[tuple[str, ...], _NOT_EMPTY], ...], _NOT_EMPTY]
    note: str = ""


def _quoted(text: str) -> str:
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(one if printable(one) == one else f"\\u{ord(one):04x}" for one in quoted)


def written(decisions: Iterable[Decision]) -> str:
    """Without numbers or dates, so that the same decisions always give the same text."""
    lines = [_OPENING]
    for decision in decisions:
        lines += ["[[decision]]", f'action = "{decision.action}"', f'level = "{decision.level}"']
        lines += [f"note = {_quoted(decision.note)}"] if decision.note else []
        groups = (f"  [{', '.join(map(_quoted, group))}]," for group in decision.groups)
        lines += ["groups = [", *groups, "]", ""]
    return "\n".join(lines)


def read(path: Path) -> list[Decision]:
    try:
        tables = tomllib.loads(text_of(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not a file of decisions: {error}. {_REMEDY}") from None
    entries = tables.pop("decision", [])
    if tables or not isinstance(entries, list):
        raise InputError(f"{path}: a file of decisions holds only [[decision]] tables. {_REMEDY}")
    return [_decision(entry, f"{path}, decision {place}") for place, entry in enumerate(entries, 1)]


def _decision(table: object, where: str) -> Decision:
    try:
        entry = msgspec.convert(table, _Entry)
    except msgspec.ValidationError as error:
        raise InputError(f"{where}: {str(error).replace('$.', '')}. {_REMEDY}") from None
    return Decision(entry.action, entry.level, entry.groups, note=entry.note)
