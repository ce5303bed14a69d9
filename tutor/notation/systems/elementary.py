"""Elementary functions of real numbers: exact where the result is a simple fraction, else to 160 digits."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from tutor.errors import InputError
from tutor.exact.real import PRECISION, ZERO, Real, pi
from tutor.messages import gettext
from tutor.notation.systems.work import spend

NAMES = ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "log", "log10")
_STEPS = 40
_LARGEST = 600
_NOISE = Fraction(1, 10**140)


@cache
def _mpmath() -> Any:
    import mpmath

    context = mpmath.mp.clone()
    context.dps = PRECISION + 10
    return context


def apply(name: str, *arguments: Real) -> Real:
    """One of NAMES, or atan2."""
    spend(_STEPS)
    context = _mpmath()
    grows = name in ("exp", "sinh", "cosh")
    result = None
    if not (grows and abs(arguments[0]) > _LARGEST):
        result = getattr(context, name)(*(context.mpf(str(argument.decimal)) for argument in arguments))
    if (
        not isinstance(result, context.mpf)
        or not context.isfinite(result)
        or (name == "tan" and abs(result) > 1e99)
    ):
        raise InputError(gettext("'%(name)s' has no finite real value here.", name=name))
    value = Real.approximately(Decimal(context.nstr(result, PRECISION)))
    simple = value.fraction.limit_denominator(10**6)
    # A small result of exp is no rounding of zero, though one of sin(π) is.
    if abs(value.fraction - simple) < _NOISE and (simple or not grows):
        return Real(simple)
    return value


def power(base: Real, exponent: Real) -> Real:
    return apply("exp", apply("log", base) * exponent.inexact())


def in_degrees(angle: Real) -> Real:
    degrees = angle * 180 / pi()
    nearest = Real.of(round(degrees.fraction))
    return nearest if degrees == nearest else degrees


def in_radians(angle: Real) -> Real:
    return angle * pi() / 180


def angle_of(re: Real, im: Real) -> Real:
    return apply("atan2", im, re) if re or im else ZERO


def rounded_away(value: Real) -> Real:
    """To the nearest whole number, and a half away from zero."""
    return Real.of(value.sign * math.floor(abs(value.fraction) + Fraction(1, 2)))
