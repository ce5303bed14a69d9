"""The types of value in questions about a loop. Several can say that there is no such value."""

from __future__ import annotations

import math
import re
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

from tutor.analysis.loop import Closed
from tutor.analysis.steady_state import Signal, Wave, principal
from tutor.checking.answers import Entries, Entry
from tutor.checking.field_type import FieldType, Leeway
from tutor.checking.field_types import Angle, Choice
from tutor.checking.part import Field, Right
from tutor.checking.readings import Reading, on_branch
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.messages import N_, gettext
from tutor.method.conventions import Unit
from tutor.notation.numerals import finite_or_none
from tutor.notation.printing import PLAIN
from tutor.notation.quantities import read_gain
from tutor.notation.ranges import read_ranges
from tutor.notation.reader import read_function, read_number
from tutor.notation.signals import read_signal
from tutor.notation.source import canonical_name
from tutor.notation.typed_words import in_english

NOTHING = "none"
"""The value where there is none."""
STABLE, NOT_STABLE = N_("stable"), N_("not stable")
_MARGINAL = "marginal"

_NONE = re.compile(
    r"(?i)no(?:ne|t)?\b.*|there is no.*|does not exist|never.*|impossible|n/?a|undefined|unstable|∅"
)
_NOT_ANY = re.compile(r"(?i)none|no (?:error|poles?|turns?|encirclements?)")
_INFINITE = re.compile(r"(?i)[-+]?\s*(?:\.?inf(?:inite|inity)?|∞|\\infty|oo|unbounded)")


def same_number(given: float, right: float, tolerances: Tolerances) -> bool:
    if not given or not right or math.isinf(given) or math.isinf(right):
        return given == right
    return given * math.copysign(1, right) > 0 and tolerances.same_size(
        *(math.log10(abs(x)) for x in (given, right))
    )


class _OrNothing(FieldType):
    reads_none = True

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        text = entry.text.strip()
        return Reading(entry, NOTHING if _NONE.fullmatch(text) else self._value(text))

    @abstractmethod
    def _value(self, text: str) -> Any: ...

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        if isinstance(reading.value, str) or isinstance(measure, str):
            return isinstance(reading.value, str) and isinstance(measure, str)
        return self._same(reading.value, measure, tolerances)

    @abstractmethod
    def _same(self, given: Any, right: Any, tolerances: Tolerances) -> bool: ...


class _Whole(_OrNothing):
    """All that is typed is one value. No quiz gap can hold it."""

    components = ()

    def entries(self, text: str, line: int | None = None) -> Entries:
        return (Entry(text.strip(), line),)

    def pieces(self, entries: Entries) -> Entries:
        """A file's list, cut at its commas, is put together again."""
        return (Entry(", ".join(entry.text for entry in entries), entries[0].line),) if entries else ()

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return ()

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return ()


class Number(_OrNothing):
    """With its sign, and perhaps infinite. It may be typed in percent or in dB."""

    template = "number"
    example = "0.25"

    def _value(self, text: str) -> float:
        text = re.split("[=≈]", re.sub(r"\s+\(?(?:at|for)\s.*", "", text))[-1].strip()
        if re.fullmatch(r"(?i)(?:error )?zero(?: error)?", text):
            return 0.0
        if _INFINITE.fullmatch(text):
            return math.inf
        if re.search("(?i)dB", text):
            return float(10 ** max(-300, min(read_gain(text).value / 20, 300)))
        return float(read_number(text.removesuffix("%"))) / (100 if text.endswith("%") else 1)

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        if super().agrees(reading, measure, tolerances):
            return True
        if reading.value is NOTHING:
            # Of an error or a count, "none" is a way to say zero.
            return measure == 0 and bool(_NOT_ANY.fullmatch(in_english(reading.entry.text.strip())))
        return self.is_rounded(reading, measure, tolerances) and reading.value * float(measure) > 0

    def size(self, value: Any) -> float:
        return math.nan if isinstance(value, str) or not value else math.log10(abs(float(value)))

    def times(self, measure: Any, factor: float) -> Any:
        return None if isinstance(measure, str) or self.has_few_values else float(measure) * factor

    def _same(self, given: Any, right: Any, tolerances: Tolerances) -> bool:
        return same_number(given, float(right), tolerances)

    def typed(self, value: Any, unit: Unit) -> str:
        return NOTHING if value is NOTHING else PLAIN.rounded(value, 6)

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        return (math.inf if value is NOTHING else float(value),)

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return (Leeway(relative=tolerances.relative),)

    def json(self, value: Any) -> Any:
        return None if value is None or value is NOTHING else finite_or_none(float(value))


