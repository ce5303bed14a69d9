"""Vectors of coefficients. A product remembers its factors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from tutor.errors import InputError
from tutor.exact import matrices, sums
from tutor.exact.dense import Dense
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import ZERO, Real
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.systems.arithmetic import combine, effort, negated, polynomial, total
from tutor.notation.systems.values import Array, Roots, Side, as_array, known, number, real, row_of, vector
from tutor.notation.systems.work import here, spend

MAX_STATES = 20


def multiplied_out(form: Product) -> tuple[Dense, Dense]:
    """Numerator and denominator."""
    pay_for_expanding(form)
    return sums.sides(form)


def pay_for_expanding(form: Product) -> None:
    parts, nested = form.size
    spend(effort(form) * (1 + max(form.degrees)) + (1 + nested) * (parts + max(form.degrees) ** 2 // 4))


def written(coefficients: Dense) -> Product:
    """A polynomial that nobody typed."""
    if not coefficients:
        return number(0)
    found = Polynomial.computed(coefficients, here())
    return Product(found.summands[0]) if len(found.summands) == 1 else Product(factors=(Factor(found),))


def coefficients_of(form: Product, length: int = 0) -> Array:
    """Of a polynomial, highest power first, padded in front to `length`."""
    above, below = multiplied_out(form)
    entries = [number(coefficient / below[0]) for coefficient in reversed(above or (ZERO,))]
    return Array([[number(0)] * (length - len(entries)) + entries], form)


def convolved(left: Any, right: Any) -> Array | Side:
    left, right = known(left), known(right)
    factored = algebra.bounded(polynomial(left) * polynomial(right), here())
    if owners := [owner for side in (left, right) if isinstance(side, Side) for owner in side.owners]:
        return Side(factored, tuple(owners))
    a, b = vector(left), vector(right)
    entries = [
        total(combine("*", a[m], b[n - m]) for m in range(max(0, n - len(b) + 1), min(n + 1, len(a))))
        for n in range(len(a) + len(b) - 1)
    ]
    return Array([entries], factored)


def added(left: Any, right: Any, sign: str = "+") -> Array:
    pairs = zip_longest(reversed(vector(left)), reversed(vector(right)), fillvalue=number(0))
    return row_of([combine(sign, a, b) for a, b in pairs][::-1])


def from_roots(roots: Any) -> Product:
    roots = known(roots)
    if isinstance(roots, Roots):
        return roots.polynomial
    result = Product()
    for root in vector(roots):
        result = algebra.bounded(result * polynomial(row_of([number(1), negated(root)])), here())
    return result


def poly(value: Any) -> Array:
    """With these roots; or of a square matrix, its characteristic polynomial."""
    if not isinstance(known(value), Roots) and min(as_array(value).shape) > 1:
        return coefficients_of(written(matrices.characteristic(square_matrix(value))))
    return coefficients_of(from_roots(value))


def square_matrix(value: Any) -> tuple[tuple[Real, ...], ...]:
    array = as_array(value)
    size = array.shape[0]
    if array.shape[1] != size:
        raise InputError(gettext("A square matrix is needed here."))
    if size > MAX_STATES:
        raise InputError(gettext("This matrix has more rows than the limit of %(limit)s.", limit=MAX_STATES))
    rows = tuple(tuple(map(real, row)) for row in array.rows)
    is_rational = all(entry.is_rational for row in rows for entry in row)
    spend(size**3 // 2 if is_rational else 1_000 + 3 * size**4)
    return rows


def split_off_leading(form: Product) -> tuple[Product, Roots]:
    """The leading coefficient of a polynomial, and its roots."""
    above, below = multiplied_out(form)
    if not above:
        raise InputError(gettext("The function is zero for every s, so it has no Bode plot."))
    leading = above[-1] / below[0]
    gain = Monomial.computed(form.gain.coefficient / leading, form.gain.power)
    return number(leading), Roots(replace(form, gain=gain))


def value_at(coefficients: Sequence[Any], point: Any) -> Any:
    result: Any = number(0)
    for coefficient in coefficients:
        result = combine("+", combine("*", result, point), coefficient)
    return result
