"""A lead, lag, PI or PD controller. Any of the form that meets the specification is right."""

from __future__ import annotations

from typing import Any

from tutor.analysis import design as analysis
from tutor.analysis.design import FORMS, Design, Specification
from tutor.analysis.loop import Loop
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.loop_types import NOTHING, Controller, Number
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Right, Suspects
from tutor.checking.readings import Reading
from tutor.checking.report import Finding, Item, Verdict, merit
from tutor.errors import InputError, suggestion
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.method.direct import Derivation, derive
from tutor.notation.printing import PLAIN
from tutor.notation.quantities import exact_frequency
from tutor.parts.specifications import input_order, read_error, read_gain_margin, read_phase_margin

_USUAL_MARGIN = 50.0
# A quiz cannot try a controller out, so it fixes the crossover and asks for the two parameters.
_PARAMETER = Field("parameter", Number())


class DesignPart(Asked[Design]):
    topic = "design"
    own_fields = (Field("controller", Controller()),)
    keys = ("form", "phase_margin", "at", "gain_margin", "error", "input")
    share = 5
    needs_settings = True
    box_height = 60

    @property
    def form(self) -> str:
        return self.settings.get("form", FORMS[0]).lower()

    def _wanted(self, unit: Unit, integrators: int) -> Specification:
        margin = self.setting("gain_margin", read_gain_margin)
        return Specification(
            self.form,
            self.setting("phase_margin", read_phase_margin) or _USUAL_MARGIN,
            self.setting("at", lambda text: exact_frequency(text, unit)),
            None if margin is None else margin.decibels,
            self.setting("error", read_error),
            input_order(self.settings, integrators + (1 if self.form == "pi" else 0)),
        )

    def check_settings(self) -> None:
        if self.form not in FORMS:
            advice = suggestion(self.form, FORMS)
            raise InputError(gettext("Unknown form '%(name)s'. %(advice)s", name=self.form, advice=advice))
        self._wanted(Unit.RAD_PER_SECOND, 0)

    def work_out(self, derivation: Derivation) -> Design:
        wanted = self._wanted(derivation.conventions.unit, derivation.function.origin_poles)
        return analysis.design(Loop(derivation), wanted)

    def rights(self, derivation: Derivation) -> list[Right]:
        return [Right(self.field, self.record(derivation).controller or NOTHING)]

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        found = self.record(derivation)
        values = found.parameters if found.controller else ()
        return [[Right(_PARAMETER, value, n)] for n, value in enumerate(values, start=1)]

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        found = self.record(diagnosis.derivation)
        if right.field is _PARAMETER and found.inversion:
            yield Finding("frequency-for-time"), right.value**-1
            if found.specification.is_network:
                yield Finding("design-swapped"), found.parameters[0 if right.index == 2 else 1]

    def mark(self, marking: Marking) -> list[Item]:
        ways = (
            [self._judged_controller(marking, reading) for reading in way] for way in marking.ways(self.field)
        )
        return max(filter(None, ways), key=merit, default=[self.item(self.field, None, Verdict.MISSING)])

    def _judged_controller(self, marking: Marking, reading: Reading) -> Item:
        found = self.record(marking.derivation)
        if reading.failure:
            return self.item(self.field, None, reading.failure, reading)
        if reading.value is NOTHING:
            faults: tuple[str, ...] = ("design-exists",) if found.controller else ()
        elif (form := analysis.form_of(derive(reading.value))) != self.form:
            faults = ("design-swapped" if {form, self.form} == {"lead", "lag"} else "design-form",)
        else:
            # A value with three digits may cost a little margin.
            leeway = max(marking.tolerances.degrees, 1.0)
            try:
                loop = Loop(marking.derivation)
                faults = analysis.try_out(
                    loop, reading.value.reduced.factored, found.specification, leeway
                ).faults
            except InputError as error:
                return self.item(
                    self.field, None, Verdict.UNREADABLE, Reading(reading.entry, trouble=error.message)
                )
        verdict = Verdict.WRONG if faults else Verdict.CORRECT
        return self.item(self.field, None, verdict, reading, map(Finding, faults[:1]))

    def suits(self, record: Design) -> bool:
        return (
            record.controller is not None
            and not record.is_raised
            and record.gain.sign > 0
            and record.is_usual
        )

    def numbers(self, record: Design) -> dict[str, Any]:
        outcome = record.outcome
        least = outcome and outcome.margins.least_phase
        return {
            "controller": record.controller and PLAIN.product(record.controller),
            "frequency": record.inversion and float(record.inversion.frequency),
            "stable": outcome and outcome.loop.is_stable,
            "phase_margin": least and least.degrees,
            "rejected": PLAIN.product(record.attempt) if record.attempt and not record.controller else None,
        }
