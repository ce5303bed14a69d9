"""Polynomials, ranges, roots and signals as LaTeX, for the sections about a loop."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING

from tutor.exact.dense import Dense
from tutor.exact.real import ZERO, Real
from tutor.notation import numbers
from tutor.notation.numerals import significant_digits
from tutor.notation.printing import LATEX
from tutor.typeset.working import quotient

if TYPE_CHECKING:
    from tutor.analysis.loop import Root
    from tutor.analysis.nyquist import Share
    from tutor.analysis.steady_state import Signal
    from tutor.analysis.value import Value
    from tutor.exact.routh import Ratio, Table

_MAX_DIGITS = 7
_MAX_FRACTION = 1000


def handy(value: Real) -> Real:
    """Itself if it is short enough to calculate with by hand, else rounded."""
    if not value.is_rational:
        return numbers.short_or_rounded(value)
    is_small = max(abs(value.fraction.numerator), value.fraction.denominator) < _MAX_FRACTION
    return value if is_small or significant_digits(value) <= _MAX_DIGITS else value.inexact()


def _relation(values: Iterable[Real]) -> str:
    return numbers.relation(*map(handy, values))


def _times(coefficient: Real, symbol: str) -> str:
    """With its sign."""
    size = handy(abs(coefficient))
    text = symbol if symbol and size == 1 else LATEX.join(list(filter(None, (numbers.operand(size), symbol))))
    return ("-" if coefficient.sign < 0 else "+") + text


def _power(symbol: str, exponent: int) -> str:
    return LATEX.power(symbol, exponent) if exponent else ""


def _summed(summands: Iterable[str], glue: str = "") -> str:
    return glue.join(summands).removeprefix("+") or "0"


def expanded(polynomial: Dense, symbol: str = "s", step: int = 1, glue: str = " && ") -> str:
    """With `step` 2 it is a polynomial in the square of the symbol."""
    falling = reversed(list(enumerate(polynomial)))
    return _summed((_times(c, _power(symbol, power * step)) for power, c in falling if c), glue)


def equals_expanded(polynomial: Dense) -> str:
    return f"{_relation(polynomial)} {expanded(polynomial)}"


def vanishes(polynomial: Dense) -> str:
    """An equation in ω², with a leading 1."""
    scaled = tuple(c / polynomial[-1] for c in polynomial)
    return expanded(scaled, r"\omega", 2) + f" && {_relation(scaled)} 0"


def equals_in_gain(fixed: Dense, scaled: Dense) -> str:
    """fixed + K·scaled, by powers of s."""
    summands = []
    for power, (a, b) in enumerate(zip_longest(fixed, scaled, fillvalue=ZERO)):
        s = _power("s", power)
        if a and b:
            inner = _summed([_times(a, ""), _times(b, "K")][:: a.sign])
            summands.append(f"+({inner})" + (rf"\,{s}" if s else ""))
        elif a or b:
            summands.append(_times(a, s) if a else _times(b, rf"K\,{s}" if s else "K"))
    return f"{_relation((*fixed, *scaled))} {_summed(reversed(summands), ' && ')}"


def entry(ratio: Ratio, symbol: str) -> str:
    """Of Routh's table."""
    top, bottom = (expanded(side, symbol, glue="") for side in (ratio.top, ratio.bottom))
    if len(ratio.top) == 2 and ratio.top[0].sign > 0:
        top = _summed([_times(ratio.top[0], ""), _times(ratio.top[1], symbol)])
    text = top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}"
    return numbers.cell(f"{_relation((*ratio.top, *ratio.bottom))} {text}")


def conditions(table: Table) -> list[str]:
    """On K, for the first column to keep the sign of its fixed entries, if they have one."""
    column = [row.entries[0] for row in table.rows]
    fixed = [one for one in column if len(one.top) == len(one.bottom) == 1]
    if not fixed or any(one.sign != fixed[0].sign for one in fixed):
        return []
    sign = ">" if fixed[0].sign > 0 else "<"
    return list(dict.fromkeys(f"{_unmarked(entry(one, 'K'))} {sign} 0" for one in column if one not in fixed))


def span(ends: Sequence[Real | None]) -> str:
    """Of K. An end that is not short is rounded."""
    low, high = (None if end is None else numbers.number(handy(end)) for end in ends)
    if low is not None and high is not None:
        return f"{low} < K < {high}"
    return f"K > {low}" if low is not None else f"K < {high}" if high is not None else r"-\infty < K < \infty"


