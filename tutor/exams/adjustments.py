"""What an examiner changes after printing: the worth of a question, and single marks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from tutor.errors import InputError
from tutor.exams.directory import Directory
from tutor.exams.exam import Exam, Student
from tutor.exams.grading import Result
from tutor.exams.marked_problem import Note, share_of
from tutor.exams.schemes import Scheme, shared


class Target(NamedTuple):
    """Some steps of one problem, under the name that the examiner used."""

    name: str
    problem: int
    steps: tuple[str, ...]


@dataclass(frozen=True)
class Override:
    """`student` is an ID, a name or a variant code. With no `mark`, the one worked out stands as checked.

    A mark is out of the points printed. With no `target`, the whole row has been checked.
    """

    student: str
    target: Target | None
    mark: Fraction | None
    reason: str
    where: str


@dataclass(frozen=True)
class Adjustments:
    """`points` gives questions a new worth, which is 0 for a void one."""

    points: Mapping[Target, Fraction] = field(default_factory=dict)
    overrides: Sequence[Override] = ()

    @property
    def void_steps(self) -> list[tuple[int, str]]:
        """Each after its problem."""
        return [
            (one.problem, step) for one, points in self.points.items() if not points for step in one.steps
        ]


def adjusted(exam: Exam, results: Sequence[Result], adjustments: Adjustments) -> tuple[Exam, list[Result]]:
    """The exam with its new schemes, and the results under them."""
    found = list(results)
    changed: dict[tuple[int, int, str], Override] = {}
    for override in adjustments.overrides:
        place, target = _place_of(override, exam, found), override.target
        for step in target.steps if target and override.mark is not None else ():
            assert target
            if (first := changed.setdefault((place, target.problem, step), override)) is not override:
                raise InputError(f"This mark is set at {first.where} too. Keep one.", where=override.where)
        found[place] = _overridden(found[place], override, exam)
    schemes = [dict(scheme) for scheme in exam.schemes]
    for target, points in adjustments.points.items():
        printed = {step: exam.schemes[target.problem][step] for step in target.steps}
        schemes[target.problem] |= shared(printed, points) if points else dict.fromkeys(printed, points)
    if not any(any(scheme.values()) for scheme in schemes):
        raise InputError("Every question is void, so there is nothing to mark.")
    return replace(exam, schemes=tuple(schemes)), [_rescaled(one, exam.schemes, schemes) for one in found]


def _place_of(override: Override, exam: Exam, results: Sequence[Result]) -> int:
    marked = {n: one for n, one in enumerate(results) if one.variant}
    by_student = Directory(
        [replace(one.variant, id=str(n), student=one.student) for n, one in marked.items() if one.variant]
    )
    word = override.student
    places = [int(variant.id) for variant in by_student.candidates(Student(word, word))]
    if not places and word[:1] in "Vv" and (variant := Directory(exam.variants).with_code(word)):
        places = [n for n, one in marked.items() if one.variant == variant]
    places = [n for n in places if results[n].problems] or places
    if len(places) != 1:
        cause = "Several rows belong to" if places else "No row that could be marked belongs to"
        raise InputError(
            f"{cause} '{word}'. Give the ID, the name or the variant code of one.", where=override.where
        )
    if not results[places[0]].problems:
        advice = "Mark their script first, or type something into their row, if only ?."
        raise InputError(f"'{word}' has no answers. {advice}", where=override.where)
    return places[0]


def _overridden(result: Result, override: Override, exam: Exam) -> Result:
    target, problems = override.target, list(result.problems)
    remark = f"Checked: {override.reason}"
    if target:
        printed, marked = exam.schemes[target.problem], problems[target.problem]
        before = sum(marked.marks[step] for step in target.steps)
        remark = f"{target.name} checked: {override.reason}"
        if override.mark is not None:
            marks = _spread(override.mark, {step: marked.marks[step] for step in target.steps}, printed)
            problems[target.problem] = replace(marked, marks=marked.marks | marks)
            remark = (
                f"{target.name} changed from {float(before):g} to {float(override.mark):g}: {override.reason}"
            )
    notes = [note for note in result.notes if not _is_settled(note, override, exam)]
    return replace(result, problems=tuple(problems), notes=notes, remarks=(*result.remarks, remark))


def _spread(mark: Fraction, earned: Scheme, printed: Scheme) -> Scheme:
    """More goes to the steps that lost marks, and less comes from those that earned some, in order."""
    change, marks = mark - sum(earned.values()), {}
    for step, own in earned.items():
        marks[step] = min(max(own + change, Fraction(0)), printed[step])
        change -= marks[step] - own
    return marks


def _is_settled(note: Note, override: Override, exam: Exam) -> bool:
    target = override.target
    if target is None or note.problem != target.problem:
        return target is None
    return note.step in target.steps or set(target.steps) == set(exam.schemes[target.problem])


def _rescaled(result: Result, printed: Sequence[Scheme], schemes: Sequence[Scheme]) -> Result:
    """What is void needs no review."""
    if not result.problems:
        return result
    problems = tuple(
        replace(one, marks={step: share_of(new[step], mark / old[step]) for step, mark in one.marks.items()})
        if new != old
        else one
        for one, old, new in zip(result.problems, printed, schemes, strict=True)
    )

    def counts(note: Note) -> bool:
        scheme = schemes[note.problem] if note.problem is not None else None
        return scheme is None or (bool(scheme[note.step]) if note.step else any(scheme.values()))

    notes = list(filter(counts, result.notes))
    return replace(result, problems=problems, notes=notes, status="review" if notes else "marked")
