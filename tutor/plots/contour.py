"""The Nyquist plot's upper half as lines, on a radial scale that keeps every loop round -1 in view.

Angles are true, and the radius rises with |G|, so no encirclement is made or lost.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from tutor.analysis.nyquist import Nyquist
from tutor.plots.scene import Point

_FINEST = 0.012
_MAX_POINTS = 6000
_TURNS_UNDER_DELAY = 3


class RadialScale:
    """From 0 at |G| = 0 to 1 at infinity. Each level that matters, in dB, gets room of its own."""

    def __init__(self, levels: Iterable[float]) -> None:
        self._levels = sorted({round(level, 3) for level in (0.0, *levels)})
        gaps = [math.inf, *(high - low for low, high in pairwise(self._levels)), math.inf]
        # A rise halfway between two levels parts them; those at the ends part them from 0 and from infinity.
        self._rises = [(self._levels[0] - 6, 14.0), (self._levels[-1] + 6, 10.0)]
        self._rises += [
            (level + gap / 2, max(gap / 2.5, 0.02))
            for level, gap in zip(self._levels[:-1], gaps[1:-1], strict=True)
        ]
        self._weights = [2.0, 2.0, *(min(1.0, 0.45 + gap / 12) for gap in gaps[1:-1])]

    def __call__(self, decibels: float) -> float:
        steps = (1 + math.tanh((decibels - middle) / (2 * width)) for middle, width in self._rises)
        return sum(w * step for w, step in zip(self._weights, steps, strict=True)) / (2 * sum(self._weights))


class Arc(NamedTuple):
    """At infinity, clockwise, in degrees. Its mirror image completes one that starts or ends on the axis."""

    start: float
    end: float


def polar(radius: float, degrees: float) -> Point:
    return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))


class Contour:
    def __init__(self, record: Nyquist) -> None:
        self._record, self._derivation = record, record.loop.derivation
        self.response = record.loop.crossovers.response
        ends = (
            band
            for band in (self._derivation.bands[0], self._derivation.bands[-1])
            if not band.relative_degree
        )
        levels = [*(one.value.decibels for one in record.crossings), *(band.gain.decibels for band in ends)]
        self.scale = RadialScale(levels)

    def squeezed(self, frequency: float) -> Point:
        return polar(self.scale(self.response.magnitude(frequency)), self.response.phase(frequency))

    def true(self, frequency: float, reach: float) -> Point:
        """In units of `reach`, and no further out than a few of them."""
        size = min(self.response.magnitude(frequency) / 20 - math.log10(reach), 0.7)
        return polar(10**size, self.response.phase(frequency))

    @property
    def arcs(self) -> list[Arc]:
        first, last = self._derivation.bands[0], self._derivation.bands[-1]
        found = (
            [Arc(first.phase + 90 * first.relative_degree, first.phase)] if first.relative_degree > 0 else []
        )
        for w in self._poles():
            found.append(Arc(*(self.response.phase(w * (1 + side * 1e-11)) for side in (-1, 1))))
        if last.relative_degree < 0:
            found.append(Arc(last.phase, last.phase + 90 * last.relative_degree))
        return found

    def _poles(self) -> list[float]:
        return sorted(float(term.critical_frequency) for term in self._record.undamped if term.exponent < 0)

    def branches(self, place: Callable[[float], Point]) -> list[list[Point]]:
        """One from each pole on the axis to the next, sampled until no step is long."""
        seeds, found = self._seeds(), []
        for low, high in pairwise([seeds[0], *self._poles(), seeds[-1]]):
            ends = low * (1 + 1e-11), high * (1 - 1e-11)
            waiting = [ends[1], *(w for w in reversed(seeds) if ends[0] < w < ends[1])]
            at, points = ends[0], [place(ends[0])]
            while waiting:
                point, middle = place(waiting[-1]), math.sqrt(at) * math.sqrt(waiting[-1])
                is_long = math.dist(point, points[-1]) > _FINEST or math.dist(place(middle), point) > _FINEST
                if is_long and waiting[-1] > at * (1 + 1e-12) and len(points) < _MAX_POINTS:
                    waiting.append(middle)
                else:
                    at = waiting.pop()
                    points.append(point)
            found.append(points)
        return found

    def _seeds(self) -> list[float]:
        delay, crossovers = float(self._derivation.function.delay), self._record.loop.crossovers
        marks = [
            *map(float, self._derivation.frequencies),
            *crossovers.of_gain,
            *([1 / delay] if delay else []),
        ]
        marks += [float(one.frequency) for one in self._record.crossings]
        low, high = min(marks, default=1) / 1e7, max(marks, default=1) * 1e7
        if delay:
            shown = max([float(one.frequency) for one in self._record.crossings[-1:]] + crossovers.of_gain)
            high = shown + _TURNS_UNDER_DELAY * math.pi / delay
        count = math.ceil(4 * math.log10(high / low))
        even = (low * (high / low) ** (n / count) for n in range(count + 1))
        return sorted({*even, *(w for w in marks if w < high)})
