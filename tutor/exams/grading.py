"""A class's typed answers marked by the checker and the marking scheme."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from tutor.checking.report import Report
from tutor.errors import InputError
from tutor.exams.columns import Column
from tutor.exams.directory import Directory
from tutor.exams.exam import Exam, Student, Variant
from tutor.exams.marked_problem import MarkedProblem, Note, mark_problem


@dataclass(frozen=True)
class Row:
    """`trouble` is why the row as a whole cannot be marked. One that is from no table has the `line` 0."""

    line: int
    variant: str
    student: Student
    cells: Mapping[Column, str]
    trouble: str = ""
    source: str = ""
    """The file, and any sheet."""
    notes: tuple[Note, ...] = ()
    was_handed_in: bool = False
    """If so, a row with nothing in it earns 0, and is no absence."""


@dataclass(frozen=True)
class Result:
    """`status` is marked, review (marked, but see `notes`), no answers, or not marked."""

    student: Student
    variant: Variant | None
    status: str
    line: int | None = None
    problems: tuple[MarkedProblem, ...] = ()
    notes: list[Note] = field(default_factory=list)
    source: str = ""
    remarks: tuple[str, ...] = ()
    """What the examiner changed or checked, and why."""

    @property
    def marks(self) -> list[dict[str, Fraction]]:
        return [problem.marks for problem in self.problems]

    @property
    def reports(self) -> list[Report]:
        return [report for problem in self.problems for report in problem.reports]

    @property
    def total(self) -> Fraction:
        return sum((mark for problem in self.marks for mark in problem.values()), Fraction(0))


def grade(exam: Exam, rows: Sequence[Row]) -> list[Result]:
    """One result for each row, then one for each named student who has none."""
    directory = Directory(exam.variants)
    results: list[Result] = []
    seen: dict[Student | str, Row] = {}
    for row in rows:
        try:
            if row.trouble:
                raise InputError(row.trouble)
            variant, student, remarks = directory.find(row.variant, row.student)
            notes = [*map(Note, remarks), *row.notes]
            if row.was_handed_in or any(row.cells.values()):
                first = seen.setdefault(student or variant.id, row)
                if first is not row:
                    place = f"line {first.line}" if first.line else f"sheet {first.variant}"
                    notes.append(Note(f"The same student or variant is on {place} too."))
                result = _marked(exam, row, variant, student, notes)
            else:
                result = Result(student, variant, "no answers", row.line)
        except InputError as error:
            known = directory.with_code(row.variant) if row.was_handed_in else None
            result = Result(row.student, known, "not marked", row.line, notes=[Note(error.message)])
        results.append(replace(result, source=row.source))
    present = {result.student for result in results}
    named = {variant.student for row in rows for variant in directory.candidates(row.student)}
    absent = (v for v in exam.variants if v.student and v.student not in present and v.student not in named)
    return results + [Result(variant.student, variant, "no answers") for variant in absent]


def commonest_mistakes(results: Iterable[Result]) -> list[tuple[str, int]]:
    """How many students made each, counting for an answer only its likeliest mistake."""
    per_student = (
        dict.fromkeys(i.mistake for r in result.reports for i in r.items if i.mistake) for result in results
    )
    return Counter(mistake for mistakes in per_student for mistake in mistakes).most_common()


def _marked(exam: Exam, row: Row, variant: Variant, student: Student, notes: list[Note]) -> Result:
    problems = []
    for number, posed in enumerate(exam.posed(variant)):
        cells = {column.key: text for column, text in row.cells.items() if column.problem == number}
        problems.append(mark_problem(exam, number, posed, cells, row.line or None))
        notes += problems[-1].notes
    return Result(student, variant, "review" if notes else "marked", row.line, tuple(problems), notes)
