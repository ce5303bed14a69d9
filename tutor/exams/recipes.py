"""What to draw: a level with constraints, or an instructor's own pattern."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from tutor.errors import InputError

LEVELS = range(1, 6)
MAX_TERMS = 8
MAX_INTEGRATORS = 3
MAX_VARIANTS = 5_000


@dataclass(frozen=True)
class Recipe:
    """A count left as None is the level's choice. `terms` leaves out the origin; frequencies are in rad/s."""

    level: int = 1
    terms: int | None = None
    integrators: int | None = None
    pairs: int | None = None
    unstable: int | None = None
    frequency_range: tuple[float, float] = (0.1, 1000.0)

    def __post_init__(self) -> None:
        if self.level not in LEVELS:
            raise InputError(f"There is no level {self.level}. Levels run from 1 to 5.")
        for name, least, most in (
            ("terms", 1, MAX_TERMS),
            ("integrators", 0, MAX_INTEGRATORS),
            ("pairs", 0, self.terms or MAX_TERMS),
            ("unstable", 0, self.terms or MAX_TERMS),
        ):
            count = getattr(self, name)
            if count is not None and not least <= count <= most:
                why = ", the number of terms" if name in ("pairs", "unstable") and self.terms else ""
                raise InputError(f"'{name}' cannot be {count}: it must be from {least} to {most}{why}.")
        low, high = self.frequency_range
        if not 1e-6 <= low <= high <= 1e9:
            raise InputError(
                "The frequency range must rise from its first value to its second, within 1e-6 to 1e9."
            )


@dataclass(frozen=True)
class Pattern:
    """A function with parameters, and the values that each may take."""

    text: str
    values: Mapping[str, tuple[str, ...]]

    @property
    def size(self) -> int:
        """How many choices of values there are."""
        return math.prod(len(values) for values in self.values.values())
