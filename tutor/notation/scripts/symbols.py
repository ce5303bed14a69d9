"""Expressions in symbols other than s. They have a value once `subs` has given one to each symbol."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tutor.errors import InputError, Span
from tutor.messages import gettext
from tutor.notation.scripts.machine import Machine
from tutor.notation.scripts.names import undefined
from tutor.notation.systems.values import Nature, Unknown, nature_of


@dataclass(frozen=True, eq=False)
class Symbolic(Unknown):
    """A symbol has a `name`. Any other is `function` of its `operands`."""

    name: str = ""
    function: Callable[..., Any] | None = None
    operands: tuple[Any, ...] = ()


def symbol(machine: Machine, name: str, span: Span) -> Any:
    script = machine.script
    if script.is_set(name):
        return script.setting(name)
    if name == "s" or (name == "p" and "s" not in script.words):
        return script.variable(name)
    return Symbolic(machine.unknown(undefined(name), span).error, Nature.DATA, name=name)


def applied(
    machine: Machine, span: Span, function: Callable[..., Any], operands: Sequence[Any], nature: Nature
) -> Any:
    """function(*operands), or what will give it once the symbols among them have values."""
    first = next((operand for operand in operands if isinstance(operand, Symbolic)), None)
    if first is None:
        return machine.attempt(span, lambda: function(*operands), nature)
    return Symbolic(first.error, nature, function=function, operands=tuple(operands))


def substituted(machine: Machine, span: Span, expression: Any, pairs: Sequence[Sequence[Any]]) -> Any:
    """A symbol that the user has set is a number already, and keeps that value."""
    if any(len(pair) != 2 or nature_of(pair[:1]) is Nature.SYSTEM for pair in pairs):
        raise InputError(gettext("Only numbers that are put in for parameters are followed."))
    values = {old.name: new for old, new in pairs if isinstance(old, Symbolic) and old.name}
    if len(values) < len(pairs) and not machine.script.used:
        raise InputError(gettext("Only numbers that are put in for parameters are followed."))
    return _with_values(machine, span, expression, values, {})


def _with_values(
    machine: Machine, span: Span, value: Any, values: Mapping[str, Any], done: dict[Symbolic, Any]
) -> Any:
    if not isinstance(value, Symbolic):
        return value
    if value.function is None:
        return values.get(value.name, value)
    if value not in done:
        with machine.nested():
            operands = [_with_values(machine, span, operand, values, done) for operand in value.operands]
        done[value] = applied(machine, span, value.function, operands, value.nature)
    return done[value]
