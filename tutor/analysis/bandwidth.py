"""The kind of filter that G is, its passband gain, and where the power falls to half of that."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from tutor.analysis.loop import Loop
from tutor.exact.dense import Dense
from tutor.exact.real import ZERO, Real, ratio_of
from tutor.messages import N_

LOW_PASS, HIGH_PASS, BAND_PASS = N_("low-pass"), N_("high-pass"), N_("band-pass")
BAND_STOP, ALL_PASS, NO_FILTER = N_("band-stop"), N_("all-pass"), N_("none of these")
FILTERS = (LOW_PASS, HIGH_PASS, BAND_PASS, BAND_STOP, ALL_PASS, NO_FILTER)


@dataclass(frozen=True)
class Bandwidth:
    """The `passband` gain is taken at the `place` named, and there is none if the magnitude has no bound.

    `frequencies` are the positive roots of `equation`, a polynomial in ω².
    """

    kind: str
    passband: Real | None = None
    place: Literal["low", "high", "peak"] = "low"
    peak_frequency: float = 0.0
    frequencies: tuple[float, ...] = ()
    equation: Dense = ()

    @property
    def level(self) -> Real:
        """That of the -3 dB points."""
        assert self.passband
        return self.passband / Real.of(2).sqrt()

    @property
    def width(self) -> float | None:
        """Of the one band that is passed or stopped."""
        if self.kind in (BAND_PASS, BAND_STOP) and len(self.frequencies) == 2:
            return self.frequencies[1] - self.frequencies[0]
        return self.frequencies[0] if self.kind == LOW_PASS else None


def bandwidth(loop: Loop) -> Bandwidth:
    first, last, crossovers = loop.derivation.bands[0], loop.derivation.bands[-1], loop.crossovers
    if first.relative_degree > 0 or last.relative_degree < 0:
        return Bandwidth(NO_FILTER)
    low, high = (ZERO if band.relative_degree else abs(band.gain) for band in (first, last))

    def about(kind: str, gain: Real, place: Literal["low", "high", "peak"], w: float = 0.0) -> Bandwidth:
        equation = crossovers.power_excess(gain**2 / 2)
        return Bandwidth(kind, gain, place, w, tuple(crossovers.at_power(gain**2 / 2)), equation)

    if high**2 * 2 < low**2:
        return about(LOW_PASS, low, "low")
    if low**2 * 2 < high**2:
        return about(HIGH_PASS, high, "high")
    at_ends = about(BAND_STOP, max(low, high), "low" if low >= high else "high") if low else None
    if at_ends and at_ends.frequencies:
        return at_ends
    if any(term.is_undamped_pole for term in loop.function.reduced.terms):
        return Bandwidth(NO_FILTER)
    if not crossovers.extremes and low == high:
        return Bandwidth(ALL_PASS, low)
    w = max(crossovers.extremes, key=crossovers.response.magnitude, default=1.0)
    peak = _short(crossovers.response.magnitude(w))
    if peak**2 > max(low, high) ** 2 * 2:
        return about(BAND_PASS, peak, "peak", w)
    return Bandwidth(NO_FILTER, max(low, high), "low" if low >= high else "high")


def _short(decibels: float) -> Real:
    """As a ratio. One that is a simple fraction to twelve digits is that fraction."""
    ratio = ratio_of(decibels)
    simple = Real(ratio.fraction.limit_denominator(1000))
    return simple if simple and abs(float(simple / ratio) - 1) < 1e-12 else ratio
