"""Arithmetic on written forms. It keeps brackets as they are and checks every limit before it computes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.errors import InputError, Span
from tutor.exact import limits
from tutor.exact.conjugates import distribute_constants
from tutor.exact.expression import Factor, Monomial, Polynomial, Product, Sum
from tutor.exact.real import ONE, ZERO, Real
from tutor.messages import gettext

S = Product(Monomial(power=1))
J = Product(Monomial(imaginary=True))


def _too_large(span: Span) -> InputError:
    return InputError(
        gettext("This number is outside the limit of 1e-%(limit)s to 1e%(limit)s.", limit=limits.MAX_DECADES),
        span,
    )


def constant(value: Real) -> Product:
    return Product(Monomial(value))


def real_value(product: Product) -> Real | None:
    """None unless the product is a real constant."""
    if product.is_zero:
        return ZERO
    summands = None if product.delay else distribute_constants(product)
    if not summands or len(summands) > 1 or summands[0].power or summands[0].imaginary:
        return None
    return summands[0].coefficient


def number(text: str, span: Span) -> Product:
    mantissa, _, exponent = text.lower().partition("e")
    digits = re.sub(r"\D", "", mantissa)
    if len(digits.strip("0")) > limits.MAX_DIGITS:
        raise InputError(
            gettext("This number has more than the limit of %(limit)s digits.", limit=limits.MAX_DIGITS), span
        )
    if len(digits) > 4 * limits.MAX_DIGITS or len(exponent) > 9 or abs(int(exponent or 0)) > 999:
        raise _too_large(span)
    return bounded(constant(Real.of(Fraction(text))), span)


def bounded(product: Product, span: Span) -> Product:
    if any(
        part and abs(part.log10()) > limits.MAX_DECADES for part in (product.gain.top, product.gain.bottom)
    ):
        raise _too_large(span)
    if (degree := max(product.degrees)) > limits.MAX_DEGREE:
        raise InputError(
            gettext(
                "This has degree %(degree)s; the limit is %(limit)s.", degree=degree, limit=limits.MAX_DEGREE
            ),
            span,
        )
    parts, sums = product.size
    if parts > limits.MAX_PARTS or sums > limits.MAX_SUMS:
        message = gettext(
            "This is too large; the limit is %(summands)s summands, "
            "and %(fractions)s fractions or products inside sums.",
            summands=limits.MAX_PARTS,
            fractions=limits.MAX_SUMS,
        )
        raise InputError(message, span)
    return product


def add(addends: Sequence[Product], span: Span) -> Product:
    addends = [addend for addend in addends if not addend.is_zero]
    if len(addends) <= 1:
        return addends[0] if addends else constant(ZERO)
    if any(addend.delay for addend in addends):
        raise InputError(
            gettext("A delay inside a sum is not supported. It must multiply the whole function."), span
        )
    expanded = [distribute_constants(addend) for addend in addends]
    if not all(summands and summands[0].power >= 0 for summands in expanded):
        return bounded(Product(factors=(Factor(Sum(tuple(addends), span)),)), span)
    like: dict[tuple[int, bool], Monomial] = {}
    for summand in (summand for summands in expanded for summand in summands or ()):
        key = (summand.power, summand.imaginary)
        like[key] = (
            Monomial.computed(like[key].coefficient + summand.coefficient, *key) if key in like else summand
        )
    kept = tuple(summand for summand in like.values() if summand.top)
    if len(kept) <= 1:
        return Product(kept[0]) if kept else constant(ZERO)
    return bounded(Product(factors=(Factor(Polynomial(kept, span)),)), span)


def divide(top: Product, bottom: Product, span: Span) -> Product:
    if bottom.is_zero:
        raise InputError(gettext("Division by zero."), span)
    return bounded(top * bottom**-1, span)


def power(base: Product, exponent: Product, span: Span) -> Product:
    value = real_value(exponent)
    if value is None:
        raise InputError(gettext("An exponent must be a number. Write a delay as exp(-2s) or e^(-2s)."), span)
    if abs(value) > limits.MAX_EXPONENT:
        raise InputError(
            gettext("This exponent is beyond the limit of %(limit)s.", limit=limits.MAX_EXPONENT), span
        )
    if base.is_zero:
        if value.sign <= 0:
            raise InputError(gettext("Division by zero.") if value else gettext("0^0 has no value."), span)
        return base
    if not value.is_rational or value.fraction.denominator > 1:
        return _fractional_power(base, value, span)
    whole = int(value.fraction)
    if any(abs(factor.exponent * whole) > limits.MAX_EXPONENT for factor in base.factors):
        raise InputError(
            gettext("This exponent is beyond the limit of %(limit)s.", limit=limits.MAX_EXPONENT), span
        )
    raised = bounded(base**whole, span)
    # 10^-3 is a number, not a fraction that someone wrote.
    if whole < 0 and base == constant(Real.of(10)):
        return constant(raised.gain.coefficient)
    return raised


def _fractional_power(base: Product, exponent: Real, span: Span) -> Product:
    value = real_value(base)
    if value is None:
        raise InputError(
            gettext("Fractional powers of s are not supported: the method needs a ratio of polynomials."),
            span,
        )
    fraction = exponent.fraction
    if not exponent.is_rational or fraction.denominator > 1000:
        raise InputError(gettext("An exponent must be a whole number or a simple fraction."), span)
    if value.sign < 0 and fraction.denominator != 2:
        raise InputError(gettext("This root of a negative number is not real."), span)
    root = Product(Monomial(abs(value).root(fraction.denominator), imaginary=value.sign < 0))
    return bounded(root**fraction.numerator, span)


def exponential(argument: Product, span: Span) -> Product:
    if (value := real_value(argument)) is not None:
        if abs(value) > 2 * limits.MAX_DECADES:
            raise _too_large(span)
        return constant(value.exp())
    rate = real_value(replace(argument, origin_poles=argument.origin_poles + 1))
    if rate is None:
        raise InputError(gettext("The only exponential supported is a delay, e^(-Ts)."), span)
    return Product(Monomial(ONE), delay=-rate)


def without_common_pi(product: Product) -> Product:
    """j2πf is s, and not 2πs over 2π."""

    def monomial(one: Monomial) -> Monomial:
        is_cancelled = not one.top.is_rational and not one.bottom.is_rational
        return Monomial.computed(one.coefficient, one.power, one.imaginary) if is_cancelled else one

    def base(one: Polynomial | Sum) -> Polynomial | Sum:
        if isinstance(one, Sum):
            return replace(one, addends=tuple(map(without_common_pi, one.addends)))
        return replace(one, summands=tuple(map(monomial, one.summands)))

    factors = tuple(replace(factor, base=base(factor.base)) for factor in product.factors)
    return replace(product, gain=monomial(product.gain), factors=factors)