class Tally(Number):
    """A count, with no tolerance."""

    template = "tally"
    has_few_values = True
    example = "2"

    def _same(self, given: Any, right: Any, tolerances: Tolerances) -> bool:
        return bool(given == right)

    def size(self, value: Any) -> float:
        return math.nan

    def typed(self, value: Any, unit: Unit) -> str:
        return str(value)

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return (Leeway(),)


class Direction(Angle):
    """An angle, on any turn."""

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        return super().agrees(reading, on_branch(measure, reading.value), tolerances)


class WavePhase(Direction):
    """In radians it may be rounded to a tenth, as the angle of a sine or a cosine of either sign."""

    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        forms = (math.radians(principal(reading.value + quarter)) for quarter in range(0, 360, 90))
        is_rounded = any(abs(angle) > 0.95 and abs(angle - round(angle, 1)) < 1e-9 for angle in forms)
        is_near = abs(principal(reading.value - measure)) <= math.degrees(0.05)
        return (tolerances.allows_rounding and is_rounded and is_near) or super().agrees(
            reading, measure, tolerances
        )


class Words(Choice):
    """A choice that also takes other spellings, each given as a pattern."""

    reads_none = True

    def __init__(self, spellings: Mapping[str, str], unlisted: Mapping[str, str] | None = None) -> None:
        super().__init__(*spellings)
        self._spellings = {**spellings, **(unlisted or {})}

    def entries(self, text: str, line: int | None = None) -> Entries:
        return (Entry(text.strip(), line),)

    def _reading(self, entry: Entry, unit: Unit) -> Reading:
        for choice, pattern in self._spellings.items():
            if re.fullmatch(pattern, entry.text.strip(" .").casefold()):
                return Reading(entry, choice)
        return super()._reading(entry, unit)


_IT_IS = r"(?:(?:the )?(?:system|(?:closed )?loop) |it )?(?:is )?"
VERDICT = Words(
    {
        STABLE: rf"{_IT_IS}(?:(?:asymptotically )?stable|not unstable)|yes|true",
        NOT_STABLE: rf"{_IT_IS}(?:not (?:asymptotically )?|un|in)stable|no|false",
    },
    unlisted={_MARGINAL: rf"{_IT_IS}(?:(?:marginally|critically) stable|marginal)"},
)


def also_marginal(field: Field, closed: Closed) -> list[Right]:
    """A finer verdict than "not stable", where it is true."""
    return [Right(field, _MARGINAL)] if closed.is_marginal and not closed.right else []


