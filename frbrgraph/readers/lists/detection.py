"""Telling which kind of list a file is, if any.

A file that the user named is taken for a list on slight evidence, so that the error can say what is wrong
with it. One that only lies in a folder has to be plainly a list: a README may quote an entry, and not every
table is of books.
"""

from collections import Counter
from itertools import islice
from pathlib import Path, PurePath

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import rdf_format_of
from frbrgraph.readers.inputs import Opened, is_workbook
from frbrgraph.readers.lists.columns import Columns, find_column
from frbrgraph.readers.lists.decoding import decode_head
from frbrgraph.readers.lists.formats import bibtex, csl, ris, tables, workbooks
from frbrgraph.readers.lists.formats.delimited import split_rows
from frbrgraph.readers.lists.formats.headers import Header, choose_separator, find_header

WORKBOOK = "workbook"

_PROSE = (".md", ".markdown", ".rst", ".html", ".htm", ".tex", ".py")
_OF_PUBLICATIONS = frozenset(("author", "author-surname", "editor", "isbn", "issn", "doi", "publisher"))
# The columns by which the gold files of `evaluate` say what belongs together.
_GOLD_COLUMNS = ("work", "expression")
_ROWS_COMPARED = 20
_STRAY_NULS = 3
"""With more, a file is not text."""


def detect_format(opened: Opened, columns: Columns, *, plainly: bool) -> str:
    """Return the name of a format, or `WORKBOOK`, or the empty string."""
    if is_workbook(opened.name, opened.head):
        return WORKBOOK if not plainly or _holds_list(opened.name, columns) else ""
    suffix = PurePath(opened.name.lower().removesuffix(".gz")).suffix
    if (plainly and suffix in _PROSE) or rdf_format_of(opened.name, opened.head):
        return ""
    text = decode_head(opened.head)
    if text.rstrip("\0").count("\0") > _STRAY_NULS or text.lstrip().startswith("<"):
        return ""
    if csl.recognise(text):
        return csl.NAME
    if bibtex.recognise(text, anywhere=suffix == ".bib"):
        return bibtex.NAME
    if ris.recognise(text, anywhere=suffix == ".ris"):
        return ris.NAME
    if text.lstrip().startswith(("{", "[{", "[\n")):
        return ""
    separator, header = choose_separator(text, columns)
    if _is_of_publications(header, columns):
        return tables.NAME
    if plainly or suffix in _PROSE:
        return ""
    if bibtex.recognise(text, anywhere=True):
        return bibtex.NAME
    is_table = columns or suffix in (".csv", ".tsv", ".tab") or _has_even_rows(text, separator)
    return tables.NAME if is_table else ""


def _is_of_publications(header: Header, columns: Columns) -> bool:
    cells = header.row.cells
    if columns and all(find_column(cells, column) for _, column in columns):
        return "title" in header.fields
    is_gold = any(find_column(cells, column) for column in _GOLD_COLUMNS)
    return "title" in header.fields and bool(header.fields & _OF_PUBLICATIONS) and not is_gold


def _holds_list(path: str, columns: Columns) -> bool:
    """A zip file's start shows nothing of its cells, so the whole is read."""
    try:
        sheets = workbooks.read_sheets(path, Path(path).read_bytes())
    except InputError:
        return False
    return any(_is_of_publications(find_header(rows, columns), columns) for rows in sheets.values())


def _has_even_rows(text: str, separator: str) -> bool:
    """Tell a table from prose: nearly all its rows have the same number of cells."""
    rows = list(islice(split_rows(text, separator), _ROWS_COMPARED))
    if len(rows) < 2:
        return False
    width, count = Counter(len(row.cells) for row in rows).most_common(1)[0]
    return width > 1 and count >= max(2, 0.8 * len(rows))
