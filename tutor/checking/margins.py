"""Marking crossovers and margins. The estimate from the asymptotes and the true value are both right."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from tutor.analysis.estimates import estimate
from tutor.analysis.margins import margins
from tutor.checking.answers import Entries, comma_readings
from tutor.checking.report import Finding, Item, Verdict, merit, one_of_each
from tutor.checking.steps import MARGIN_KEYS, Step
from tutor.checking.student_plots import StudentPlots
from tutor.checking.tolerances import Tolerances
from tutor.checking.values import TURN, Reading, agrees, on_branch, read
from tutor.method.direct import Derivation
from tutor.method.response import Response

_NONE = re.compile(
    r"(?i)none|no\b.*|n/?a|nan|undefined|\+?(?:inf(?:inite|inity)?|∞|\\infty)\s*(?:dB|°|rad/s)?"
)
_KINDS = {"gain_crossover": Step.FREQUENCIES, "phase_crossover": Step.FREQUENCIES, "gain_margin": Step.GAINS}
_CROSSOVER_OF = {"phase_margin": "gain_crossover", "gain_margin": "phase_crossover"}


def right_margins(derivation: Derivation) -> tuple[dict[str, list[float]], dict[str, list[float]]]:
    """Estimated and true values by key, in rad/s, degrees and dB."""
    estimates, true = estimate(derivation), margins(derivation)
    estimated = (
        [float(c.frequency) for c in estimates.gain_crossovers],
        [c.margin for c in estimates.gain_crossovers],
        [c.frequency for c in estimates.phase_crossovers],
        [c.margin for c in estimates.phase_crossovers],
    )
    actual = (
        [m.frequency for m in true.phase],
        [m.degrees for m in true.phase],
        [m.frequency for m in true.gain],
        [m.decibels for m in true.gain],
    )
    return dict(zip(MARGIN_KEYS, estimated, strict=True)), dict(zip(MARGIN_KEYS, actual, strict=True))


class MarginMarker:
    def __init__(self, derivation: Derivation, own: StudentPlots, tolerances: Tolerances) -> None:
        self._derivation, self._own, self._tolerances = derivation, own, tolerances
        self._response = Response(derivation)
        self._references = right_margins(derivation)
        self._given: dict[str, list[float]] = {}

    def mark(self, answers: Mapping[str, Entries]) -> list[Item]:
        items = []
        for key in (key for key in MARGIN_KEYS if key in answers):
            ways = [
                [read(_KINDS.get(key, Step.MARGINS), e, self._derivation.conventions.unit) for e in entries]
                for entries in comma_readings(answers[key])
            ]
            marked, readings = max(
                ((self._mark(key, way), way) for way in ways), key=lambda one: merit(one[0])
            )
            items += marked
            self._given[key] = [r.value for r in readings if r.value is not None and abs(r.value) < 80]
        return items

    def _mark(self, key: str, readings: list[Reading]) -> list[Item]:
        crossover = _CROSSOVER_OF.get(key, key)
        # A crossover at ω = 0, and all but the first under a delay, may be left out.
        needed = min(len([w for w in reference[crossover] if w]) for reference in self._references)
        needed = (
            min(needed, 1) if self._derivation.function.delay and crossover == "phase_crossover" else needed
        )
        items: list[Item] = []
        used: list[Reading] = []
        for reading in (reading for reading in readings if not reading.entry.is_blank):
            item = Item(key, Step.MARGINS, None, Verdict.WRONG, reading.entry)
            if _NONE.fullmatch(reading.entry.text.strip()):
                items.append(item if needed else replace(item, verdict=Verdict.CORRECT))
            elif reading.failure:
                items.append(replace(item, verdict=reading.failure, remark=reading.trouble))
            elif key in _CROSSOVER_OF or not any(self._agrees(key, reading, other.value) for other in used):
                items.append(self._judged(item, reading))
                used.append(reading)
        items += [Item(key, Step.MARGINS, None, Verdict.MISSING)] * (max(needed, 1) - len(items))
        return (
            [replace(item, name=f"{key}_{n}") for n, item in enumerate(items, start=1)]
            if len(items) > 1
            else items
        )

    def _agrees(self, key: str, reading: Reading, right: float) -> bool:
        if key == "phase_margin":
            right = on_branch(right, reading.value)
        return agrees(_KINDS.get(key, Step.MARGINS), reading, right, self._tolerances)

    def _judged(self, item: Item, reading: Reading) -> Item:
        key = item.name
        rights = [value for reference in self._references for value in reference[key]]
        if key in _CROSSOVER_OF:
            # Many courses take the frequency from the sketch and evaluate G there.
            rights += self._margins_at(
                key, [math.log10(w) for w in self._references[0][_CROSSOVER_OF[key]] if w], own=False
            )
        elif 0 in rights and reading.written and reading.written.number == 0:
            return replace(item, verdict=Verdict.CORRECT)
        else:
            rights = [math.log10(frequency) for frequency in rights if frequency]
        if any(self._agrees(key, reading, right) for right in rights):
            return replace(item, verdict=Verdict.CORRECT)
        if self._follows(key, reading):
            return replace(item, verdict=Verdict.FOLLOW_THROUGH)
        found = [
            Finding(name)
            for right in rights
            for name, value in _slips(key, right)
            if self._agrees(key, reading, value)
        ]
        if key == "gain_margin" and reading.written and not reading.written.unit:
            found += [
                Finding("db-ratio-mixed")
                for right in rights
                if self._tolerances.same_level(reading.written.number, right)
            ]
        return replace(item, findings=one_of_each(found))

    def _margins_at(self, key: str, positions: list[float], own: bool) -> list[float]:
        response = self._response
        if key == "phase_margin":
            found = [
                180 + curve(10**x) for x in positions for curve in (response.phase, response.asymptotic_phase)
            ]
            return found + [180 + self._own.phase(x) for x in positions if own]
        found = [
            -curve(10**x) for x in positions for curve in (response.magnitude, response.asymptotic_magnitude)
        ]
        return found + [-self._own.magnitude(x) for x in positions if own]

    def _follows(self, key: str, reading: Reading) -> bool:
        x = reading.value
        if key in _CROSSOVER_OF:
            given = self._given.get(_CROSSOVER_OF[key], [])
            return any(self._agrees(key, reading, value) for value in self._margins_at(key, given, own=True))
        if not abs(x) < 80:
            return False
        # The student's own line must really pass its level there.
        reach = math.log10(1 + self._tolerances.relative)
        if key == "gain_crossover":
            return self._own.magnitude(x - reach) * self._own.magnitude(x + reach) < -1e-18
        before, after = (self._own.phase(x + side * reach) % 360 - 180 for side in (-1, 1))
        return before * after < -1e-18 and abs(before - after) < 180


def _slips(key: str, right: float) -> Iterator[tuple[str, float]]:
    if key not in _CROSSOVER_OF:
        yield from (("hertz-mixed", right + shift) for shift in (TURN, -TURN))
        return
    yield "margin-sign", -right
    if key == "phase_margin":
        yield "phase-for-margin", right - 180
    else:
        yield "ten-log", right / 2
        if right < 200:
            yield "db-ratio-mixed", 10 ** (right / 20)
