"""A problem's points, shared among its steps."""

from __future__ import annotations

from fractions import Fraction

from tutor.checking.steps import Step
from tutor.exams.problems import Kind, Problem

DEFAULT_POINTS = Fraction(10)

_DEFAULT_WEIGHTS = {
    Kind.SKETCH: {Step.FREQUENCIES: 2, Step.APPROXIMATIONS: 3, Step.SLOPES: 1, Step.GAINS: 2, Step.PHASES: 2},
    Kind.MARGINS: {Step.FREQUENCIES: 1, Step.SLOPES: 1, Step.GAINS: 2, Step.PHASES: 2, Step.MARGINS: 4},
    Kind.INVERSE: {Step.FUNCTION: 1},
}

Scheme = dict[Step, Fraction]


def marking_scheme(problem: Problem, has_corners: bool = True) -> Scheme:
    """In quarter points where that is fair to every step."""
    weights = dict(problem.weights) or {
        step: Fraction(n) for step, n in _DEFAULT_WEIGHTS[problem.kind].items()
    }
    if problem.options.margins and not problem.weights and problem.kind is Kind.SKETCH:
        weights[Step.MARGINS] = Fraction(4)
    if not has_corners and not problem.weights:
        weights = {step: n for step, n in weights.items() if step not in (Step.FREQUENCIES, Step.GAINS)}
    weights = {step: weights[step] for step in Step if step in weights}
    total = sum(weights.values())
    points = problem.points or DEFAULT_POINTS
    if total == points:
        return weights
    exact = {step: weight * points / total for step, weight in weights.items()}
    for unit in (Fraction(1, n) for n in (4, 10, 100, 1000, 10**6)):
        scheme = _in_units(exact, unit)
        # Equal work gets equal marks, or marks that differ by a hundredth at most.
        is_even = unit <= Fraction(1, 100) or len(
            set(zip(exact.values(), scheme.values(), strict=True))
        ) == len(set(exact.values()))
        if points % unit == 0 and min(exact.values()) >= 2 * unit and is_even:
            break
    return scheme


def _in_units(exact: Scheme, unit: Fraction) -> Scheme:
    """The units that rounding down leaves over go to the steps that lost most by it."""
    left_over = int(sum(exact.values()) / unit) - sum(mark // unit for mark in exact.values())
    favoured = sorted(exact, key=lambda step: -(exact[step] % unit))[:left_over]
    return {step: (mark // unit + (1 if step in favoured else 0)) * unit for step, mark in exact.items()}
