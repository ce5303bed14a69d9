"""What a design script reads off a system before it builds the next: a margin, a gain or a phase."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from tutor.analysis import crossings
from tutor.analysis.crossovers import Crossovers
from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.method.direct import Derivation, derive
from tutor.method.model import transfer_function
from tutor.method.response import Response
from tutor.notation import algebra
from tutor.notation.systems import building, functions
from tutor.notation.systems.arithmetic import combine
from tutor.notation.systems.polynomials import pay_for_expanding
from tutor.notation.systems.values import System, number, real
from tutor.notation.systems.work import spend

_MAX_DEGREE = 16
_STEPS = 1_500


class Measurements:
    """Each is refused where MATLAB, Octave and python-control might not agree on it."""

    def __init__(self, system: System) -> None:
        self._system = system

    @cached_property
    def _derivation(self) -> Derivation:
        form = self._system.whole
        if max(form.degrees) > _MAX_DEGREE:
            raise InputError(
                gettext("Margins and phases are worked out here up to degree %(limit)s.", limit=_MAX_DEGREE)
            )
        pay_for_expanding(form)
        spend(_STEPS)
        return derive(transfer_function(form))

    @cached_property
    def _crossovers(self) -> Crossovers:
        return Crossovers(self._derivation)

    @property
    def _half_turn(self) -> float:
        found = self._crossovers
        return _only([0.0, *found.of_phase] if found.starts_negative else found.of_phase)

    def gain_margin(self) -> Product:
        w = self._half_turn
        decibels = self._crossovers.response.magnitude(w) if w else self._derivation.bands[0].gain.decibels
        return _rounded(10 ** min(-decibels / 20, 300))

    def phase_margin(self) -> Product:
        found = self._crossovers
        return _rounded(crossings.phase_margin(found.response.phase(_only(found.of_gain))))

    def phase_crossover(self) -> Product:
        return _rounded(self._half_turn)

    def gain_crossover(self) -> Product:
        return _rounded(_only(self._crossovers.of_gain))

    def magnitude(self, frequency: Any) -> Any:
        return functions.ELEMENTWISE["abs"](on_axis(self._system, frequency))

    def phase(self, frequency: Any) -> Product:
        derivation, w = self._derivation, float(real(frequency))
        is_plain = -180 < derivation.bands[0].phase < 180 and all(
            t.stability_sign > 0 for t in derivation.terms
        )
        degrees = Response(derivation).phase(w) if w > 0 else 180
        if not (is_plain and abs(degrees) < 180):
            raise InputError(gettext("Which turn this phase lies on is the library's own choice."))
        return _rounded(degrees)


def on_axis(system: Any, frequency: Any) -> Any:
    return building.value_at(system, combine("*", algebra.J, frequency))


def _only(crossovers: Sequence[float]) -> float:
    if len(crossovers) != 1:
        raise InputError(gettext("This system has no single crossover to take that value from."))
    return crossovers[0]


def _rounded(value: float) -> Product:
    if not abs(value) < 1e200:
        raise InputError(gettext("This system has no single crossover to take that value from."))
    return number(Real.approximately(value))
