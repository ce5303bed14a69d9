"""Class lists as Excel, Moodle and Canvas export them."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tutor.errors import InputError
from tutor.exams.exam import Student
from tutor.files.fields import Faults
from tutor.files.student_columns import StudentColumns, rate_header
from tutor.files.tables import UNCALCULATED, Choices, Table, TableRow, header_key, read_tables

# Canvas adds these rows to its exports.
_NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")
_MAX_NAME = 120
_SHOWN_COLUMNS = 8

_log = logging.getLogger("tutor")


def read_roster(path: Path, choices: Choices | None = None) -> list[Student]:
    choices = choices or Choices()
    places: dict[str, tuple[Table, int]] = {}
    students: list[Student] = []
    for table in read_tables(path, lambda keys: rate_header(keys, choices), choices):
        faults, before = Faults(table.where), len(students)
        for line, student in _students(table, choices, faults):
            first, first_line = places.setdefault((student.id or student.name).casefold(), (table, line))
            if first is table and first_line == line:
                students.append(student)
                continue
            label = " ".join(filter(None, (student.name, student.id and f"(ID {student.id})")))
            place = f"line {first_line}" + ("" if first is table else f" of '{first.sheet}'")
            advice = "Remove one." if student.id else "Remove one, or add an ID column."
            faults.add(line, f"Duplicate student: {label} is on {place} too. {advice}")
        if len(students) == before and not faults:
            faults.add(table.header.line if table.header else 1, "The roster lists no student.")
        faults.raise_any()
    return students


def _students(table: Table, choices: Choices, faults: Faults) -> Iterator[tuple[int, Student]]:
    header, rows = table.header, table.rows
    if header is None:
        _require_names_alone(table)
    columns = StudentColumns(table, choices)
    if header:
        _say_what_is_used(table, header, columns)
    for row in rows:
        is_last = row is rows[-1]
        if header and len(header.cells) == 1:
            # In a file of one column, a comma belongs to the name.
            row = replace(row, cells=(", ".join(filter(None, row.cells)),))
        student = columns.student(row)
        if header_key(student.name) in _NOT_STUDENTS or (row.is_comment and not _is_id(row[0])):
            continue
        if not row.fits(header):
            faults.add(row.line, "This row does not fit the header. Check its quotes and separators.")
        elif lacking := columns.used.intersection(row.uncalculated):
            faults.add(row.line, UNCALCULATED.format(row[min(lacking)][:40]))
        elif not student or (is_last and _is_footer(row, student)):
            _log.warning("%s:%d names no student and was left out.", table.where, row.line)
        elif max(len(student.name), len(student.id)) > _MAX_NAME:
            faults.add(row.line, f"A name or ID may have up to {_MAX_NAME} characters.")
        elif re.fullmatch(r"\d[.,]\d+E\+\d+", student.id):
            faults.add(row.line, f"A spreadsheet has rounded the ID {student.id}. Export the column as text.")
        else:
            yield row.line, student


def _require_names_alone(table: Table) -> None:
    rows = table.rows
    if any(cell for row in rows for cell in row.cells[1:]) or any(
        re.search(r"[;\t]", row[0]) for row in rows
    ):
        raise InputError(
            "No header row was found. Name the columns 'Name' (or 'First name' and 'Last name') and 'ID', "
            "or pass --name-column and --id-column.",
            where=f"{table.where}:{rows[0].line}",
        )
    _log.warning(
        "%s has no header row; each line was taken as a name, starting with '%s'.", table.where, rows[0][0]
    )


def _say_what_is_used(table: Table, header: TableRow, columns: StudentColumns) -> None:
    def listed(chosen: Sequence[int], joint: str = " and ") -> str:
        names = [f"'{header[n][:40]}'" if header[n] else f"column {n + 1}" for n in chosen]
        return joint.join(names[:_SHOWN_COLUMNS]) + (", …" if names[_SHOWN_COLUMNS:] else "")

    unused = [n for n in range(len(header.cells)) if n not in columns.used and any(r[n] for r in table.rows)]
    sources = {"names": columns.names, "IDs": [] if columns.id is None else [columns.id]}
    said = "; ".join(f"{what} from {listed(own)}" if own else f"no {what}" for what, own in sources.items())
    _log.info("%s: %s%s.", table.where, said, f"; not used: {listed(unused, ', ')}" if unused else "")
    unknown = [n for n in unused if n not in columns.known]
    for what, option in (("names", "--name-column"), ("IDs", "--id-column")):
        if unknown and not sources[what]:
            _log.warning(
                "%s: no column is known to hold %s. If one does (%s), pass %s.",
                *(table.where, what, listed(unknown, ", "), option),
            )


def _is_id(cell: str) -> bool:
    return bool(re.fullmatch(r"#\d+", cell))


def _is_footer(row: TableRow, student: Student) -> bool:
    return bool(re.match(r"(?i)(?:grand )?totals?\b", row[0])) and row[0] in (student.name, student.id)
