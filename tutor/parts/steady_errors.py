"""The system type and the steady-state errors, once the closed loop is known to be stable."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from tutor.analysis.loop import Loop
from tutor.analysis.steady_state import INPUTS, Errors, errors
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import Choice, Count
from tutor.checking.loop_types import NOT_STABLE, NOTHING, STABLE, VERDICT, Number, also_marginal
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Right, Suspects
from tutor.checking.report import Finding, Item, Verdict
from tutor.messages import N_
from tutor.method.direct import Derivation

_ERROR = Number()
# A quiz gap cannot hold infinity, so it asks which kind each error is, and then for the finite one.
_SIZES = _ZERO, _FINITE, _INFINITE = N_("zero"), N_("finite, and not zero"), N_("infinite")
_SIZE = Choice(*_SIZES)


class LoopErrors(NamedTuple):
    loop: Loop
    found: Errors


class ErrorsPart(Asked[LoopErrors]):
    topic = "errors"
    own_fields = (
        Field("closed_loop", VERDICT),
        Field("type", Count()),
        *(Field(f"{name}_error", _ERROR) for name in INPUTS),
    )
    box_height = 36

    def work_out(self, derivation: Derivation) -> LoopErrors:
        loop = Loop(derivation)
        return LoopErrors(loop, errors(loop))

    def rights(self, derivation: Derivation) -> list[Right]:
        loop, found = self.record(derivation)
        is_stable = loop.closed.is_stable
        values: list[Any] = [math.inf if error is None else error for error in found.errors]
        if not is_stable:
            values = [NOTHING] * len(INPUTS)
        values = [STABLE if is_stable else NOT_STABLE, found.type, *values]
        return [Right(field, value) for field, value in zip(self.fields, values, strict=True)]

    def also_right(self, derivation: Derivation) -> list[Right]:
        """The error of an unstable loop may be called infinite."""
        endless = [Right(one.field, math.inf) for one in self.rights(derivation) if one.value is NOTHING]
        return endless + also_marginal(self.fields[0], self.record(derivation).loop.closed)

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        rights = self.rights(derivation)
        found, finite = rights[:2], []
        for right in (one for one in rights[2:] if one.value is not NOTHING):
            size = _INFINITE if isinstance(right.value, float) else _FINITE if right.value else _ZERO
            found.append(Right(Field(right.field.key, _SIZE), size))
            if size == _FINITE:
                finite.append(right)
        return [[right] for right in (*found, *finite)]

    def mark(self, marking: Marking) -> list[Item]:
        """Who has found the loop unstable need not say three times that there is no error."""
        items = super().mark(marking)
        knows = any(item.field == self.fields[0].key and item.earns for item in items)
        if knows and not self.record(marking.derivation).loop.closed.is_stable:
            errors_asked = {field.key for field in self.fields[2:]}
            return [i for i in items if i.verdict is not Verdict.MISSING or i.field not in errors_asked]
        return items

    def _order(self, right: Right) -> int | None:
        return self.fields.index(right.field) - 2 if right.field in self.fields[2:] else None

    def follow_through(self, marking: Marking, right: Right) -> Iterable[Any]:
        start, order = marking.derivation.bands[0], self._order(right)
        if order == start.relative_degree and right.value is not NOTHING:
            x = min((w.log10() for w in marking.derivation.frequencies), default=0) - 3
            size = marking.student_plots().magnitude(x) / 20 + order * x
            if abs(size) < 100 and (divisor := start.gain.sign * 10**size + (0 if order else 1)):
                yield 1 / divisor

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        loop, found = self.record(diagnosis.derivation)
        order, start = self._order(right), diagnosis.derivation.bands[0]
        if right.field == self.fields[1]:
            yield Finding("order-for-type"), len(loop.denominator) - 1
        elif order is not None and not loop.closed.is_stable:
            if (error := found.errors[order]) is not None:
                yield Finding("errors-of-unstable"), error
        elif order == start.relative_degree:
            typed = loop.function.gain.coefficient
            yield Finding("constant-for-error"), start.gain
            yield Finding("error-sign"), -right.value
            if order == 0:
                yield Finding("one-forgotten"), start.gain**-1
            elif start.gain + 1:
                yield Finding("one-added"), (start.gain + 1) ** -1
            if divisor := typed if order else typed + 1:
                yield Finding("typed-gain"), divisor**-1
        elif order is not None:
            yield Finding("zero-infinite-swapped"), math.inf if right.value == 0 else 0.0

    def suits(self, record: LoopErrors) -> bool:
        return record.loop.closed.is_stable and 0 <= record.loop.function.origin_poles < len(INPUTS)

    def numbers(self, record: LoopErrors) -> dict[str, Any]:
        found, is_stable = record.found, record.loop.closed.is_stable
        values = {name: _ERROR.json(error) for name, error in zip(INPUTS, found.errors, strict=True)}
        return {"stable": is_stable, "type": found.type} | (values if is_stable else dict.fromkeys(values))
