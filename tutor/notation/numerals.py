"""Numbers spelled in plain text or LaTeX: as typed, exact, or rounded."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from tutor.exact.real import Real

_TERMINATING = 10**400
_MAX_EXACT_LENGTH = 22
_MAX_DIGITS_IN_SUM = 6
_MAX_DIGITS_IN_PRODUCT = 10
_WIDE = Context(prec=3000)


def minus_if(is_negative: bool) -> str:
    return "-" if is_negative else ""


def finite_or_none(value: float) -> float | None:
    """As JSON holds it: no infinity, and no -0."""
    return value + 0.0 if math.isfinite(value) else None


def terminating(value: Real) -> Decimal | None:
    """The value as a decimal, if it has one that ends."""
    return _quotient(value.exact.numerator, value.exact.denominator) if value.is_rational else None


@lru_cache(maxsize=1024)
def _quotient(numerator: int, denominator: int) -> Decimal | None:
    if _TERMINATING % denominator:
        return None
    return _WIDE.divide(Decimal(numerator), Decimal(denominator)).normalize(_WIDE)


def significant_digits(value: Real) -> float:
    decimal = terminating(value)
    return math.inf if decimal is None else len(decimal.as_tuple().digits)


def round_to(value: Real | float, digits: int) -> Decimal:
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    return (value.decimal if isinstance(value, Real) else Decimal(repr(value))).normalize(context)


def _form_helps(value: Real) -> bool:
    """(7 - √37)/6 and 400π tell a reader something; (9155 - 1505√37)/6 does not."""
    from tutor.exact import surds

    text = surds.spell(abs(value).exact, False)[0]
    signs, digits = len(re.findall(r"[-+]", text)), len(re.findall(r"\d", text))
    return signs <= 1 and digits <= (_MAX_DIGITS_IN_SUM if signs else _MAX_DIGITS_IN_PRODUCT)


@dataclass(frozen=True)
class Numerals:
    latex: bool

    def decimal(self, value: Decimal) -> str:
        _, digits, exponent = value.as_tuple()
        assert isinstance(exponent, int)
        if not value:
            return "0"
        size = value.adjusted()
        if size > -5 and (size < 6 or exponent < 3 or (size < 12 and len(digits) > 4)):
            return format(value, "f")
        mantissa = f"{digits[0]}.{''.join(map(str, digits[1:]))}".rstrip(".")
        if not self.latex:
            return f"{minus_if(value < 0)}{mantissa}e{size}"
        return minus_if(value < 0) + ("" if mantissa == "1" else rf"{mantissa}\cdot ") + f"10^{{{size}}}"

    def rounded(self, value: Real | float, digits: int = 4) -> str:
        if isinstance(value, float) and math.isinf(value):
            return minus_if(value < 0) + (r"\infty" if self.latex else "inf")
        size = round_to(value, digits).adjusted()
        # 12346 rounds nothing away, and 12350 would look exact.
        return self.decimal(round_to(value, max(digits, size + 1) if size < 6 else digits))

    def fixed(self, value: float, places: int) -> str:
        """For decibels and degrees. Trailing zeros go only where the value is whole."""
        if math.isinf(value) or abs(value) >= 1e9:
            return self.rounded(value)
        if abs(value - round(value)) < 1e-9:
            return str(round(value))
        text = f"{value:.{places}f}"
        return text if float(text) else self.rounded(value, 1)

    def fraction(self, value: Fraction) -> str:
        top, bottom = (self.typed(Real.of(abs(part))) for part in (value.numerator, value.denominator))
        if value.denominator != 1:
            top = rf"\frac{{{top}}}{{{bottom}}}" if self.latex else f"{top}/{bottom}"
        return minus_if(value < 0) + top

    def typed(self, value: Real, in_product: bool = False) -> str:
        """In full, as a decimal where it is one. `in_product` brackets a sum such as 1+√2."""
        if not value.is_exact:
            return self.rounded(value, 4 if self.latex else 20)
        if value.is_rational:
            return _rational(self.latex, value.exact.numerator, value.exact.denominator)
        from tutor.exact import surds

        text, is_sum = surds.spell(abs(value).exact, self.latex)
        if self.latex:
            text = re.sub(r"\d{7,}", lambda whole: self.typed(Real.of(whole[0])), text)
        return minus_if(value.sign < 0) + (f"({text})" if is_sum and (in_product or value.sign < 0) else text)

    def exact(self, value: Real, prefer_fraction: bool = False) -> str | None:
        """A reduced result short enough to read, if there is one."""
        if not value.is_exact:
            return None
        if not value.is_rational:
            return self.typed(value) if _form_helps(value) else None
        top, bottom = abs(value.exact.numerator), value.exact.denominator
        small_fraction = top < 1000 and 1 < bottom < 1000 and bottom not in (10, 100)
        if significant_digits(value) <= 9 and not (prefer_fraction and small_fraction):
            return self.typed(value)
        if max(top, bottom) < 10**_MAX_EXACT_LENGTH and len(f"{top}{bottom}") <= _MAX_EXACT_LENGTH:
            return self.fraction(value.exact)
        return None


@lru_cache(maxsize=1024)
def _rational(latex: bool, numerator: int, denominator: int) -> str:
    """A solution prints the same few numbers hundreds of times."""
    numerals, decimal = Numerals(latex), _quotient(numerator, denominator)
    return (
        numerals.fraction(Fraction(numerator, denominator)) if decimal is None else numerals.decimal(decimal)
    )
