"""Totals in the files that Moodle's and Canvas's gradebooks import."""

from __future__ import annotations

import logging
import re
from collections import Counter
from collections.abc import Callable, Sequence

from tutor.errors import InputError
from tutor.exams.exam import Exam, Student
from tutor.exams.grading import Result
from tutor.files.table_output import Cell, Rows

# As Moodle's import form names them.
_IDENTIFIERS = {"number": "ID number", "username": "Username", "email": "Email address"}
_USUAL_MAXIMUM = 100

_log = logging.getLogger("tutor")


def moodle_rows(exam: Exam, results: Sequence[Result]) -> Rows:
    """One row that Moodle cannot place cancels the whole import, so such a row is left out."""
    totals = _totals(exam, results)
    kind = max(_IDENTIFIERS, key=lambda kind: sum(bool(_account(student, kind)) for student in totals))
    times = Counter(_account(student, kind).casefold() for student in totals)
    rows: list[list[Cell]] = []
    for student, total in totals.items():
        identifier = _account(student, kind)
        if re.match(r"[^-+=@]", identifier) and times[identifier.casefold()] == 1:
            rows.append([identifier, student.name, total])
        elif total is not None:
            _leave_out(student, f"they have no {_IDENTIFIERS[kind]} of their own")
    if not rows:
        raise InputError(
            "Moodle needs an ID number, a username or an email address, and the roster had none."
        )
    if exam.points > _USUAL_MAXIMUM:
        _log.warning(
            "A new grade item goes up to 100. Make one that goes up to %g first.", float(exam.points)
        )
    _log.info("In Moodle's import, map from and to '%s', and ignore 'Name'.", _IDENTIFIERS[kind])
    return [[_IDENTIFIERS[kind], "Name", _title(exam)], *rows]


def canvas_rows(exam: Exam, results: Sequence[Result]) -> Rows:
    """`ID` is Canvas's own number, which only a roster from Canvas has."""
    rows: list[list[Cell]] = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", _title(exam)],
        ["Points Possible", "", "", "", "", float(exam.points)],
    ]
    for student, total in _totals(exam, results).items():
        accounts = [_account(student, kind) for kind in ("canvas", "number", "username", "section")]
        rows.append([student.name or student.id, *accounts, total])
    return rows


GRADEBOOKS: dict[str, Callable[[Exam, Sequence[Result]], Rows]] = {
    "moodle": moodle_rows,
    "canvas": canvas_rows,
}


def _account(student: Student, kind: str) -> str:
    """An exam of the first release kept the ID alone."""
    if student.accounts:
        return student.accounts.get(kind, "")
    return student.id if kind == ("email" if "@" in student.id else "number") else ""


def _title(exam: Exam) -> str:
    """Canvas takes "(12)" for the number of an assignment, and drops a column such as "Final Grade"."""
    title = re.sub(r"\((\d+)\)$", r"\1", exam.problem_set.title).lstrip("-+=@ ") or "Exam"
    return re.sub(r"(?<=Final )[SPG]|(?<=Current )[SPG]|(?<=Override )[SG]", lambda m: m[0].lower(), title)


def _totals(exam: Exam, results: Sequence[Result]) -> dict[Student, float | None]:
    """None for a student with no answers. A student with two rows, or not on the roster, is left out."""
    roster = {variant.student for variant in exam.variants if variant.student}
    times = Counter(result.student for result in results if result.problems)
    totals: dict[Student, float | None] = {}
    for result in (result for result in results if result.variant):
        student = result.student
        if not result.problems:
            if result.status == "not marked":
                _leave_out(student or Student(result.source), "their script is not marked")
            elif student in roster and not times[student]:
                totals[student] = None
        elif not student or (roster and student not in roster):
            _leave_out(
                student or Student(f"Line {result.line}" if result.line else result.source),
                "the roster has no such student",
            )
        elif times[student] > 1:
            _leave_out(student, "they have more than one row")
        else:
            totals[student] = float(result.total)
    if unchecked := sum(result.status == "review" and result.student in totals for result in results):
        _log.warning("The gradebook file holds marks that are still to be reviewed: %d.", unchecked)
    return totals


def _leave_out(student: Student, cause: str) -> None:
    _log.warning("%s is left out of the gradebook file: %s.", student.name or student.id, cause)
