"""A problem's points, shared among its steps."""

from __future__ import annotations

from fractions import Fraction

from tutor.exams.problems import Problem
from tutor.parts.sketch_question import SKETCH_QUESTION

DEFAULT_POINTS = Fraction(10)


Scheme = dict[str, Fraction]
"""By the name of each part, in the order of a sheet."""


def marking_scheme(problem: Problem, has_corners: bool = True) -> Scheme:
    weights = problem.weights or _default_weights(problem, has_corners)
    order = [step for division in problem.divisions for step in division.steps] or problem.parts
    further = 0 if problem.weights else sum(part.share for part in problem.options.asks)
    points = problem.points or DEFAULT_POINTS + further
    return shared({step: weights[step] for step in order if step in weights}, points)


def usual_weight(problem: Problem, step: str) -> Fraction:
    """Of one step among the others of a lettered part."""
    shares = SKETCH_QUESTION.shares_with_drawing if problem.edition > 1 else SKETCH_QUESTION.shares
    return Fraction(shares.get(problem.parts[step], problem.parts[step].share))


def shared(weights: Scheme, points: Fraction) -> Scheme:
    """In quarter points where that is fair to every step."""
    total = sum(weights.values())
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


def _default_weights(problem: Problem, has_corners: bool) -> Scheme:
    kind = problem.question
    shares = dict(kind.shares if problem.edition == 1 else kind.shares_with_drawing or kind.shares)
    if problem.question.asks_optional_parts:
        shares |= {part: part.share for part in problem.options.parts}
    shares |= {part: part.share for part in problem.options.asks}
    return {part.name: Fraction(n) for part, n in shares.items() if has_corners or not part.needs_corners}


def _in_units(exact: Scheme, unit: Fraction) -> Scheme:
    """The units that rounding down leaves over go to the steps that lost most by it."""
    left_over = int(sum(exact.values()) / unit) - sum(mark // unit for mark in exact.values())
    favoured = sorted(exact, key=lambda step: -(exact[step] % unit))[:left_over]
    return {step: (mark // unit + (1 if step in favoured else 0)) * unit for step, mark in exact.items()}
