"""From a problem to its functions: the one typed, or as many drawn as are needed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.exams.generator import equal_work, too_few
from tutor.exams.own_numbers import filled
from tutor.exams.patterns import from_pattern
from tutor.exams.problems import Posed, Problem
from tutor.exams.recipes import Pattern
from tutor.method.direct import Derivation, derive
from tutor.method.model import TransferFunction, transfer_function
from tutor.notation.printing import PLAIN
from tutor.notation.reader import read_function, read_written
from tutor.parts import optional_parts

NO_FUNCTION = "1"
"""Gives the templates their context in a problem that has none. No outlet shows it."""

_SAMPLE = 12


class _Drawn(NamedTuple):
    written: Product
    text: str


def as_text(function: TransferFunction) -> str:
    return function.given_plot.text if function.given_plot else PLAIN.product(function.written)


def draw_functions(problem: Problem, position: int, number: int, seed: int) -> list[str]:
    """The first `number` of one fixed sequence, so a longer class list changes nobody's function."""
    source, labels = problem.source, (seed, position)

    def accept(written: Product) -> bool:
        is_own = isinstance(source, Pattern)
        return problem.question.suits(written, problem.conventions, is_own) and (
            is_own or not problem.options.asks or _suits_asks(problem, written)
        )

    if not problem.question.has_function:
        return [""] * number
    try:
        if isinstance(source, TransferFunction):
            return [as_text(source)] * number
        if isinstance(source, str):
            # The manifest holds functions without parameters.
            return [
                as_text(read_function(source, problem.parameters)) if problem.parameters else source
            ] * number
        if isinstance(source, Pattern):
            functions = from_pattern(source, problem.parameters, labels, accept)
            stream = (_Drawn(one.written, as_text(one)) for one in functions)
        else:
            stream = (_Drawn(one, PLAIN.product(one)) for one in equal_work(source, labels, accept))
        fair = _of_equal_work(with_shown_unit(problem), stream) if problem.options.asks else stream
        found = [drawn.text for drawn in islice(fair, number)]
        if len(found) < number:
            raise shortage(problem, len(found), number)
    except InputError as error:
        raise error.at(problem.where) from None
    return found


def shortage(problem: Problem, found: int, wanted: int) -> InputError:
    if not found and problem.limits:
        return InputError("No function of this kind has its answers 'within' those limits. Widen them.")
    if not found and problem.question.no_variant:
        return InputError(problem.question.no_variant)
    if not found and problem.options.asks:
        names = ", ".join(part.name for part in problem.options.asks)
        return InputError(
            f"No function of this kind suits what is asked: {names}. Try another level, or a pattern."
        )
    if found and problem.question.no_variant:
        advice = (
            "Those with more or fewer than one crossover of each kind, or with unequal work, are left out."
        )
        return InputError(f"{too_few(found, wanted).message} {advice}")
    return too_few(found, wanted)


def _derived(problem: Problem, written: Product) -> Derivation:
    return derive(transfer_function(written), replace(problem.conventions, phase_start=None))


def _suits_asks(problem: Problem, written: Product) -> bool:
    derivation = _derived(problem, written)
    try:
        return all(part.suits(part.record(derivation)) for part in problem.options.asks)
    except InputError:
        return False


def _of_equal_work(problem: Problem, stream: Iterator[_Drawn]) -> Iterator[_Drawn]:
    """Those whose answers have the shape that is commonest among the first few."""

    def shaped(drawn: _Drawn) -> tuple[_Drawn, object]:
        derivation = _derived(problem, drawn.written)
        return drawn, tuple(part.workload(derivation) for part in problem.options.asks)

    rest = map(shaped, stream)
    sample = list(islice(rest, _SAMPLE))
    for usual, _ in Counter(shape for _, shape in sample).most_common(1):
        yield from (drawn for drawn, shape in chain(sample, rest) if shape == usual)


def pose(problem: Problem, text: str | None = None, values: Mapping[str, str] | None = None) -> Posed:
    """`text` is a drawn function, and `values` those that it was drawn with; else it has a typed one."""
    try:
        if not problem.question.has_function:
            function = read_function(NO_FUNCTION)
        elif text is not None:
            function = read_function(text)
        elif isinstance(problem.source, TransferFunction):
            function = problem.source
        else:
            function = read_function(str(problem.source), problem.parameters)
        derivation = derive(function, problem.conventions)
        if objection := problem.question.objection(derivation):
            raise InputError(objection)
        for part in problem.options.asks:
            part.record(derivation)
        problem = replace(problem, parameters=values or problem.parameters)
        problem = filled(problem, derivation) if problem.edition > 1 else problem
    except InputError as error:
        raise error.at(problem.where) from None
    asked = [*problem.question.switches_on, *(p for p in optional_parts() if p.name in problem.weights)]
    options = problem.options.updated(**{part.name: True for part in asked})
    return Posed(replace(problem, options=options), derivation)


def with_shown_unit(problem: Problem) -> Problem:
    """A variant is written in s, so a problem that was given in f must remember its Hz."""
    source = problem.source
    if not problem.question.has_function:
        return problem
    if isinstance(source, Pattern):
        first = {name: values[0] for name, values in source.values.items()}
        notes = read_written(source.text, {**problem.parameters, **first})[1]
    else:
        notes = read_written(source, problem.parameters)[1] if isinstance(source, str) else ()
    return replace(problem, conventions=problem.conventions.for_notes(notes))
