"""What is left when the transients have died: the output for sinusoids, and a closed loop's errors."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from tutor.analysis.loop import Loop
from tutor.analysis.value import Value, value_at
from tutor.exact.real import ONE, ZERO, Real

INPUTS = ("step", "ramp", "parabola")


class Wave(NamedTuple):
    """A cos(ωt + θ), with A ≥ 0 and θ in degrees."""

    frequency: Real
    amplitude: Real
    degrees: float


class Signal(NamedTuple):
    """Its waves rise in frequency. `typed` has them as they were written: "sin" or "cos", with any sign."""

    offset: Real
    waves: tuple[Wave, ...] = ()
    typed: tuple[tuple[str, Wave], ...] = ()


def principal(degrees: float) -> float:
    """Within (-180°, 180°]."""
    return 180 - round(180 - degrees, 10) % 360


class Passed(NamedTuple):
    """One wave on its way through G."""

    given: Wave
    value: Value

    @property
    def is_blocked(self) -> bool:
        return self.value.singular is not None

    @property
    def shift(self) -> float:
        return principal(self.value.phase)

    @property
    def result(self) -> Wave:
        if self.is_blocked:
            return Wave(self.given.frequency, ZERO, 0.0)
        amplitude = self.given.amplitude * self.value.ratio
        return Wave(self.given.frequency, amplitude, principal(self.given.degrees + self.shift))


@dataclass(frozen=True)
class SteadyState:
    """There is one unless G has a kind of pole that is an `obstacle`."""

    given: Signal
    obstacle: Literal["unstable", "origin", "undamped"] | None
    static_gain: Real = ZERO
    passed: tuple[Passed, ...] = ()

    @property
    def output(self) -> Signal | None:
        if self.obstacle:
            return None
        waves = tuple(one.result for one in self.passed if not one.is_blocked)
        return Signal(self.given.offset * self.static_gain, waves)


def steady_state(loop: Loop, given: Signal) -> SteadyState:
    derivation = loop.derivation
    if loop.unstable_poles:
        return SteadyState(given, "unstable")
    if loop.has_origin_pole:
        return SteadyState(given, "origin")
    if any(term.is_undamped_pole for term in derivation.terms):
        return SteadyState(given, "undamped")
    start = derivation.bands[0]
    passed = tuple(Passed(wave, value_at(derivation, wave.frequency)) for wave in given.waves)
    return SteadyState(given, None, ZERO if start.relative_degree else start.gain, passed)


@dataclass(frozen=True)
class Errors:
    """For each of the INPUTS its constant and its error, with None for infinite.

    They are those of the formulas, which mean nothing unless the closed loop is stable.
    """

    type: int
    constants: tuple[Real | None, ...]
    errors: tuple[Real | None, ...]


def errors(loop: Loop) -> Errors:
    start = loop.derivation.bands[0]
    h = start.relative_degree
    constants = tuple(
        None if order < h else start.gain if order == h else ZERO for order in range(len(INPUTS))
    )
    found: list[Real | None] = []
    for order, constant in enumerate(constants):
        if constant is None:
            found.append(ZERO)
        else:
            divisor = constant if order else constant + ONE
            found.append(divisor**-1 if divisor else None)
    return Errors(max(h, 0), constants, tuple(found))
