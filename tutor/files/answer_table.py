"""The table of typed answers: one row a student, one cell a step."""

from __future__ import annotations

import logging
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from tutor.errors import InputError, did_you_mean
from tutor.exams.columns import Column, columns
from tutor.exams.exam import Exam
from tutor.exams.grading import Row
from tutor.files.student_columns import StudentColumns, rate_header
from tutor.files.table_output import IDENTITY, Rows, xlsx_bytes
from tutor.files.tables import UNCALCULATED, Choices, Table, header_key, read_table, read_tables

_VARIANT = ("variant", "variantcode", "variantid", "code")
_MISFIT = (
    "This row does not fit the header. "
    "Put a list that holds the separator in double quotes, and close every quote."
)

_log = logging.getLogger("tutor")


def answer_rows(exam: Exam, filled: Sequence[Sequence[str]] | None = None) -> Rows:
    """Blank, or `filled` with the cells of each variant."""
    headers = [column.header for column in columns(exam)]
    cells = filled or [[""] * len(headers) for _ in exam.variants]
    return [
        [*IDENTITY, *headers],
        *([v.id, v.student.name, v.student.id, *own] for v, own in zip(exam.variants, cells, strict=True)),
    ]


def blank_workbook(exam: Exam) -> bytes:
    examples = {}
    for number, scheme in enumerate(exam.schemes):
        for part in exam.parts(number):
            worth = float(scheme[part.name])
            by_hand = f"Your mark, from 0 to {worth:g}. For example: {worth / 2:g}"
            for field in part.fields:
                example = f"For example: {field.type.example}"
                examples[Column(number, field.key).header] = by_hand if part.is_marked_by_hand else example
    return xlsx_bytes({"Answers": answer_rows(exam)}, examples)


def has_answers(path: Path, earlier: Exam | None = None) -> bool:
    """Whether someone has typed into the earlier exam's blank table. If it cannot be read, they may have."""
    try:
        table = read_table(path, rate_header)
    except InputError:
        return True
    printed = {(v.id, v.student.name, v.student.id) for v in earlier.variants} if earlier else None
    return bool(table.unread) or any(
        any(row.cells[3:]) or (printed is not None and (row[0], row[1], row[2]) not in printed)
        for row in table.rows
    )


def is_answer_table(path: Path) -> bool:
    """As opposed to a table of marks, which has the same first columns."""
    try:
        keys = read_table(path, rate_header).keys
    except InputError:
        return False
    return any(key.startswith("p1") for key in keys) and "outof" not in keys


def read_answer_table(path: Path, exam: Exam, choices: Choices | None = None) -> list[Row]:
    choices = choices or Choices()
    wanted = {header_key(column.header): column for column in columns(exam)}

    def rate(keys: Sequence[str]) -> int:
        return sum(key in wanted or key in _VARIANT for key in keys) + rate_header(keys, choices)

    return [row for table in read_tables(path, rate, choices) for row in _rows(table, wanted, choices)]


def _rows(table: Table, wanted: Mapping[str, Column], choices: Choices) -> Iterator[Row]:
    header, keys = table.header, table.keys
    if header is None:
        raise InputError(
            "No header row was found. Start from the exam's answers.csv or answers.xlsx.", where=table.where
        )
    where = f"{table.where}:{header.line}"
    if missing := [column.header for key, column in wanted.items() if key not in keys]:
        strays = [cell for cell, key in zip(header.cells, keys, strict=True) if key not in wanted]
        hint = did_you_mean(missing[0], strays)
        raise InputError(f"These columns are missing: {', '.join(missing)}. {hint}".strip(), where=where)
    if twice := [column.header for key, column in wanted.items() if keys.count(key) > 1]:
        raise InputError(f"The column '{twice[0]}' is there twice.", where=where)
    code = next((keys.index(key) for key in _VARIANT if key in keys), None)
    students = StudentColumns(table, choices)
    places = {column: keys.index(key) for key, column in wanted.items()}
    rows = [row for row in table.rows if not row.is_comment]
    for n in sorted(set(range(len(keys))) - {code, *students.known, *places.values()}):
        if any(row[n] for row in rows):
            _log.warning(
                "%s: the column '%s' is no part of this exam, and nothing in it is counted. "
                "For further marks, add a question to the exam or use adjustments.yaml.",
                *(where, header[n] or n + 1),
            )
    for row in rows:
        trouble = ""
        if not row.fits(header):
            trouble = _MISFIT
        elif lacking := {code, *students.used, *places.values()}.intersection(row.uncalculated):
            trouble = UNCALCULATED.format(row[lacking.pop()][:40])
        cells = {column: row[n] for column, n in places.items()}
        yield Row(row.line, row[code], students.student(row), cells, trouble, table.where)
