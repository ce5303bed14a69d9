"""Reading G(s) back from its asymptotes: what each corner shows, and what must be told besides."""

from __future__ import annotations

from dataclasses import dataclass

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
