"""The record reduced to what each term does at its corner, so that a step can be re-run with a change."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from tutor.checking.steps import Step
from tutor.checking.values import Line
from tutor.method.direct import Derivation
from tutor.method.model import Term


@dataclass(frozen=True)
class Effect:
    """At log10 ω = `position` the term multiplies G by `change` and adds `phase`."""

    term: Term
    position: float
    change: Line
    phase: float

    def with_slope(self, slope: float) -> Effect:
        """The magnitude stays continuous."""
        return replace(self, change=Line(self.change.sign, -slope * self.position, slope))

    def moved(self, position: float) -> Effect:
        return replace(self, position=position).with_slope(self.change.slope)


class Place(NamedTuple):
    """A corner and the band after it. `key` is k, 0 at the start, and negative for a corner that G lacks."""

    key: int
    position: float
    passed: frozenset[int]


START = Place(0, 0.0, frozenset())

Known = Mapping[tuple[Step, int], Any]
"""Values by step and place."""


@dataclass(frozen=True)
class Sketch:
    start: Line
    phase: float
    effects: tuple[Effect, ...]

    @staticmethod
    def of(derivation: Derivation) -> Sketch:
        effects = []
        for term in derivation.terms:
            sign = (term.leading.sign * term.constant.sign) ** term.multiplicity
            effect = Effect(term, term.critical_frequency.log10(), Line(sign, 0, 0), term.phase_change)
            effects.append(effect.with_slope(term.slope_change))
        return Sketch(Line.of(derivation.bands[0]), derivation.bands[0].phase, tuple(effects))

    def places(self) -> list[Place]:
        found = [START]
        for effect in sorted(self.effects, key=lambda effect: effect.position):
            passed = found[-1].passed | {effect.term.index}
            if len(found) > 1 and effect.position - found[-1].position < 1e-12:
                found[-1] = found[-1]._replace(passed=passed)
            else:
                found.append(Place(len(found), effect.position, passed))
        return found

    def line(self, terms: Collection[int], start: Line | None = None) -> Line:
        sign, log_gain, slope = start or self.start
        for effect in self.effects:
            if effect.term.index in terms:
                sign, log_gain, slope = (
                    sign * effect.change.sign,
                    log_gain + effect.change.log_gain,
                    slope + effect.change.slope,
                )
        return Line(sign, log_gain, slope)

    def turn(self, terms: Collection[int]) -> float:
        return sum(effect.phase for effect in self.effects if effect.term.index in terms)

    def value(self, step: Step, place: Place) -> Any:
        line = self.line(place.passed)
        if step is Step.APPROXIMATIONS:
            return line
        if step is Step.PHASES:
            return self.phase + self.turn(place.passed)
        return 20 * line.slope if step is Step.SLOPES else line.decibels(place.position)

    def outcomes(self, step: Step, place: Place, before: Place | None, known: Known) -> Iterator[Any]:
        """Every value that a student could reach here, from scratch or by one step from a `known` value."""
        yield self.value(step, place)
        own_line = known.get((Step.APPROXIMATIONS, place.key))
        if own_line and step is Step.SLOPES:
            yield 20 * own_line.slope
        if own_line and step is Step.GAINS:
            yield own_line.decibels(place.position)
        if before is None:
            return
        acting = place.passed - before.passed
        last = known.get((step, before.key))
        if step is Step.GAINS:
            yield from self._gains(place, before, known)
        elif last is None:
            return
        elif step is Step.APPROXIMATIONS:
            yield self.line(acting, last)
        elif step is Step.SLOPES:
            yield last + 20 * self.line(acting, Line(1, 0, 0)).slope
        else:
            shifts = (
                known.get((Step.PHASE_SHIFTS, e.term.index), e.phase)
                for e in self.effects
                if e.term.index in acting
            )
            yield from (last + self.turn(acting), last + sum(shifts))

    def _gains(self, place: Place, before: Place, known: Known) -> Iterator[float]:
        lines = [
            line for line in (self.line(before.passed), known.get((Step.APPROXIMATIONS, before.key))) if line
        ]
        yield from (line.decibels(place.position) for line in lines)
        slopes = [*(20 * line.slope for line in lines), known.get((Step.SLOPES, before.key))]
        for level in (lines[0].decibels(before.position), known.get((Step.GAINS, before.key))):
            if level is not None:
                yield from (
                    level + slope * (place.position - before.position)
                    for slope in slopes
                    if slope is not None
                )


def true_values(derivation: Derivation) -> dict[tuple[Step, int], Any]:
    """Read from the record, not from a sketch."""
    values: dict[tuple[Step, int], Any] = {(Step.GAINS, c.index): c.gain.decibels for c in derivation.corners}
    for band in derivation.bands:
        values[Step.APPROXIMATIONS, band.index] = Line.of(band)
        values[Step.SLOPES, band.index] = band.slope
        values[Step.PHASES, band.index] = band.phase
    return values
