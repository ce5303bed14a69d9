"""The record's curves as lists of points across an axis."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from tutor.method.direct import Derivation
from tutor.method.response import Response
from tutor.plots.axes import Axes
from tutor.plots.scene import Point

_EVEN_SAMPLES = 200


class Curves:
    def __init__(self, derivation: Derivation, axes: Axes) -> None:
        self._derivation, self._axes = derivation, axes
        self.response = Response(derivation)
        low, high = axes.ends
        self.edges = [low, *map(float, derivation.frequencies), high]

    @cached_property
    def samples(self) -> list[float]:
        """Even in log ω, then closing in on each corner down to the width of its resonance."""
        low, high = self._axes.decades.low, self._axes.decades.high
        found = {
            self._axes.frequency(low + (high - low) * n / _EVEN_SAMPLES) for n in range(_EVEN_SAMPLES + 1)
        }
        for term in self._derivation.terms:
            corner = float(term.critical_frequency)
            finest = 0.3 if term.damping is None else max(abs(float(term.damping)) / 8, 1e-12)
            offset = 1.0
            while offset > finest:
                found |= {corner * (1 + offset), corner / (1 + offset)}
                offset /= 1.3 if offset > 1e-3 or offset < 100 * finest else 3
            found.add(corner)
        return sorted(found)

    def sampled(self, function: Callable[[float], float]) -> list[Point]:
        return [(frequency, function(frequency)) for frequency in self.samples]

    def magnitude(self) -> list[Point]:
        return [(frequency, self.response.asymptotic_magnitude(frequency)) for frequency in self.edges]

    def stepwise(self, with_delay: bool = True) -> list[Point]:
        points = [
            (w, float(b.phase)) for b in self._derivation.bands for w in self.edges[b.index : b.index + 2]
        ]
        return self._delayed(points, self.response.stepwise_phase) if with_delay else points

    def ramped(self, with_delay: bool = True) -> list[Point]:
        bands = self._derivation.bands
        points = [(self.edges[0], bands[0].phase), *self._derivation.bends, (self.edges[-1], bands[-1].phase)]
        return self._delayed(points, self.response.asymptotic_phase) if with_delay else points

    def _delayed(self, points: list[Point], function: Callable[[float], float]) -> list[Point]:
        if not self._derivation.function.delay:
            return points
        bends = [(frequency, phase + self.response.delay_phase(frequency)) for frequency, phase in points]
        known = {frequency for frequency, _ in points}
        between = [point for point in self.sampled(function) if point[0] not in known]
        return sorted(bends + between, key=lambda point: point[0])
