"""Semilog paper that is scaled to what must be read from it, and how finely a pencil can do that.

An exam of edition 2 is marked by these figures, so they never change.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from tutor.method.direct import Derivation
from tutor.method.response import Response

PANEL_MM = (145.0, 97.0)
"""The width and the height of each plot on a sheet."""
PENCIL_MM = 1.5

_USUAL_DECIBELS = 120
_USUAL_DEGREES = 360
_USUAL_DECADES = 5

Range = tuple[int, int]


@dataclass(frozen=True)
class Paper:
    """`decades` are exponents of ten in the unit shown. Past the last reading, a line may run off."""

    decades: Range
    decibels: Range
    degrees: Range

    @property
    def spans(self) -> tuple[int, ...]:
        return tuple(high - low for low, high in (self.decades, self.decibels, self.degrees))

    @property
    def is_usual(self) -> bool:
        return self.spans == (_USUAL_DECADES, _USUAL_DECIBELS, _USUAL_DEGREES)

    @property
    def pencil(self) -> tuple[float, float, float]:
        """The width of a pencil's aim, rounded up: as a share of a frequency, in dB and in degrees."""
        (decades, decibels, degrees), (width, height) = self.spans, PANEL_MM
        return (
            math.ceil(100 * (10 ** (decades * PENCIL_MM / width) - 1)) / 100,
            math.ceil(2 * decibels * PENCIL_MM / height) / 2,
            float(math.ceil(degrees * PENCIL_MM / height)),
        )


def paper_for(derivation: Derivation, readings: Sequence[float] = ()) -> Paper:
    """It holds the corners and the ramps, and the plots at the frequencies of `readings`, in rad/s."""
    response, radians = Response(derivation), derivation.conventions.unit.radians
    readings = [w for w in readings if 1e-80 < w < 1e80]
    corners = [*map(float, derivation.frequencies)]
    reach = [
        *(w * side for w in corners + readings for side in (0.5, 2)),
        *(b.frequency for b in derivation.bends),
    ]
    levels = [response.asymptotic_magnitude(w) for w in corners + readings or [radians]]
    phases = [*(band.phase for band in derivation.bands), *(bend.phase for bend in derivation.bends)]
    if derivation.function.delay:
        reach.append(1 / float(derivation.function.delay))
        phases.append(min(phases) - 180)
    return Paper(
        _around([math.log10(w / radians) for w in reach or [radians]], 0, 1, _USUAL_DECADES, 1),
        _around(levels, 10, 20, _USUAL_DECIBELS, -10),
        _around(phases, 20, 45, _USUAL_DEGREES, -90),
    )


def _around(values: Sequence[float], air: float, step: int, least: int, usual_middle: float) -> Range:
    """Spare room goes towards the usual paper, so that the ends tell little about the answer."""
    # Rounding keeps the last bit of a float, which may differ between machines, from deciding.
    low = step * math.floor(round((min(values) - air) / step, 6))
    high = step * math.ceil(round((max(values) + air) / step, 6))
    while high - low < least:
        low, high = (low - step, high) if (low + high) / 2 > usual_middle else (low, high + step)
    return low, high
