"""SymPy, python-control and SciPy objects, written out in our notation so that one grammar reads all."""

from __future__ import annotations

import math
from fractions import Fraction
from numbers import Number
from typing import Any

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.statements import DISCRETE_TIME


def as_text(system: Any) -> str:
    if isinstance(system, str):
        return system
    if isinstance(system, Number) or type(system).__module__.startswith("sympy"):
        return str(system.as_expr() if getattr(system, "is_Poly", False) else system)
    if getattr(system, "dt", None):
        raise InputError(gettext(DISCRETE_TIME))
    if (getattr(system, "ninputs", 1), getattr(system, "noutputs", 1)) != (1, 1):
        raise InputError("This system has several inputs or outputs. Pick one pair, as in system[0, 0].")
    if hasattr(system, "gain") and hasattr(system, "poles"):
        return f"zpk({_vector(system.zeros)}, {_vector(system.poles)}, {_number(system.gain)})"
    if not hasattr(system, "num") and hasattr(system, "to_tf"):
        system = system.to_tf()
    if hasattr(system, "num") and hasattr(system, "den"):
        return f"tf({_vector(system.num)}, {_vector(system.den)})"
    raise InputError(
        f"A {type(system).__name__} is no transfer function. "
        "Give text, a SymPy expression, or a python-control or SciPy system."
    )


def _vector(values: Any) -> str:
    while len(values) and hasattr(values[0], "__len__"):
        if len(values) > 1:
            raise InputError("This system has several outputs. Pick one.")
        values = values[0]
    return f"[{', '.join(map(_number, values))}]"


def _number(value: complex) -> str:
    value = complex(value)
    return f"{_real(value.real)} + ({_real(value.imag)})*j" if value.imag else _real(value.real)


def _real(value: float) -> str:
    """The number that was meant: 0.30000000000000004 is 0.3 and 0.1111111111111111 is 1/9."""
    if not math.isfinite(value):
        raise InputError(f"The system has the coefficient {value}.")
    rounded = f"{value:.15g}"
    simple = Fraction(value).limit_denominator(100_000)
    if float(rounded) != float(f"{value:.12g}") and math.isclose(simple, value, rel_tol=1e-15):
        return str(simple)
    return rounded
