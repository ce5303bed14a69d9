"""The columns of an answer table, and what the key writes in them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tutor.checking.part import values_of
from tutor.exams.exam import Exam
from tutor.exams.problems import Posed
from tutor.exams.schemes import Scheme


class Column(NamedTuple):
    """One cell holds a field's whole list, so the table tells nothing about the number of corners."""

    problem: int
    key: str

    @property
    def header(self) -> str:
        return f"P{self.problem + 1} {self.key}"


def columns(exam: Exam) -> list[Column]:
    return [
        Column(problem, field.key)
        for problem, scheme in enumerate(exam.schemes)
        for step in scheme
        for field in exam.problem_set.problems[problem].parts[step].fields
    ]


def key_answers(exam: Exam, solved: Sequence[Posed]) -> list[str]:
    """One for each column, from the problems of one variant."""
    pairs = zip(solved, exam.schemes, strict=True)
    return [cell for posed, scheme in pairs for cell in key_cells(posed, scheme).values()]


def key_cells(posed: Posed, scheme: Scheme) -> dict[str, str]:
    """By the key of each field."""
    cells, unit = {}, posed.derivation.conventions.unit
    for step, worth in scheme.items():
        rights = posed.problem.parts[step].rights(posed.derivation)
        for field in posed.problem.parts[step].fields:
            if field.type.is_marked_by_hand:
                cells[field.key] = f"{float(worth):g}"
            else:
                typed = (field.type.typed(value, unit) for value in values_of(field, rights))
                cells[field.key] = "; ".join(typed) or "none"
    return cells
