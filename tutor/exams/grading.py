"""A class's typed answers marked by the checker and the marking scheme."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tutor.checking.checker import check
from tutor.checking.part import Part
from tutor.checking.report import Report, Verdict, share
from tutor.errors import InputError
from tutor.exams.columns import Column
from tutor.exams.exam import Exam, Student, Variant
from tutor.exams.problems import Posed
from tutor.notation.reader import read_number


@dataclass(frozen=True)
class Row:
    """`trouble` is why the row as a whole cannot be marked."""

    line: int
    variant: str
    student: Student
    cells: Mapping[Column, str]
    trouble: str = ""


@dataclass(frozen=True)
class Result:
    """`status` is marked, review (marked, but see `notes`), no answers, or not marked."""

    student: Student
    variant: Variant | None
    status: str
    line: int | None = None
    marks: tuple[dict[str, Fraction], ...] = ()
    reports: tuple[Report, ...] = ()
    notes: list[str] = field(default_factory=list)

    @property
    def total(self) -> Fraction:
        return sum((mark for problem in self.marks for mark in problem.values()), Fraction(0))


def grade(exam: Exam, rows: Sequence[Row]) -> list[Result]:
    """One result for each row, then one for each named student who has none."""
    directory = _Directory(exam.variants)
    results: list[Result] = []
    seen: dict[tuple[str, Student], int] = {}
    for row in rows:
        try:
            if row.trouble:
                raise InputError(row.trouble)
            variant, student, notes = directory.find(row)
            if any(row.cells.values()):
                first = seen.setdefault((variant.id, student), row.line)
                if first != row.line:
                    notes.append(f"The same student and variant are on line {first} too.")
                results.append(_marked(exam, row, variant, student, notes))
            else:
                results.append(Result(student, variant, "no answers", row.line))
        except InputError as error:
            results.append(Result(row.student, None, "not marked", row.line, notes=[error.message]))
    present = {result.student for result in results}
    named = {variant.student for row in rows for variant in directory.candidates(row)}
    absent = (v for v in exam.variants if v.student and v.student not in present and v.student not in named)
    return results + [Result(variant.student, variant, "no answers") for variant in absent]


def commonest_mistakes(results: Iterable[Result]) -> list[tuple[str, int]]:
    """How many students made each, counting for an answer only its likeliest mistake."""
    per_student = (
        dict.fromkeys(i.mistake for r in result.reports for i in r.items if i.mistake) for result in results
    )
    return Counter(mistake for mistakes in per_student for mistake in mistakes).most_common()


def _marked(exam: Exam, row: Row, variant: Variant, student: Student, notes: list[str]) -> Result:
    marks, reports = [], []
    for problem, (posed, scheme) in enumerate(zip(exam.posed(variant), exam.schemes, strict=True)):
        cells = {column.key: text for column, text in row.cells.items() if column.problem == problem}
        parts = [posed.problem.parts[step] for step in scheme]
        report = _report(exam, posed, parts, cells, row.line)
        items = {part: [item for item in report.items if item.step == part.name] for part in parts}
        if any(part.suggests_another_variant(own) for part, own in items.items()):
            notes.append(f"P{problem + 1}: no frequency fits this variant. Is the code right?")
        earned = {}
        for part, own in items.items():
            worth = scheme[part.name]
            if part.is_marked_by_hand:
                column = Column(problem, part.field.key)
                earned[part.name] = _examiner_mark(row.cells[column], worth, column, notes)
            else:
                earned[part.name] = _share_of(worth, share(own))
        notes += [
            f"P{problem + 1} {item.name}: "
            f"'{item.entry.text[:40]}' cannot be read and earns nothing. {item.remark}"
            for item in report.items
            if item.verdict is Verdict.UNREADABLE and item.entry
        ]
        marks.append(earned)
        reports.append(report)
    return Result(
        student, variant, "review" if notes else "marked", row.line, tuple(marks), tuple(reports), notes
    )


def _report(exam: Exam, posed: Posed, parts: Sequence[Part], cells: Mapping[str, str], line: int) -> Report:
    fields = (field for part in parts if not part.is_marked_by_hand for field in part.fields)
    answers = {field.key: field.type.entries(cells[field.key], line) for field in fields}
    from_sketch = posed.problem.question.is_read_from_sketch
    return check(
        posed.derivation,
        posed.problem.parts.values(),
        answers,
        exam.problem_set.tolerances,
        from_sketch=from_sketch,
    )


def _share_of(worth: Fraction, fraction: Fraction) -> Fraction:
    """To the nearest thousandth, unless it is all of it."""
    return Fraction(int(worth * fraction * 1000 + Fraction(1, 2)), 1000) if fraction < 1 else worth


def _examiner_mark(text: str, worth: Fraction, column: Column, notes: list[str]) -> Fraction:
    try:
        if 0 <= (mark := read_number(text).fraction) <= worth:
            return mark
    except InputError:
        pass
    notes.append(
        f"{column.header}: the examiner's mark from 0 to {float(worth):g} is needed, not '{text[:40]}'."
    )
    return Fraction(0)


def _keys(student: Student) -> list[object]:
    """What a student is known by, surest first. A spreadsheet drops the leading zeros of an ID."""
    identity = student.id.casefold()
    name = tuple(sorted(re.findall(r"\w+", student.name.casefold())))
    return [key for key in (identity, identity and ("stripped", identity.lstrip("0")), name) if key]


class _Directory:
    """Finds a row's variant by its code, else by student ID, else by name."""

    def __init__(self, variants: Sequence[Variant]) -> None:
        self._by_code = {variant.id: variant for variant in variants}
        self._by_student: dict[object, list[Variant]] = {}
        for variant in variants:
            for key in _keys(variant.student):
                self._by_student.setdefault(key, []).append(variant)

    def candidates(self, row: Row) -> list[Variant]:
        return next((self._by_student[key] for key in _keys(row.student) if key in self._by_student), [])

    def find(self, row: Row) -> tuple[Variant, Student, list[str]]:
        candidates = self.candidates(row)
        if not row.variant:
            if len(candidates) != 1:
                matching = "several students match" if candidates else "no student matches"
                raise InputError(f"There is no variant code, and {matching}.")
            return candidates[0], candidates[0].student, []
        code = re.fullmatch(r"(?i)v?\s*0*([0-9]{1,6})", row.variant)
        variant = self._by_code.get(f"V{int(code[1]):03d}") if code else None
        if variant is None:
            raise InputError(f"This exam has no variant '{row.variant[:40]}'.")
        if variant in candidates or not row.student:
            return variant, variant.student, []
        if not variant.student:
            return variant, row.student, []
        owner = variant.student.name or variant.student.id
        student = candidates[0].student if len(candidates) == 1 else row.student
        return (
            variant,
            student,
            [f"Variant {variant.id} was printed for {owner}. It was marked by the code given."],
        )
