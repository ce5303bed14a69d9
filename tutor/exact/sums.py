"""Sums brought over their least common denominator, leaving one product of real polynomials."""

from __future__ import annotations

from dataclasses import replace

from tutor.errors import InputError
from tutor.exact import dense
from tutor.exact.conjugates import join_conjugates
from tutor.exact.dense import Dense
from tutor.exact.expression import Factor, Monomial, Polynomial, Product, Sum
from tutor.exact.real import ONE, ZERO
from tutor.messages import gettext

_S = Polynomial((Monomial(power=1),))


def flatten(written: Product) -> Product:
    """A factor typed above and below the bar stays; one that only the working put there goes."""
    result = replace(written, factors=())
    lifted: list[Polynomial] = []
    for factor in written.factors:
        if isinstance(factor.base, Polynomial):
            result *= Product(factors=(factor,))
            continue
        total = _add(factor.base)
        if total.is_zero and factor.exponent < 0:
            raise InputError(gettext("Division by zero: this sum is 0 for every s."), factor.base.span)
        if factor.exponent < 0:
            # In G/(1+G) the sum's denominator lands on top, where it meets the one of G.
            lifted += _side(total, -1) * -factor.exponent
            total = replace(total, factors=tuple(f for f in total.factors if f.exponent > 0), origin_poles=0)
        result *= total**factor.exponent
    result = join_conjugates(result)
    if not lifted:
        return result
    above, below = _cancel(lifted, _side(result, -1))
    return _assemble(replace(result.gain, power=0), _side(result, 1) + above, below) * Product(
        delay=result.delay
    )


def sides(written: Product) -> tuple[Dense, Dense]:
    """Numerator and denominator multiplied out, without the delay."""
    flat = flatten(written)
    above, below = (dense.multiply(*(p.coefficients for p in _side(flat, side))) for side in (1, -1))
    return dense.scale(above, flat.gain.coefficient), below


def without_common_factors(written: Product) -> Product:
    flat = flatten(written)
    above, below = _cancel(_side(flat, 1), _side(flat, -1))
    return _assemble(replace(flat.gain, power=0), above, below) * Product(delay=flat.delay)


def _add(total: Sum) -> Product:
    addends = [flatten(addend) for addend in total.addends]
    denominator: list[Polynomial] = []
    for addend in addends:
        denominator += _cancel(_side(addend, -1), denominator)[0]
    numerator: Dense = ()
    for addend in addends:
        own, others = _cancel(_side(addend, -1), denominator)
        # What is left of the addend's own denominator is constant, since the common one holds it.
        part = dense.multiply(*(p.coefficients for p in _side(addend, 1) + others))
        constant = dense.multiply(*(p.coefficients for p in own))[0]
        numerator = dense.add(numerator, dense.scale(part, addend.gain.coefficient / constant))
    if not numerator:
        return Product(Monomial(ZERO))
    return _assemble(Monomial(), *_cancel([Polynomial.computed(numerator, total.span)], denominator))


def _side(product: Product, side: int) -> list[Polynomial]:
    """The polynomials above (1) or below (-1) the bar, each as often as it occurs."""
    found = [_S] * (product.gain.power if side > 0 else product.origin_poles)
    for factor in product.factors:
        assert isinstance(factor.base, Polynomial)
        found += [factor.base] * (factor.exponent * side)
    return found


def _cancel(left: list[Polynomial], right: list[Polynomial]) -> tuple[list[Polynomial], list[Polynomial]]:
    """Both lists without their common factors; the ratio of their products is unchanged."""
    left, right = list(left), list(right)
    coprime: set[tuple[int, int]] = set()
    seen: list[Polynomial] = []  # keeps the objects alive whose ids are in `coprime`
    for m in range(len(left)):
        for n in range(len(right)):
            a, b = left[m], right[n]
            if not a.degree or not b.degree or (id(a), id(b)) in coprime:
                continue
            common = a.coefficients if a == b else dense.gcd(a.coefficients, b.coefficients)
            if len(common) == 1:
                coprime.add((id(a), id(b)))
                seen += [a, b]
                continue
            left[m], right[n] = (
                Polynomial.computed(dense.divide(p.coefficients, common)[0], p.span, p.is_rising)
                for p in (a, b)
            )
    return [p for p in left if p.coefficients != (ONE,)], [p for p in right if p.coefficients != (ONE,)]


def _assemble(gain: Monomial, above: list[Polynomial], below: list[Polynomial]) -> Product:
    result = Product(gain)
    for polynomials, side in ((above, 1), (below, -1)):
        for polynomial in dict.fromkeys(polynomials):
            exponent = side * polynomials.count(polynomial)
            if len(polynomial.summands) == 1:
                result *= Product.of(polynomial.summands[0] ** exponent)
            else:
                result *= Product(factors=(Factor(polynomial, exponent),))
    return result
