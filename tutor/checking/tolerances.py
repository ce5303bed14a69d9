"""How near an answer must be."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.reader import read_number


@dataclass(frozen=True)
class Tolerances:
    """`relative` is for frequencies and ratios; the others are in their own units.

    At the default or looser, the right value rounded to two digits or to a whole dB passes too.
    """

    relative: float = 0.01
    db: float = 0.1
    degrees: float = 0.5

    @property
    def percent(self) -> float:
        return 100 * self.relative

    @property
    def allows_rounding(self) -> bool:
        return self.relative >= Tolerances.relative and self.db >= Tolerances.db

    def with_relative(self, text: str) -> Tolerances:
        """One figure for every magnitude, in whichever form it is given."""
        relative = read_tolerance(text)
        if relative >= 1:
            raise InputError(
                gettext(
                    "A relative tolerance of %(text)s would pass anything. Write a fraction (0.02) or 2%%.",
                    text=text,
                )
            )
        return replace(self, relative=relative, db=20 * math.log10(1 + relative))

    def for_sketch(self, relative: float = 0.1, db: float = 1.5, degrees: float = 5.0) -> Tolerances:
        """For a value read off a drawing on paper."""
        return Tolerances(max(self.relative, relative), max(self.db, db), max(self.degrees, degrees))

    def same_size(self, given: float, right: float) -> bool:
        """Both as log10 of a positive number."""
        if abs(given - right) < 1 and abs(10 ** (given - right) - 1) <= self.relative + 1e-12:
            return True
        if self.relative < Tolerances.relative or not math.isfinite(right):
            return False
        exponent = math.floor(right + 1e-12) - 1
        digits = 10 ** (right - exponent)
        # Nobody rounds 125 to 130, so that is a neighbouring wrong answer.
        is_short_whole = exponent == 1 and abs(digits * 10 - round(digits * 10)) < 1e-6
        roundings = (math.floor(digits + 0.5 + 1e-9), math.ceil(digits - 0.5 - 1e-9))
        return not is_short_whole and any(abs(given - math.log10(n) - exponent) < 1e-9 for n in roundings)

    def same_level(self, given: float, right: float) -> bool:
        """Both in dB."""
        rounded = self.db >= Tolerances.db and given == round(given, 0) and abs(given - right) <= 0.5
        return rounded or abs(given - right) <= self.db + 1e-9

    def same_angle(self, given: float, right: float) -> bool:
        return abs(given - right) <= self.degrees + 1e-9


def read_tolerance(text: str) -> float:
    value = float(read_number(text.strip().removesuffix("%"))) / (100 if text.strip().endswith("%") else 1)
    if not 0 <= value <= 100:
        raise InputError(gettext("A tolerance must be between 0 and 100, not %(text)s.", text=text))
    return value
