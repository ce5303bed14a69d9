"""A function as it was written: products, sums and polynomials that keep their typed form and order."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from tutor.errors import Span
from tutor.exact import dense
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, ZERO, Real


@dataclass(frozen=True)
class Monomial:
    """top · s^power / bottom, times j if imaginary. The split keeps s/200 apart from 0.005s."""

    top: Real = ONE
    bottom: Real = ONE
    power: int = 0
    imaginary: bool = False

    @cached_property
    def coefficient(self) -> Real:
        return self.top / self.bottom

    def __neg__(self) -> Monomial:
        return replace(self, top=-self.top)

    def __mul__(self, other: Monomial) -> Monomial:
        top = self.top * other.top
        return Monomial(
            -top if self.imaginary and other.imaginary else top,
            self.bottom * other.bottom,
            self.power + other.power,
            self.imaginary != other.imaginary,
        )

    def __pow__(self, exponent: int) -> Monomial:
        top, bottom = self.top ** abs(exponent), self.bottom ** abs(exponent)
        if exponent < 0:
            top, bottom = bottom * top.sign, abs(top)
        quarter_turns = exponent % 4 if self.imaginary else 0
        return Monomial(
            -top if quarter_turns >= 2 else top, bottom, self.power * exponent, quarter_turns % 2 == 1
        )

    @staticmethod
    def computed(coefficient: Real, power: int = 0, imaginary: bool = False) -> Monomial:
        """A coefficient that nobody typed: 1/3 goes under a bar, 0.25 does not."""
        if coefficient.is_rational and 10**6 % coefficient.fraction.denominator:
            value = coefficient.fraction
            return Monomial(Real.of(value.numerator), Real.of(value.denominator), power, imaginary)
        return Monomial(coefficient, ONE, power, imaginary)


@dataclass(frozen=True)
class Polynomial:
    """Summands in typed order; no two share a power unless one is imaginary."""

    summands: tuple[Monomial, ...]
    span: Span | None = field(default=None, compare=False)
    is_computed: bool = field(default=False, compare=False)

    @staticmethod
    def computed(coefficients: Dense, span: Span | None = None, rising: bool = False) -> Polynomial:
        summands = tuple(Monomial.computed(c, power) for power, c in enumerate(coefficients) if c)
        return Polynomial(summands if rising else summands[::-1], span, is_computed=True)

    @property
    def degree(self) -> int:
        return max(summand.power for summand in self.summands)

    @property
    def is_real(self) -> bool:
        return not any(summand.imaginary for summand in self.summands)

    @property
    def is_rising(self) -> bool:
        return self.summands[0].power < self.summands[-1].power

    @cached_property
    def coefficients(self) -> Dense:
        """Of the real part."""
        return self.part(imaginary=False)

    def part(self, imaginary: bool) -> Dense:
        found = {s.power: s.coefficient for s in self.summands if s.imaginary == imaginary}
        return dense.trim(found.get(power, ZERO) for power in range(self.degree + 1))


@dataclass(frozen=True)
class Sum:
    """A sum that is no plain polynomial, such as 2 + 3/s or s(s+1) + 10."""

    addends: tuple[Product, ...]
    span: Span | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Factor:
    """A bracket; the exponent is negative under the bar."""

    base: Polynomial | Sum
    exponent: int = 1


@dataclass(frozen=True)
class Product:
    """gain · factors · e^(-delay·s) / s^origin_poles. The gain carries any s typed above the bar."""

    gain: Monomial = field(default_factory=Monomial)
    factors: tuple[Factor, ...] = ()
    origin_poles: int = 0
    delay: Real = ZERO

    @staticmethod
    def of(monomial: Monomial) -> Product:
        return Product(replace(monomial, power=max(monomial.power, 0)), (), max(-monomial.power, 0))

    @property
    def monomial(self) -> Monomial:
        """Everything outside the brackets; its power may be negative."""
        return replace(self.gain, power=self.gain.power - self.origin_poles)

    @property
    def is_zero(self) -> bool:
        return not self.gain.top

    @cached_property
    def degrees(self) -> tuple[int, int]:
        """Bounds on the degrees of numerator and denominator, found without expanding anything."""
        above, below = self.gain.power, self.origin_poles
        for factor in self.factors:
            top, bottom = _degrees(factor.base)[:: 1 if factor.exponent > 0 else -1]
            above, below = above + top * abs(factor.exponent), below + bottom * abs(factor.exponent)
        return above, below

    @cached_property
    def size(self) -> tuple[int, int]:
        """How many parts, and how many sums, it holds at any depth."""
        parts, sums = 1, 0
        for factor in self.factors:
            if isinstance(factor.base, Polynomial):
                parts += len(factor.base.summands)
            else:
                parts += sum(addend.size[0] for addend in factor.base.addends)
                sums += sum(addend.size[1] + bool(addend.factors) for addend in factor.base.addends)
        return parts, sums

    def __neg__(self) -> Product:
        return replace(self, gain=-self.gain)

    def __mul__(self, other: Product) -> Product:
        return Product(
            self.gain * other.gain,
            self.factors + other.factors,
            self.origin_poles + other.origin_poles,
            self.delay + other.delay,
        )

    def __pow__(self, exponent: int) -> Product:
        above, below = (self.gain.power, self.origin_poles)[:: 1 if exponent >= 0 else -1]
        return Product(
            replace(self.gain**exponent, power=above * abs(exponent)),
            tuple(Factor(f.base, f.exponent * exponent) for f in self.factors if exponent),
            below * abs(exponent),
            self.delay * exponent,
        )


def _degrees(base: Polynomial | Sum) -> tuple[int, int]:
    if isinstance(base, Polynomial):
        return base.degree, 0
    below = max(a.origin_poles for a in base.addends) + sum(
        a.degrees[1] - a.origin_poles for a in base.addends
    )
    return below + max(a.degrees[0] - a.degrees[1] for a in base.addends), below
