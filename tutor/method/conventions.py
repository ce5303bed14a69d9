"""The choices on which courses differ, as one value."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, TypeVar

from tutor.errors import InputError, suggestion
from tutor.messages import N_, gettext
from tutor.method.model import Note

Choice = TypeVar("Choice", bound=StrEnum)
_UNKNOWN_RAMP = N_("Unknown ramp '%(word)s'. %(advice)s")
_UNKNOWN_UNIT = N_("Unknown unit '%(word)s'. %(advice)s")


class RampRule(StrEnum):
    """How far to each side of its critical frequency a term spreads its phase shift."""

    TANGENT = "tangent"
    DECADE = "decade"
    DAMPED_DECADE = "damped-decade"
    STEP = "step"
    FIVE = "five"

    @property
    def base(self) -> float:
        return {RampRule.TANGENT: 4.81, RampRule.FIVE: 5.0, RampRule.STEP: 1.0}.get(self, 10.0)

    @property
    def uses_damping(self) -> bool:
        return self in (RampRule.TANGENT, RampRule.DAMPED_DECADE)

    def spread(self, damping: float) -> float:
        """ω^b/ω_k, with δ = 1 for a first-order term. An undamped pair steps under every rule."""
        if damping == 0:
            return 1.0
        return float(self.base ** abs(damping)) if self.uses_damping else self.base


class Unit(StrEnum):
    """How frequencies are shown. The record is always in rad/s."""

    RAD_PER_SECOND = "rad/s"
    HERTZ = "Hz"

    @property
    def radians(self) -> float:
        """Its size in rad/s."""
        return 2 * math.pi if self is Unit.HERTZ else 1.0


@dataclass(frozen=True)
class Conventions:
    """`phase_start` is φ_0 in degrees, and must be the default φ_0 plus whole turns.

    Unless a unit is chosen, a function of f is shown in Hz.
    """

    ramp: RampRule = RampRule.TANGENT
    phase_start: int | None = None
    unit: Unit = Unit.RAD_PER_SECOND
    unit_is_chosen: bool = field(default=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        # The command line overrides single fields with plain words.
        object.__setattr__(self, "ramp", _member(RampRule, _UNKNOWN_RAMP, self.ramp))
        object.__setattr__(self, "unit", _member(Unit, _UNKNOWN_UNIT, self.unit))

    @property
    def phase_ceiling(self) -> int | None:
        """φ_0 is the highest angle of G_0 up to this, which names its branch and not its value."""
        return None if self.phase_start is None else self.phase_start // 360 * 360 + 270

    def with_unit(self, unit: Any) -> Conventions:
        """As chosen, by its name or as a Unit. None chooses nothing."""
        return self if unit is None else replace(self, unit=unit, unit_is_chosen=True)

    def for_notes(self, notes: Collection[Note]) -> Conventions:
        """For a function that was read with these notes."""
        is_in_hertz = Note("variable-f") in notes or Note("corners-in-hertz") in notes
        return self.with_unit(Unit.HERTZ) if is_in_hertz and not self.unit_is_chosen else self

    @staticmethod
    def named(ramp: str, phase_start: int | None, unit: str | None) -> Conventions:
        return Conventions(_member(RampRule, _UNKNOWN_RAMP, ramp), phase_start).with_unit(unit)


def _member(kind: type[Choice], complaint: str, word: str) -> Choice:
    for member in kind:
        if member.lower() == str(word).lower():
            return member
    advice = suggestion(str(word), [member.value for member in kind])
    raise InputError(gettext(complaint, word=word, advice=advice))
