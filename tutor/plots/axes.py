"""The ranges of a Bode plot's axes. No drawing, so that the web page can ask for paper cheaply."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from tutor.analysis.paper import Paper
from tutor.method.conventions import Unit
from tutor.method.direct import Derivation
from tutor.method.response import Response

_MAX_ROWS = 10
_MAX_PEAK = 80.0
_PAPER_ROWS = 8


@dataclass(frozen=True)
class Scale:
    low: int
    high: int
    step: int

    @property
    def ticks(self) -> range:
        return range(self.low, self.high + 1, self.step)


@dataclass(frozen=True)
class Axes:
    """`decades` holds exponents of ten, in the unit shown."""

    decades: Scale
    decibels: Scale
    degrees: Scale
    unit: Unit

    def position(self, frequency: float) -> float:
        """Of a frequency in rad/s, in decades."""
        return math.log10(frequency / self.unit.radians)

    def frequency(self, position: float) -> float:
        return float(10**position * self.unit.radians)

    @property
    def ends(self) -> tuple[float, float]:
        return self.frequency(self.decades.low), self.frequency(self.decades.high)


def scale(
    values: Iterable[float], unit: int, margin: float = 0.3, least_rows: int = 2, most_rows: int = _MAX_ROWS
) -> Scale:
    """Ticks on multiples of `unit`, with `margin` rows of air."""
    values = list(values)
    multiples = (m * 10**n for n in count() for m in ((1, 2, 4, 8) if unit % 45 == 0 else (1, 2, 3, 5)))
    while True:
        step = unit * next(multiples)
        low, high = math.floor(min(values) / step - margin), math.ceil(max(values) / step + margin)
        if high - low <= most_rows:
            spare = max(least_rows - (high - low), 0)
            return Scale((low - (spare + 1) // 2) * step, (high + spare // 2) * step, step)


def _decades(derivation: Derivation, also: Iterable[float], margin: float) -> tuple[int, int]:
    frequencies = [*(bend.frequency for bend in derivation.bends), *(w for w in also if 1e-80 < w < 1e80)]
    if derivation.function.delay:
        frequencies.append(1 / float(derivation.function.delay))
    positions = [math.log10(w / derivation.conventions.unit.radians) for w in frequencies]
    corners = [math.log10(float(w) / derivation.conventions.unit.radians) for w in derivation.frequencies]
    if not positions:
        return -1, 2
    positions += [corner + side * 0.6 for corner in corners for side in (-1, 1)]
    return math.floor(min(positions) - margin), math.ceil(max(positions) + margin)


def _levels(derivation: Derivation, ends: Iterable[float]) -> list[float]:
    response = Response(derivation)
    return [*(gain.decibels for gain in derivation.critical_gains), *map(response.asymptotic_magnitude, ends)]


def _phases(derivation: Derivation) -> list[float]:
    phases = [*(band.phase for band in derivation.bands), *(bend.phase for bend in derivation.bends)]
    # A delay's phase falls without end; most of a turn of it is shown.
    return [*phases, min(phases) - 270] if derivation.function.delay else phases


def fitted_axes(
    derivation: Derivation, crossovers: Iterable[float] = (), phases: Iterable[float] = ()
) -> Axes:
    """Round every corner, ramp and finite peak, and round any crossovers with their phases."""
    crossovers = list(crossovers)
    low, high = _decades(derivation, crossovers, margin=0.15)
    unit = derivation.conventions.unit
    response = Response(derivation)
    levels = _levels(derivation, (10.0**end * unit.radians for end in (low, high)))
    for corner in derivation.corners:
        peak = response.magnitude(float(corner.frequency)) - corner.gain.decibels
        levels.append(corner.gain.decibels + (math.copysign(20, peak) if abs(peak) > _MAX_PEAK else peak))
    if crossovers:
        levels.append(0.0)
    return Axes(
        Scale(low, high, math.ceil((high - low) / 12)),
        scale(levels, 20),
        scale([*_phases(derivation), *phases], 45),
        unit,
    )


def blank_axes(derivation: Derivation, crossovers: Iterable[float] = (), decades: int = 6) -> Axes:
    """Paper that holds the answer. Its size and coarse ends say next to nothing about the corners."""
    low, high = _decades(derivation, crossovers, margin=0.05)
    spare = max(decades - (high - low), 0)
    # Growing towards the usual 0.01 to 10000 keeps a lone corner from sitting in the middle of the paper.
    first = min(low, max(-2, low - spare))
    last = max(high, first + decades)
    unit = derivation.conventions.unit
    levels = [0.0, *_levels(derivation, (10.0**end * unit.radians for end in (low, high)))]
    phases = [*_phases(derivation), -270, 90]
    coarse = [
        [math.floor(min(values) / block - 0.1) * block, math.ceil(max(values) / block + 0.1) * block]
        for values, block in ((levels, 40), (phases, 180))
    ]
    return Axes(
        Scale(first, last, math.ceil((last - first) / 12)),
        scale(coarse[0], 20, 0, _PAPER_ROWS, 16),
        scale(coarse[1], 90, 0, _PAPER_ROWS // 2, 12),
        unit,
    )


def paper_axes(paper: Paper, unit: Unit) -> Axes:
    def ruled(ends: tuple[int, int], step: int) -> Scale:
        """With every line on a round value, and few enough of them to label."""
        fitting = (n * step for n in (1, 2, 3, 4, 5) if ends[0] % (n * step) == ends[1] % (n * step) == 0)
        return Scale(*ends, next((one for one in fitting if ends[1] - ends[0] <= 20 * one), step))

    first, last = paper.decades
    decades = Scale(first, last, math.ceil((last - first) / 12))
    return Axes(decades, ruled(paper.decibels, 20), ruled(paper.degrees, 45), unit)
