"""Functions and steps as LaTeX, cut into pieces (at &&) that each fit on a line."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from tutor.exact.expression import Factor, Monomial, Polynomial, Product, Sum
from tutor.exact.real import Real
from tutor.method.direct import Band, Derivation
from tutor.method.model import Term
from tutor.notation import numbers
from tutor.notation.numerals import minus_if
from tutor.notation.printing import LATEX, is_one_sum

PAGE_ROOM = 34.0
SCREEN_ROOM = 17.0
_BREAK = " && "
_MAX_DIGITS_IN_FORMULA = 40
_WIDTHS = {
    "+": 1.2,
    "-": 1.2,
    "^": 0,
    "(": 0.4,
    ")": 0.4,
    ".": 0.3,
    r"\,": 0.2,
    r"\dropped": 0.1,
    r"\left": 0.2,
}


def width(latex: str) -> float:
    """Roughly, in em."""
    widths = [0.0]
    numerators: list[tuple[int, float | None]] = []  # for each open \frac: its depth, and its top once known
    for token in re.findall(r"\\[A-Za-z]+|\\.|\S", latex):
        if token == r"\frac":
            numerators.append((len(widths), None))
        elif token == "{":
            widths.append(0.0)
        elif token != "}":
            widths[-1] += _WIDTHS.get(token, 0.5)
        elif not numerators or numerators[-1][0] != len(widths) - 1:
            widths[-2:] = [sum(widths[-2:])]
        elif (top := numerators.pop()[1]) is None:
            numerators.append((len(widths) - 1, widths.pop()))
        else:
            widths[-2:] = [widths[-2] + max(top, widths[-1]) + 0.25]
    return widths[0]


def function(product: Product, room: float, kept: Sequence[int] | None = None) -> str:
    """One fraction if it fits, else a product of fractions, else a line that can break at any summand."""
    if is_one_sum(product):
        return _summands(product.factors[0].base, room, kept[0] if kept else None)
    above, below = LATEX.sides(product, kept)
    sign = minus_if(product.gain.top.sign < 0)
    if max(sum(map(width, above)), sum(map(width, below))) <= room:
        return LATEX.product(product, kept)
    if max(map(width, above + below)) > PAGE_ROOM:
        return sign + _linear(product, room)
    count = math.ceil(max(sum(map(width, above)), sum(map(width, below))) / room)
    tops, bottoms = (_lines(side, count, room) for side in (above, below))
    fractions = [
        LATEX.over(tops[n] if n < len(tops) else [], bottoms[n] if n < len(bottoms) else [])
        for n in range(max(len(tops), len(bottoms)))
    ]
    return sign + rf"{_BREAK}\cdot ".join(fractions)


def _lines(parts: list[str], count: int, room: float) -> list[list[str]]:
    """About `count` lines of even length, none longer than `room` unless a single part is."""
    target = sum(map(width, parts)) / count
    lines: list[list[str]] = []
    for part in parts:
        used = sum(map(width, lines[-1])) if lines else math.inf
        if used >= target or used + width(part) > room:
            lines.append([])
        lines[-1].append(part)
    return lines


def _summands(base: Polynomial | Sum, room: float, kept: int | None = None) -> str:
    parts = LATEX.summands(base, kept)
    if sum(map(width, parts)) <= room:
        return "".join(parts)
    if isinstance(base, Sum):
        parts = [function(addend, room) for addend in base.addends]
        parts = [part if n == 0 or part.startswith("-") else f"+{part}" for n, part in enumerate(parts)]
    return _BREAK.join(parts)


def _linear(product: Product, room: float) -> str:
    head = LATEX.operand(replace(product, factors=())).removeprefix("-")
    parts = [] if head == "1" else [head]
    for factor in product.factors:
        parts.append(LATEX.power(rf"\bigl({_summands(factor.base, room)}\bigr)", factor.exponent))
    return rf"{_BREAK}\cdot ".join(parts)


def readable(product: Product) -> Product:
    """With any coefficient too long to read rounded, sooner if nobody typed it;
    `equals_function` then gives ≈."""

    def rounded(value: Real, is_computed: bool) -> Real:
        if is_computed and not value.is_rational and LATEX.exact(value) is None:
            return value.inexact()
        too_long = len(LATEX.typed(value)) > (1 if value.is_rational else 2) * _MAX_DIGITS_IN_FORMULA
        return value.inexact() if too_long else value

    def monomial(one: Monomial, is_computed: bool = False) -> Monomial:
        return replace(one, top=rounded(one.top, is_computed), bottom=rounded(one.bottom, is_computed))

    def base(one: Polynomial | Sum) -> Polynomial | Sum:
        if isinstance(one, Sum):
            return Sum(tuple(map(readable, one.addends)))
        return Polynomial(tuple(monomial(summand, one.is_computed) for summand in one.summands))

    factors = tuple(replace(factor, base=base(factor.base)) for factor in product.factors)
    return replace(product, gain=monomial(product.gain), factors=factors)


def _is_exact(product: Product) -> bool:
    monomials = [product.gain]
    for factor in product.factors:
        if isinstance(factor.base, Polynomial):
            monomials += factor.base.summands
        elif not all(map(_is_exact, factor.base.addends)):
            return False
    return product.delay.is_exact and all(m.top.is_exact and m.bottom.is_exact for m in monomials)


def equals_function(product: Product, room: float = PAGE_ROOM, kept: Sequence[int] | None = None) -> str:
    product = readable(product)
    return f"{'=' if _is_exact(product) else numbers.APPROX} {function(product, room, kept)}"


def equals_struck(band: Band, derivation: Derivation, room: float) -> str:
    """G(s) with the summands that G_k drops struck out."""
    rational = replace(derivation.function.factored, delay=Real.of(0))
    return equals_function(rational, room, [choice.kept_power for choice in band.choices])


def _as_monomial(gain: Real, power: int) -> Monomial:
    text = LATEX.exact(gain, prefer_fraction=True)
    if text is None:
        return Monomial(gain.inexact(), power=power)
    if gain.is_rational and r"\frac" in text:
        return Monomial(Real.of(gain.fraction.numerator), Real.of(gain.fraction.denominator), power)
    if not gain.is_rational:
        top, bottom = gain.exact.as_numer_denom()
        return Monomial(Real.from_form(top), Real.from_form(bottom), power)
    return Monomial(gain, power=power)


def equals_approximation(band: Band, beside: bool = True) -> str:
    """K_k/s^t_k, and with `beside` its decimal form if K_k is a surd."""
    text = equals_function(Product.of(_as_monomial(band.gain, -band.relative_degree)))
    if beside and not band.gain.is_rational and text.startswith("="):
        text += _BREAK + equals_function(
            Product.of(Monomial(band.gain.inexact(), power=-band.relative_degree))
        )
    return text


def at_frequency(band: Band, frequency: str) -> str:
    """G_k with jω put in for s."""
    gain = band.gain if numbers.relation(band.gain) == "=" else band.gain.inexact()
    above, below = LATEX.sides(Product(_as_monomial(gain, 0)))
    degree = band.relative_degree
    side = below if degree > 0 else above
    if degree:
        point = f"j{frequency}"
        side.append(
            point if abs(degree) == 1 and not side else LATEX.power(LATEX.bracket(point), abs(degree))
        )
    return minus_if(gain.sign < 0) + LATEX.over(above, below)


def bare(base: Polynomial) -> Product:
    return Product(factors=(Factor(base),))


def polynomial(base: Polynomial) -> str:
    """For the middle of a sentence."""
    return LATEX.product(readable(bare(base)))


def matrix(rows: Sequence[Sequence[Real]]) -> str:
    cells = [[numbers.number(entry) for entry in row] for row in rows]
    if len(cells) == len(cells[0]) == 1:
        return cells[0][0]
    return r"\begin{bmatrix}" + r" \\ ".join(" & ".join(row) for row in cells) + r"\end{bmatrix}"


def letter(place: int) -> str:
    """a for the first of several things, where a number would look like the index of a band."""
    return chr(ord("a") + (place - 1) % 26) * (1 + (place - 1) // 26)


def root(term: Term) -> str:
    """λ_i."""
    sign = numbers.relation(term.real_part, term.imaginary_part)
    real, imaginary = (
        part if sign == "=" else part.inexact() for part in (term.real_part, term.imaginary_part)
    )
    if term.order == 1:
        return f"{sign} {numbers.number(real)}"
    return rf"{sign} {numbers.number(real) if real else ''}\pm j{numbers.operand(imaginary)}"
