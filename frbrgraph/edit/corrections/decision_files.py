"""Decisions as a TOML file, for version control and for other catalogues of the same records."""

import json
import tomllib
from collections.abc import Iterable
from pathlib import Path

import msgspec

from frbrgraph.errors import InputError
from frbrgraph.grouping.decisions import NamedField, StatedDecision
from frbrgraph.text import printable
from frbrgraph.text_files import text_of

_OPENING = """\
# Decisions for frbrgraph, oldest first. Apply them with: frbrgraph decisions --import FILE
# A record is its ID, its source and any agency, with \\t between them.
"""
_REMEDY = "Compare it with what `frbrgraph decisions --export -` prints."


def quote(text: str) -> str:
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(one if printable(one) == one else f"\\u{ord(one):04x}" for one in quoted)


def written(decisions: Iterable[StatedDecision]) -> str:
    """Without numbers or dates, so that the same decisions always give the same text."""
    lines = [_OPENING]
    for decision in decisions:
        lines += ["[[decision]]", f'action = "{decision.action}"', f'level = "{decision.level}"']
        lines += [f"note = {quote(decision.note)}"] if decision.note else []
        groups = (f"  [{', '.join(map(quote, group))}]," for group in decision.groups)
        lines += ["groups = [", *groups, "]"]
        lines += ["only_fields = true"] if decision.only_fields else []
        lines += ["fields = [", *map(_format_field, decision.fields), "]"] if decision.fields else []
        lines.append("")
    return "\n".join(lines)


def read(path: Path) -> list[StatedDecision]:
    try:
        tables = tomllib.loads(text_of(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not a file of decisions: {error}. {_REMEDY}") from None
    entries = tables.pop("decision", [])
    if tables or not isinstance(entries, list):
        raise InputError(f"{path}: a file of decisions holds only [[decision]] tables. {_REMEDY}")
    return [_decision(entry, f"{path}, decision {place}") for place, entry in enumerate(entries, 1)]


def _decision(table: object, where: str) -> StatedDecision:
    try:
        decision = msgspec.convert(table, StatedDecision)
    except msgspec.ValidationError as error:
        raise InputError(f"{where}: {str(error).replace('$.', '')}. {_REMEDY}") from None
    if strays := [field.group for field in decision.fields if not 1 <= field.group <= len(decision.groups)]:
        raise InputError(f"{where}: a field is in group {strays[0]}, and there is no such group. {_REMEDY}")
    if decision.action in ("move", "separate") and len(decision.groups) < 2:
        raise InputError(f"{where}: to {decision.action} takes two groups, and it has one. {_REMEDY}")
    if decision.only_fields and not decision.fields:
        raise InputError(f"{where}: it has only_fields, and no fields. {_REMEDY}")
    return decision


def _format_field(field: NamedField) -> str:
    texts = {"record": field.record, "field": field.field, "text": field.text}
    texts |= {"numbers": field.numbers} if field.numbers else {}
    pairs = ", ".join(f"{key} = {quote(text)}" for key, text in texts.items())
    return f"  {{ group = {field.group}, {pairs} }},"
