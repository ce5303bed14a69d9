"""Operators on numbers, systems and arrays."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from tutor.errors import InputError
from tutor.exact import limits
from tutor.exact.conjugates import distribute_constants
from tutor.exact.expression import Monomial, Product
from tutor.exact.real import ONE, Real
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.systems import elementary
from tutor.notation.systems.values import (
    Array,
    Side,
    System,
    as_array,
    complex_parts,
    known,
    number,
    real,
    scalar,
    vector,
)
from tutor.notation.systems.work import FinalError, here, spend

MINUS_ONE = number(-1)
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
# An operation on a closed form such as π√2 goes through SymPy.
_CLOSED_FORM_STEPS = 60


def form_of(value: Any) -> Product:
    value = scalar(value)
    return value.whole if isinstance(value, System) else value


def effort(form: Product) -> int:
    """In steps, of one operation on it."""
    parts = [form.gain.top, form.gain.bottom]
    for factor in form.factors:
        parts += [summand.top for summand in getattr(factor.base, "summands", ())]
    closed = sum(part.is_exact and not part.is_rational for part in parts)
    return 1 + len(parts) // 2 + _CLOSED_FORM_STEPS * min(closed, 2)


def combine(sign: str, left: Any, right: Any) -> Product | System:
    """+, -, *, / or ^ on two numbers or systems."""
    left, right = scalar(left), scalar(right)
    a, b = form_of(left), form_of(right)
    spend(effort(a) + effort(b))
    if sign == "^":
        result = _power(a, b)
    elif sign == "/":
        result = algebra.divide(a, b, here())
    elif sign == "*":
        result = algebra.bounded(a * b, here())
    else:
        result = algebra.add([a, -b if sign == "-" else b], here())
    systems = [operand for operand in (left, right) if isinstance(operand, System)]
    return built_from(result, systems) if systems else _reduced(result)


def built_from(written: Product, systems: Iterable[System]) -> System:
    steps = {id(step): step for system in systems for step in system.constructions}
    return System(written, tuple(steps.values()))


def _power(base: Product, exponent: Product) -> Product:
    value, power = algebra.real_value(base), algebra.real_value(exponent)
    if value is not None and power is None and value == ONE.exp():
        return algebra.exponential(exponent, here())
    if value is not None and power is not None and value.sign > 0:
        is_simple = power.is_rational and power.fraction.denominator <= 4
        if not is_simple:
            return algebra.bounded(number(elementary.power(value, power)), here())
    if power is not None and base.factors:
        spend(int(min(abs(float(power)), limits.MAX_EXPONENT)) * effort(base))
    return algebra.power(base, exponent, here())


def _reduced(constant: Product) -> Product:
    """A number that was worked out is one number, though 1/200 stays under its bar."""
    if constant.factors:
        parts = [Product(summand) for summand in distribute_constants(constant) or ()]
        return algebra.add([_reduced(part) for part in parts], here())
    gain = constant.gain
    if gain.bottom == 1 or (abs(gain.top) == 1 and gain.bottom != 1):
        return constant
    return algebra.bounded(Product(Monomial.computed(gain.coefficient, imaginary=gain.imaginary)), here())


def each(function: Callable[..., Any], *operands: Any) -> Any:
    """Entry by entry. A single row or column is repeated to fit, as MATLAB and NumPy both do."""
    if not any(isinstance(known(operand), Array) for operand in operands):
        return function(*operands)
    arrays = [as_array(operand) for operand in operands]
    sizes = [{array.shape[axis] for array in arrays} - {1} or {1} for axis in (0, 1)]
    if any(len(size) > 1 for size in sizes):
        raise InputError(gettext("The sizes of these arrays do not match."))
    (height,), (width,) = sizes
    given = [operand for operand in operands if isinstance(operand, Array)]
    result = Array(
        [[None] * width for _ in range(height)],
        is_flat=all(array.is_flat for array in given),
        is_matrix=any(array.is_matrix for array in given),
        holds_fractions=any(array.holds_fractions for array in given),
    )
    for i, row in enumerate(result.rows):
        row[:] = [function(*(a.rows[i % a.shape[0]][j % a.shape[1]] for a in arrays)) for j in range(width)]
    return result


def elementwise(sign: str, left: Any, right: Any) -> Any:
    """A vector times a number keeps that number as a factor of its polynomial."""
    left, right = known(left), known(right)
    if sign == "*" and isinstance(left, Product) and isinstance(right, Array | Side):
        left, right = right, left
    is_scaled = sign in "*/" and isinstance(right, Product)
    if is_scaled and isinstance(left, Side):
        return replace(left, polynomial=form_of(combine(sign, System(left.polynomial), right)))
    result = each(lambda a, b: combine(sign, a, b), left, right)
    if is_scaled and isinstance(left, Array) and 1 < left.size <= limits.MAX_DEGREE and min(left.shape) == 1:
        result.factored = _scaled(sign, left, right)
    return result


def _scaled(sign: str, coefficients: Array, factor: Product) -> Product | None:
    try:
        return form_of(combine(sign, System(polynomial(coefficients)), factor))
    except FinalError:
        raise
    except InputError:
        return None  # the vector may never be used as a polynomial


def negated(value: Any) -> Any:
    return elementwise("*", MINUS_ONE, value)


def total(values: Iterable[Any], sign: str = "+") -> Product | System:
    """The sum, or with * the product."""
    result: Product | System = number(0 if sign == "+" else 1)
    for value in values:
        result = combine(sign, result, value)
    return result


def matrix_product(left: Array, right: Array) -> Array:
    if left.shape[1] != right.shape[0]:
        raise InputError(gettext("The sizes of these arrays do not match."))
    columns = right.columns
    rows = [
        [total(combine("*", a, b) for a, b in zip(row, column, strict=True)) for column in columns]
        for row in left.rows
    ]
    return Array(rows, is_matrix=left.is_matrix or right.is_matrix)


def inverse(matrix: Array) -> Array:
    """By Gauss and Jordan's elimination."""
    size = matrix.shape[0]
    if matrix.shape[1] != size:
        raise InputError(gettext("A square matrix is needed here."))
    if any(isinstance(entry, System) for entry in matrix.entries):
        raise InputError(gettext("A matrix that holds s is not inverted. Write ss(A, B, C, D)."))
    rows = [[*row, *(number(int(i == j)) for j in range(size))] for i, row in enumerate(matrix.rows)]
    for k in range(size):
        pivot = next((i for i in range(k, size) if any(complex_parts(rows[i][k]))), None)
        if pivot is None:
            raise InputError(gettext("This matrix has no inverse."))
        rows[k], rows[pivot] = rows[pivot], rows[k]
        rows[k] = [combine("/", entry, rows[k][k]) for entry in rows[k]]
        for i in (i for i in range(size) if i != k):
            pairs = zip(rows[i], rows[k], strict=True)
            rows[i] = [combine("-", entry, combine("*", rows[i][k], other)) for entry, other in pairs]
    return Array([row[size:] for row in rows], is_matrix=matrix.is_matrix)


def holds(sign: str, left: Any, right: Any) -> bool:
    """A comparison of two numbers."""
    spend()
    if sign in _ORDERS:
        return bool(_ORDERS[sign](real(left), real(right)))
    return (complex_parts(left) == complex_parts(right)) == (sign == "==")


def complex_number(re: Real, im: Real) -> Product:
    return algebra.add([number(re), Product(Monomial.computed(im, imaginary=True))], here())


def polynomial(value: Any) -> Product:
    """The one whose coefficients these are, highest power first. A system stands for itself."""
    value = known(value)
    if isinstance(value, Side):
        return value.polynomial
    if isinstance(value, System):
        return value.whole
    if isinstance(value, Array) and value.factored:
        return value.factored
    entries = vector(value)
    if any(isinstance(entry, System) for entry in entries):
        raise InputError(gettext("A number is needed here, not a system."))
    spend(sum(2 * effort(entry) for entry in entries))
    summands = [entry * algebra.S**power for power, entry in enumerate(reversed(entries))]
    return algebra.bounded(algebra.add(summands[::-1], here()), here())
