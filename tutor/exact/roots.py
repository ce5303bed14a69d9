"""Roots of polynomials: closed forms up to square roots, else 160 digits."""

from __future__ import annotations

import threading
from decimal import Decimal
from typing import Any

from tutor.errors import InputError
from tutor.exact import dense
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, PRECISION, ZERO, Real
from tutor.messages import gettext

# A part of a root this much smaller than the other comes from the rounding of the coefficients.
_NOISE_DECADES = 100
# 160 digits of the smallest root allowed. The cap on precision is what bounds the time.
_WANTED_BITS = 740
_MAX_BITS = 4096
_FLINT_LOCK = threading.Lock()  # its working precision is one setting for the whole process


def split(polynomial: Dense) -> list[tuple[Dense, int]]:
    """The monic first-order and complex second-order factors, with multiplicities. 0 is not a root."""
    if len(polynomial) <= 3:
        return [(piece, 1) for piece in _split_simple(polynomial)]
    return [(piece, count) for part, count in _distinct_parts(polynomial) for piece in _split_simple(part)]


def _distinct_parts(polynomial: Dense) -> list[tuple[Dense, int]]:
    """Factors that have no repeated root, as fine as exact arithmetic can find them."""
    if dense.is_rational(polynomial):
        return [(dense.from_flint(part), count) for part, count in dense.to_flint(polynomial).factor()[1]]
    if all(coefficient.is_exact for coefficient in polynomial):
        from tutor.exact import surds

        if parts := surds.factor([coefficient.exact for coefficient in polynomial]):
            return [(tuple(map(Real.from_form, part)), count) for part, count in parts]
    return _square_free(dense.numeric(polynomial))


def _square_free(polynomial: Dense) -> list[tuple[Dense, int]]:
    """Each gcd with the derivative lowers every multiplicity by one."""
    layers = []
    while len(polynomial) > 1:
        repeated = dense.gcd(polynomial, dense.derivative(polynomial))
        layers.append(dense.divide(polynomial, repeated)[0])
        polynomial = repeated
    parts = [dense.divide(a, b)[0] for a, b in zip(layers, [*layers[1:], (ONE,)], strict=True)]
    return [(part, count) for count, part in enumerate(parts, start=1) if len(part) > 1]


def _split_simple(polynomial: Dense) -> list[Dense]:
    polynomial = dense.monic(polynomial)
    if len(polynomial) == 2:
        return [polynomial]
    if len(polynomial) == 3:
        offsets = _quadratic_offsets(polynomial[0], polynomial[1])
        return [(offset, ONE) for offset in offsets] or [polynomial]
    if len(polynomial) == 5 and not polynomial[1] and not polynomial[3]:
        return [piece for half in _biquadratic(polynomial[0], polynomial[2]) for piece in _split_simple(half)]
    return [
        (re * re + im * im, re * -2, ONE) if im else (-re, ONE)
        for re, im in _numeric_roots(polynomial)
        if im.sign >= 0
    ]


def _quadratic_offsets(constant: Real, middle: Real) -> list[Real]:
    """u and v with x² + middle·x + constant = (x + u)(x + v), or nothing if they are complex."""
    half = middle / 2
    discriminant = half * half - constant
    if discriminant.sign < 0:
        return []
    root = discriminant.sqrt() * (half.sign or 1)
    large = half + root
    small = half - root
    # Subtracting loses digits when the roots lie decades apart; their product does not.
    return [small if small and small.is_exact else constant / large, large]


def _biquadratic(constant: Real, middle: Real) -> list[Dense]:
    if offsets := _quadratic_offsets(constant, middle):
        return [(offset, ZERO, ONE) for offset in offsets]
    root = constant.sqrt()
    linear = (root * 2 - middle).sqrt()
    return [(root, linear, ONE), (root, -linear, ONE)]


def _numeric_roots(polynomial: Dense) -> list[tuple[Real, Real]]:
    """Real and imaginary parts. The polynomial has no repeated root."""
    import flint

    with _FLINT_LOCK:
        with flint.ctx.workprec(_MAX_BITS):
            enclosure = flint.acb_poly(dense.to_flint(polynomial).numer())
        try:
            with flint.ctx.workprec(64):
                balls = enclosure.roots(tol=flint.arb(2) ** -_WANTED_BITS, maxprec=_MAX_BITS)
        except ValueError:
            raise InputError(
                gettext("The roots of this polynomial lie too close to be told apart. Type its factors.")
            ) from None
        with flint.ctx.workprec(_MAX_BITS):
            roots = [(_from_ball(ball.real), _from_ball(ball.imag)) for ball in balls]
    for n, (re, im) in enumerate(roots):
        if re and im and abs(gap := re.log10() - im.log10()) > _NOISE_DECADES:
            roots[n] = (re, ZERO) if gap > 0 else (ZERO, im)
    return roots


def _from_ball(ball: Any) -> Real:
    if ball.contains(0):
        return ZERO
    return Real.approximately(Decimal(ball.mid().str(PRECISION, radius=False)))
