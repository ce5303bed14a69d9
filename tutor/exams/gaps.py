"""A problem as separate numbers to be typed, each with the numbers that known mistakes would give."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from tutor.checking.diagnosis import Diagnosis
from tutor.checking.margins import right_margins
from tutor.checking.report import Finding
from tutor.checking.steps import MARGIN_KEYS, Step
from tutor.checking.tolerances import Tolerances
from tutor.method.conventions import RampRule
from tutor.method.direct import Derivation
from tutor.method.ramps import ramp

ROOT_KINDS = ("stable pole", "unstable pole", "stable zero", "unstable zero")

_MAX_MISTAKES = 8

_Wrong = Iterable[tuple[Finding, float]]


@dataclass(frozen=True)
class Gap:
    """`name` and `index` say what is asked. A "kind" gap holds an index into ROOT_KINDS."""

    step: Step
    name: str
    index: int
    rights: tuple[float, ...]
    tolerance: Callable[[float], float]
    mistakes: tuple[tuple[float, tuple[Finding, ...]], ...] = ()


class Gaps:
    def __init__(self, derivation: Derivation, tolerances: Tolerances) -> None:
        self._derivation, self._tolerances = derivation, tolerances
        self._diagnosis = Diagnosis(derivation, tolerances)
        self._unit = derivation.conventions.unit.radians

    def of(self, step: Step) -> list[Gap]:
        """A step with nothing to give asks for that count, 0."""
        return list(getattr(self, f"_{step}")(step)) or [self._gap(step, "count", 0, [0], self._exactly)]

    def _relative(self, value: float) -> float:
        return abs(value) * self._tolerances.relative

    def _level(self, _: float) -> float:
        return self._tolerances.db

    def _angle(self, _: float) -> float:
        return self._tolerances.degrees

    def _exactly(self, _: float) -> float:
        return 0.0

    def _gap(
        self,
        step: Step,
        name: str,
        index: int,
        rights: list[float],
        tolerance: Callable[[float], float],
        wrong: _Wrong = (),
    ) -> Gap:
        groups: dict[float, dict[str, Finding]] = {}
        for finding, value in wrong:
            if not abs(value) < 1e200 or any(
                abs(value - right) <= tolerance(right) + tolerance(value) + 1e-9 for right in rights
            ):
                continue
            key = next(
                (other for other in groups if abs(other - value) <= tolerance(other) + 1e-12 * abs(value)),
                value,
            )
            groups.setdefault(key, {}).setdefault(finding.mistake, finding)
        mistakes = tuple((value, tuple(found.values())) for value, found in groups.items())
        return Gap(step, name, index, tuple(rights), tolerance, mistakes[:_MAX_MISTAKES])

    def _along(self, step: Step) -> Iterator[tuple[int, Any, list[tuple[Finding, Any]]]]:
        places = self._diagnosis.places
        for k in range(step is Step.GAINS, len(places)):
            suspects = self._diagnosis.suspects(
                step, places[k], places[k - 1] if k else None, {}, frequencies_known=True
            )
            # A mistake at this very corner is the likeliest, and there is room for only a few.
            acting = places[k].passed - places[k - 1].passed if k else frozenset()
            yield (
                k,
                self._diagnosis.truth[step, k],
                sorted(suspects, key=lambda s: not {t.index for t in s[0].terms} <= acting),
            )

    def _frequencies(self, step: Step) -> Iterator[Gap]:
        # A wrong frequency changes the order, so it can turn up in any gap.
        wrong = [
            (finding, 10**effect.position / self._unit)
            for finding, sketch in self._diagnosis.about_frequencies
            for effect in sketch.effects
            if effect.term in finding.terms and len(finding.terms) < 3
        ]
        rights = [float(frequency) / self._unit for frequency in self._derivation.frequencies]
        wrong = [(f, value) for f, value in wrong if not any(math.isclose(value, right) for right in rights)]
        for k, right in enumerate(rights, start=1):
            turned = [(Finding("hertz-mixed"), right * (2 * math.pi) ** n) for n in (1, -1)]
            yield self._gap(step, "frequency", k, [right], self._relative, [*turned, *wrong])

    def _approximations(self, step: Step) -> Iterator[Gap]:
        for k, _, wrong in self._along(step):
            band = self._derivation.bands[k]
            gains = [(f, line.sign * 10 ** min(line.log_gain, 300)) for f, line in wrong]
            yield self._gap(step, "K", k, [float(band.gain)], self._relative, gains)
            yield self._gap(
                step, "t", k, [band.relative_degree], self._exactly, [(f, -line.slope) for f, line in wrong]
            )

    def _slopes(self, step: Step) -> Iterator[Gap]:
        return (
            self._gap(step, "slope", k, [right], self._exactly, wrong)
            for k, right, wrong in self._along(step)
        )

    def _gains(self, step: Step) -> Iterator[Gap]:
        return (self._gap(step, "M", k, [right], self._level, wrong) for k, right, wrong in self._along(step))

    def _phases(self, step: Step) -> Iterator[Gap]:
        for k, right, wrong in self._along(step):
            yield self._gap(
                step,
                "phase",
                k,
                [right],
                self._angle,
                [(f, v) for f, v in wrong if f.mistake != "phase-wrapped"],
            )

    def _phase_shifts(self, step: Step) -> Iterator[Gap]:
        for term in self._derivation.terms:
            wrong = [
                (f, sketch.turn([term.index]))
                for f, sketch in self._diagnosis.about_terms
                if f.terms == (term,)
            ]
            yield self._gap(step, "shift", term.index, [term.phase_change], self._angle, wrong)

    def _ramps(self, step: Step) -> Iterator[Gap]:
        for right in self._derivation.ramps:
            for end in ("start", "end"):
                wrong = [
                    (
                        Finding("other-ramp-rule", (right.term,)),
                        getattr(ramp(right.term, r), end) / self._unit,
                    )
                    for r in RampRule
                ]
                yield self._gap(
                    step, end, right.term.index, [getattr(right, end) / self._unit], self._relative, wrong
                )

    def _margins(self, step: Step) -> Iterator[Gap]:
        """The first crossover of each kind that the sketch has; the true values pass too."""
        references = right_margins(self._derivation)
        for crossover, margin, tolerance in (
            (*MARGIN_KEYS[:2], self._angle),
            (*MARGIN_KEYS[2:], self._level),
        ):
            firsts = [
                [pair for pair in zip(r[crossover], r[margin], strict=True) if pair[0]][:1]
                for r in references
            ]
            if firsts[0]:
                pairs = firsts[0] + firsts[1]
                yield self._gap(step, crossover, 0, [w / self._unit for w, _ in pairs], self._relative)
                yield self._gap(
                    step,
                    margin,
                    0,
                    [m for _, m in pairs],
                    tolerance,
                    [(Finding("margin-sign"), -pairs[0][1])],
                )

    def _function(self, step: Step) -> Iterator[Gap]:
        start = self._derivation.bands[0]
        yield self._gap(
            step, "K", 0, [float(start.gain)], self._relative, [(Finding("gain-sign"), -float(start.gain))]
        )
        yield self._gap(step, "t", 0, [start.relative_degree], self._exactly)
        for corner in self._derivation.corners:
            term = corner.terms[-1]
            yield self._gap(
                step,
                "kind",
                corner.index,
                [2 * (term.zero_pole_sign > 0) + (term.stability_sign < 0)],
                self._exactly,
            )
            yield self._gap(step, "multiplicity", corner.index, [term.multiplicity], self._exactly)
