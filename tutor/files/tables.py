"""CSV and xlsx files as rows of text, however they were exported."""

from __future__ import annotations

import csv
import logging
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from tutor.errors import InputError, suggestion
from tutor.files.decoding import decode, read_bytes
from tutor.files.workbooks import MAX_COLUMNS, MAX_ROWS, SheetRow, read_workbook

MAX_TABLE_BYTES = 10_000_000
UNCALCULATED = (
    "The cell '{}' holds a formula with no value. Calculate and save the workbook, or type the value."
)

_TITLE_ROWS = 30
_SEPARATORS = ",;\t|"

Rate = Callable[[Sequence[str]], int]
"""How much a row looks like the header, by its keys."""


@dataclass(frozen=True)
class TableRow:
    """`broken` marks a line with a quote that is never closed. `uncalculated` lists the cells that hold a
    formula with no value."""

    line: int
    cells: tuple[str, ...]
    broken: bool = False
    uncalculated: tuple[int, ...] = ()

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def is_comment(self) -> bool:
        return self[0].startswith("#") and not any(self.cells[1:])

    def fits(self, header: TableRow | None) -> bool:
        """Whether its quotes are closed and nothing stands beyond the last column."""
        return not self.broken and not (header and any(self.cells[len(header.cells) :]))


@dataclass(frozen=True)
class Table:
    """`where` names the file, and the sheet if one was chosen. `unread` are the other sheets with content."""

    where: str
    header: TableRow | None
    rows: list[TableRow]
    sheet: str = ""
    unread: tuple[str, ...] = ()

    @property
    def keys(self) -> list[str]:
        return [header_key(cell) for cell in self.header.cells] if self.header else []


@dataclass(frozen=True)
class Choices:
    """What the user says about a table. With no `sheets`, the one with the best header is read."""

    encoding: str | None = None
    sheets: Sequence[str] = ()
    name_columns: Sequence[str] = ()
    id_column: str | None = None


def header_key(text: str) -> str:
    """Case, accents, spaces and punctuation do not matter in a header."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if c.isalnum())


def read_tables(path: Path, rate: Rate, choices: Choices) -> list[Table]:
    """One for each sheet chosen. Warns of the sheets that are left unread by default."""
    tables = [read_table(path, rate, choices.encoding, sheet) for sheet in dict.fromkeys(choices.sheets)]
    if not tables:
        tables = [read_table(path, rate, choices.encoding)]
        if unread := tables[0].unread:
            logging.getLogger("tutor").warning(
                "%s: only the sheet '%s' was read, and not %s. Name each sheet to read with --sheet.",
                path,
                tables[0].sheet,
                ", ".join(f"'{name}'" for name in unread),
            )
    return tables


def read_table(path: Path, rate: Rate, encoding: str | None = None, sheet: str | None = None) -> Table:
    """The header is the row that `rate` likes best on any sheet or separator.

    If no row rates above 0 there is no header, and all the rows are returned.
    """
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "This is an old .xls file, or a locked workbook. Save it as .xlsx or CSV.", where=str(path)
        )
    if not data.startswith(b"PK\x03\x04"):
        if sheet:
            raise InputError("--sheet is for an .xlsx workbook, and this is text.", where=str(path))
        return _best(path, [("", rows) for rows in _delimited(decode(data, str(path), encoding))], rate)
    sheets = read_workbook(data, path)
    if sheet is None:
        found = _best(path, [(one.name, map(_cleaned, one.rows)) for one in sheets if one.is_visible], rate)
        filled = (one.name for one in sheets if any(any(row.cells) for row in one.rows))
        return replace(found, unread=tuple(name for name in filled if name != found.sheet))
    chosen = [one for one in sheets if one.name.strip().casefold() == sheet.strip().casefold()]
    if not chosen:
        advice = suggestion(sheet, (one.name for one in sheets))
        raise InputError(f"There is no sheet '{sheet}'. {advice}", where=str(path))
    return replace(_best(path, [(sheet, map(_cleaned, chosen[0].rows))], rate), where=f"{path}[{sheet}]")


def _cleaned(row: SheetRow) -> TableRow:
    return TableRow(row.line, tuple(map(_clean, row.cells)), uncalculated=row.uncalculated)


def _best(path: Path, readings: Iterable[tuple[str, Iterator[TableRow]]], rate: Rate) -> Table:
    best: tuple[tuple[int, int], int, list[TableRow], Iterator[TableRow], str] | None = None
    for name, reading in readings:
        rows = (row for row in reading if any(row.cells))
        top = list(islice(rows, _TITLE_ROWS))
        for n, row in enumerate(top):
            score = rate([header_key(cell) for cell in row.cells])
            if best is None or (score, -n) > best[0]:
                best = ((score, -n), n, top, rows, name)
    if best is None:
        raise InputError("The table is empty.", where=str(path))
    (score, _), n, top, rest, name = best
    first_row = n + 1 if score else n
    found = [*top[first_row:], *islice(rest, MAX_ROWS)]
    if len(found) > MAX_ROWS:
        raise InputError(f"The table has more rows than the limit of {MAX_ROWS}.", where=str(path))
    header = top[n] if score else None
    # Exports that were joined repeat their header.
    return Table(str(path), header, [row for row in found if not header or row.cells != header.cells], name)


def _clean(cell: str) -> str:
    """Without the marks that keep a spreadsheet from converting a cell: ="007" and '-8/s."""
    # Between letters of Persian or an Indian script, a joiner is part of the spelling.
    invisible = r"[\u200b\u200e\u200f\u2060\ufeff]|(?<![\u0600-\u0dff])[\u200c\u200d]"
    cell = re.sub(invisible, "", cell).replace("\xa0", " ").strip()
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
        yield TableRow(start + 1, tuple(map(_clean, cells[:MAX_COLUMNS])), broken)
        start += used
