"""Where a monotonic stretch of phase passes -180° or a whole turn from it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

# A delay makes the phase cross for ever. The list stops after this many.
MAX_LISTED = 12
MIN_LISTED = 3


def levels_between(start: float, end: float) -> Iterator[int]:
    """The odd multiples of 180° strictly between two phases, in the order met."""
    direction = 1 if end > start else -1
    level = 360 * math.floor((direction * start + 1e-9 + 180) / 360) + 180
    while level < direction * end - 1e-9:
        yield direction * level
        level += 360


def is_level(phase: float) -> bool:
    return abs(phase % 360 - 180) <= 1e-9


def solve(phase: Callable[[float], float], level: float, low: float, high: float) -> float:
    """Bisection in log ω; `phase` is monotonic and passes `level` strictly inside the interval."""
    rising = phase(low * (1 + 1e-12)) < level
    for _ in range(70):
        middle = math.sqrt(low) * math.sqrt(high)
        low, high = (middle, high) if (phase(middle) < level) == rising else (low, middle)
    return low


def enough(found: list[float], beyond: float) -> bool:
    """Whether a list of crossovers under a delay may end: each later one has a wider margin."""
    return len(found) >= MAX_LISTED or (len(found) >= MIN_LISTED and found[-1] > beyond)


def phase_margin(phase: float) -> float:
    """180° + φ, within (-180°, 180°]."""
    return 180 - round(-phase, 10) % 360
