"""The table of typed answers: one row a student, one cell a step."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from tutor.errors import InputError, did_you_mean
from tutor.exams.columns import columns
from tutor.exams.exam import Exam
from tutor.exams.grading import Row
from tutor.files.roster import StudentColumns
from tutor.files.table_output import Rows
from tutor.files.tables import header_key, read_table

_VARIANT = ("variant", "variantcode", "variantid", "code")


def answer_rows(exam: Exam, filled: Sequence[Sequence[str]] | None = None) -> Rows:
    """Blank, or `filled` with the cells of each variant."""
    headers = [column.header for column in columns(exam)]
    cells = filled or [[""] * len(headers) for _ in exam.variants]
    return [
        ["Variant", "Name", "ID", *headers],
        *([v.id, v.student.name, v.student.id, *own] for v, own in zip(exam.variants, cells, strict=True)),
    ]


def has_answers(path: Path) -> bool:
    """Whether someone has typed into a blank table. One that cannot be read counts as typed in."""
    try:
        return any(any(row.cells[3:]) for row in read_table(path, StudentColumns.rate)[1])
    except InputError:
        return True


def is_answer_table(path: Path) -> bool:
    """As opposed to a table of marks, which has the same first columns."""
    try:
        header = read_table(path, StudentColumns.rate)[0]
    except InputError:
        return False
    keys = [header_key(cell) for cell in header.cells] if header else []
    return any(key.startswith("p1") for key in keys) and "outof" not in keys


def read_answer_table(path: Path, exam: Exam, encoding: str | None = None) -> list[Row]:
    wanted = {header_key(column.header): column for column in columns(exam)}

    def rate(keys: Sequence[str]) -> int:
        return sum(key in wanted or key in _VARIANT for key in keys) + StudentColumns.rate(keys)

    header, rows = read_table(path, rate, encoding)
    if header is None:
        raise InputError(
            "No header row was found. Start from the exam's answers.csv or answers.xlsx.", where=str(path)
        )
    keys = [header_key(cell) for cell in header.cells]
    where = f"{path}:{header.line}"
    if missing := [column.header for key, column in wanted.items() if key not in keys]:
        strays = [cell for cell, key in zip(header.cells, keys, strict=True) if key not in wanted]
        hint = did_you_mean(missing[0], strays)
        raise InputError(f"These columns are missing: {', '.join(missing)}. {hint}".strip(), where=where)
    if twice := [column.header for key, column in wanted.items() if keys.count(key) > 1]:
        raise InputError(f"The column '{twice[0]}' is there twice.", where=where)
    code = next((keys.index(key) for key in _VARIANT if key in keys), None)
    students = StudentColumns(keys, rows)
    misfit = (
        "This row does not fit the header. "
        "Put a list that holds the separator in double quotes, and close every quote."
    )
    return [
        Row(
            row.line,
            row[code],
            students.student(row),
            {column: row[keys.index(key)] for key, column in wanted.items()},
            misfit if not row.fits(header) else "",
        )
        for row in rows
        if not row.is_comment
    ]
