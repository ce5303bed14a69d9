"""G(jω) at one frequency: from the band's approximating function, and exactly, factor by factor."""

from __future__ import annotations

import math
from dataclasses import dataclass

from tutor.exact import dense
from tutor.exact.real import ONE, ZERO, Real, pi, product
from tutor.method.direct import Band, Derivation
from tutor.method.model import Term
from tutor.method.response import Response


@dataclass(frozen=True)
class FactorValue:
    """One factor at s = jω, to the power `exponent`. It is a `term`, else s or the gain."""

    real: Real
    imaginary: Real
    exponent: int
    term: Term | None = None

    @property
    def square(self) -> Real:
        return self.real**2 + self.imaginary**2

    @property
    def modulus(self) -> Real:
        return self.square.sqrt()

    @property
    def angle(self) -> float:
        """In degrees, within half a turn of zero."""
        size = abs(self.real) + abs(self.imaginary)
        return (
            math.degrees(math.atan2(float(self.imaginary / size), float(self.real / size))) if size else 0.0
        )

    @property
    def decibels(self) -> float:
        """Its share of the magnitude."""
        return self.exponent * self.square.decibels / 2

    @property
    def degrees(self) -> float:
        """Its share of the phase."""
        return self.exponent * self.angle


@dataclass(frozen=True)
class Value:
    """`phase` is on the branch of the plots. At its own frequency, an undamped pair is `singular`."""

    frequency: Real
    band: Band
    factors: tuple[FactorValue, ...]
    delay_phase: float
    phase: float
    sketched_phase: float
    singular: Term | None

    @property
    def asymptote(self) -> Real:
        return self.band.magnitude(self.frequency)

    @property
    def ratio(self) -> Real:
        return product(factor.square**factor.exponent for factor in self.factors).sqrt()

    @property
    def asymptote_error(self) -> float:
        """The true magnitude less the asymptote's, in dB."""
        return self.ratio.decibels - self.asymptote.decibels

    @property
    def summed_phase(self) -> float:
        return sum(factor.degrees for factor in self.factors) + self.delay_phase

    @property
    def whole_turns(self) -> int:
        """In degrees: what brings the sum of the angles to the branch of the plots."""
        return 360 * round((self.phase - self.summed_phase) / 360)

    @property
    def turns_to_principal(self) -> int:
        """In degrees: what brings that sum within (-180°, 180°]."""
        return -360 * math.ceil(round(self.summed_phase - 180, 9) / 360)


def value_at(derivation: Derivation, frequency: Real) -> Value:
    function, response, w = derivation.function.reduced, Response(derivation), float(frequency)
    factors = [FactorValue(function.gain.coefficient, ZERO, 1)]
    if function.origin_poles:
        factors.append(FactorValue(ZERO, frequency, -function.origin_poles))
    for term in function.terms:
        even, odd = (
            dense.value_at(side, frequency**2) for side in dense.on_axis(term.polynomial.coefficients)
        )
        factors.append(FactorValue(even, odd * frequency, term.exponent, term))
    return Value(
        frequency,
        derivation.band_at(frequency),
        tuple(factors),
        response.delay_phase(w),
        response.phase(w),
        response.asymptotic_phase(w),
        next((factor.term for factor in factors if not factor.square), None),
    )


def round_frequency(derivation: Derivation) -> Real:
    """In the unit of the page: a round one a little above the first corner, and on no corner.

    Stored exams depend on this choice.
    """
    unit = ONE if derivation.conventions.unit.radians == 1 else pi() * 2
    corners = [frequency / unit for frequency in derivation.frequencies]
    least = corners[0] * Real.of("1.5") if corners else Real.of(2)
    decade = math.floor(least.log10()) - 1
    rising = (Real.of(10) ** n * m for n in range(decade, decade + 30) for m in (1, 2, 3, 4, 5, 6, 8))
    return next(one for one in rising if one >= least and one not in corners) * unit
