"""Known mistakes in working one step out. Each yields the values that it would lead to."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from tutor.checking.report import Finding
from tutor.checking.sketch import Known, Place, Sketch
from tutor.checking.steps import Step
from tutor.checking.values import TURN, Line
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.method.response import Response

Suspects = Iterator[tuple[Finding, Any]]


def slips(
    step: Step, derivation: Derivation, sketch: Sketch, place: Place, before: Place | None, known: Known
) -> Suspects:
    if step is Step.APPROXIMATIONS:
        yield from _in_approximation(sketch.line(place.passed), derivation, place)
    elif step is Step.SLOPES:
        yield Finding("ten-log"), sketch.value(step, place) / 2
    elif step is Step.GAINS and before:
        yield from _in_gain(Response(derivation), sketch, place, before, known)
    elif step is Step.PHASES:
        yield from _in_phase(derivation, place)


def _in_approximation(right: Line, derivation: Derivation, place: Place) -> Suspects:
    def keeping(line: Line, term: Term, power: int) -> Line:
        kept = term.order if term.index in place.passed else 0
        old, new = (term.polynomial.coefficients[n] for n in (kept, power))
        return Line(
            line.sign * (old.sign * new.sign) ** term.multiplicity,
            line.log_gain + term.exponent * (new.log10() - old.log10()),
            line.slope + term.exponent * (power - kept),
        )

    yield Finding("gain-sign"), right._replace(sign=-right.sign)
    opposite = right
    for term in derivation.terms:
        opposite = keeping(opposite, term, 0 if term.index in place.passed else term.order)
        for summand in term.polynomial.summands:
            yield Finding("wrong-summand", (term,)), keeping(right, term, summand.power)
    yield Finding("wrong-summand", derivation.terms), opposite


def _in_gain(response: Response, sketch: Sketch, place: Place, before: Place, known: Known) -> Suspects:
    below, above = sketch.line(before.passed), sketch.line(place.passed)
    right = below.decibels(place.position)
    yield Finding("ten-log"), right / 2
    if right > 0:
        yield Finding("db-ratio-mixed"), 20 * math.log10(right)
    if right < 200:
        yield Finding("db-ratio-mixed"), 10 ** (right / 20)
    yield Finding("true-value"), response.magnitude(10**place.position)
    if before.key:
        for level in (below.decibels(before.position), known.get((Step.GAINS, before.key))):
            if level is not None:
                yield (
                    Finding("recursion-upside-down"),
                    level - 20 * below.slope * (place.position - before.position),
                )
    for line in (below, above):
        for shift in (TURN, -TURN):
            yield Finding("hertz-mixed"), line.decibels(place.position + shift)


def _in_phase(derivation: Derivation, place: Place) -> Suspects:
    band, response = derivation.bands[place.key], Response(derivation)
    ends = [float(end) for end in (band.low, band.high) if end]
    for frequency in (*ends, math.prod(ends) ** (1 / len(ends))) if ends else ():
        yield Finding("true-value"), response.phase(frequency)
    for turns in (-3, -2, -1, 1, 2, 3):
        yield Finding("phase-wrapped"), band.phase + 360 * turns
