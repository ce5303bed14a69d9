"""Tables written so that no cell becomes a formula when a spreadsheet opens them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]


def csv_bytes(rows: Rows) -> bytes:
    """With a byte-order mark, without which Excel misreads UTF-8."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_guarded(cell) for cell in row] for row in rows)
    return buffer.getvalue().encode("utf-8-sig")


def _guarded(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:.10g}"
    return "'" + cell if re.match(r"\s*[-+=@]|[\t\r]", cell) else cell


def xlsx_bytes(sheets: dict[str, Rows]) -> bytes:
    """Text cells are formatted as text, so that 1/16 typed into an empty one does not turn into a date."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        sheet.freeze_panes = "A2"
        for line, row in enumerate(rows, start=1):
            for column, value in enumerate(row, start=1):
                cell = sheet.cell(
                    line,
                    column,
                    ILLEGAL_CHARACTERS_RE.sub(" ", value) or None if isinstance(value, str) else value,
                )
                if isinstance(value, str):
                    cell.data_type, cell.number_format = "s", "@"
                if line == 1:
                    cell.font = Font(bold=True)
                    sheet.column_dimensions[get_column_letter(column)].width = max(len(str(value)) + 4, 20)
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()
