"""Answers that belong to another variant of the same exam: copied, or typed under the wrong code."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from tutor.checking.answers import Answers
from tutor.checking.checker import check
from tutor.checking.report import Report, Verdict
from tutor.exams.exam import Exam, Variant
from tutor.exams.patterns import asymptotes_of
from tutor.method.direct import Derivation, derive
from tutor.notation.reader import read_function


def has_function(exam: Exam, number: int, own: Derivation) -> bool:
    return asymptotes_of(own) in map(asymptotes_of, _solved(exam, number).values())


def wholly_right_for(exam: Exam, number: int, answers: Answers, report: Report) -> Variant | None:
    """Only where a corner is wrong. With the corners right, one slip in the gain may give another's key."""
    parts, tolerances = exam.parts(number), exam.problem_set.tolerances
    first = next((part for part in parts if part.counts_corners), None)
    items = [item for item in report.items if first and item.step == first.name]
    if not first or len(answers) < 2 or not any(item.verdict is Verdict.WRONG for item in items):
        return None
    kind, unit = first.field.type, report.derivation.conventions.unit
    readings = [kind.read(item.entry, unit) for item in items if item.entry and not item.entry.is_blank]
    solved = _solved(exam, number)
    for variant in exam.variants if not any(reading.failure for reading in readings) else ():
        corners = [frequency.log10() for frequency in solved[variant.functions[number]].frequencies]
        if all(any(kind.agrees(reading, corner, tolerances) for corner in corners) for reading in readings):
            posed = exam.posed_problem(variant, number)
            coarse = posed.coarse(parts, tolerances)
            found = check(
                posed.derivation, posed.problem.parts.values(), answers, tolerances, None, coarse, True
            )
            if all(item.verdict is Verdict.CORRECT for item in found.items):
                return variant
    return None


def _solved(exam: Exam, number: int) -> Mapping[str, Derivation]:
    return _derivations(tuple(variant.functions[number] for variant in exam.variants))


@lru_cache(maxsize=16)
def _derivations(functions: tuple[str, ...]) -> Mapping[str, Derivation]:
    return {text: derive(read_function(text)) for text in set(functions)}
