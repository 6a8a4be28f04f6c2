"""Edits as a TOML file, for version control and for other catalogues of the same records."""

import tomllib
from collections.abc import Iterable
from pathlib import Path

import msgspec
from msgspec import Struct

from frbrgraph.edit.corrections.decision_files import quote
from frbrgraph.errors import InputError
from frbrgraph.text_files import text_of

_OPENING = """\
# Edits for frbrgraph. Load the records, import any decisions, and then: frbrgraph edits --import FILE
# An entity is found by its record, which is an ID, a source and any agency, with \\t between them.
"""
_REMEDY = "Compare it with what `frbrgraph edits --export -` prints."


class FileValue(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A property with a text, an IRI or the `id` of an entity in the file. With none, it means any value."""

    property: str
    text: str | None = None
    language: str = ""
    datatype: str = ""
    iri: str = ""
    entity: str = ""


class FileEntity(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """An entity that is edited or linked to."""

    id: str
    """Its path where it was exported, or the IRI that an RDF file gave it."""
    heading: str = ""
    """Only for the reader."""
    record: str = ""
    field: str = ""
    """With `text` and `numbers`, where the record names it. Empty for the record's own entities."""
    text: str = ""
    numbers: str = ""
    removed_with: str = ""
    hide: list[FileValue] = []
    add: list[FileValue] = []


def format_file(entities: Iterable[FileEntity]) -> str:
    lines = [_OPENING]
    for entity in entities:
        lines.append("[[entity]]")
        for key, value in msgspec.to_builtins(entity).items():
            if isinstance(value, str):
                lines.append(f"{key} = {quote(value)}")
            else:
                lines += [f"{key} = [", *map(_format_value, value), "]"]
        lines.append("")
    return "\n".join(lines)


def read_file(path: Path) -> list[FileEntity]:
    try:
        tables = tomllib.loads(text_of(path))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not a file of edits: {error}. {_REMEDY}") from None
    entries = tables.pop("entity", [])
    if tables or not isinstance(entries, list):
        raise InputError(f"{path}: a file of edits holds only [[entity]] tables. {_REMEDY}")
    entities = []
    for position, entry in enumerate(entries, 1):
        try:
            entities.append(msgspec.convert(entry, FileEntity))
        except msgspec.ValidationError as error:
            raise InputError(
                f"{path}, entity {position}: {str(error).replace('$.', '')}. {_REMEDY}"
            ) from None
    return entities


def _format_value(value: dict[str, str]) -> str:
    return f"  {{ {', '.join(f'{key} = {quote(text)}' for key, text in value.items())} }},"
