"""Numbers as a lecturer sets them: = only before what is exact, ≈ before what is rounded."""

from __future__ import annotations

import math
from fractions import Fraction

from tutor.exact.real import Real, pi, ratio_of
from tutor.method.conventions import Unit
from tutor.notation.numerals import round_to, significant_digits
from tutor.notation.printing import LATEX

APPROX = r"\approx"
_MAX_OPERAND = 36
_MAX_SHORT = 11

Number = Real | float


def _exact(value: Number, fraction: bool = False) -> str | None:
    if isinstance(value, Real):
        return LATEX.exact(value, fraction)
    # A float that four digits hit to its last place came from a short exact calculation.
    return LATEX.rounded(value) if math.isclose(float(round_to(value, 4)), value, rel_tol=1e-13) else None


def number(value: Number, fraction: bool = False) -> str:
    """Exact if that is short, else rounded. `relation` gives the sign that goes with it."""
    text = _exact(value, fraction)
    return text if text and (len(text) <= _MAX_OPERAND or _is_rational(value)) else LATEX.rounded(value)


def relation(*values: Number) -> str:
    return "=" if all(number(value) == _exact(value) for value in values) else APPROX


def is_short(value: Number) -> bool:
    """Whether it is exact, and reads well in the place of its symbol."""
    return relation(value) == "=" and (_is_rational(value) or len(number(value)) <= _MAX_SHORT)


def short_or_rounded(value: Real) -> Real:
    return value if is_short(value) else value.inexact()


def operand(value: Number, fraction: bool = False) -> str:
    """A number that is about to be multiplied or raised."""
    text = number(value, fraction)
    is_sum = not text.startswith(r"\frac") and any(sign in text.replace("^{-", "") for sign in "+-")
    return LATEX.bracket(text) if is_sum else text


def over(top: Number, bottom: Number) -> str:
    """A quotient shown but not worked out."""
    return operand(top) if number(bottom) == "1" else rf"\frac{{{number(top)}}}{{{number(bottom)}}}"


def equals(value: Number, fraction: bool = False) -> str:
    """The end of a formula: the exact result, and a decimal where that helps."""
    text = _exact(value, fraction)
    if text is None:
        return f"{APPROX} {LATEX.rounded(value)}"
    if not isinstance(value, Real) or (value.is_rational and r"\frac" not in text):
        return f"= {text}"
    if significant_digits(value) <= 5:
        return f"= {text} && = {LATEX.typed(value)}"
    return f"= {text} && {APPROX} {LATEX.rounded(value)}"


def after(text: str, *operands: Number) -> str:
    """A result that follows rounded operands is not exactly their value, even if it is exact itself."""
    return text if relation(*operands) == "=" else APPROX + text.removeprefix("=").removeprefix(APPROX)


def brief(value: Number, fraction: bool = False) -> str:
    """One number for a narrow place: exact if short, else rounded and marked."""
    return cell(f"{relation(value)} {number(value, fraction)}")


def rounded(value: Number) -> str:
    return LATEX.rounded(value)


def exponent(value: Real) -> str:
    return LATEX.typed(value) if significant_digits(value) <= 4 else LATEX.rounded(value)


def equals_ratio(decibels: float) -> str:
    ratio = ratio_of(decibels)
    return equals(float(ratio) if abs(decibels) < 200 else ratio)


def sum_of_levels(gains: list[Real]) -> str:
    """Decibels added up, in pieces."""
    sign = "=" if all(_whole_relation(gain.decibels) == "=" for gain in gains) else APPROX
    first, *rest = (level(gain) for gain in gains)
    return " && ".join([f"{sign} {first}", *(text if text.startswith("-") else f"+{text}" for text in rest)])


def cell(text: str) -> str:
    """The end of a formula, standing alone."""
    return text.removeprefix("= ")


def _fixed(value: float, places: int, signed: bool) -> str:
    text = LATEX.fixed(value, places)
    return f"+{text}" if signed and value > 1e-9 else text


def _whole_relation(value: float) -> str:
    return "=" if math.isinf(value) or abs(value - round(value)) < 1e-9 else APPROX


def level(value: Number, signed: bool = False) -> str:
    """In dB, without the unit. A Real is a ratio; a float is in dB already."""
    return _fixed(value.decibels if isinstance(value, Real) else value, 2, signed)


def equals_level(value: Number, signed: bool = False) -> str:
    sign = _whole_relation(value.decibels if isinstance(value, Real) else value)
    return f"{APPROX if isinstance(value, Real) and not value.is_exact else sign} {level(value, signed)}"


def equals_decibels(value: Number, signed: bool = False) -> str:
    return rf"{equals_level(value, signed)}\,\text{{dB}}"


def degrees(value: float, signed: bool = False, places: int = 1) -> str:
    return (
        f"{{{_fixed(value, places, signed)}}}^\\circ"
        if abs(value) >= 1e9
        else rf"{_fixed(value, places, signed)}^\circ"
    )


def equals_degrees(value: float, places: int = 1) -> str:
    return f"{_whole_relation(value)} {degrees(value, places=places)}"


def radians(value: int, signed: bool = False) -> str:
    turns = Fraction(abs(value), 180)
    top = "0" if not turns else r"\pi" if turns.numerator == 1 else rf"{turns.numerator}\pi"
    sign = "-" if value < 0 else "+" if signed and value > 0 else ""
    return sign + (top if turns.denominator == 1 else rf"\frac{{{top}}}{{{turns.denominator}}}")


def angle(value: int) -> str:
    """In radians and in degrees."""
    return f"= {radians(value)}" + (f" && = {degrees(value)}" if value else "")


def signed(value: int) -> str:
    return f"{value:+d}" if value else "0"


def shown(frequency: Number, unit: Unit) -> Number:
    """A frequency of the record in the unit of the page."""
    if unit is Unit.RAD_PER_SECOND:
        return frequency
    return frequency / (pi() * 2) if isinstance(frequency, Real) else frequency / (2 * math.pi)


def _is_rational(value: Number) -> bool:
    return isinstance(value, Real) and value.is_rational
