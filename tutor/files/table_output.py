"""Tables written so that no cell becomes a formula when a spreadsheet opens them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

IDENTITY = ("Variant", "Name", "ID")

_WIDTHS = dict(zip(IDENTITY, (9, 26, 13), strict=True))

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]


def csv_bytes(rows: Rows, encoding: str = "utf-8-sig") -> bytes:
    """By default with a byte-order mark, without which Excel misreads UTF-8."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_guarded(cell) for cell in row] for row in rows)
    return buffer.getvalue().encode(encoding)


def _guarded(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:.10g}"
    return "'" + cell if re.match(r"\s*[-+=@]|[\t\r]", cell) else cell


def xlsx_bytes(sheets: dict[str, Rows], examples: Mapping[str, str] | None = None) -> bytes:
    """Text cells are formatted as text, so that 1/16 typed into an empty one does not turn into a date.

    `examples` go by header. The columns that say whose a row is stay in view.
    """
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        sheet.freeze_panes = "D2" if tuple(rows[0][:3]) == IDENTITY else "A2"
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
                    width = _WIDTHS.get(str(value), max(len(str(value)) + 4, 20))
                    sheet.column_dimensions[get_column_letter(column)].width = width
                    if examples and value in examples:
                        _show_example(sheet, cell, examples[str(value)], len(rows))
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def _show_example(sheet: Any, header: Any, example: str, last_line: int) -> None:
    """As a note on the header, and beside whichever cell of the column is selected."""
    from openpyxl.comments import Comment
    from openpyxl.worksheet.datavalidation import DataValidation

    header.comment = Comment(example, "Bode Tutor", height=80, width=300)
    prompt = DataValidation(showInputMessage=True, promptTitle=header.value[:32], prompt=example)
    prompt.add(f"{header.column_letter}2:{header.column_letter}{max(last_line, 2)}")
    sheet.add_data_validation(prompt)
