"""From a problem to its functions: the one typed, or as many drawn as are needed."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.exams.generator import equal_work, too_few
from tutor.exams.patterns import from_pattern
from tutor.exams.problems import Posed, Problem, ProblemSet
from tutor.exams.recipes import Pattern
from tutor.method.direct import derive
from tutor.method.model import TransferFunction
from tutor.notation.printing import PLAIN
from tutor.notation.reader import read_function, read_written


def draw_functions(problem: Problem, position: int, number: int, seed: int) -> list[str]:
    """The first `number` of one fixed sequence, so a longer class list changes nobody's function."""
    source, labels = problem.source, (seed, position)

    def accept(written: Product) -> bool:
        return problem.question.suits(written, problem.conventions, isinstance(source, Pattern))

    try:
        if isinstance(source, TransferFunction):
            return [PLAIN.product(source.written)] * number
        if isinstance(source, str):
            # The manifest holds functions without parameters.
            written = read_written(source, problem.parameters)[0]
            return [PLAIN.product(written) if problem.parameters else source] * number
        if isinstance(source, Pattern):
            stream = from_pattern(source, problem.parameters, labels, accept)
        else:
            stream = equal_work(source, labels, accept)
        found = [PLAIN.product(written) for written in islice(stream, number)]
        if not found and problem.question.no_variant:
            raise InputError(problem.question.no_variant)
        if len(found) < number:
            raise too_few(len(found), number)
    except InputError as error:
        raise error.at(problem.where) from None
    return found


def pose(problem: Problem, text: str | None = None) -> Posed:
    """`text` is a drawn function; without it the problem has a typed one."""
    try:
        if text is not None:
            function = read_function(text)
        elif isinstance(problem.source, TransferFunction):
            function = problem.source
        else:
            function = read_function(str(problem.source), problem.parameters)
        derivation = derive(function, problem.conventions)
        if objection := problem.question.objection(derivation):
            raise InputError(objection)
    except InputError as error:
        raise error.at(problem.where) from None
    options = problem.options.updated(**{part.name: True for part in problem.question.switches_on})
    return Posed(replace(problem, options=options), derivation)


def with_shown_unit(problem: Problem) -> Problem:
    """A variant is written in s, so a problem that was given in f must remember its Hz."""
    source = problem.source
    if isinstance(source, Pattern):
        first = {name: values[0] for name, values in source.values.items()}
        notes = read_written(source.text, {**problem.parameters, **first})[1]
    else:
        notes = read_written(source, problem.parameters)[1] if isinstance(source, str) else ()
    return replace(problem, conventions=problem.conventions.for_notes(notes))


def pose_all(problem_set: ProblemSet) -> list[Posed]:
    def one(position: int, problem: Problem) -> Posed:
        if not problem.is_drawn:
            return pose(problem)
        (text,) = draw_functions(problem, position, 1, problem_set.seed)
        return pose(with_shown_unit(problem), text)

    return [one(position, problem) for position, problem in enumerate(problem_set.problems)]
