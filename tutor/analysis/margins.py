"""The true margins, one at each crossover."""

from __future__ import annotations

import math
from dataclasses import dataclass

from tutor.analysis import crossings
from tutor.analysis.crossovers import Crossovers
from tutor.method.direct import Derivation


@dataclass(frozen=True)
class PhaseMargin:
    """At a gain crossover: 180° + φ."""

    frequency: float
    phase: float

    @property
    def degrees(self) -> float:
        return crossings.phase_margin(self.phase)


@dataclass(frozen=True)
class GainMargin:
    """At a phase crossover: 1/|G|."""

    frequency: float
    decibels: float

    @property
    def ratio(self) -> float:
        return 10 ** (self.decibels / 20) if self.decibels < 6000 else math.inf


@dataclass(frozen=True)
class Margins:
    """`unit_gain` and `real_response` say that crossovers are not isolated points, so none is listed."""

    phase: tuple[PhaseMargin, ...]
    gain: tuple[GainMargin, ...]
    unit_gain: bool
    real_response: bool
    endless: bool

    @property
    def least_phase(self) -> PhaseMargin | None:
        """The one that decides: the least turn, either way, that puts the plot on -1."""
        return min(self.phase, key=lambda one: abs(one.degrees), default=None)

    @property
    def least_gain(self) -> GainMargin | None:
        """The one that decides: the least change of gain, up or down."""
        return min(self.gain, key=lambda one: abs(one.decibels), default=None)


def margins(derivation: Derivation) -> Margins:
    found = Crossovers(derivation)
    gains = [GainMargin(w, -found.response.magnitude(w)) for w in found.of_phase]
    if found.starts_negative:
        gains.insert(0, GainMargin(0.0, -derivation.bands[0].gain.decibels))
    return Margins(
        phase=tuple(PhaseMargin(w, found.response.phase(w)) for w in found.of_gain),
        gain=tuple(gains),
        unit_gain=found.has_unit_gain,
        real_response=found.is_real,
        endless=bool(derivation.function.reduced.delay),
    )