class GainRanges(_Whole):
    """A value is a tuple of open intervals, with None for an infinite end."""

    template = "gain_ranges"
    example = "0 < K < 5"

    def _value(self, text: str) -> Any:
        return read_ranges(text)

    def measures(self, value: Any) -> Sequence[Any]:
        ends = [
            (-math.inf if low is None else float(low), math.inf if high is None else float(high))
            for low, high in value
        ]
        return (sorted(ends) or NOTHING,)

    def _same(self, given: Any, right: Any, tolerances: Tolerances) -> bool:
        return not given.is_closed and self.same_ends(given.spans, right, tolerances)

    def same_ends(self, given: Sequence[Any], right: Sequence[Any], tolerances: Tolerances) -> bool:
        pairs = (pair for spans in zip(given, right, strict=False) for pair in zip(*spans, strict=True))
        return len(given) == len(right) and all(same_number(*pair, tolerances) for pair in pairs)

    def typed(self, value: Any, unit: Unit) -> str:
        """It starts with no sign, which a spreadsheet would take for a formula."""
        spans = self.measures(value)[0]
        if not value:
            return NOTHING
        return " or ".join(f"({PLAIN.rounded(low, 6)}; {PLAIN.rounded(high, 6)})" for low, high in spans)


class Output(_Whole):
    """A Signal."""

    template = "output"
    example = "2 + 0.5cos(3t - 40deg)"

    def _value(self, text: str) -> Any:
        return NOTHING if _INFINITE.fullmatch(text) else read_signal(text)

    def _same(self, given: Any, right: Any, tolerances: Tolerances) -> bool:
        pairs = zip(given.waves, right.waves, strict=False)
        return (
            same_number(float(given.offset), float(right.offset), tolerances)
            and len(given.waves) == len(right.waves)
            and all(all(compare_waves(*pair, tolerances)) for pair in pairs)
        )

    def typed(self, value: Any, unit: Unit) -> str:
        if not isinstance(value, Signal):
            return NOTHING
        waves = [
            f"{PLAIN.rounded(w.amplitude, 6)}*cos({PLAIN.rounded(w.frequency, 8)}*t{w.degrees:+.3f}deg)"
            for w in value.waves
        ]
        return "y = " + " + ".join([PLAIN.rounded(value.offset, 6), *waves])


def compare_waves(given: Wave, right: Wave, tolerances: Tolerances) -> tuple[bool, bool, bool]:
    """Whether frequency, amplitude and phase agree."""
    return (
        same_number(float(given.frequency), float(right.frequency), tolerances),
        same_number(float(given.amplitude), float(right.amplitude), tolerances),
        tolerances.same_angle(given.degrees, on_branch(right.degrees, given.degrees)),
    )


_NAMED = r"([^\W\d]\w*)\s*[=≈]\s*(-?\d*[.,]?\d+(?:[eE][-+]?\d+)?(?:/[\d.]+)?)(?: +s(?:ec)?\b)?"
_ALL_NAMED = re.compile(rf"{_NAMED}(?:(?:\s*[,;]\s*|\s+)(?:and\s+)?{_NAMED})+\.?")
# A controller may be given by its usual parameters.
_FORMS = {
    frozenset(("kp", "ti")): "kp*(1+1/(ti*s))",
    frozenset(("kp", "ki")): "kp+ki/s",
    frozenset(("kp", "td")): "kp*(1+td*s)",
    frozenset(("kp", "kd")): "kp+kd*s",
    frozenset(("tau1", "tau2")): "(1+tau1*s)/(1+tau2*s)",
    frozenset(("k", "tau1", "tau2")): "k*(1+tau1*s)/(1+tau2*s)",
}


class Controller(_Whole):
    """A value is a Product. Its part judges it by what it does, so none agrees with another here."""

    template = "controller"
    example = "2(1+0.5s)/(1+0.1s)"

    def _value(self, text: str) -> Any:
        named = dict(re.findall(_NAMED, text)) if _ALL_NAMED.fullmatch(text) else {}
        values = {canonical_name(name).lower(): value for name, value in named.items()}
        if named and frozenset(values) not in _FORMS:
            raise InputError(gettext("Give the controller as a function of s."))
        return read_function(_FORMS[frozenset(values)], values) if named else read_function(text)

    def _same(self, given: Any, right: Any, tolerances: Tolerances) -> bool:
        return False

    def typed(self, value: Any, unit: Unit) -> str:
        return NOTHING if value is NOTHING else f"C = {PLAIN.product(value)}"
