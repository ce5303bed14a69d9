"""The settings in which a gain or a controller is specified."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.analysis.steady_state import INPUTS
from tutor.errors import InputError, suggestion
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.notation.quantities import exact_ratio, read_angle, read_gain
from tutor.notation.reader import read_number


def read_phase_margin(text: str) -> float:
    degrees = read_angle(text).value
    if not 0 < degrees < 180:
        raise InputError(
            gettext("A phase margin lies between 0° and 180°, and %(text)s does not.", text=text)
        )
    return degrees


def read_gain_margin(text: str) -> Real:
    """As a ratio."""
    gain = read_gain(text)
    if not 0 < gain.value < 400:
        raise InputError(gettext("A gain margin is a ratio above 1, or a positive number with dB."))
    return exact_ratio(gain)


def read_error(text: str) -> Real:
    error = read_number(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    if error.sign <= 0:
        raise InputError(gettext("The error must be positive. Only an integrator makes it zero."))
    return error


def input_order(settings: Mapping[str, str], integrators: int) -> int:
    """0 for a step. By default it is the input to which a loop with those integrators has a finite error."""
    if "input" not in settings:
        return max(0, min(integrators, len(INPUTS) - 1))
    name = settings["input"].lower()
    if "error" not in settings:
        raise InputError(gettext("'input' goes with 'error'."))
    if name not in INPUTS:
        raise InputError(
            gettext("Unknown input '%(name)s'. %(advice)s", name=name, advice=suggestion(name, INPUTS))
        )
    return INPUTS.index(name)
