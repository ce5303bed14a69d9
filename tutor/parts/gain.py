"""The gain K for a phase margin, a gain margin, a crossover or a steady-state error."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

from tutor.analysis import gain as analysis
from tutor.analysis.gain import GainChoice
from tutor.analysis.loop import Loop
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.loop_types import NOTHING, Number
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Right, Suspects
from tutor.checking.report import Finding, Item, Verdict
from tutor.errors import InputError
from tutor.exact.real import Real, ratio_of
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.method.direct import Derivation
from tutor.notation.quantities import exact_frequency
from tutor.parts.specifications import input_order, read_error, read_gain_margin, read_phase_margin

_AIMS = ("phase_margin", "gain_margin", "crossover", "error")
_FLAWS = {"unstable": "gain-unstable", "smaller": "gain-smaller"}
_USUAL_MARGIN = "45"


class Wanted(NamedTuple):
    """`target` is in degrees, a ratio, rad/s or an error to the input of that `order`."""

    loop: Loop
    target: Any
    order: int
    choice: GainChoice
    sketched: tuple[Real, ...]

    @property
    def crossover_phase(self) -> float:
        """For a phase margin."""
        return float(self.target - 180)


class GainPart(Asked[Wanted]):
    """The gain that the asymptotes give is right too."""

    topic = "gain"
    own_fields = (Field("k", Number()),)
    keys = (*_AIMS, "input")
    needs_settings = True
    unknown = "K"
    box_height = 36
    is_read_off_plots = True

    @property
    def aim(self) -> str:
        return next((key for key in _AIMS if key in self.settings), _AIMS[0])

    def _target(self, unit: Unit) -> Any:
        text = self.settings.get(self.aim, _USUAL_MARGIN)
        if self.aim == "crossover":
            return exact_frequency(text, unit)
        return {"phase_margin": read_phase_margin, "gain_margin": read_gain_margin, "error": read_error}[
            self.aim
        ](text)

    def check_settings(self) -> None:
        if len(self.settings.keys() & _AIMS) > 1:
            raise InputError(
                gettext("One gain meets one demand. Give one of %(keys)s.", keys=", ".join(_AIMS))
            )
        self._target(Unit.RAD_PER_SECOND)
        input_order(self.settings, 0)

    def work_out(self, derivation: Derivation) -> Wanted:
        loop, target = Loop(derivation), self._target(derivation.conventions.unit)
        order = input_order(self.settings, derivation.function.origin_poles)
        if self.aim == "phase_margin":
            choice = analysis.for_phase_margin(loop, target)
        elif self.aim == "gain_margin":
            choice = analysis.for_gain_margin(loop, target)
        elif self.aim == "crossover":
            choice = analysis.for_crossover(loop, target)
        else:
            choice = analysis.for_error(loop, target, order)
        sketched = analysis.from_sketch(loop, choice.best, self.aim != "crossover") if choice.best else ()
        return Wanted(loop, target, order, choice, sketched)

    def rights(self, derivation: Derivation) -> list[Right]:
        best = self.record(derivation).choice.best
        return [Right(self.field, best.gain if best else NOTHING)]

    def also_right(self, derivation: Derivation) -> list[Right]:
        found = self.record(derivation)
        return [
            Right(self.field, gain)
            for gain in (*(one.gain for one in found.choice.valid[1:]), *found.sketched)
        ]

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        return self.passing(derivation) if self.record(derivation).choice.best else []

    def mark(self, marking: Marking) -> list[Item]:
        choice, items = self.record(marking.derivation).choice, super().mark(marking)
        given = marking.given.get(self.field.key, [])
        if choice.is_free and len(given) == 1 and isinstance(given[0], float):
            is_right = 0 < given[0] * choice.candidates[0].gain.sign < math.inf
            return [replace(items[0], verdict=Verdict.CORRECT, findings=())] if is_right else items
        return items

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        found = self.record(diagnosis.derivation)
        yield from ((Finding(_FLAWS[one.flaw]), one.gain) for one in found.choice.candidates if one.flaw)
        if not (best := found.choice.best):
            return
        yield Finding("gain-inverted"), best.gain**-1
        yield Finding("gain-in-decibels"), best.gain.decibels
        yield Finding("gain-merged"), best.gain * found.loop.function.gain.coefficient
        if best.limit:
            yield Finding("limit-for-gain"), best.limit
            yield Finding("gain-in-decibels"), best.limit * ratio_of(-2 * found.target.decibels)
        if self.aim == "error" and not found.order:
            yield Finding("one-forgotten"), (found.target * diagnosis.derivation.bands[0].gain) ** -1

    def suits(self, record: Wanted) -> bool:
        best = record.choice.best
        return bool(
            best
            and not best.flaw
            and best.gain.sign > 0
            and len(record.choice.valid) == 1
            and not record.choice.is_free
        )

    def numbers(self, record: Wanted) -> dict[str, Any]:
        best = record.choice.best
        return {
            "gain": self.field.type.json(best and best.gain),
            "stable": best and not best.flaw,
            "frequency": self.field.type.json(best and best.frequency),
        }
