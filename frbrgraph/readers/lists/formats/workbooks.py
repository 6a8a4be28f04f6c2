"""The rows of a workbook: xlsx, xls or ods."""

import io
import zipfile
from datetime import date, datetime

from frbrgraph.errors import InputError
from frbrgraph.readers.limits import EXPANSION, FREE_EXPANSION_BYTES
from frbrgraph.readers.lists.formats.delimited import Row
from frbrgraph.text import printable


def read_sheets(name: str, data: bytes) -> dict[str, list[Row]]:
    """Return the rows that are not empty, for each visible sheet that has any."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        _check_expansion(name, data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {
            sheet.name: workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in workbook.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        }
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(
            f"{name}: the workbook is damaged or has a password ({printable(str(error))}). "
            "Save it again, or as CSV."
        ) from None
    sheets = {}
    for title, grid in grids.items():
        rows = (Row(number, list(map(_format_cell, cells))) for number, cells in enumerate(grid, 1))
        if filled := [row for row in rows if any(row.cells)]:
            sheets[title] = filled
    return sheets


def _check_expansion(name: str, data: bytes) -> None:
    if data.startswith(b"PK"):
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size > max(FREE_EXPANSION_BYTES, EXPANSION * len(data)):
            raise InputError(f"{name}: unpacks to over {EXPANSION} times its size. Save it as CSV.")


def _format_cell(value: object) -> str:
    """Write a cell as its owner typed it.

    >>> _format_cell(9780000000019.0), _format_cell(datetime(1999, 5, 1))
    ('9780000000019', '1999-05-01')
    """
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return value.isoformat()[:10] if isinstance(value, date | datetime) else str(value).strip()
