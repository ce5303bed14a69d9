"""Crossovers and margins, and the kind of question that is set for them.

The estimate from the asymptotes and the true value are both right.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import Any

from tutor.analysis import readability
from tutor.analysis.comparison import compare
from tutor.analysis.crossings import phase_margin
from tutor.analysis.estimates import estimate
from tutor.analysis.margins import margins
from tutor.analysis.plot_marks import PlotMark
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import (
    Angle,
    Frequency,
    Gain,
)
from tutor.checking.kind import Kind
from tutor.checking.marking import Marking
from tutor.checking.part import Excerpt, Field, Limits, Part, Right, Span, Suspects, values_of
from tutor.checking.readings import TURN, Reading, on_branch
from tutor.checking.report import Caveat, Finding, Item, Verdict
from tutor.checking.unordered import Judgement, UnorderedList
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.method.conventions import Conventions
from tutor.method.direct import Derivation, derive
from tutor.method.model import transfer_function
from tutor.method.response import Response
from tutor.notation.numerals import finite_or_none
from tutor.parts.sketch_question import DRAWN_SKETCH_SHARES, SKETCH_SHARES

GAIN_CROSSOVER = Field("gain_crossover", Frequency())
PHASE_MARGIN = Field("phase_margin", Angle())
PHASE_CROSSOVER = Field("phase_crossover", Frequency())
GAIN_MARGIN = Field("gain_margin", Gain())
_CROSSOVER_OF = {PHASE_MARGIN: GAIN_CROSSOVER, GAIN_MARGIN: PHASE_CROSSOVER}
_FARTHEST = 80
_PLATEAU_STEPS = 32
_CROSSOVER_REACH = 20
_LEAST_MARGIN = 9.99


class Margins(Part):
    name = "margins"
    fields = (GAIN_CROSSOVER, PHASE_MARGIN, PHASE_CROSSOVER, GAIN_MARGIN)
    is_optional = True
    share = 4
    box_height = 34
    needs_paper = True
    is_read_off_plots = True
    usual_limits = MappingProxyType({PHASE_MARGIN.key: (20.0, 70.0), GAIN_MARGIN.key: (6.0, 30.0)})

    def rights(self, derivation: Derivation) -> list[Right]:
        found = estimate(derivation)
        return [
            *(Right(GAIN_CROSSOVER, float(c.frequency)) for c in found.gain_crossovers),
            *(Right(PHASE_MARGIN, c.margin) for c in found.gain_crossovers),
            *(Right(PHASE_CROSSOVER, c.frequency) for c in found.phase_crossovers),
            *(Right(GAIN_MARGIN, c.margin) for c in found.phase_crossovers),
        ]

    def also_right(self, derivation: Derivation) -> list[Right]:
        true = margins(derivation)
        return [
            *(Right(GAIN_CROSSOVER, m.frequency) for m in true.phase),
            *(Right(PHASE_MARGIN, m.degrees) for m in true.phase),
            *(Right(PHASE_CROSSOVER, m.frequency) for m in true.gain),
            *(Right(GAIN_MARGIN, m.decibels) for m in true.gain),
        ]

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        if right.field in _CROSSOVER_OF:
            yield Finding("margin-sign"), -right.value

    def mark(self, marking: Marking) -> list[Item]:
        marking = replace(marking, tolerances=self.tolerances(marking.tolerances, marking.coarse))
        judge = _Judge(marking, self.rights(marking.derivation), self.also_right(marking.derivation))
        items = []
        for field in self.fields:
            if field.key in marking.answers:
                is_crossover = field not in _CROSSOVER_OF
                verdict = partial(judge.crossover if is_crossover else judge.margin, field)
                takes_ranges = bool(judge.plateaus[_CROSSOVER_OF.get(field, field)])
                listed = UnorderedList(
                    self, field, judge.needed(field), verdict, is_crossover, (), takes_ranges
                )
                items += listed.mark(marking)
        return items

    def caveats(self, marking: Marking, items: Sequence[Item]) -> Iterator[Caveat]:
        """A margin passes at any crossover, but it may not be the one that decides."""
        earning = {item.field for item in items if item.earns}
        if earning.isdisjoint(field.key for field in _CROSSOVER_OF):
            return
        true = margins(marking.derivation)
        deciding: list[tuple[Field, Any, list[float]]] = [
            (PHASE_MARGIN, true.least_phase, [one.degrees for one in true.phase]),
            (GAIN_MARGIN, true.least_gain, [one.decibels for one in true.gain]),
        ]
        for field, least, values in deciding:
            if field.key in earning and len(values) > 1:
                given = [value for value in marking.given[field.key] if value is not None]
                if min(values, key=abs) not in [_nearest(field, values, value) for value in given]:
                    yield Caveat(self, field.key, least)

    def workload(self, derivation: Derivation) -> object:
        return readability.workload(derivation)

    def is_fair(self, derivation: Derivation, limits: Limits) -> bool:
        return readability.is_clear(derivation, limits.get(PHASE_MARGIN.key), limits.get(GAIN_MARGIN.key))

    def promising_gains(
        self, derivation: Derivation, factors: Sequence[float], limits: Limits, workload: object
    ) -> list[bool]:
        wanted = limits.get(PHASE_MARGIN.key), limits.get(GAIN_MARGIN.key)
        found = readability.forecast(derivation, factors, *wanted)
        return [one is not None and workload in (None, one) for one in found]

    def excerpt(self, derivation: Derivation, field: Field | None, index: int | None) -> Excerpt | None:
        if field is None:
            return Excerpt()
        return Excerpt(heading=0 if field in (GAIN_CROSSOVER, PHASE_MARGIN) else 1)

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        """The first crossover of each kind that the sketch has, above zero frequency."""
        references = self.rights(derivation), self.also_right(derivation)
        found = []
        for margin, crossover in _CROSSOVER_OF.items():
            estimated, true = (
                [pair for pair in zip(values_of(crossover, r), values_of(margin, r), strict=True) if pair[0]]
                for r in references
            )
            if estimated:
                pairs = estimated[:1] + true[:1]
                found.append([Right(crossover, frequency, 0) for frequency, _ in pairs])
                found.append([Right(margin, value, 0) for _, value in pairs])
        return found

    def spans(self, derivation: Derivation, field: Field) -> list[Span]:
        plateaus = [
            (low, high)
            for low, high in _plateaus(derivation)[_CROSSOVER_OF.get(field, field)]
            if abs(math.log10(low)) < _FARTHEST - 1 > abs(math.log10(high))
        ]
        if field in _CROSSOVER_OF:
            return [_margins_along(Response(derivation), field, plateau) for plateau in plateaus]
        return plateaus

    def quiz_spans(self, derivation: Derivation, field: Field) -> list[Span]:
        """Of the first crossover. A margin varies along it, so the question says where to read that."""
        first = [w for w in values_of(field, self.rights(derivation)) if w][:1]
        spans = [] if field in _CROSSOVER_OF else self.spans(derivation, field)
        return [(low, high) for low, high in spans for w in first if low / 1.0001 <= w <= high * 1.0001]

    def records(self, derivation: Derivation) -> dict[str, Any]:
        true, estimates = margins(derivation), estimate(derivation)
        return {
            "actual": true,
            "estimates": estimates,
            "comparison": compare(true.phase, true.gain, estimates),
        }

    def plot_marks(self, records: Mapping[str, Any]) -> list[PlotMark]:
        true = records["actual"]
        gains = [m for m in true.gain if m.frequency]
        # Under a delay the phase crossovers never end; the first is drawn.
        drawn = gains[:1] if true.endless else gains
        return [
            *(PlotMark(gettext("PM"), True, m.frequency, m.phase - m.degrees, m.phase) for m in true.phase),
            *(PlotMark(gettext("GM"), False, m.frequency, 0.0, -m.decibels) for m in drawn),
        ]

    def frequencies_on_paper(self, derivation: Derivation) -> list[float]:
        rights = self.rights(derivation)
        return values_of(GAIN_CROSSOVER, rights) + values_of(PHASE_CROSSOVER, rights)[:1]

    def json(self, derivation: Derivation) -> dict[str, Any]:
        true = margins(derivation)
        return {
            self.name: {
                "gain": [
                    {
                        "frequency": m.frequency,
                        "db": finite_or_none(m.decibels),
                        "ratio": finite_or_none(m.ratio),
                    }
                    for m in true.gain
                ],
                "phase": [{"frequency": m.frequency, "deg": m.degrees} for m in true.phase],
                "endless": true.endless,
                "unit_gain": true.unit_gain,
                "real_response": true.real_response,
            }
        }

    def json_when_switched_on(self, derivation: Derivation) -> dict[str, Any]:
        found = estimate(derivation)
        return {
            "estimated_margins": {
                "gain": [{"frequency": c.frequency, "db": c.margin} for c in found.phase_crossovers],
                "phase": [{"frequency": float(c.frequency), "deg": c.margin} for c in found.gain_crossovers],
            }
        }


def _nearest(field: Field, true: Sequence[float], given: float) -> float:
    """The true margin that a student's stands for."""
    return min(true, key=lambda one: abs((on_branch(one, given) if field is PHASE_MARGIN else one) - given))


