"""From a problem to its functions: the one typed, or as many drawn as are needed."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import islice

from tutor.analysis.estimates import estimate
from tutor.analysis.margins import margins
from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.exams.generator import equal_work, too_few
from tutor.exams.patterns import from_pattern
from tutor.exams.problems import Kind, Posed, Problem, ProblemSet
from tutor.exams.recipes import Pattern
from tutor.method.direct import derive
from tutor.method.model import transfer_function
from tutor.notation.printing import PLAIN
from tutor.notation.reader import read_function, read_written

_CROSSOVER_REACH = 20
_LEAST_MARGIN = 9.99


def draw_functions(problem: Problem, position: int, number: int, seed: int) -> list[str]:
    """The first `number` of one fixed sequence, so a longer class list changes nobody's function."""
    source, labels = problem.source, (seed, position)

    def accept(written: Product) -> bool:
        return problem.kind is not Kind.MARGINS or _has_plain_margins(written, problem)

    try:
        if isinstance(source, str):
            # The manifest holds functions without parameters.
            written = read_written(source, problem.parameters)[0]
            return [PLAIN.product(written) if problem.parameters else source] * number
        if isinstance(source, Pattern):
            stream = from_pattern(source, problem.parameters, labels, accept)
        else:
            stream = equal_work(source, labels, accept)
        found = [PLAIN.product(written) for written in islice(stream, number)]
        if not found and problem.kind is Kind.MARGINS:
            raise InputError(
                "No function of this kind has exactly one gain and one phase crossover. Allow more poles."
            )
        if len(found) < number:
            raise too_few(len(found), number)
    except InputError as error:
        raise error.at(problem.where) from None
    return found


def pose(problem: Problem, text: str | None = None) -> Posed:
    """`text` is a drawn function; without it the problem has a typed one."""
    try:
        function = (
            read_function(str(problem.source), problem.parameters) if text is None else read_function(text)
        )
        derivation = derive(function, problem.conventions)
        if problem.kind is Kind.INVERSE and (function.delay or function.cancellations):
            raise InputError(
                "A delay or a cancelled factor cannot be read from asymptotes, so it cannot be "
                "an inverse question."
            )
    except InputError as error:
        raise error.at(problem.where) from None
    if problem.kind is Kind.MARGINS:
        problem = replace(problem, options=replace(problem.options, margins=True))
    return Posed(problem, derivation)


def pose_all(problem_set: ProblemSet) -> list[Posed]:
    def one(position: int, problem: Problem) -> Posed:
        if isinstance(problem.source, str):
            return pose(problem)
        return pose(problem, draw_functions(problem, position, 1, problem_set.seed)[0])

    return [one(position, problem) for position, problem in enumerate(problem_set.problems)]


def _has_plain_margins(written: Product, problem: Problem) -> bool:
    """One crossover of each kind, near the corners, on the sketch and in truth: that is equal work."""
    derivation = derive(transfer_function(written), replace(problem.conventions, phase_start=None))
    estimates = estimate(derivation)
    if estimates.flat_bands or len(estimates.gain_crossovers) != 1 or not derivation.corners:
        return False
    if not estimates.phase_crossovers or (len(estimates.phase_crossovers) > 1 and not written.delay):
        return False
    low = float(derivation.frequencies[0]) / _CROSSOVER_REACH
    high = float(derivation.frequencies[-1]) * _CROSSOVER_REACH
    # The slack keeps the last bit of a float, which may differ between machines, from deciding.
    crossovers = (float(estimates.gain_crossovers[0].frequency), estimates.phase_crossovers[0].frequency)
    if not all(low * 1.0001 < frequency < high / 1.0001 for frequency in crossovers):
        return False
    # A lecturer's stable loop has a margin to speak of. A pattern's values are the lecturer's own.
    is_tame = not isinstance(problem.source, Pattern) and all(t.stability_sign > 0 for t in derivation.terms)
    if is_tame and estimates.gain_crossovers[0].margin < _LEAST_MARGIN:
        return False
    true = margins(derivation)
    return len(true.phase) == 1 and (len(true.gain) == 1 or true.endless) and not math.isclose(*crossovers)
