"""The record reduced to what each term does at its corner, so that a step can be re-run with a change."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, NamedTuple

from tutor.checking.readings import Line
from tutor.method.direct import Derivation
from tutor.method.model import Term


class Feature(Enum):
    """What a sketch shows of a band or its corner; SHIFT belongs to a term."""

    LINE = auto()
    SLOPE = auto()
    LEVEL = auto()
    PHASE = auto()
    SHIFT = auto()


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

Known = Mapping[tuple[Feature, int], Any]
"""Values by feature and place."""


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

    def value(self, feature: Feature, place: Place) -> Any:
        line = self.line(place.passed)
        if feature is Feature.LINE:
            return line
        if feature is Feature.PHASE:
            return self.phase + self.turn(place.passed)
        return 20 * line.slope if feature is Feature.SLOPE else line.decibels(place.position)


def true_values(derivation: Derivation) -> dict[tuple[Feature, int], Any]:
    """Read from the record, not from a sketch."""
    values: dict[tuple[Feature, int], Any] = {
        (Feature.LEVEL, c.index): c.gain.decibels for c in derivation.corners
    }
    for band in derivation.bands:
        values[Feature.LINE, band.index] = Line.of(band)
        values[Feature.SLOPE, band.index] = band.slope
        values[Feature.PHASE, band.index] = band.phase
    return values
