"""Whether the closed loop is stable, and for which further gains."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from tutor.analysis.loop import Loop
from tutor.analysis.stability import GainRanges, Span, Tables, gain_ranges, tables
from tutor.checking import loop_types
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import Count
from tutor.checking.loop_types import NOT_STABLE, NOTHING, STABLE, VERDICT, Number, also_marginal
from tutor.checking.marking import Marking
from tutor.checking.part import Excerpt, Field, Right, Suspects
from tutor.checking.report import Finding, Item, Verdict
from tutor.errors import InputError
from tutor.exact.real import ZERO, Real
from tutor.messages import gettext
from tutor.method.direct import Derivation

_RANGES = loop_types.GainRanges()
# A quiz cannot take ranges, so it asks about large gains, and for their number and their finite ends.
_LARGE, _HOW_MANY, _END = Field("large", VERDICT), Field("ranges", Count()), Field("end", Number())


class Stability(NamedTuple):
    loop: Loop
    ranges: GainRanges
    tables: Tables


class StabilityPart(Asked[Stability]):
    topic = "stability"
    own_fields = (Field("verdict", VERDICT), Field("stable_gains", _RANGES))
    keys = ("gains",)
    unknown = "K"
    share = 4
    box_height = 60

    @property
    def only_positive(self) -> bool:
        return self.settings.get("gains", "").lower() == "positive"

    def check_settings(self) -> None:
        if not self.only_positive and self.settings.get("gains", "all").lower() != "all":
            raise InputError(gettext("'gains' is all or positive."))

    def work_out(self, derivation: Derivation) -> Stability:
        loop = Loop(derivation)
        return Stability(loop, gain_ranges(loop, self.only_positive), tables(loop))

    def rights(self, derivation: Derivation) -> list[Right]:
        found = self.record(derivation)
        verdict = STABLE if found.loop.closed.is_stable else NOT_STABLE
        return [Right(self.fields[0], verdict), Right(self.fields[1], found.ranges.stable)]

    def also_right(self, derivation: Derivation) -> list[Right]:
        """Where K > 0 is given, K < 120 says all that 0 < K < 120 does; and the negative gains do no harm."""
        stable = self.record(derivation).ranges.stable
        marginal = also_marginal(self.fields[0], self.record(derivation).loop.closed)
        if not self.only_positive:
            return marginal
        unsaid = tuple((low or None, high) for low, high in stable)
        return marginal + [
            Right(self.fields[1], one)
            for one in (unsaid, gain_ranges(Loop(derivation)).stable)
            if one != stable
        ]

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        stable = self.record(derivation).ranges.stable
        ends = [end for span in stable for end in span if end is not None]
        at_large = STABLE if stable and stable[-1][1] is None else NOT_STABLE
        rights = [self.rights(derivation)[0], Right(_LARGE, at_large), Right(_HOW_MANY, len(stable))]
        return [[right] for right in (*rights, *(Right(_END, end, n) for n, end in enumerate(ends, start=1)))]

    def mark(self, marking: Marking) -> list[Item]:
        return [self._with_closed_ends(marking, item) for item in super().mark(marking)]

    def _with_closed_ends(self, marking: Marking, item: Item) -> Item:
        if item.field != self.fields[1].key or item.verdict is not Verdict.WRONG or not item.entry:
            return item
        given = _RANGES.read(item.entry, marking.derivation.conventions.unit).value
        (right,) = _RANGES.measures(self.record(marking.derivation).ranges.stable)
        if NOTHING not in (given, right) and _RANGES.same_ends(given.spans, right, marking.tolerances):
            return replace(item, findings=(Finding("boundary-included"),))
        return item

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        loop, ranges, _ = self.record(diagnosis.derivation)
        typed = loop.function.gain.coefficient
        if right.field == self.fields[0]:
            is_open_stable = not loop.unstable_poles
            if loop.hides_bad_pole:
                yield Finding("unstable-cancelled"), STABLE
            yield Finding("open-for-closed"), STABLE if is_open_stable else NOT_STABLE
        elif right.field is _END and right.value:
            yield Finding("gain-merged"), right.value * typed
            yield Finding("crossing-for-gain"), right.value**-1
        elif right.field == self.fields[1]:
            positive = tuple(
                (max(low or ZERO, ZERO), high) for low, high in ranges.stable if high is None or high.sign > 0
            )
            yield Finding("negative-gains-forgotten"), positive
            yield Finding("lower-end-forgotten"), tuple((None, high) for _, high in positive[-1:])
            for spans in (ranges.stable, positive):
                yield Finding("gain-merged"), tuple(_scaled(span, typed) for span in spans)
                yield Finding("crossing-for-gain"), tuple((low, high and high**-1) for low, high in spans)

    def excerpt(self, derivation: Derivation, field: Field | None, index: int | None) -> Excerpt | None:
        return Excerpt(heading=None if field is None else -1 if field == self.fields[0] else 0)

    def suits(self, record: Stability) -> bool:
        """Some positive gain is a limit."""
        ends = (end for span in record.ranges.stable for end in span)
        return any(end and end.sign > 0 for end in ends) and not record.loop.closed.is_marginal

    def numbers(self, record: Stability) -> dict[str, Any]:
        return {
            "stable": record.loop.closed.is_stable,
            "gains": [[_END.type.json(end) for end in span] for span in record.ranges.stable],
        }


def _scaled(span: Span, factor: Real) -> Span:
    low, high = (None if end is None else end * factor for end in span[:: factor.sign])
    return low, high
