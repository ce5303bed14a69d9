"""Step 1: G(s) = K s^-h × terms, with the working that led there from the typed form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.errors import InputError
from tutor.exact import dense
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import ZERO, Real
from tutor.exact.sums import flatten
from tutor.messages import gettext
from tutor.method.factoring import Factoring, critical_frequency, factor

MAX_FREQUENCY_DECADES = 60


@dataclass(frozen=True)
class Term:
    """p_i(s)^r_i: first order, or second order with complex roots. `zero_pole_sign` is S^zp."""

    index: int
    polynomial: Polynomial
    multiplicity: int
    zero_pole_sign: int

    @property
    def order(self) -> int:
        """n_i."""
        return self.polynomial.degree

    @property
    def exponent(self) -> int:
        return self.multiplicity * self.zero_pole_sign

    @property
    def constant(self) -> Real:
        return self.polynomial.coefficients[0]

    @property
    def leading(self) -> Real:
        return self.polynomial.coefficients[-1]

    @cached_property
    def critical_frequency(self) -> Real:
        return critical_frequency(self.polynomial.coefficients)

    @cached_property
    def real_part(self) -> Real:
        """Re λ."""
        return -self.polynomial.coefficients[-2] / (self.leading * self.order)

    @cached_property
    def imaginary_part(self) -> Real:
        """Im λ of the upper root. No step uses it, so it is exact only where it is rational."""
        if self.order == 1:
            return ZERO
        square = self.constant / self.leading - self.real_part**2
        return square.rational_sqrt() or square.inexact().sqrt()

    @property
    def stability_sign(self) -> int:
        """S^st: +1 where Re λ ≤ 0."""
        return 1 if self.real_part.sign <= 0 else -1

    @cached_property
    def damping(self) -> Real | None:
        """δ of a pair, negative if it is unstable."""
        return -self.real_part / self.critical_frequency if self.order == 2 else None

    @property
    def is_undamped(self) -> bool:
        return not self.real_part

    @property
    def is_undamped_pole(self) -> bool:
        return self.is_undamped and self.exponent < 0

    @property
    def slope_change(self) -> int:
        """r_i S^zp n_i, in units of 20 dB per decade."""
        return self.exponent * self.order

    @property
    def decibel_slope(self) -> int:
        """The same change in dB per decade."""
        return 20 * self.slope_change

    @property
    def root_count(self) -> int:
        """r_i n_i."""
        return self.multiplicity * self.order

    @property
    def phase_change(self) -> int:
        """Δφ_i = r_i S^zp S^st n_i · 90°."""
        return self.slope_change * self.stability_sign * 90

    @cached_property
    def roots_key(self) -> dense.Dense:
        """Equal for terms with the same roots."""
        return dense.monic(dense.numeric(self.polynomial.coefficients))


@dataclass(frozen=True)
class Note:
    """Something assumed while reading the input. The templates hold a sentence for each name."""

    name: str
    text: str = ""


@dataclass(frozen=True)
class ClosedLoop:
    """F/(1 - sign·F·H), with F the `forward` path and H the way `back`."""

    forward: Product
    back: Product
    sign: int
    result: Product


@dataclass(frozen=True)
class StateSpace:
    """C(sI - A)⁻¹B + D. `matrices` holds A, B, C and D, and `characteristic` is det(sI - A)."""

    matrices: tuple[tuple[tuple[Real, ...], ...], ...]
    characteristic: Product
    result: Product


@dataclass(frozen=True)
class GivenPlot:
    """The asymptotes that the function was read from, as `text`. They have this `level` at `frequency`."""

    text: str
    level: Real
    frequency: Real
    has_phases: bool


Construction = ClosedLoop | StateSpace | GivenPlot


@dataclass(frozen=True)
class TransferFunction:
    """`written` is the input; `combined` is that over one denominator, where it held sums or j.

    `constructions` are the steps by which a call in the input built it, or a piece of it.
    """

    written: Product
    combined: Product | None
    factorings: tuple[Factoring, ...]
    gain: Monomial
    origin_poles: int
    terms: tuple[Term, ...]
    notes: tuple[Note, ...] = ()
    constructions: tuple[Construction, ...] = ()

    @property
    def delay(self) -> Real:
        return self.written.delay

    @property
    def given_plot(self) -> GivenPlot | None:
        return next((step for step in self.constructions if isinstance(step, GivenPlot)), None)

    @property
    def radian_frequency(self) -> Real:
        """1/T, where the delay has turned the phase by one radian."""
        return self.delay**-1

    @property
    def origin_phase(self) -> int:
        """-h · 90°."""
        return -90 * self.origin_poles

    @cached_property
    def factored(self) -> Product:
        """K s^-h × terms × delay."""
        head = Product.of(replace(self.gain, power=-self.origin_poles))
        return replace(
            head, factors=tuple(Factor(t.polynomial, t.exponent) for t in self.terms), delay=self.delay
        )

    @cached_property
    def cancellations(self) -> tuple[tuple[Term, Term], ...]:
        """Each zero with the pole that has the same roots."""
        return tuple(
            (zero, pole)
            for zero in self.terms
            for pole in self.terms
            if zero.exponent > 0 > pole.exponent and zero.roots_key == pole.roots_key
        )

    def typed_form(self, term: Term) -> Polynomial:
        """The polynomial that the term was factored out of, else its own."""
        sources = (
            f.polynomial for f in self.factorings if any(p.base is term.polynomial for p in f.result.factors)
        )
        return next(sources, term.polynomial)

    def without(self, cancellations: tuple[tuple[Term, Term], ...]) -> TransferFunction:
        """The same function with those common factors divided out."""
        if not cancellations:
            return self
        left = {term.index: term.multiplicity for term in self.terms}
        gain = self.gain
        for zero, pole in cancellations:
            common = min(left[zero.index], left[pole.index])
            left[zero.index] -= common
            left[pole.index] -= common
            gain *= Monomial.computed((zero.leading / pole.leading) ** common)
        kept = [term for term in self.terms if left[term.index]]
        terms = tuple(replace(t, index=i, multiplicity=left[t.index]) for i, t in enumerate(kept, start=1))
        return replace(self, gain=gain, terms=terms)

    @cached_property
    def reduced(self) -> TransferFunction:
        return self.without(self.cancellations)

    @property
    def listings(self) -> list[Sequence[Term]]:
        """The terms as numbered; and, if any cancel, as they stand after that, under their old numbers."""
        if not self.cancellations:
            return [self.terms]
        left = [
            replace(term, multiplicity=kept.multiplicity)
            for kept in self.reduced.terms
            for term in self.terms
            if term.polynomial is kept.polynomial and term.zero_pole_sign == kept.zero_pole_sign
        ]
        return [self.terms, left]


def transfer_function(
    written: Product, notes: tuple[Note, ...] = (), constructions: tuple[Construction, ...] = ()
) -> TransferFunction:
    """Bring what was written into the form of the method; terms are numbered as typed, numerator first."""
    flat = flatten(written)
    if flat.is_zero:
        raise InputError(gettext("The function is zero for every s, so it has no Bode plot."))
    if flat.delay.sign < 0:
        raise InputError(
            gettext("The exponential is a time advance, not a delay. A delay is e^(-Ts) with T > 0.")
        )

    factorings: dict[dense.Dense, Factoring | None] = {}
    whole = replace(flat, factors=())
    for typed in sorted(flat.factors, key=lambda f: f.exponent < 0):
        assert isinstance(typed.base, Polynomial)
        key = typed.base.coefficients
        if key not in factorings:
            factorings[key] = factor(typed.base)
        found = factorings[key]
        whole *= found.result**typed.exponent if found else Product(factors=(typed,))

    function = TransferFunction(
        written=written,
        combined=None if flat == written else flat,
        factorings=tuple(found for found in factorings.values() if found),
        gain=replace(whole.gain, power=0),
        origin_poles=-whole.monomial.power,
        terms=_terms(whole.factors),
        notes=notes,
        constructions=constructions,
    )
    _check_range(function)
    return function


def _terms(factors: tuple[Factor, ...]) -> tuple[Term, ...]:
    terms: dict[tuple[dense.Dense, int], Term] = {}
    for piece in factors:
        assert isinstance(piece.base, Polynomial)
        side = 1 if piece.exponent > 0 else -1
        key = (piece.base.coefficients, side)
        first = terms.get(key) or Term(len(terms) + 1, piece.base, 0, side)
        terms[key] = replace(first, multiplicity=first.multiplicity + abs(piece.exponent))
    return tuple(terms.values())


def _check_range(function: TransferFunction) -> None:
    most = MAX_FREQUENCY_DECADES
    for term in function.terms:
        if abs(term.critical_frequency.log10()) > most:
            message = gettext(
                "This factor's critical frequency is outside the limit of 1e-%(limit)s to 1e%(limit)s rad/s.",
                limit=most,
            )
            raise InputError(message, term.polynomial.span)
    if function.delay and abs(function.delay.log10()) > most:
        raise InputError(
            gettext("The delay is outside the limit of 1e-%(limit)s to 1e%(limit)s s.", limit=most)
        )
