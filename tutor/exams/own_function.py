"""The later parts of a problem, followed through from the function that the student derived."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from tutor.checking.answers import Answers
from tutor.checking.checker import check
from tutor.checking.part import Part
from tutor.checking.report import Report, Verdict
from tutor.errors import InputError
from tutor.exams.exam import Exam
from tutor.exams.other_variants import has_function
from tutor.exams.patterns import asymptotes_of
from tutor.exams.problems import Posed
from tutor.method.direct import Derivation, derive


class Followed(NamedTuple):
    """`share` is less than 1 where the student's function left less to do. With no report, see `doubt`."""

    report: Report | None
    share: Fraction = Fraction(1)
    doubt: str = ""


def follow(exam: Exam, number: int, posed: Posed, source: Part, answers: Answers, report: Report) -> Followed:
    """`source` is the part that gives the function, and `report` has every part against the true one."""
    verdicts = [item for item in report.items if item.step == source.name]
    entry = verdicts[0].entry or answers[source.field.key][0]
    reading = source.field.type.read(entry, posed.derivation.conventions.unit)
    if reading.failure or all(item.earns for item in verdicts) or not reading.value.corners:
        return Followed(None)
    own: Derivation = derive(reading.value.function, replace(posed.derivation.conventions, phase_start=None))
    has_a_term = any(item.earns and item.index for item in verdicts)
    # A slip in the damping alone leaves the asymptotes as they are.
    is_anothers = asymptotes_of(own) != asymptotes_of(posed.derivation) and has_function(exam, number, own)
    if is_anothers and not has_a_term:
        return Followed(None, doubt="this is another variant's function, so nothing follows through from it.")
    later = [part for part in posed.problem.parts.values() if part is not source]
    rest = {key: entries for key, entries in answers.items() if key != source.field.key}
    tolerances = exam.problem_set.tolerances
    try:
        found = check(own, later, rest, tolerances, None, posed.coarse(exam.parts(number), tolerances), True)
    except InputError as error:
        return Followed(None, doubt=f"the later parts cannot be worked from this function. {error.message}")
    items = (replace(i, verdict=Verdict.FOLLOW_THROUGH) if i.earns else i for i in found.items)
    roots = (sum(term.root_count for term in one.function.reduced.terms) for one in (own, posed.derivation))
    share = min(Fraction(next(roots), next(roots) or 1), Fraction(1))
    has_corner = not set(own.frequencies).isdisjoint(posed.derivation.frequencies)
    doubt = ""
    if share < 1:
        doubt = f"this function has fewer roots, so what follows from it earns {share} of its marks."
    elif is_anothers:
        doubt = "this is another variant's function. The later parts were followed through from it."
    elif (
        not any(item.earns or item.findings for item in verdicts if item.name != "origin") and not has_corner
    ):
        doubt = "neither the gain nor a corner of this function is right. The later parts follow from it."
    return Followed(replace(found, items=tuple(items)), share, doubt)
