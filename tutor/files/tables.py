"""CSV and xlsx files as rows of text, however they were exported."""

from __future__ import annotations

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from tutor.errors import InputError
from tutor.files.decoding import decode, read_bytes

MAX_TABLE_BYTES = 10_000_000
MAX_ROWS = 20_000

_MAX_UNPACKED = 100_000_000
_MAX_COLUMNS = 2_000
_TITLE_ROWS = 30
_SEPARATORS = ",;\t|"


@dataclass(frozen=True)
class TableRow:
    """`broken` marks a line with a quote that is never closed."""

    line: int
    cells: tuple[str, ...]
    broken: bool = False

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def is_comment(self) -> bool:
        return self[0].startswith("#") and not any(self.cells[1:])

    def fits(self, header: TableRow | None) -> bool:
        """Whether its quotes are closed and nothing stands beyond the last column."""
        return not self.broken and not (header and any(self.cells[len(header.cells) :]))


def header_key(text: str) -> str:
    """Case, accents, spaces and punctuation do not matter in a header."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if c.isalnum())


def read_table(
    path: Path, rate: Callable[[Sequence[str]], int], encoding: str | None = None
) -> tuple[TableRow | None, list[TableRow]]:
    """The header, which is the row that `rate` likes best on any sheet or separator, and the rows below.

    If no row rates above 0 there is no header, and all the rows are returned.
    """
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "This is an old .xls file, or a locked workbook. Save it as .xlsx or CSV.", where=str(path)
        )
    readings = (
        _sheets(data, path)
        if data.startswith(b"PK\x03\x04")
        else _delimited(decode(data, str(path), encoding))
    )
    best: tuple[tuple[int, int], int, list[TableRow], Iterator[TableRow]] | None = None
    for reading in readings:
        rows = (row for row in reading if any(row.cells))
        top = list(islice(rows, _TITLE_ROWS))
        for n, row in enumerate(top):
            score = rate([header_key(cell) for cell in row.cells])
            if best is None or (score, -n) > best[0]:
                best = ((score, -n), n, top, rows)
    if best is None:
        raise InputError("The table is empty.", where=str(path))
    (score, _), n, top, rest = best
    first_row = n + 1 if score else n
    found = [*top[first_row:], *islice(rest, MAX_ROWS)]
    if len(found) > MAX_ROWS:
        raise InputError(f"The table has more rows than the limit of {MAX_ROWS}.", where=str(path))
    header = top[n] if score else None
    # Exports that were joined repeat their header.
    return header, [row for row in found if not header or row.cells != header.cells]


def _clean(cell: str) -> str:
    """Without the marks that keep a spreadsheet from converting a cell: ="007" and '-8/s."""
    cell = re.sub(r"[\u200b-\u200f\u2060\ufeff]", "", cell).replace("\xa0", " ").strip()
    return re.sub(r"""^="(.*)"$|^'(?=[-+=@\d])""", lambda m: m[1] or "", cell)


def _delimited(text: str) -> Iterator[Iterator[TableRow]]:
    lines = [f"{line}\n" for line in text.split("\n")]
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)
    for separator in declared[1] if declared and declared[1] in _SEPARATORS else _SEPARATORS:
        yield _records(lines, separator, start=1 if declared else 0)


def _records(lines: list[str], separator: str, start: int) -> Iterator[TableRow]:
    while start < len(lines):
        # An open quote would swallow every row below it, so a record is given a few lines at most.
        reader = csv.reader(
            lines[start : start + 20], delimiter=separator, skipinitialspace=True, strict=True
        )
        try:
            cells, used, broken = next(reader), reader.line_num, False
        except csv.Error:
            used, broken = 1, lines[start].count('"') % 2 == 1
            try:
                cells = next(csv.reader(lines[start : start + 1], delimiter=separator, skipinitialspace=True))
            except csv.Error:
                cells, broken = [lines[start][:100]], True
        yield TableRow(start + 1, tuple(map(_clean, cells[:_MAX_COLUMNS])), broken)
        start += used


def _sheets(data: bytes, path: Path) -> list[Iterator[TableRow]]:
    from openpyxl import load_workbook

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAX_UNPACKED:
            raise InputError(
                f"The workbook unpacks to more than the limit of {_MAX_UNPACKED // 10**6} MB.",
                where=str(path),
            )
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
            )
            pairs = zip(values.worksheets, formulas.worksheets, strict=True)
            return [iter(list(_sheet(*pair))) for pair in pairs if pair[0].sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in the zip, XML or style reader, each in its own way
        raise InputError(
            "This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.", where=str(path)
        ) from None


def _sheet(values: Any, formulas: Any) -> Iterator[TableRow]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some exporters declare a wrong size
    rows = zip(values.iter_rows(), formulas.iter_rows(), strict=False)
    for line, (cells, sources) in enumerate(islice(rows, 2 * MAX_ROWS), start=1):
        yield TableRow(
            line, tuple(_clean(_cell(*pair)) for pair in zip(cells[:_MAX_COLUMNS], sources, strict=False))
        )


def _cell(cell: Any, source: Any) -> str:
    value = cell.value
    if source.data_type == "f" and (value is None or cell.data_type == "e"):
        return str(source.value).removeprefix("=")  # -8/s typed into Excel
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"date {value}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        padded = re.fullmatch(r"0+", cell.number_format or "")
        return str(int(value)).zfill(len(padded[0]) if padded else 0) if value % 1 == 0 else f"{value:.15g}"
    return "" if value is None else unicodedata.normalize("NFC", str(value))
