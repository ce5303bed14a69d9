"""The steady-state output for a constant plus sinusoids."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from tutor.analysis.loop import Loop
from tutor.analysis.steady_state import Passed, Signal, SteadyState, Wave, principal, steady_state
from tutor.analysis.value import round_frequency
from tutor.checking.answers import Entry
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.loop_types import NOTHING, Number, Output, WavePhase, Words, compare_waves, same_number
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Right, Suspects
from tutor.checking.readings import Reading
from tutor.checking.report import Finding, Item, Verdict, merit
from tutor.exact.real import Real
from tutor.messages import N_
from tutor.method.direct import Derivation
from tutor.notation.numerals import finite_or_none
from tutor.notation.signals import read_signal

# What the output is made of. A quiz asks for these, and a report names them.
_YES, _NO = N_("yes"), N_("no")
_EXISTS = Field("exists", Words({_YES: _YES, _NO: _NO}))
_OFFSET, _AMPLITUDE, _ANGLE = (
    Field("offset", Number()),
    Field("amplitude", Number()),
    Field("angle", WavePhase()),
)


class ResponsePart(Asked[SteadyState]):
    """The constant, and the amplitude and the phase of each wave, earn equal shares."""

    topic = "response"
    own_fields = (Field("output", Output()),)
    keys = ("input",)
    needs_settings = True
    box_height = 30
    shows_entry = False

    def check_settings(self) -> None:
        self.setting("input", read_signal)

    def work_out(self, derivation: Derivation) -> SteadyState:
        usual = Signal(Real.of(2), (Wave(round_frequency(derivation), Real.of(3), 0.0),))
        return steady_state(Loop(derivation), self.setting("input", read_signal) or usual)

    def rights(self, derivation: Derivation) -> list[Right]:
        return [Right(self.field, self.record(derivation).output or NOTHING)]

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        state = self.record(derivation)
        if state.output is None:
            return [[Right(_EXISTS, _NO)]]
        found = [[Right(_OFFSET, state.output.offset)]]
        for n, passed in enumerate(state.passed, start=1):
            found.append([Right(_AMPLITUDE, passed.result.amplitude, n)])
            if not passed.is_blocked:
                found.append([Right(_ANGLE, passed.result.degrees + turn, n) for turn in (0, -360, 360)])
        return found

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        state = self.record(diagnosis.derivation)
        if right.field is _OFFSET:
            yield Finding("offset-unchanged"), state.given.offset
            yield Finding("offset-forgotten"), 0.0
            yield Finding("offset-sign"), -right.value
        elif right.index and not state.passed[right.index - 1].is_blocked:
            own = _amplitude_slips if right.field is _AMPLITUDE else _angle_slips
            yield from own(state.passed[right.index - 1])

    def mark(self, marking: Marking) -> list[Item]:
        readings = [reading for way in marking.ways(self.field) for reading in way]
        if marking.is_exam:
            readings += [one for reading in readings for one in self._with_units(reading, marking)]
        readable = [one for one in readings if not one.failure]
        ways = (self._marked(marking, one) for one in (readable if marking.is_exam else readable[:1]))
        return max(ways, key=merit, default=None) or self._marked(marking, readings[0] if readings else None)

    def _with_units(self, reading: Reading, marking: Marking) -> Iterator[Reading]:
        """With the bare number that ends each argument in degrees, and in radians."""
        for unit in ("°", " rad"):
            text = re.sub(r"(t\s*[-+−]\s*[\d.]+)(?=\s*\))", rf"\1{unit}", reading.entry.text)
            if text != reading.entry.text:
                found = self.field.type.read(Entry(text), marking.derivation.conventions.unit)
                yield replace(found, entry=reading.entry)

    def _marked(self, marking: Marking, reading: Reading | None) -> list[Item]:
        if reading is None or reading.failure:
            return [self.item(self.field, None, (reading and reading.failure) or Verdict.MISSING, reading)]
        output = self.record(marking.derivation).output
        if output is None and reading.value is NOTHING:
            return [self.item(self.field, None, Verdict.CORRECT, reading)]
        if output is None or reading.value is NOTHING:
            findings = [Finding("no-steady-state")] if output is None else []
            return [self.item(self.field, None, Verdict.WRONG, reading, findings)]
        return list(self._pieces(marking, reading, output))

    def _pieces(self, marking: Marking, reading: Reading, output: Signal) -> Iterator[Item]:
        state, tolerances, given = self.record(marking.derivation), marking.tolerances, reading.value

        def judged(right: Right, value: float | None) -> Item:
            def fits(one: Any) -> bool:
                return value is not None and right.field.type.agrees(
                    replace(reading, value=value), one, tolerances
                )

            verdict = (
                Verdict.CORRECT if fits(right.value) else Verdict.MISSING if value is None else Verdict.WRONG
            )
            suspects = () if fits(right.value) else self.mistakes(marking.diagnosis, right)
            findings = [finding for finding, one in suspects if fits(one)]
            item = self.item(self.field, right.index, verdict, reading, findings)
            return replace(item, name=f"{self.field.key}_{right.field.item_name(right.index)}")

        if output.offset or not output.waves or not same_number(float(given.offset), 0, tolerances):
            yield judged(Right(_OFFSET, output.offset), float(given.offset))
        left = list(given.waves)
        for n, passed in enumerate(state.passed, start=1):
            if not passed.is_blocked:
                near = (wave for wave in left if compare_waves(wave, passed.result, tolerances)[0])
                if wave := next(near, None):
                    left.remove(wave)
                yield judged(Right(_AMPLITUDE, passed.result.amplitude, n), wave and float(wave.amplitude))
                yield judged(Right(_ANGLE, passed.result.degrees, n), wave and wave.degrees)
        if left:
            yield self.surplus(self.field, reading, [Finding("other-frequency")])

    def suits(self, record: SteadyState) -> bool:
        return record.output is not None

    def numbers(self, record: SteadyState) -> dict[str, Any]:
        waves = [passed.result for passed in record.passed]
        return {
            "steady": record.output is not None,
            "reason": record.obstacle,
            "offset": record.output and finite_or_none(float(record.output.offset)),
            "waves": [
                {
                    "frequency": float(w.frequency),
                    "amplitude": finite_or_none(float(w.amplitude)),
                    "deg": w.degrees,
                }
                for w in waves
            ],
        }


def _amplitude_slips(passed: Passed) -> Suspects:
    amplitude, value = passed.given.amplitude, passed.value
    yield Finding("amplitude-forgotten"), value.ratio
    yield Finding("asymptote-for-true"), amplitude * value.asymptote
    yield Finding("decibels-as-factor"), float(amplitude) * abs(value.ratio.decibels)


def _angle_slips(passed: Passed) -> Suspects:
    start, right = passed.given.degrees, passed.result.degrees
    yield Finding("phase-sign"), principal(start - passed.shift)
    yield Finding("input-phase-forgotten"), passed.shift
    yield Finding("quadrant-lost"), principal(right + 180)
    yield from ((Finding("sine-for-cosine"), principal(right + quarter)) for quarter in (90, -90))
