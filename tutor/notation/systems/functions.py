"""Functions of numbers and vectors that MATLAB, Scilab and NumPy all have, under MATLAB's names."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.systems import elementary
from tutor.notation.systems.arithmetic import built_from, combine, complex_number, each, total
from tutor.notation.systems.values import (
    Array,
    System,
    check_size,
    complex_parts,
    number,
    real,
    row_of,
    scalar,
    vector,
    whole,
)
from tutor.notation.systems.work import here, spend

HALF = number(Fraction(1, 2))
TEN = number(10)
# A longer range is a grid to plot on, and no list of cases.
MAX_RANGE = 200


def _real_function(function: Callable[[Real], Real | int]) -> Callable[[Any], Any]:
    def of_number(value: Any) -> Product:
        spend(4)
        return number(function(real(value)))

    return partial(each, of_number)


def _exponential(value: Any) -> Any:
    value = scalar(value)
    if isinstance(value, System):
        return built_from(algebra.exponential(value.whole, here()), [value])
    re, im = complex_parts(value)
    size = elementary.apply("exp", re)
    return complex_number(size * elementary.apply("cos", im), size * elementary.apply("sin", im))


def _modulus(value: Any) -> Any:
    re, im = complex_parts(value)
    return combine("^", number(re * re + im * im), HALF) if im else number(abs(re))


def conjugate(value: Any) -> Any:
    re, im = complex_parts(value)
    return complex_number(re, -im) if im else value


def modulo(value: Any, divisor: Any) -> Any:
    """With the sign of the divisor."""
    times = math.floor(real(combine("/", value, divisor)).fraction)
    return combine("-", value, combine("*", number(times), divisor))


def _in_degrees(name: str) -> Callable[[Any], Any]:
    if name.startswith("a"):
        return _real_function(lambda x: elementary.in_degrees(elementary.apply(name, x)))
    return _real_function(lambda x: elementary.apply(name, elementary.in_radians(x)))


def filled(height: int, width: int, entry: Callable[[int, int], int]) -> Array:
    check_size(max(height, 1) * max(width, 1))
    rows = [[number(entry(i, j)) for j in range(width)] for i in range(height)]
    return Array(rows, holds_fractions=True)


def progression(start: Any, step: Any, count: int) -> list[Any]:
    if count > MAX_RANGE:
        raise InputError(gettext("This range is longer than the limit of %(limit)s values.", limit=MAX_RANGE))
    first, stride = real(start), real(step)
    spend(max(count, 0) * (1 if first.is_rational and stride.is_rational else 60))
    return [number(first + stride * n) for n in range(count)]


def evenly_spaced(start: Any, stop: Any, count: Any) -> Array:
    steps = whole(count) - 1
    step = combine("/", combine("-", stop, start), number(max(steps, 1)))
    return row_of(progression(start, step, steps + 1))


def evenly_in_decades(start: Any, stop: Any, count: Any) -> Any:
    if whole(count) > MAX_RANGE // 10:
        message = gettext("This range is longer than the limit of %(limit)s values.", limit=MAX_RANGE // 10)
        raise InputError(message)
    return each(partial(combine, "^", TEN), evenly_spaced(start, stop, count))


def extreme(pick: Callable[..., Any], values: Sequence[Any]) -> Any:
    spend(len(values))
    if not values:
        raise InputError(gettext("A number or a vector is needed here."))
    return pick(values, key=real)


ELEMENTWISE: dict[str, Callable[..., Any]] = {
    **{name: _real_function(partial(elementary.apply, name)) for name in elementary.NAMES},
    **{f"{name}d": _in_degrees(name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    "exp": partial(each, _exponential),
    "sqrt": partial(each, lambda value: combine("^", value, HALF)),
    "abs": partial(each, _modulus),
    "conj": partial(each, conjugate),
    "real": partial(each, lambda value: number(complex_parts(value)[0])),
    "imag": partial(each, lambda value: number(complex_parts(value)[1])),
    "angle": partial(each, lambda value: number(elementary.angle_of(*complex_parts(value)))),
    "sign": _real_function(lambda x: x.sign),
    "floor": _real_function(lambda x: math.floor(x.fraction)),
    "ceil": _real_function(lambda x: math.ceil(x.fraction)),
    "fix": _real_function(lambda x: int(x.fraction)),
    "deg2rad": _real_function(elementary.in_radians),
    "rad2deg": _real_function(elementary.in_degrees),
    "db2mag": partial(each, lambda value: combine("^", TEN, combine("/", value, number(20)))),
    "mag2db": _real_function(lambda x: elementary.apply("log10", x) * 20),
}
OF_TWO: dict[str, Callable[..., Any]] = {
    "atan2": partial(each, lambda y, x: number(elementary.angle_of(real(x), real(y)))),
    "power": partial(each, partial(combine, "^")),
    "mod": partial(each, modulo),
    "complex": partial(each, lambda re, im: complex_number(real(re), real(im))),
}
OF_A_VECTOR: dict[str, Callable[[Any], Any]] = {
    "sum": lambda values: total(vector(values)),
    "prod": lambda values: total(vector(values), "*"),
}
