"""An entry read as the kind of value that its step wants, and compared with a right value."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from tutor.checking.answers import Entry
from tutor.checking.report import Verdict
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.method.direct import Band, derive
from tutor.notation.lexer import UnknownNameError
from tutor.notation.quantities import Quantity, read_angle, read_frequency, read_gain, read_slope
from tutor.notation.reader import read_function, read_written

TURN = math.log10(2 * math.pi)

_MAX_ENTRY_LENGTH = 1000


class Line(NamedTuple):
    """sign · 10^log_gain · s^slope: an approximating function, in logarithms so that no mistake overflows."""

    sign: int
    log_gain: float
    slope: float

    @staticmethod
    def of(band: Band) -> Line:
        return Line(band.gain.sign, band.gain.log10(), -band.relative_degree)

    def decibels(self, position: float) -> float:
        """At log10 ω."""
        return 20 * (self.log_gain + self.slope * position)

    @property
    def angle(self) -> float:
        return 90 * self.slope - 180 * (self.sign < 0)


NO_LINE = Line(0, math.nan, math.nan)


@dataclass(frozen=True)
class Reading:
    """`value` is a Line, log10 ω, dB, dB per decade or degrees; None if the entry is blank or unreadable."""

    entry: Entry
    value: Any = None
    written: Quantity | None = None
    trouble: str = ""

    @property
    def failure(self) -> Verdict | None:
        if self.value is not None:
            return None
        return Verdict.UNREADABLE if self.trouble else Verdict.MISSING


def read(step: Step, entry: Entry, unit: Unit) -> Reading:
    if entry.is_blank:
        return Reading(entry)
    try:
        if len(entry.text) > _MAX_ENTRY_LENGTH:
            raise InputError(
                gettext("An answer may have up to %(limit)s characters.", limit=_MAX_ENTRY_LENGTH)
            )
        if step is Step.APPROXIMATIONS:
            return Reading(entry, _line(re.sub(r"^.*[=≈]", "", entry.text)))
        if step in (Step.FREQUENCIES, Step.RAMPS):
            written = read_frequency(entry.text, unit)
            return Reading(
                entry, math.log10(written.value) if 0 < written.value < math.inf else math.nan, written
            )
        written = {Step.SLOPES: read_slope, Step.GAINS: read_gain}.get(step, read_angle)(entry.text)
    except UnknownNameError as error:
        word = error.source[slice(*error.span or (0, 0))]
        return Reading(entry, trouble=gettext("It holds the unknown word '%(word)s'.", word=word))
    except InputError as error:
        return Reading(entry, trouble=error.message)
    if step in (Step.PHASES, Step.PHASE_SHIFTS):
        written = _in_quarter_turns(written)
    return Reading(entry, written.value if math.isfinite(written.value) else math.nan, written)


def _in_quarter_turns(angle: Quantity) -> Quantity:
    """A stepwise phase is a multiple of 90°, so -4.7 or -4.71 can only be -3π/2 to the digits given."""
    quarters = round(angle.number / (math.pi / 2))
    is_rounded = 0 < abs(quarters) < 26 and abs(angle.number - quarters * math.pi / 2) <= 0.05
    if is_rounded and angle.unit != "°" and (angle.unit or angle.number % 1):
        return replace(angle, value=90.0 * quarters, unit="rad")
    return angle


def _line(text: str) -> Line:
    if re.search(r"[wω]|omega", text) and not re.search(r"[ji]", text):
        raise InputError(
            gettext("Give it as a function of s, or of jω; the magnitude alone has lost its sign.")
        )
    if read_written(text)[0].is_zero:
        return NO_LINE
    function = read_function(text).reduced
    return NO_LINE if function.terms else Line.of(derive(function).bands[0])


def on_branch(angle: float, near: float) -> float:
    """The angle, moved by whole turns to lie closest to `near`."""
    return angle + 360 * round((near - angle) / 360) if math.isfinite(near - angle) else angle


def agrees(step: Step, reading: Reading, right: Any, tolerances: Tolerances) -> bool:
    given = reading.value
    if step is Step.APPROXIMATIONS:
        return (given.sign, given.slope) == (right.sign, right.slope) and tolerances.same_size(
            given.log_gain, right.log_gain
        )
    if step in (Step.FREQUENCIES, Step.RAMPS):
        # Compared in the unit it was written in, where its rounding took place.
        offset = TURN if reading.written and reading.written.unit == "Hz" else 0
        return tolerances.same_size(given - offset, right - offset)
    if step is Step.SLOPES:
        return bool(abs(given - right) <= 0.005 * abs(right) + 1e-9)
    if step is Step.GAINS:
        in_decibels = reading.written and reading.written.unit
        return (
            tolerances.same_level(given, right)
            if in_decibels
            else tolerances.same_size(given / 20, right / 20)
        )
    return tolerances.same_angle(given, right)
