"""A file of labels: a record's ID, a label that the records of one work share, and optionally a source."""

import csv
import io
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from frbrgraph.errors import InputError
from frbrgraph.text_files import text_of

_FORM = "Give each record a line: its ID, a tab, and a label for its work."
_HEADINGS = {"record", "record id", "record_id", "recordid", "id"}
_TITLE_LINES = 10


class Labelled(NamedTuple):
    record: str
    label: str
    source: str
    line: int


def _columns(cells: list[str]) -> list[int]:
    """If these are headings, where the ID, the label and any source are."""
    record = next((at for at, cell in enumerate(cells) if cell in _HEADINGS), None)
    if record is None:
        return []
    sources = [at for at, cell in enumerate(cells) if cell == "source"]
    labels = [at for at, cell in enumerate(cells) if cell and at != record and at not in sources]
    return [record, labels[0] if labels else len(cells), *sources[:1]]


def _blank_titles(text: str) -> str:
    """Empty the lines above the headings, where a spreadsheet has a title or `sep=;`. Line numbers hold."""
    lines = text.split("\n")
    for number, line in enumerate(lines[:_TITLE_LINES]):
        cells = [cell.strip('" ').lower() for cell in re.split("[\t;,]", line) if cell.strip('" ')]
        if len(cells) > 1 and _columns(cells) and not line.startswith("#"):
            return "\n" * number + "\n".join(lines[number:])
    return text


def read(path: Path) -> list[Labelled]:
    """Tabs, or the commas or semicolons of a spreadsheet. Headings, and any title above, are skipped."""
    text = _blank_titles(unicodedata.normalize("NFC", text_of(path)))
    first = next((line for line in text.split("\n") if line.strip() and not line.startswith("#")), "")
    rows = csv.reader(io.StringIO(text), delimiter=next((mark for mark in "\t;," if mark in first), "\t"))
    found: dict[tuple[str, str], Labelled] = {}
    columns = [0, 1]
    try:
        for row in rows:
            cells = dict(enumerate(cell.strip() for cell in row))
            record, label, source = [*(cells.get(at, "") for at in columns), ""][:3]
            if not (record or label) or record.startswith("#"):
                continue
            if not found and (named := _columns([cell.lower() for cell in cells.values()])):
                columns = named
                continue
            one = Labelled(record, label, source, rows.line_num)
            if not record or not label or "\n" in record + label:
                raise InputError(f"{path}, line {one.line}: this is not an ID and a label. {_FORM}")
            if (earlier := found.setdefault((record, one.source), one)).label != label:
                raise InputError(
                    f"{path}, line {one.line}: record {record} has another label on line {earlier.line}. "
                    "Keep one of the two."
                )
    except csv.Error as error:
        raise InputError(f"{path}, line {rows.line_num}: {error}. {_FORM}") from None
    if not found:
        raise InputError(f"{path}: the file labels no records. {_FORM}")
    return list(found.values())
