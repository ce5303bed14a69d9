"""Class lists as Excel, Moodle and Canvas export them."""

from __future__ import annotations

import logging
import re
from collections.abc import Sequence
from pathlib import Path

from tutor.errors import InputError
from tutor.exams.exam import Student
from tutor.files.fields import Faults
from tutor.files.tables import TableRow, header_key, read_table

# In order of preference: Canvas has both its own ID and the university's.
_HEADERS = {
    "id": (
        "studentid", "idnumber", "sisuserid", "studentnumber", "studentno", "matriculationnumber",
        "matrikelnummer", "matricola", "matricula", "matricule", "id", "userid", "identifier", "username",
        "sisloginid", "emailaddress", "email",
    ),
    "name": (
        "name", "fullname", "studentname", "student", "names", "students", "participant", "sortablename",
        "nom", "nome", "nombre",
    ),
    "first": ("firstname", "givenname", "givennames", "first", "forename", "vorname", "prenom"),
    "last": ("lastname", "surname", "familyname", "last", "nachname", "cognome", "apellidos", "nomdefamille"),
}  # fmt: skip
# Canvas adds these rows to its exports.
_NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")
_MAX_NAME = 120

_log = logging.getLogger("tutor")


class StudentColumns:
    """Which cells of a row say who it is."""

    def __init__(self, keys: Sequence[str], rows: Sequence[TableRow] = ()) -> None:
        def find(kind: str) -> int | None:
            found = [keys.index(key) for key in _HEADERS[kind] if key in keys]
            return next((n for n in found if any(row[n] for row in rows)), found[0] if found else None)

        self._id, self._name, self._first, self._last = map(find, _HEADERS)
        if (
            self._name is not None
            and keys[self._name] in ("name", "nom", "nome", "nombre")
            and (self._first is None) != (self._last is None)
        ):
            # Beside "Vorname" or "Cognome", "Name" is the other half.
            self._first, self._last = (
                (self._name, self._last) if self._first is None else (self._first, self._name)
            )
            self._name = None

    @staticmethod
    def rate(keys: Sequence[str]) -> int:
        return sum(any(key in keys for key in known) for known in _HEADERS.values())

    def student(self, row: TableRow) -> Student:
        name = row[self._name] or f"{row[self._first]} {row[self._last]}"
        return Student(" ".join(name.split()), " ".join(row[self._id].split()))


def read_roster(path: Path, encoding: str | None = None) -> list[Student]:
    header, rows = read_table(path, StudentColumns.rate, encoding)
    if header is None:
        if any(cell for row in rows for cell in row.cells[1:]) or any(
            re.search(r"[;\t]", row[0]) for row in rows
        ):
            advice = "Name the columns 'Name' (or 'First name' and 'Last name') and 'ID'."
            raise InputError(f"No header row was found. {advice}", where=f"{path}:{rows[0].line}")
        _log.warning(
            "%s has no header row; each line was taken as a name, starting with '%s'.", path, rows[0][0]
        )
    columns = StudentColumns([header_key(cell) for cell in header.cells] if header else ["name"], rows)
    faults = Faults(str(path))
    students: list[Student] = []
    first_lines: dict[str, int] = {}
    for row in rows:
        # In a file of one column, a comma belongs to the name.
        row = (
            TableRow(row.line, (", ".join(filter(None, row.cells)),), row.broken)
            if header and len(header.cells) == 1
            else row
        )
        student = columns.student(row)
        label = " ".join(filter(None, (student.name, student.id and f"(ID {student.id})")))
        if header_key(student.name) in _NOT_STUDENTS or row.is_comment:
            continue
        if not row.fits(header):
            faults.add(row.line, "This row does not fit the header. Check its quotes and separators.")
        elif not student or _is_footer(row, student, rows):
            _log.warning("%s:%d names no student and was left out.", path, row.line)
        elif max(len(student.name), len(student.id)) > _MAX_NAME:
            faults.add(row.line, f"A name or ID may have up to {_MAX_NAME} characters.")
        elif re.fullmatch(r"\d[.,]\d+E\+\d+", student.id):
            faults.add(row.line, f"A spreadsheet has rounded the ID {student.id}. Export the column as text.")
        elif (first := first_lines.setdefault((student.id or student.name).casefold(), row.line)) != row.line:
            advice = "Remove one." if student.id else "Remove one, or add an ID column."
            faults.add(row.line, f"Duplicate student: {label} is on line {first} too. {advice}")
        else:
            students.append(student)
    if not students and not faults:
        faults.add(header.line if header else 1, "The roster lists no student.")
    faults.raise_any()
    return students


def _is_footer(row: TableRow, student: Student, rows: Sequence[TableRow]) -> bool:
    return (
        row is rows[-1]
        and bool(re.match(r"(?i)(?:grand )?totals?\b", row[0]))
        and row[0] in (student.name, student.id)
    )