def complex_number(real: Real, imaginary: Real, both_signs: bool = False) -> str:
    """Marked if it is rounded."""
    if _relation((real, imaginary)) != "=":
        real, imaginary = (part.inexact() if part else part for part in (real, imaginary))
    text = numbers.number(handy(real)) if real or not imaginary else ""
    if imaginary:
        sign = r"\pm " if both_signs else "-" if imaginary.sign < 0 else "+" if text else ""
        text += rf"{sign}j" + ("" if abs(imaginary) == 1 else numbers.operand(handy(abs(imaginary))))
    return numbers.cell(f"{_relation((real, imaginary))} {text}")


def pole(root: Root) -> str:
    return complex_number(root.real, root.imaginary, both_signs=True)


def equals_shares(shares: Sequence[Share]) -> str:
    """Their sum, written out."""
    summands = []
    for times, value in ((one.times, one.value) for one in shares if one.value):
        count = "" if abs(times) == 1 else rf"{abs(times)}\cdot "
        summands.append(f"{'-' if times < 0 else '+'}{count}{numbers.operand(handy(value), True)}")
    return (
        f"{_relation(one.value for one in shares)} {_summed(summands, ' && ')}" if len(summands) > 1 else ""
    )


def equals_signal(signal: Signal, as_typed: bool = False) -> str:
    """Otherwise with cosines alone."""
    waves = signal.typed if as_typed and signal.typed else [("cos", wave) for wave in signal.waves]
    summands = [_times(signal.offset, "")] if signal.offset else []
    for kind, wave in waves:
        argument = _times(wave.frequency, "t").removeprefix("+")
        if abs(wave.degrees) > 1e-9:
            argument += numbers.degrees(wave.degrees, signed=True)
        summands.append(_times(wave.amplitude, rf"\{kind}({argument})"))
    values = [signal.offset, *(one for _, wave in waves for one in (wave.amplitude, wave.frequency))]
    is_whole = all(numbers.equals_degrees(wave.degrees).startswith("=") for _, wave in waves)
    return f"{_relation(values) if is_whole else numbers.APPROX} {_summed(summands, ' && ')}"


def equals_factors(value: Value, room: float) -> str:
    """G(jω) as a quotient of complex numbers."""
    numbers_in = [one for factor in value.factors for one in (factor.real, factor.imaginary)]
    texts = [_unmarked(complex_number(factor.real, factor.imaginary)) for factor in value.factors]
    delay = rf" && \cdot e^{{-j{numbers.degrees(-value.delay_phase)}}}" if value.delay_phase else ""
    return f"{numbers.APPROX if delay else _relation(numbers_in)} {_quotient(texts, value, room)}{delay}"


def equals_moduli(value: Value, room: float) -> str:
    texts = [numbers.rounded(factor.modulus) for factor in value.factors]
    return f"{numbers.APPROX} {_quotient(texts, value, room)}"


def equals_angles(value: Value) -> str:
    angles = [*(factor.degrees for factor in value.factors), value.delay_phase, value.turns_to_principal]
    summands = [numbers.degrees(angle, signed=True) for angle in angles if abs(angle) > 1e-9]
    return f"{numbers.APPROX} {_summed(summands, ' && ')}" if len(summands) > 1 else ""


def _unmarked(text: str) -> str:
    return text.removeprefix(f"{numbers.APPROX} ")


def _quotient(texts: Sequence[str], value: Value, room: float) -> str:
    above: list[str] = []
    below: list[str] = []
    for text, factor in zip(texts, value.factors, strict=True):
        power = abs(factor.exponent)
        is_plain = text.replace(".", "").isdigit() or (power == 1 and not re.search("[-+]", text))
        if text != "1":
            (above if factor.exponent > 0 else below).append(
                LATEX.power(text if is_plain else LATEX.bracket(text), power)
            )
    return quotient(above, below, room)


def as_given(ratio: Real) -> str:
    """A gain that was typed as a ratio or, if it is not exact, in dB."""
    if ratio.is_exact:
        return f"{numbers.number(ratio)} {numbers.equals_decibels(ratio)}"
    return rf"{numbers.rounded(ratio.decibels)}\,\text{{dB}}"
