"""SymPy, python-control and SciPy objects, written out in our notation so that one reader serves all."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from numbers import Number
from typing import Any

from tutor.errors import InputError
from tutor.exact import matrices
from tutor.exact.dense import Dense
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.notation.systems.building import DISCRETE_TIME
from tutor.notation.systems.polynomials import MAX_STATES

_SEVERAL_SIGNALS = "This system has several inputs or outputs. Pick one pair, as in system[0, 0]."
# How far a float that came out of a calculation may be from the number that was meant.
_ROUNDING = Fraction(1, 10**13)
_Grid = list[list[Fraction]]


def as_text(system: Any) -> str:
    if isinstance(system, str):
        return system
    if isinstance(system, Number) or type(system).__module__.startswith("sympy"):
        return _symbolic(system)
    if type(system).__name__ in ("FrequencyResponseData", "FrequencyResponseList"):
        raise InputError("These are points of a frequency response. The method needs its function.")
    if getattr(system, "dt", None):
        raise InputError(gettext(DISCRETE_TIME))
    if (getattr(system, "ninputs", 1), getattr(system, "noutputs", 1)) != (1, 1):
        raise InputError(_SEVERAL_SIGNALS)
    if all(hasattr(system, name) for name in "ABCD"):
        return _state_space(system)
    if hasattr(system, "gain") and hasattr(system, "poles"):
        return f"zpk({_vector(system.zeros)}, {_vector(system.poles)}, {_number(system.gain)})"
    if hasattr(system, "num") and hasattr(system, "den"):
        return f"tf({_vector(system.num)}, {_vector(system.den)})"
    raise InputError(
        f"A {type(system).__name__} is no transfer function. "
        "Give text, a SymPy expression, or a python-control or SciPy system."
    )


def _symbolic(expression: Any) -> str:
    if getattr(expression, "is_Matrix", False) or getattr(expression, "is_SISO", True) is False:
        raise InputError(_SEVERAL_SIGNALS)
    return str(expression.as_expr() if getattr(expression, "is_Poly", False) else expression)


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
    simple = Fraction(value).limit_denominator(100_000)
    if _is_long(value) and math.isclose(simple, value, rel_tol=1e-15):
        return str(simple)
    return f"{value:.15g}"


def _is_long(value: float) -> bool:
    return float(f"{value:.15g}") != float(f"{value:.12g}")


def _state_space(system: Any) -> str:
    if system.D.shape != (1, 1):
        raise InputError(_SEVERAL_SIGNALS)
    if len(system.A) > MAX_STATES:
        raise InputError(f"This system has more states than the limit of {MAX_STATES}.")
    parts = [part.tolist() for part in (system.A, system.B, system.C, system.D)]
    if any(complex(entry).imag for part in parts for row in part for entry in row):
        raise InputError("This system has complex matrices. The method needs real ones.")
    if not len(system.A):
        return _number(parts[3][0][0])
    texts = [[[_number(entry) for entry in row] for row in part] for part in parts]
    if any("/" not in text and _is_long(float(text)) for part in texts for row in part for text in row):
        return _from_rounded([[[Fraction(text) for text in row] for row in part] for part in texts])
    return "ss({})".format(", ".join(f"[{'; '.join(map(', '.join, part))}]" for part in texts))


def _from_rounded(parts: Sequence[_Grid]) -> str:
    """Matrices that came out of a calculation give coefficients that are its rounding alone.

    Such a one changes by its own size when the entries change by their rounding. It would put a root far off.
    """
    sides, *nudged = (_sides([_nudged(part, trial, n) for n, part in enumerate(parts)]) for trial in range(4))
    vectors = []
    for which, side in enumerate(sides):
        kept = []
        for power, value in enumerate(side):
            others = [one[which][power].fraction if power < len(one[which]) else 0 for one in nudged]
            is_noise = max(abs(other - value.fraction) for other in others) >= abs(value.fraction)
            kept.append("0" if is_noise else f"{float(value):.11g}")
        vectors.append(f"[{', '.join(reversed(kept)) or 0}]")
    return f"tf({vectors[0]}, {vectors[1]})"


def _nudged(grid: _Grid, trial: int, salt: int) -> _Grid:
    """Each long entry moved by the rounding of its row's largest, in a fixed but irregular way."""

    def moved(i: int, j: int) -> Fraction:
        entry = grid[i][j]
        if not trial or not _is_long(float(entry)):
            return entry
        largest = max(abs(one) for one in (grid[i] if len(grid[i]) > 1 else [row[0] for row in grid]))
        share = Fraction(pow(3, 7 * i + 131 * j + 17 * trial + 5 * salt, 1009) - 504, 504)
        # Only an entry that could itself be rounding is measured against its neighbours.
        return entry + share * _ROUNDING * (largest if abs(entry) < largest * _ROUNDING else entry)

    return [[moved(i, j) for j in range(len(row))] for i, row in enumerate(grid)]


def _sides(parts: Sequence[_Grid]) -> tuple[Dense, Dense]:
    a, b, c, d = ([[Real(entry) for entry in row] for row in part] for part in parts)
    return matrices.ratio(a, [row[0] for row in b], c[0], d[0][0])
