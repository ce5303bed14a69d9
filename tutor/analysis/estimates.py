"""Each crossover and its margin, as one reads them off the asymptotes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from tutor.analysis import crossings
from tutor.exact.real import Real
from tutor.method.direct import Band, Derivation
from tutor.method.ramps import Bend
from tutor.method.response import Response

# Phases closer than this, in degrees, differ only by rounding.
_LEVEL = 1e-6


@dataclass(frozen=True)
class GainCrossover:
    """|K_k|/ω^t_k = 1 inside band k. The phase is interpolated between `before` and `after`."""

    band: Band
    frequency: Real
    before: Bend | None
    after: Bend | None
    delay_phase: float
    phase: float
    true_phase: float

    @property
    def margin(self) -> float:
        return crossings.phase_margin(self.phase)

    @property
    def margin_by_hand(self) -> float:
        """From the true phase at the estimated frequency."""
        return crossings.phase_margin(self.true_phase)

    @property
    def exponent(self) -> Fraction:
        """ω = |K_k| to this power."""
        return Fraction(1, self.band.relative_degree)

    @property
    def ramp_change(self) -> float:
        """The phase gained from `before` to `after`; 0 where the phase is level."""
        change = self.after.phase - self.before.phase if self.before and self.after else 0.0
        return change if abs(change) > _LEVEL else 0.0

    @property
    def phase_without_delay(self) -> float:
        return self.phase - self.delay_phase

    @property
    def whole_turns(self) -> int:
        """In degrees: what brings 180° + φ within half a turn of zero."""
        return 360 * round((self.margin - 180 - self.phase) / 360)


@dataclass(frozen=True)
class PhaseCrossover:
    """The asymptotic phase passes `level` between two bends; if it rests there, midway between them."""

    level: int
    frequency: float
    before: Bend | None
    after: Bend | None
    band: Band
    margin: float

    @property
    def to_level(self) -> float:
        """The degrees from `before` to `level`."""
        return abs(self.level - self.before.phase) if self.before else 0.0

    @property
    def ramp_height(self) -> float:
        """The degrees from `before` to `after`; 0 where the phase rests on the level."""
        height = abs(self.after.phase - self.before.phase) if self.before and self.after else 0.0
        return height if height >= _LEVEL else 0.0

    @property
    def plateau(self) -> tuple[float, float] | None:
        """From where to where the phase rests on the level, if it does."""
        if not self.before or not self.after or self.after.frequency <= self.before.frequency:
            return None
        rests = all(abs(bend.phase - self.level) < _LEVEL for bend in (self.before, self.after))
        return (self.before.frequency, self.after.frequency) if rests else None


@dataclass(frozen=True)
class Estimates:
    """`flat_bands` lie on 0 dB, where the asymptote cannot place a crossover."""

    gain_crossovers: tuple[GainCrossover, ...]
    phase_crossovers: tuple[PhaseCrossover, ...]
    flat_bands: tuple[Band, ...]


def estimate(derivation: Derivation) -> Estimates:
    response = Response(derivation)
    gain_crossovers: list[GainCrossover] = []
    for band in derivation.bands:
        frequency = _unit_gain_frequency(derivation, band)
        if frequency is None or (gain_crossovers and gain_crossovers[-1].frequency == frequency):
            continue
        w = float(frequency)
        delay, phase = response.delay_phase(w), response.asymptotic_phase(w)
        around = _neighbours(derivation, w)
        gain_crossovers.append(GainCrossover(band, frequency, *around, delay, phase, response.phase(w)))

    beyond = max([0.0, *(float(c.frequency) for c in gain_crossovers), *map(float, derivation.frequencies)])
    start = derivation.bands[0]
    phase_crossovers = []
    if start.relative_degree == 0 and start.gain.sign < 0:
        phase_crossovers.append(PhaseCrossover(start.phase, 0.0, None, None, start, -start.gain.decibels))
    jumps = [float(term.critical_frequency) for term in derivation.function.reduced.terms if term.is_undamped]
    for level, w, before, after in _phase_crossings(derivation, response, beyond):
        if any(math.isclose(w, jump) for jump in jumps):
            continue
        band = next(b for b in derivation.bands if b.high is None or w <= float(b.high))
        phase_crossovers.append(
            PhaseCrossover(level, w, before, after, band, -response.asymptotic_magnitude(w))
        )
    flat = tuple(band for band in derivation.bands if band.relative_degree == 0 and abs(band.gain) == 1)
    return Estimates(tuple(gain_crossovers), tuple(phase_crossovers), flat)


def _unit_gain_frequency(derivation: Derivation, band: Band) -> Real | None:
    t = band.relative_degree
    if t == 0:
        return None
    # The gains at the band's ends tell whether the line meets 0 dB, before any root is taken.
    at_ends = [corner.gain for corner in derivation.corners[max(band.index - 1, 0) : band.index + 1]]
    if band.low is not None and (at_ends[0].inexact() - 1).sign * t < 0:
        return None
    if band.high is not None and (at_ends[-1].inexact() - 1).sign * t > 0:
        return None
    frequency = (abs(band.gain) ** (1 if t > 0 else -1)).root(abs(t))
    return frequency if abs(frequency.log10()) < 300 else None


def _neighbours(derivation: Derivation, frequency: float) -> tuple[Bend | None, Bend | None]:
    before = [bend for bend in derivation.bends if bend.frequency <= frequency * (1 + 1e-13)]
    after = derivation.bends[len(before) :]
    return (before[-1] if before else None), (after[0] if after else None)


def _phase_crossings(
    derivation: Derivation, response: Response, beyond: float
) -> list[tuple[int, float, Bend | None, Bend | None]]:
    delay = float(derivation.function.delay)
    nodes = _monotonic_nodes(derivation, delay) if delay else list(derivation.bends)
    found: list[tuple[int, float, Bend | None, Bend | None]] = []
    arrival: tuple[Bend, bool] | None = None
    for a, b in pairwise(nodes):
        if abs(b.phase - a.phase) <= 1e-9:
            continue
        if arrival and arrival[1] == (b.phase > a.phase):
            found.append((round(a.phase), math.sqrt(arrival[0].frequency * a.frequency), arrival[0], a))
        arrival = (b, b.phase > a.phase) if crossings.is_level(b.phase) else None
        for level in crossings.levels_between(a.phase, b.phase):
            if delay and a.frequency < b.frequency:
                w = crossings.solve(response.asymptotic_phase, level, a.frequency, b.frequency)
            else:
                w = a.frequency * (b.frequency / a.frequency) ** ((level - a.phase) / (b.phase - a.phase))
            found.append((level, w, *(_neighbours(derivation, w) if delay else (a, b))))
            if delay and crossings.enough([entry[1] for entry in found], beyond):
                return found
    return found


def _monotonic_nodes(derivation: Derivation, delay: float) -> list[Bend]:
    """The bends with the delay added, and the one summit that it can put on each rising ramp."""
    first, last = derivation.bands[0].phase, derivation.bands[-1].phase
    nodes = [Bend(1e-100, first)]
    for b in (*derivation.bends, Bend(1e100, last)):
        a = nodes[-1]
        if b.phase > a.phase and b.frequency > a.frequency:
            rate = (b.phase - a.phase) / math.log(b.frequency / a.frequency)
            summit = math.radians(rate) / delay
            if a.frequency < summit < b.frequency:
                nodes.append(Bend(summit, a.phase + rate * math.log(summit / a.frequency)))
        nodes.append(b)
    return [Bend(w, phase - math.degrees(w * delay)) for w, phase in nodes]
