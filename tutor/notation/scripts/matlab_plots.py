"""Which systems a call such as bode(...) plots, in MATLAB and in Scilab."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from tutor.errors import InputError, Span
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation.scripts.machine import Machine
from tutor.notation.scripts.matlab_syntax import Node
from tutor.notation.scripts.names import unsupported
from tutor.notation.systems import building
from tutor.notation.systems.measuring import Measurements
from tutor.notation.systems.values import (
    Array,
    Deferred,
    Nature,
    Side,
    System,
    Unknown,
    as_array,
    known,
    whole,
)

# An argument of which nothing is known is no system if it has such a name.
_FREQUENCIES_OR_OPTIONS = re.compile(r"(?i)(?:w|f|om|freq|opt|.*opt|range|ax)\w*")


def plot_call(
    machine: Machine,
    name: str,
    arguments: Sequence[tuple[Any, Node]],
    span: Span,
    is_scilab: bool,
    count: int,
) -> list[Any]:
    """Notes the systems, and gives the first `count` results."""
    data = machine.unknown(unsupported(name), span, Nature.RESPONSE)
    systems = _plotted(machine, name, arguments, span, is_scilab)
    readings: list[Callable[[], Any]] = []
    if len(systems) == 1 and not is_scilab:
        measured, last = Measurements(building.as_system(systems[0])), arguments[-1][0]
        if name == "margin":
            readings = [
                measured.gain_margin,
                measured.phase_margin,
                measured.phase_crossover,
                measured.gain_crossover,
            ]
        elif name == "bode" and len(arguments) == 2 and _is_system(arguments[0][0]):
            readings = [partial(measured.magnitude, last), partial(measured.phase, last)]
            readings = readings if isinstance(last, Product | Deferred) else []
    deferred = [Deferred(data.error, Nature.RESPONSE, work_out=reading) for reading in readings]
    return [*deferred, *[data] * count][:count]


def _plotted(
    machine: Machine, name: str, arguments: Sequence[tuple[Any, Node]], span: Span, is_scilab: bool
) -> list[Any]:
    quote = machine.script.quote
    if len(arguments) > 1 and name.endswith("plot") and _has_nature(arguments[0][0], Nature.DATA):
        arguments = arguments[1:]  # the axes to draw on
    values = [value for value, _ in arguments]
    if any(_has_nature(value, Nature.RESPONSE) for value in values[:2]) and not _is_system(values[0]):
        return []
    if not values:
        machine.plot(machine.unknown(gettext("Nothing is plotted here."), span), "", span)
    if not _is_system(values[0]) and len(values) > 1 and not isinstance(values[0], Unknown):
        system = machine.attempt(span, lambda: _from_numbers(name, values, is_scilab))
        machine.plot(system, ", ".join(quote(node.span) for _, node in arguments[:2]), span)
        return [system]
    systems = []
    for n, (value, node) in enumerate(arguments):
        may_be_system = _has_nature(value, Nature.ANYTHING) and not is_scilab
        if (
            n == 0
            or _is_system(value)
            or (may_be_system and not _FREQUENCIES_OR_OPTIONS.match(quote(node.span)))
        ):
            # Scilab lays the systems of a column over one another.
            is_column = is_scilab and isinstance(value, Array) and value.shape[1] == 1
            for system in value.entries if is_column else [value]:
                machine.plot(system, quote(node.span), span)
                systems.append(system)
    return systems


def _has_nature(value: Any, nature: Nature) -> bool:
    return isinstance(value, Unknown) and value.nature is nature


def _is_system(value: Any) -> bool:
    entries = value.entries if isinstance(value, Array) else [value]
    return any(isinstance(entry, System) or _has_nature(entry, Nature.SYSTEM) for entry in entries)


def _from_numbers(name: str, values: Sequence[Any], is_scilab: bool) -> System:
    """The old forms bode(num, den, w) and bode(A, B, C, D, input, w)."""
    numbers = [value for value in values if isinstance(value, Product | Array | Side | Unknown)]
    if is_scilab or len(numbers) < 2 or (name.endswith("margin") and len(numbers) == 3):
        raise InputError(gettext("These are points of a frequency response. The method needs its function."))
    if len(numbers) < 4:
        return building.from_coefficients(known(numbers[0]), known(numbers[1]))
    a, b, c, d = numbers[:4]
    if len(numbers) > 4 and as_array(b).shape[1] > 1:
        b, c, d = building.one_channel(b, c, d, whole(numbers[4]) - 1)
    return building.from_state_space(a, b, c, d)
