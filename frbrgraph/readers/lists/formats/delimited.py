"""The rows of a CSV or TSV file."""

import csv
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frbrgraph.readers.limits import RECORD_BYTES

SEPARATORS = ",\t;|"


class Row(NamedTuple):
    line: int
    cells: Sequence[str]
    damage: str = ""


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """Yield the rows that are not empty. A stray quotation mark costs one row at most."""
    csv.field_size_limit(max(csv.field_size_limit(), RECORD_BYTES))
    lines = text.split("\n")
    start = 0
    while start < len(lines):
        rest = (lines[at] + "\n" for at in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            row, length = Row(start + 1, next(reader)), reader.line_num
        except csv.Error:
            row, length = _split_line(lines[start], separator, start + 1), 1
        if any(map(str.strip, row.cells)):
            yield row._replace(cells=[cell.strip() for cell in row.cells])
        start += length


def _split_line(line: str, separator: str, number: int) -> Row:
    """Split a line whose quotation marks break the rules. Between tabs, they are often plain text."""
    if separator == "\t" or len(line) > RECORD_BYTES:
        return Row(number, line.split(separator))
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return Row(number, cells, "a quotation mark in it is not closed" if line.count('"') % 2 else "")