def _plateaus(derivation: Derivation) -> dict[Field, list[Span]]:
    """In rad/s, where the asymptotes rest on 0 dB, and on -180° on their way past it."""
    found = estimate(derivation)
    return {
        GAIN_CROSSOVER: [
            (float(band.low or 10**-_FARTHEST), float(band.high or 10**_FARTHEST))
            for band in found.flat_bands
        ],
        PHASE_CROSSOVER: [one.plateau for one in found.phase_crossovers if one.plateau],
    }


def _margins_along(response: Response, field: Field, plateau: Span) -> Span:
    """The least and the greatest."""
    low, high = plateau
    points = [low * (high / low) ** (n / _PLATEAU_STEPS) for n in range(_PLATEAU_STEPS + 1)]
    if field is PHASE_MARGIN:
        found = [phase_margin(response.asymptotic_phase(w)) for w in points]
    else:
        found = [-response.asymptotic_magnitude(w) for w in points]
    return min(found), max(found)


class _Judge:
    """Of one entry, against every crossover there is."""

    def __init__(self, marking: Marking, estimated: list[Right], true: list[Right]) -> None:
        self._marking, self._estimated, self._true = marking, estimated, true
        self._own = marking.student_plots()
        self.plateaus = _plateaus(marking.derivation)

    def needed(self, field: Field) -> int:
        """A crossover at ω = 0, and all but the first under a delay, may be left out."""
        crossover = _CROSSOVER_OF.get(field, field)
        count = min(len([w for w in values_of(crossover, r) if w]) for r in (self._estimated, self._true))
        is_endless = self._marking.derivation.function.delay and crossover is PHASE_CROSSOVER
        return min(count, 1) if is_endless else count

    def _fits(self, field: Field, reading: Reading, value: float) -> bool:
        if field is PHASE_MARGIN:
            value = on_branch(value, reading.value)
        return field.type.agrees(reading, value, self._marking.tolerances)

    def crossover(self, field: Field, reading: Reading) -> Judgement:
        frequencies = values_of(field, self._estimated + self._true)
        if 0 in frequencies and reading.written and reading.written.number == 0:
            return Verdict.CORRECT, ()
        rights = [math.log10(frequency) for frequency in frequencies if frequency]
        rights += self._on_plateaus(field, reading.value)
        if any(self._fits(field, reading, right) for right in rights):
            return Verdict.CORRECT, ()
        if self._own_line_crosses(field, reading.value):
            return Verdict.FOLLOW_THROUGH, ()
        if any(self._fits(field, reading, right + shift) for right in rights for shift in (TURN, -TURN)):
            return Verdict.WRONG, [Finding("hertz-mixed")]
        return Verdict.WRONG, list(self._by_other_ramps(field, reading))

    def _by_other_ramps(self, field: Field, reading: Reading) -> Iterator[Finding]:
        for other in self._marking.diagnosis.under_other_ramp_rules:
            values = [value for value in values_of(field, MARGINS.rights(other)) if value]
            if any(self._fits(field, reading, field.type.measures(value)[0]) for value in values):
                yield Finding("other-ramp-rule")

    def _on_plateaus(self, crossover: Field, position: float) -> list[float]:
        """The point of each that is nearest."""
        ends = ([math.log10(end) for end in plateau] for plateau in self.plateaus[crossover])
        return [min(max(position, low), high) for low, high in ends if not math.isnan(position)]

    def _plateau_margins(self, field: Field, reading: Reading, given: list[float]) -> list[float]:
        """At the student's own points on a plateau; anywhere along it, if no crossover is asked."""
        crossover, reach = _CROSSOVER_OF[field], math.log10(1 + self._marking.tolerances.relative)
        own = [x for x in given if any(abs(x - on) <= reach for on in self._on_plateaus(crossover, x))]
        if crossover.key in self._marking.answers:
            return self._margins_at(field, own)
        spans = (
            _margins_along(self._marking.diagnosis.response, field, one) for one in self.plateaus[crossover]
        )
        return [min(max(reading.value, low), high) for low, high in spans]

    def _own_line_crosses(self, field: Field, x: float) -> bool:
        """The student's own line must really pass its level there."""
        if not abs(x) < _FARTHEST:
            return False
        reach = math.log10(1 + self._marking.tolerances.relative)
        if field is GAIN_CROSSOVER:
            return self._own.magnitude(x - reach) * self._own.magnitude(x + reach) < -1e-18
        before, after = (self._own.phase(x + side * reach) % 360 - 180 for side in (-1, 1))
        return before * after < -1e-18 and abs(before - after) < 180

    def margin(self, field: Field, reading: Reading) -> Judgement:
        crossover = _CROSSOVER_OF[field]
        # Many courses take the frequency from the sketch and evaluate G there.
        sketched = [math.log10(w) for w in values_of(crossover, self._estimated) if w]
        rights = values_of(field, self._estimated + self._true) + self._margins_at(field, sketched)
        given = [
            x for x in self._marking.given.get(crossover.key, []) if x is not None and abs(x) < _FARTHEST
        ]
        if any(self._fits(field, reading, r) for r in rights + self._plateau_margins(field, reading, given)):
            return Verdict.CORRECT, ()
        own = [180 + self._own.phase(x) if field is PHASE_MARGIN else -self._own.magnitude(x) for x in given]
        if any(self._fits(field, reading, value) for value in self._margins_at(field, given) + own):
            return Verdict.FOLLOW_THROUGH, ()
        return Verdict.WRONG, [*self._causes(field, reading, rights), *self._by_other_ramps(field, reading)]

    def _margins_at(self, field: Field, positions: list[float]) -> list[float]:
        response = self._marking.diagnosis.response
        if field is PHASE_MARGIN:
            return [180 + f(10**x) for x in positions for f in (response.phase, response.asymptotic_phase)]
        return [-f(10**x) for x in positions for f in (response.magnitude, response.asymptotic_magnitude)]

    def _causes(self, field: Field, reading: Reading, rights: list[float]) -> Iterator[Finding]:
        for right in rights:
            slips = {"margin-sign": -right}
            if field is PHASE_MARGIN:
                slips["phase-for-margin"] = right - 180
            else:
                slips["ten-log"] = right / 2
                if right < 200:
                    slips["db-ratio-mixed"] = 10 ** (right / 20)
            yield from (Finding(name) for name, value in slips.items() if self._fits(field, reading, value))
        written, tolerances = reading.written, self._marking.tolerances
        is_bare = field is GAIN_MARGIN and written and not written.unit
        if written and is_bare and any(tolerances.same_level(written.number, right) for right in rights):
            yield Finding("db-ratio-mixed")


