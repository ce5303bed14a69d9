"""Roots of polynomials: closed forms up to square roots, else 160 digits."""

from __future__ import annotations

import threading
from decimal import Decimal
from typing import Any

from tutor.method import dense
from tutor.method.dense import Dense
from tutor.method.real import ONE, PRECISION, ZERO, Real

# Coefficients known to 160 digits place a double root to 80, so a smaller part of a root is noise.
_NOISE_DECADES = 60
_FLINT_LOCK = threading.Lock()  # its working precision is one setting for the whole process


def split(polynomial: Dense) -> list[tuple[Dense, int]]:
    """The monic first-order and complex second-order factors, with multiplicities. 0 is not a root."""
    if len(polynomial) <= 3:
        return [(piece, 1) for piece in _split_simple(polynomial)]
    return [(piece, count) for part, count in _distinct_parts(polynomial) for piece in _split_simple(part)]


def positive_roots(polynomial: Dense) -> list[Real]:
    """The distinct positive real roots, to the precision of a float."""
    if len({coefficient.sign for coefficient in polynomial if coefficient}) < 2:
        return []
    return [re for re, im in _numeric_roots(polynomial, digits=20) if not im and re.sign > 0]


def _distinct_parts(polynomial: Dense) -> list[tuple[Dense, int]]:
    """Factors that have no repeated root, as fine as exact arithmetic can find them."""
    if dense.is_rational(polynomial):
        return [(dense.from_flint(part), count) for part, count in dense.to_flint(polynomial).factor()[1]]
    if all(coefficient.is_exact for coefficient in polynomial):
        from tutor.method import surds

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
        for re, im in _numeric_roots(polynomial, PRECISION)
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


def _numeric_roots(polynomial: Dense, digits: int) -> list[tuple[Real, Real]]:
    import flint

    roots = []
    with _FLINT_LOCK, flint.ctx.workprec(round(digits * 3.33) + 20):
        for root, _ in dense.to_flint(polynomial).numer().complex_roots():
            re, im = _from_ball(root.real, digits), _from_ball(root.imag, digits)
            if re and im and abs(gap := re.log10() - im.log10()) > _NOISE_DECADES:
                re, im = (re, ZERO) if gap > 0 else (ZERO, im)
            roots.append((re, im))
    return roots


def _from_ball(ball: Any, digits: int) -> Real:
    if ball.contains(0):
        return ZERO
    return Real.approximately(Decimal(ball.mid().str(digits, radius=False)))
