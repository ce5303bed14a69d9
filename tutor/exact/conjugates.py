"""Complex factors joined with their conjugates, so that every coefficient is real."""

from __future__ import annotations

from dataclasses import replace

from tutor.errors import InputError
from tutor.exact import dense
from tutor.exact.dense import Dense
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import ONE, ZERO, Real
from tutor.messages import N_, gettext

_Complex = tuple[Real, Real]

_UNPAIRED = N_(
    "This factor has an unpaired complex root. A real system also has the conjugate factor, "
    "with the same multiplicity; and a frequency response is written in jω, not ω."
)


def join_conjugates(product: Product) -> Product:
    """`product` holds polynomials only. A pair takes the place of its first half."""
    turn: _Complex = (ZERO, ONE) if product.gain.imaginary else (ONE, ZERO)
    factors: list[Factor] = []
    waiting: list[tuple[Dense, Dense, int, Polynomial]] = []
    for factor in product.factors:
        base = factor.base
        assert isinstance(base, Polynomial)
        if base.is_real:
            factors.append(factor)
            continue
        leading, re, im = _monic(base)
        turn = _times(turn, leading, factor.exponent)
        if not im:
            if len(re) > 1:
                factors.append(Factor(Polynomial.computed(re, base.span), factor.exponent))
            continue
        side, joined = (1 if factor.exponent > 0 else -1), 0
        for _ in range(abs(factor.exponent)):
            mirror = (re, dense.scale(im, -ONE), side)
            if partner := next((entry for entry in waiting if entry[:3] == mirror), None):
                waiting.remove(partner)
            else:
                waiting.append((re, im, side, base))
                joined += side
        if joined:
            pair = dense.add(dense.multiply(re, re), dense.multiply(im, im))
            factors.append(Factor(Polynomial.computed(pair, base.span), joined))
    if waiting:
        raise InputError(gettext(_UNPAIRED), waiting[0][3].span)
    if turn[1]:
        raise InputError(
            gettext("The gain is complex. A real system has a real gain; write jω, not ω or j alone.")
        )
    gain = replace(product.gain, imaginary=False) * Monomial.computed(turn[0])
    return replace(product, gain=gain, factors=tuple(factors))


def distribute_constants(product: Product) -> list[Monomial] | None:
    """2(1+j)s as the summands 2s and 2js. None if a bracket holds s."""
    value: _Complex = (ONE, ZERO)
    for factor in product.factors:
        if not isinstance(factor.base, Polynomial) or factor.base.degree:
            return None
        value = _times(value, _monic(factor.base)[0], factor.exponent)
    if not product.factors:
        return [product.monomial]
    return [
        product.monomial * Monomial.computed(part, imaginary=bool(n)) for n, part in enumerate(value) if part
    ]


def _monic(polynomial: Polynomial) -> tuple[_Complex, Dense, Dense]:
    """The leading coefficient, and the real and imaginary parts after dividing by it."""
    re, im = polynomial.part(imaginary=False), polynomial.part(imaginary=True)
    n = polynomial.degree
    leading = (re[n] if len(re) > n else ZERO, im[n] if len(im) > n else ZERO)
    a, b = _times((ONE, ZERO), leading, -1)
    return (
        leading,
        dense.subtract(dense.scale(re, a), dense.scale(im, b)),
        dense.add(dense.scale(re, b), dense.scale(im, a)),
    )


def _times(value: _Complex, factor: _Complex, exponent: int) -> _Complex:
    c, d = factor
    if exponent < 0:
        norm = c * c + d * d
        c, d = c / norm, -d / norm
    for _ in range(abs(exponent)):
        value = (value[0] * c - value[1] * d, value[0] * d + value[1] * c)
    return value
