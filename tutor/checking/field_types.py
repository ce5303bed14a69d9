"""The types of value that a student can be asked for. Every outlet knows these, and no part by name.

A part gives its values as the record has them: rad/s, degrees, a ratio as a Real and dB as a float.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from tutor.checking.answers import Entries, Entry, dashed_apart, interval_ends
from tutor.checking.field_type import FieldType, Leeway
from tutor.checking.readings import NO_LINE, TURN, UNREDUCED, Line, Reading
from tutor.checking.report import Doubt
from tutor.checking.term_pairs import compare
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.exact.expression import Monomial, Product
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.method.direct import Band, derive
from tutor.notation.printing import PLAIN
from tutor.notation.quantities import (
    FREQUENCY_UNITS,
    Quantity,
    read_angle,
    read_frequency,
    read_gain,
    read_slope,
)
from tutor.notation.reader import read_function, read_number, read_written


def _finite(entry: Entry, written: Quantity) -> Reading:
    return Reading(entry, written.value if math.isfinite(written.value) else math.nan, written)


class Frequency(FieldType):
    """Read as log10 ω."""

    template = "frequency"
    example = "0.5; 20; 300"
    units = FREQUENCY_UNITS
    doubt_of_other_unit = Doubt.OTHER_UNIT

    def pieces(self, entries: Entries) -> Entries:
        return dashed_apart(entries)

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        written = entry.quantity or read_frequency(entry.text, unit)
        return Reading(entry, _position(written.value), written)

    def measures(self, value: Any) -> Sequence[Any]:
        return (_position(float(value)),)

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        # Compared in the unit it was written in, where its rounding took place.
        offset = TURN if reading.written and reading.written.unit == "Hz" else 0
        is_near = tolerances.same_size(reading.value - offset, measure - offset)
        return is_near or self.is_rounded(reading, measure, tolerances)

    def other_unit(self, reading: Reading, unit: Unit) -> str:
        return next(other for other in Unit if other is not unit).value

    def size(self, value: Any) -> float:
        return math.nan if value is None else float(value)

    def typed(self, value: Any, unit: Unit) -> str:
        return PLAIN.rounded(float(value) / unit.radians, 6)

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return (float(value) / unit.radians,)

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return [Leeway(relative=tolerances.relative) for _ in self.components]


def _position(frequency: float) -> float:
    return math.log10(frequency) if 0 < frequency < math.inf else math.nan


class Interval(Frequency):
    """A value is two frequencies, which are read and marked end by end."""

    template = "interval"
    example = "0.2 to 4.8; 6.2 to 144"
    components = ("start", "end")
    comes_in_pairs = True

    def pieces(self, entries: Entries) -> Entries:
        return interval_ends(entries)

    def measures(self, value: Any) -> Sequence[Any]:
        return [_position(float(end)) for end in value]

    def typed(self, value: Any, unit: Unit) -> str:
        start, end = value
        return f"{super().typed(start, unit)} to {super().typed(end, unit)}"

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return [float(end) / unit.radians for end in value]


class Gain(FieldType):
    """Read in dB."""

    template = "gain"
    example = "4; 1/16; 35.6 dB"
    units = "dB"

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        written = entry.quantity or read_gain(entry.text)
        if not written.unit and written.number <= 0 and "log" not in entry.text:
            # No ratio is zero or negative.
            return Reading(
                entry, written.number, Quantity(written.number, written.number, "dB"), assumed="dB"
            )
        return _finite(entry, written)

    def other_unit(self, reading: Reading, unit: Unit) -> str:
        """Every small ratio would pass for 0 dB, and nobody writes decibels as a fraction."""
        is_large = reading.written and reading.written.number > 1
        return "dB" if is_large and "/" not in reading.entry.text else ""

    def size(self, value: Any) -> float:
        return math.nan if value is None else float(value / 20)

    def times(self, measure: Any, factor: float) -> Any:
        return measure + 20 * math.log10(factor)

    def measures(self, value: Any) -> Sequence[Any]:
        return (value.decibels if isinstance(value, Real) else value,)

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        if reading.written and reading.written.unit:
            return tolerances.same_level(reading.value, measure)
        is_near = tolerances.same_size(reading.value / 20, measure / 20)
        return is_near or self.is_rounded(reading, measure, tolerances)

    def typed(self, value: Any, unit: Unit) -> str:
        if not isinstance(value, Real):
            return f"{PLAIN.fixed(value, 2)} dB"
        exact = PLAIN.exact(value, prefer_fraction=True) if value.is_rational else None
        return exact or PLAIN.rounded(value, 6)

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return self.measures(value)

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return (Leeway(absolute=tolerances.db),)


class Angle(FieldType):
    """Read in degrees."""

    template = "angle"
    example = "42.5"
    units = r"°|deg(?:rees?)?|rad(?:ians?)?"

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        return _finite(entry, entry.quantity or read_angle(entry.text))

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        written = reading.written
        if tolerances.allows_rounding and written and written.unit == "rad" and not self.has_few_values:
            # Two digits of a radian are coarser than the tolerance in degrees.
            has_two_digits = re.fullmatch(r"[-+−]?[1-9][.,]\d\s*(?:rad\w*)?", reading.entry.text)
            if has_two_digits and abs(reading.value - measure) <= math.degrees(0.05):
                return True
        return tolerances.same_angle(reading.value, measure)

    def other_unit(self, reading: Reading, unit: Unit) -> str:
        written = reading.written
        could_be = (
            written and re.search(r"\d[.,]\d", reading.entry.text) and abs(written.number) < 2 * math.pi
        )
        return "rad" if could_be and written and not written.unit else ""

    def typed(self, value: Any, unit: Unit) -> str:
        return PLAIN.fixed(value, 2)

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return (Leeway(absolute=tolerances.degrees),)


class QuarterTurns(Angle):
    """An angle that is a multiple of 90°, so -4.7 or -4.71 can only be -3π/2 to the digits given."""

    template = "quarter_turns"
    example = "-90; -180; pi/2"
    has_few_values = True

    def __init__(self, signed: bool = False) -> None:
        self.signed = signed

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        angle = entry.quantity or read_angle(entry.text)
        quarters = round(angle.number / (math.pi / 2))
        is_rounded = 0 < abs(quarters) < 26 and abs(angle.number - quarters * math.pi / 2) <= 0.05
        if is_rounded and angle.unit != "°" and (angle.unit or angle.number % 1 or "." in entry.text):
            angle = replace(angle, value=90.0 * quarters, unit="rad")
        return _finite(entry, angle)


class Slope(FieldType):
    """Read in dB per decade."""

    template = "slope"
    example = "-20; 0; -40"
    units = r"(?:dB)?\s*(?:/|per)\s*(?:dec(?:ade)?|oct(?:ave)?)|dB"
    has_few_values = True

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        return _finite(entry, entry.quantity or read_slope(entry.text))

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        return bool(abs(reading.value - measure) <= 0.005 * abs(measure) + 1e-9)

    def other_unit(self, reading: Reading, unit: Unit) -> str:
        return "dB/oct"


class Asymptote(FieldType):
    """K/s^t. A value is a Band, or for a mistake a Line; it is read as a Line."""

    template = "asymptote"
    example = "5/s; 10/s^2; 0.4"
    components = ("K", "t")

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        text = re.sub(r"^.*[=≈]", "", entry.text)
        if re.search(r"[wω]|omega", text) and not re.search(r"[ji]", text):
            raise InputError(
                gettext("Give it as a function of s, or of jω; the magnitude alone has lost its sign.")
            )
        if read_written(text, dict(entry.symbols))[0].is_zero:
            return Reading(entry, NO_LINE)
        function = read_function(text, dict(entry.symbols)).reduced
        return Reading(entry, UNREDUCED if function.terms else Line.of(derive(function).bands[0]))

    def measures(self, value: Any) -> Sequence[Any]:
        return (Line.of(value) if isinstance(value, Band) else value,)

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        given: Line = reading.value
        return (given.sign, given.slope) == (measure.sign, measure.slope) and (
            tolerances.same_size(given.log_gain, measure.log_gain)
            or self.is_rounded(reading, measure, tolerances)
        )

    def size(self, value: Any) -> float:
        return float(value.log_gain)

    def times(self, measure: Any, factor: float) -> Any:
        return measure._replace(log_gain=measure.log_gain + math.log10(factor))

    def typed(self, value: Any, unit: Unit) -> str:
        is_short = value.gain.is_rational and len(str(value.gain.exact)) < 30
        gain = value.gain if is_short else value.gain.inexact()
        return PLAIN.product(Product.of(Monomial.computed(gain, -value.relative_degree)))

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        if isinstance(value, Band):
            return float(value.gain), value.relative_degree
        return value.sign * 10 ** min(value.log_gain, 300), -value.slope

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return Leeway(relative=tolerances.relative), Leeway()


class Function(FieldType):
    """A whole transfer function, as its Derivation. No quiz gap can hold one."""

    template = "function"
    example = "20(s+1)/(s(s+10)^2)"
    components = ()

    def entries(self, text: str, line: int | None = None) -> Entries:
        return (Entry(text, line),)

    def read(self, entry: Entry, unit: Unit) -> Reading:
        """With the limits and the errors of any typed function."""
        try:
            return Reading(entry) if entry.is_blank else self._reading(entry, unit)
        except InputError as error:
            return Reading(entry, trouble=error.message)

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        return Reading(entry, derive(read_function(entry.text, dict(entry.symbols)).reduced))

    def measures(self, value: Any) -> Sequence[Any]:
        return (derive(value.function.reduced),)

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        return compare(reading.value, measure, tolerances).is_same

    def typed(self, value: Any, unit: Unit) -> str:
        return PLAIN.product(value.function.written)

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return ()

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return ()

    def json(self, value: Any) -> Any:
        return self.typed(value, Unit.RAD_PER_SECOND)


class Count(FieldType):
    """A number that is right or wrong, with no tolerance."""

    template = "count"
    example = "2"

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        return Reading(
            entry, read_number(re.sub(r"(?i)^.*=|^\s*(?:(?:of|from)\s+)?type\b-?", "", entry.text)).fraction
        )

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        return bool(reading.value == measure)

    def json(self, value: Any) -> Any:
        return value


class Choice(FieldType):
    """One of some messages. It may be typed in English or in the reader's language."""

    template = "choice"

    def __init__(self, *choices: str) -> None:
        self.choices, self.example = choices, choices[0]

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        words = " ".join(entry.text.casefold().split())
        for choice in self.choices:
            if words in (choice.casefold(), gettext(choice).casefold()):
                return Reading(entry, choice)
        # The choice that is spelled most like it may well be its opposite.
        advice = gettext("Use one of: %(choices)s.", choices=", ".join(map(gettext, self.choices)))
        raise InputError(
            gettext("'%(text)s' is not a choice here. %(advice)s", text=entry.text, advice=advice)
        )

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        return bool(reading.value == measure)

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return (self.choices.index(value),)

    def json(self, value: Any) -> Any:
        return value


class Drawing(Count):
    """Drawn on paper. What is typed for it is the examiner's mark."""

    is_marked_by_hand = True
