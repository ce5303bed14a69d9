"""The true frequency response and the asymptotes as functions of ω, in floats."""

from __future__ import annotations

import math
from bisect import bisect_right

from tutor.method.direct import Derivation


class Response:
    """Terms are summed one by one from G_0, so the phase needs no unwrapping and nothing overflows."""

    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation
        self._delay = float(derivation.function.delay)
        self._corners = [float(frequency) for frequency in derivation.frequencies]
        self._start = derivation.bands[0]
        self._start_db = self._start.gain.decibels
        self._terms = [
            (
                float(t.critical_frequency),
                float(t.stability_sign if t.damping is None else t.damping),
                t.order,
                t.exponent,
            )
            for t in derivation.function.reduced.terms
        ]

    def magnitude(self, frequency: float) -> float:
        """In dB; infinite on an undamped pair."""
        total = self._start_db + self._start.slope * math.log10(frequency)
        for corner, damping, order, exponent in self._terms:
            x = min(frequency / corner, corner / frequency)
            size = math.hypot(1, x) if order == 1 else math.hypot((1 - x) * (1 + x), 2 * damping * x)
            if size == 0:
                return -math.inf * exponent
            total += 20 * exponent * (math.log10(size) + order * max(0.0, math.log10(frequency / corner)))
        return total

    def phase(self, frequency: float) -> float:
        """In degrees, on the branch of φ_0, with the delay."""
        return self._start.phase + self.delay_phase(frequency) + sum(self.turns(frequency))

    def turns(self, frequency: float) -> list[float]:
        """How far each term that does not cancel has turned the phase, in degrees."""
        found = []
        for corner, damping, order, exponent in self._terms:
            x = frequency / corner
            angle = math.atan(damping * x) if order == 1 else math.atan2(2 * damping, 1 / x - x)
            found.append(exponent * math.degrees(angle))
        return found

    def delay_phase(self, frequency: float) -> float:
        return -math.degrees(frequency * self._delay)

    def asymptotic_magnitude(self, frequency: float) -> float:
        return self._derivation.bands[bisect_right(self._corners, frequency)].decibels(math.log10(frequency))

    def stepwise_phase(self, frequency: float) -> float:
        return self._derivation.bands[bisect_right(self._corners, frequency)].phase + self.delay_phase(
            frequency
        )

    def asymptotic_phase(self, frequency: float) -> float:
        ramps = sum(ramp.phase(frequency) for ramp in self._derivation.ramps)
        return self._start.phase + ramps + self.delay_phase(frequency)
