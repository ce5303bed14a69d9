"""Polynomials as tuples of coefficients, lowest power first. The zero polynomial is empty."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import zip_longest
from typing import Any

from tutor.exact.real import ONE, ZERO, Real

Dense = tuple[Real, ...]

# Past this many products, closed-form coefficients cost seconds and no reader could use them.
_MAX_SYMBOLIC_WORK = 40


def trim(coefficients: Iterable[Real]) -> Dense:
    kept = list(coefficients)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def is_rational(polynomial: Dense) -> bool:
    return all(coefficient.is_rational for coefficient in polynomial)


def numeric(polynomial: Dense) -> Dense:
    """Without closed forms; rationals stay as they are."""
    return tuple(c if c.is_rational else c.inexact() for c in polynomial)


def add(left: Dense, right: Dense) -> Dense:
    return trim(a + b for a, b in zip_longest(left, right, fillvalue=ZERO))


def scale(polynomial: Dense, factor: Real) -> Dense:
    return trim(coefficient * factor for coefficient in polynomial)


def subtract(left: Dense, right: Dense) -> Dense:
    return add(left, tuple(-coefficient for coefficient in right))


def monic(polynomial: Dense) -> Dense:
    return (*scale(polynomial, polynomial[-1] ** -1)[:-1], ONE)


def multiply(*polynomials: Dense) -> Dense:
    result: Dense = (ONE,)
    for other in polynomials:
        if len(result) * len(other) > _MAX_SYMBOLIC_WORK:
            result, other = numeric(result), numeric(other)
        sums = [ZERO] * (len(result) + len(other))
        for m, a in enumerate(result):
            if a:
                for n, b in enumerate(other):
                    sums[m + n] += a * b
        result = trim(sums)
    return result


def derivative(polynomial: Dense) -> Dense:
    return tuple(coefficient * n for n, coefficient in enumerate(polynomial))[1:]


def divide(dividend: Dense, divisor: Dense) -> tuple[Dense, Dense]:
    """Quotient and remainder."""
    if len(dividend) * len(divisor) > _MAX_SYMBOLIC_WORK:
        dividend, divisor = numeric(dividend), numeric(divisor)
    rest, quotient = list(dividend), []
    inverse = divisor[-1] ** -1
    while len(rest) >= len(divisor):
        quotient.append(rest.pop() * inverse)
        for n, coefficient in enumerate(divisor[:-1], start=len(rest) - len(divisor) + 1):
            rest[n] -= quotient[-1] * coefficient
    return trim(reversed(quotient)), trim(rest)


def gcd(left: Dense, right: Dense) -> Dense:
    """Monic."""
    if min(len(left), len(right)) > 3 and is_rational(left + right):
        return monic(from_flint(to_flint(left).gcd(to_flint(right))))
    # Most pairs share nothing, which their digits show far faster than their closed forms.
    has_forms = any(c.is_exact and not c.is_rational for c in left + right)
    if has_forms and len(gcd(numeric(left), numeric(right))) == 1:
        return (ONE,)
    while right:
        left, right = right, divide(left, right)[1]
    return monic(left)


def to_flint(polynomial: Dense) -> Any:
    import flint

    fractions = [coefficient.fraction for coefficient in polynomial]
    return flint.fmpq_poly([flint.fmpq(f.numerator, f.denominator) for f in fractions])


def from_flint(polynomial: Any) -> Dense:
    return tuple(Real(Fraction(int(c.p), int(c.q))) for c in polynomial.coeffs())


def on_axis(polynomial: Dense) -> tuple[Dense, Dense]:
    """E and O, polynomials in ω², with p(jω) = E + jωO."""
    even, odd = (trim(-c if n % 2 else c for n, c in enumerate(polynomial[i::2])) for i in (0, 1))
    return even, odd


def value_at(polynomial: Dense, point: Real) -> Real:
    total = ZERO
    for coefficient in reversed(polynomial):
        total = total * point + coefficient
    return total
