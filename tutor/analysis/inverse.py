"""Reading G(s) back from its asymptotes: what each corner shows, and what must be told besides."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from tutor.exact.real import Real
from tutor.method.direct import Corner, Derivation
from tutor.method.model import Term


@dataclass(frozen=True)
class CornerReading:
    """The changes of slope (dB/decade) and phase (degrees) at a corner fix the signs of one term only.

    Where terms share a corner, the signs of the others are `told` with the question.
    """

    corner: Corner
    slope_change: int
    phase_change: int
    told: tuple[Term, ...]
    deduced: Term


def read_corners(derivation: Derivation) -> tuple[CornerReading, ...]:
    return tuple(
        CornerReading(
            passage.corner,
            passage.slope_change,
            passage.corner.phase_change,
            passage.corner.terms[:-1],
            passage.corner.terms[-1],
        )
        for passage in derivation.passages
    )


@dataclass(frozen=True)
class Leg:
    """Along one line of the asymptote, whose `slope` is in dB per decade."""

    slope: int
    start: Real
    end: Real


def legs_to_first_corner(derivation: Derivation) -> list[Leg]:
    """From the point that a user's plot gives. Level stretches are left out."""
    plot = derivation.function.given_plot
    if not plot or not derivation.corners:
        return []
    stops = [plot.frequency, *(w for w in reversed(derivation.frequencies) if w < plot.frequency)]
    legs = []
    for start, end in pairwise(stops if len(stops) > 1 else [*stops, derivation.frequencies[0]]):
        band = derivation.band_at(start)
        if band.slope and start != end:
            legs.append(Leg(band.slope, start, end))
    return legs
