"""Real numbers that stay exact while they can, and know when they have not."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cache, total_ordering
from types import ModuleType
from typing import Any

PRECISION = 160
_CONTEXT = Context(prec=PRECISION, Emax=MAX_EMAX, Emin=MIN_EMIN)
# A sum that loses this many leading digits is zero. The other 40 absorb rounding.
_CANCELLED_DIGITS = 120
_MAX_BITS = 8_000


def _surds() -> ModuleType:
    from tutor.exact import surds

    return surds


@total_ordering
@dataclass(frozen=True, eq=False, slots=True)
class Real:
    """A Fraction, a closed form such as 2·√2·π, or (with `exact` None) 160 digits.

    Rationals compare exactly. Anything else is decided on its digits, which is immune to the many
    ways of writing one surd.
    """

    exact: Any
    _digits: Decimal | None = None

    @staticmethod
    def of(value: int | str | Fraction) -> Real:
        return Real(Fraction(value))

    @staticmethod
    def approximately(value: Decimal | float) -> Real:
        return Real(None, Decimal(value))

    @staticmethod
    def from_form(form: Any) -> Real:
        return Real(form) if isinstance(form, Fraction) else Real(form, _surds().digits(form, PRECISION))

    @property
    def is_exact(self) -> bool:
        return self.exact is not None

    @property
    def is_rational(self) -> bool:
        return self._digits is None

    @property
    def decimal(self) -> Decimal:
        if self._digits is not None:
            return self._digits
        return _CONTEXT.divide(Decimal(self.exact.numerator), Decimal(self.exact.denominator))

    @property
    def fraction(self) -> Fraction:
        """The value itself if rational, else its digits as a fraction."""
        return Fraction(self.exact if self._digits is None else self._digits)

    @property
    def sign(self) -> int:
        value = self.exact.numerator if self._digits is None else self._digits
        return int(value > 0) - int(value < 0)

    def log10(self) -> float:
        """Of the absolute value; safe far outside the range of floats."""
        if self._digits is None:
            return math.log10(abs(self.exact.numerator)) - math.log10(self.exact.denominator)
        exponent = self._digits.adjusted()
        return exponent + math.log10(abs(float(_CONTEXT.scaleb(self._digits, -exponent))))

    @property
    def decibels(self) -> float:
        return 20 * self.log10()

    def inexact(self) -> Real:
        return Real(None, self.decimal)

    def rational_sqrt(self) -> Real | None:
        if not self.is_rational:
            return None
        root = Fraction(math.isqrt(self.exact.numerator), math.isqrt(self.exact.denominator))
        return Real(root) if root * root == self.exact else None

    def sqrt(self) -> Real:
        root = self.rational_sqrt()
        return _result(_CONTEXT.sqrt(self.decimal), "square_root", self) if root is None else root

    def root(self, degree: int) -> Real:
        """The positive root of a positive number: exact if rational or made of square roots."""
        if degree == 1:
            return self
        if degree % 2 == 0:
            return self.sqrt().root(degree // 2)
        value = _CONTEXT.power(self.decimal, _CONTEXT.divide(1, degree))
        guess = Real(Fraction(value).limit_denominator(10**30))
        return guess if self.is_rational and guess**degree == self else Real(None, value)

    def exp(self) -> Real:
        return Real(None, _CONTEXT.exp(self.decimal)) if self else ONE

    def __add__(self, other: Real | int) -> Real:
        other = _real(other)
        if self._digits is None and other._digits is None:
            return _rational(self.exact + other.exact)
        if not self or not other:
            return self or other
        total = _digit_sum(self.decimal, other.decimal)
        return _result(total, "add", self, other) if total else ZERO

    def __mul__(self, other: Real | int) -> Real:
        other = _real(other)
        if self is ONE or other is ONE:
            return other if self is ONE else self
        if self._digits is None and other._digits is None:
            return _rational(self.exact * other.exact)
        if not self or not other:
            return ZERO
        return _result(_CONTEXT.multiply(self.decimal, other.decimal), "multiply", self, other)

    def __neg__(self) -> Real:
        exact = None if self.exact is None else -self.exact
        return Real(exact, None if self._digits is None else self._digits.copy_negate())

    def __sub__(self, other: Real | int) -> Real:
        return self + -other

    def __truediv__(self, other: Real | int) -> Real:
        return self * _real(other) ** -1

    def __pow__(self, exponent: int) -> Real:
        if exponent == 0:
            return ONE
        if exponent == 1 or self is ONE:
            return self
        if self._digits is None and _bits(self.exact) * abs(exponent) <= _MAX_BITS:
            return Real(self.exact**exponent)
        if self._digits is None or self.exact is None:
            return Real(None, _CONTEXT.power(self.decimal, exponent))
        if exponent < 0:
            return _result(_CONTEXT.divide(1, self._digits), "invert", self) ** -exponent
        half = self ** (exponent // 2)
        return half * half * (self if exponent % 2 else ONE)

    def __abs__(self) -> Real:
        return -self if self.sign < 0 else self

    def __bool__(self) -> bool:
        return self.sign != 0

    def __float__(self) -> float:
        return float(self.decimal)

    def _compare(self, other: Real) -> int:
        if self._digits is None and other._digits is None:
            return int(self.exact > other.exact) - int(self.exact < other.exact)
        return int(_digit_sum(self.decimal, other.decimal.copy_negate()).compare(0))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Real | int | Fraction) and self._compare(_real(other)) == 0

    def __lt__(self, other: Real | int) -> bool:
        return self._compare(_real(other)) < 0

    def __hash__(self) -> int:
        return hash(float(self))

    def __repr__(self) -> str:
        return f"Real({self.exact})" if self.is_exact else f"Real(≈{float(self)!r})"


ZERO = Real.of(0)
ONE = Real.of(1)


@cache
def pi() -> Real:
    return Real.from_form(_surds().PI)


def product(factors: Iterable[Real]) -> Real:
    result = ONE
    for factor in factors:
        result *= factor
    return result


def _real(value: Real | int | Fraction) -> Real:
    return value if isinstance(value, Real) else Real(Fraction(value))


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _rational(value: Fraction) -> Real:
    return Real(value) if _bits(value) <= _MAX_BITS else Real(value).inexact()


def _digit_sum(left: Decimal, right: Decimal) -> Decimal:
    total = _CONTEXT.add(left, right)
    if left and right and total.adjusted() < left.adjusted() - _CANCELLED_DIGITS:
        return Decimal(0)
    return total


def _result(digits: Decimal, operation: str, *operands: Real) -> Real:
    if not all(operand.is_exact for operand in operands):
        return Real(None, digits)
    form = getattr(_surds(), operation)(*(operand.exact for operand in operands))
    return Real(form) if isinstance(form, Fraction) else Real(form, digits)


def ratio_of(decibels: float) -> Real:
    return Real.approximately(decibels / 20 * math.log(10)).exp()
