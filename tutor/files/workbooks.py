"""The cells of an xlsx workbook as text."""

from __future__ import annotations

import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tutor.errors import InputError

MAX_ROWS = 20_000
MAX_COLUMNS = 2_000

_MAX_UNPACKED = 100_000_000
# Without these, a formula is an answer that the spreadsheet mistook: -8/s, or =1/16.
_REFERS = re.compile(r"""(?<![\d.])\$?[A-Z]{1,3}\$?\d|[A-Z]{2,}\(|["&!#\[]""")


class SheetRow(NamedTuple):
    line: int
    cells: tuple[str, ...]
    uncalculated: tuple[int, ...]


class Sheet(NamedTuple):
    name: str
    is_visible: bool
    rows: list[SheetRow]


def read_workbook(data: bytes, path: Path) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAX_UNPACKED:
            raise InputError(
                f"The workbook unpacks to more than the limit of {_MAX_UNPACKED // 10**6} MB.",
                where=str(path),
            )
        with warnings.catch_warnings(action="ignore"):
            books = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
            )
            return [
                Sheet(values.title, values.sheet_state == "visible", list(_rows(values, formulas)))
                for values, formulas in zip(*(book.worksheets for book in books), strict=True)
            ]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in the zip, XML or style reader, each in its own way
        raise InputError(
            "This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.", where=str(path)
        ) from None


def _rows(values: Any, formulas: Any) -> Iterator[SheetRow]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some exporters declare a wrong size
    rows = zip(values.iter_rows(), formulas.iter_rows(), strict=False)
    for line, (cells, sources) in enumerate(islice(rows, 2 * MAX_ROWS), start=1):
        pairs = list(zip(cells[:MAX_COLUMNS], sources, strict=False))
        texts = tuple(
            _formula(source) if _lacks_value(cell, source) else _text(cell) for cell, source in pairs
        )
        uncalculated = (n for n, pair in enumerate(pairs) if _lacks_value(*pair) and _REFERS.search(texts[n]))
        yield SheetRow(line, texts, tuple(uncalculated))


def _lacks_value(cell: Any, source: Any) -> bool:
    """A formula that gives the empty text has the type "str"."""
    is_empty = cell.value is None and cell.data_type != "str"
    return bool(cell.data_type == "e" or (source.data_type == "f" and is_empty))


def _formula(source: Any) -> str:
    return str(getattr(source.value, "text", source.value)).removeprefix("=")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"date {value}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        if (cell.number_format or "").endswith("%"):
            return f"{100 * value:.13g}%"
        padded = re.fullmatch(r"0+", cell.number_format or "")
        return str(int(value)).zfill(len(padded[0]) if padded else 0) if value % 1 == 0 else f"{value:.15g}"
    return "" if value is None else unicodedata.normalize("NFC", str(value))