MARGINS = Margins()


class MarginsQuestion(Kind):
    name = MARGINS.name
    shares = MappingProxyType({**SKETCH_SHARES, MARGINS: 4})
    shares_with_drawing = MappingProxyType({**DRAWN_SKETCH_SHARES, MARGINS: 3})
    switches_on = (MARGINS,)
    has_paper = True
    is_read_from_sketch = True
    no_variant = "No function of this kind has exactly one gain and one phase crossover. Allow more poles."

    def suits(self, written: Product, conventions: Conventions, is_from_pattern: bool) -> bool:
        """One crossover of each kind, near the corners, on the sketch and in truth: that is equal work."""
        derivation = derive(transfer_function(written), replace(conventions, phase_start=None))
        estimates = estimate(derivation)
        if estimates.flat_bands or len(estimates.gain_crossovers) != 1 or not derivation.corners:
            return False
        if not estimates.phase_crossovers or (len(estimates.phase_crossovers) > 1 and not written.delay):
            return False
        low = float(derivation.frequencies[0]) / _CROSSOVER_REACH
        high = float(derivation.frequencies[-1]) * _CROSSOVER_REACH
        # The slack keeps the last bit of a float, which may differ between machines, from deciding.
        crossovers = (float(estimates.gain_crossovers[0].frequency), estimates.phase_crossovers[0].frequency)
        if not all(low * 1.0001 < frequency < high / 1.0001 for frequency in crossovers):
            return False
        # A lecturer's stable loop has a margin to speak of. A pattern's values are the lecturer's own.
        is_tame = not is_from_pattern and all(t.stability_sign > 0 for t in derivation.terms)
        if is_tame and estimates.gain_crossovers[0].margin < _LEAST_MARGIN:
            return False
        true = margins(derivation)
        return (
            len(true.phase) == 1 and (len(true.gain) == 1 or true.endless) and not math.isclose(*crossovers)
        )


MARGINS_QUESTION = MarginsQuestion()
