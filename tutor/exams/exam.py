"""An exam: its problems, its marking schemes, and one variant for each student."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from tutor.errors import InputError, ManyErrors
from tutor.exams.generator import check_count
from tutor.exams.posing import draw_functions, pose, with_shown_unit
from tutor.exams.problems import Posed, ProblemSet
from tutor.exams.schemes import Scheme, marking_scheme


@dataclass(frozen=True)
class Student:
    """`accounts` holds what gradebooks know them by: number, username, email, canvas and section."""

    name: str = ""
    id: str = ""
    accounts: Mapping[str, str] = field(default_factory=dict, compare=False)

    def __bool__(self) -> bool:
        return bool(self.name or self.id)


@dataclass(frozen=True)
class Variant:
    id: str
    student: Student
    functions: tuple[str, ...]


@dataclass(frozen=True)
class Exam:
    problem_set: ProblemSet
    seed: int
    schemes: tuple[Scheme, ...]
    variants: tuple[Variant, ...]

    @property
    def points(self) -> Fraction:
        return sum((mark for scheme in self.schemes for mark in scheme.values()), Fraction(0))

    def posed(self, variant: Variant) -> list[Posed]:
        return [
            pose(problem, text)
            for problem, text in zip(self.problem_set.problems, variant.functions, strict=True)
        ]


def make_exam(problem_set: ProblemSet, students: Sequence[Student], seed: int) -> Exam:
    """An empty Student gets a sheet with no name on it."""
    check_count(len(students))
    columns: list[list[str]] = []
    schemes: list[Scheme] = []
    errors: list[InputError] = []
    for position, problem in enumerate(problem_set.problems):
        try:
            columns.append(draw_functions(problem, position, len(students), seed))
            schemes.append(marking_scheme(problem, bool(pose(problem, columns[-1][0]).derivation.corners)))
        except InputError as error:
            errors.append(error)
    if errors:
        raise ManyErrors(errors)
    problems = tuple(
        replace(with_shown_unit(problem), points=sum(scheme.values(), Fraction(0)))
        for problem, scheme in zip(problem_set.problems, schemes, strict=True)
    )
    variants = tuple(
        Variant(f"V{n + 1:03d}", student, tuple(column[n] for column in columns))
        for n, student in enumerate(students)
    )
    return Exam(replace(problem_set, problems=problems), seed, tuple(schemes), variants)
