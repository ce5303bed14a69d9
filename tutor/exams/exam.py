"""An exam: its problems, its marking schemes, and one variant for each student."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from tutor.checking.part import Part
from tutor.errors import InputError, ManyErrors
from tutor.exams.dealing import Dealt, answers_of, deal, personal_codes
from tutor.exams.generator import check_count
from tutor.exams.patterns import asymptotes_of
from tutor.exams.personal_draws import labels_of
from tutor.exams.posing import draw_functions, pose, with_shown_unit
from tutor.exams.problems import Posed, ProblemSet
from tutor.exams.schemes import Scheme, marking_scheme

_log = logging.getLogger("tutor")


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
    values: tuple[Mapping[str, str], ...] = field(default=(), compare=False)
    """From edition 2 on: the parameters of each problem."""


@dataclass(frozen=True)
class Exam:
    problem_set: ProblemSet
    seed: int
    schemes: tuple[Scheme, ...]
    variants: tuple[Variant, ...]
    labels: tuple[str, ...] = ()
    """From edition 2 on: what each problem's draws depend on."""

    @property
    def points(self) -> Fraction:
        return sum((mark for scheme in self.schemes for mark in scheme.values()), Fraction(0))

    def posed(self, variant: Variant) -> list[Posed]:
        return [self.posed_problem(variant, n) for n in range(len(self.schemes))]

    def posed_problem(self, variant: Variant, number: int) -> Posed:
        """`number` counts from 0."""
        values = variant.values[number] if variant.values else None
        return pose(self.problem_set.problems[number], variant.functions[number], values)

    def parts(self, number: int) -> list[Part]:
        """Those that a problem asks, in the order of the sheet."""
        return [self.problem_set.problems[number].parts[step] for step in self.schemes[number]]


def make_exam(
    problem_set: ProblemSet,
    students: Sequence[Student],
    seed: int,
    earlier: Exam | None = None,
    avoided: Sequence[Exam] = (),
) -> Exam:
    """An empty Student gets a sheet with no name on it.

    From edition 2 on, a student keeps what `earlier` dealt them, and gets no function of an `avoided` exam.
    """
    check_count(len(students))
    if avoided and problem_set.edition == 1:
        raise InputError("--avoid needs 'edition: 2' in the exam file.")
    labels = tuple(labels_of(problem_set.problems)) if problem_set.edition > 1 else ()
    keys = student_keys(students)
    # Students come before spare sheets, and in an order that the roster's does not affect.
    named = sorted(key for key, student in zip(keys, students, strict=True) if student)
    in_turn = named + [key for key, student in zip(keys, students, strict=True) if not student]
    is_same = earlier and (earlier.seed, earlier.labels) == (seed, labels)
    before = earlier.variants if earlier and is_same else ()
    kept = dict(zip(student_keys([variant.student for variant in before]), before, strict=True))
    used = {answers_of(text) for text in {t for e in avoided for v in e.variants for t in v.functions if t}}

    columns: list[list[Dealt]] = []
    schemes: list[Scheme] = []
    errors: list[InputError] = []
    for n, problem in enumerate(problem_set.problems):
        try:
            if labels:
                own = {key: Dealt(v.functions[n], v.values[n]) for key, v in kept.items()}
                dealt = deal(problem, labels[n], seed, in_turn, own, used)
                columns.append([dealt[key] for key in keys])
            else:
                columns.append([Dealt(text, {}) for text in draw_functions(problem, n, len(students), seed)])
            first = pose(problem, *columns[-1][0])
            schemes.append(marking_scheme(problem, bool(first.derivation.corners)))
            if used and problem.question.has_function and asymptotes_of(first.derivation) in used:
                _log.warning("%s: this function is fixed, and was in the earlier exam too.", problem.where)
        except InputError as error:
            errors.append(error)
    if errors:
        raise ManyErrors(errors)

    problems = tuple(
        replace(with_shown_unit(problem), points=sum(scheme.values(), Fraction(0)))
        for problem, scheme in zip(problem_set.problems, schemes, strict=True)
    )
    codes = {key: f"V{n:03d}" for n, key in enumerate(in_turn[len(named) :] if labels else keys, start=1)}
    if labels:
        codes |= personal_codes(named, seed, {key: v.id for key, v in kept.items() if v.student})
    variants = tuple(
        Variant(
            codes[key], student, tuple(one.text for one in own), tuple(one.values for one in own if labels)
        )
        for key, student, own in zip(keys, students, zip(*columns, strict=True), strict=True)
    )
    return Exam(replace(problem_set, problems=problems), seed, tuple(schemes), variants, labels)


def student_keys(students: Sequence[Student]) -> list[str]:
    """The ID without the zeros that a spreadsheet may drop, else the name. Repeats are numbered."""
    times: Counter[str] = Counter()
    keys = []
    for student in students:
        key = f"id {student.id.casefold().lstrip('0')}" if student.id else f"name {student.name.casefold()}"
        times[key] += 1
        keys.append(f"{key} {times[key]}")
    return keys
