"""Numbers that were rounded inside an expression, as in 1/0.33 or 1 + 0.33s."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, islice

from tutor.checking.tolerances import Tolerances
from tutor.exact import dense
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import ONE, Real
from tutor.method.model import Term, TransferFunction, transfer_function

REACH = 0.06
"""In decades: no rounding to two digits is followed further."""

_NUMERAL = re.compile(r"(?<![\d.^_])(?<![\d.][eE])(?<![\^eE][-+({])(?<!\*\*)(?<!log)\d*\.?\d+")
_MAX_NUMERALS = 6
_MAX_GROUPS = 300


def slack(text: str, size_of: Callable[[str], float]) -> float:
    """How far, in decades, rounding its numerals can have moved the size of an expression."""
    numerals = [match for match in _NUMERAL.finditer(text) if float(match[0]) and match[0] != "1"]
    size, total = size_of(text), 0.0
    for match in numerals if len(numerals) <= _MAX_NUMERALS else ():
        if half := _half_of_last_digit(match[0], is_alone=len(numerals) == 1):
            moved = size_of(f"{text[: match.start()]}{Decimal(match[0]) - half:f}{text[match.end() :]}")
            total += abs(moved - size) if math.isfinite(moved - size) else 0
    return total


def _half_of_last_digit(numeral: str, is_alone: bool) -> Decimal | None:
    """Among others, a numeral of one digit is taken as exact. Nobody rounds 125 to 130."""
    value = Decimal(numeral)
    written = value if "." in numeral or len(numeral) <= 3 else value.normalize()
    if len((value if "." in numeral else value.normalize()).as_tuple().digits) == 1:
        return Decimal(5).scaleb(value.adjusted() - 2) if is_alone else None
    return Decimal(5).scaleb(int(written.as_tuple().exponent) - 1)


def unrounded(given: TransferFunction, right: TransferFunction, tolerances: Tolerances) -> TransferFunction:
    """`given`, with each bracket made exact whose coefficients are those of right terms, rounded."""
    written = given.combined or given.written
    if not tolerances.allows_rounding:
        return given
    whole = replace(written, factors=())
    for factor in written.factors:
        side = [t for t in right.terms for _ in range(t.multiplicity) if t.exponent * factor.exponent > 0]
        exact = _exact_form(factor.base, side, tolerances) if isinstance(factor.base, Polynomial) else None
        whole *= exact**factor.exponent if exact else Product(factors=(factor,))
    return transfer_function(whole).reduced


def is_gain_rounded(written: Monomial, ratio: float, tolerances: Tolerances) -> bool:
    """Whether the number in front is a rounding of what it should be: itself times 10^ratio."""
    size = written.coefficient.log10()
    return abs(ratio) < REACH and _is_rounding(written, size + ratio, tolerances)


def _exact_form(typed: Polynomial, side: Sequence[Term], tolerances: Tolerances) -> Product | None:
    lowest = min(summand.power for summand in typed.summands)
    ends = [typed.coefficients[lowest], typed.coefficients[-1]]
    for terms in islice(_groups(side, typed.degree - lowest), _MAX_GROUPS if typed.is_real else 0):
        exact = dense.multiply(*(dense.numeric(term.polynomial.coefficients) for term in terms))
        # A coefficient of 1 is how the bracket was scaled, and no rounding.
        scales = [end / exact[n] for n, end in zip((0, -1), ends, strict=True) if abs(end) == 1]
        for scale in scales or [ONE, ends[0] / exact[0], ends[1] / exact[-1]]:
            if _fits(typed, lowest, dense.scale(exact, scale), tolerances):
                factors = tuple(Factor(term.polynomial) for term in terms)
                return Product(Monomial(scale, power=lowest), factors)
    return None


def _groups(terms: Sequence[Term], degree: int) -> Iterator[tuple[Term, ...]]:
    for count in range(1, min(degree, len(terms)) + 1):
        groups = islice(combinations(terms, count), _MAX_GROUPS)
        yield from (group for group in groups if sum(term.order for term in group) == degree)


def _fits(typed: Polynomial, lowest: int, exact: Sequence[Real], tolerances: Tolerances) -> bool:
    if [c.sign for c in typed.coefficients[lowest:]] != [c.sign for c in exact]:
        return False
    fitting = [
        not summand.top or _is_rounding(summand, exact[summand.power - lowest].log10(), tolerances)
        for summand in sorted(typed.summands, key=lambda summand: summand.power)
    ]
    if all(fitting) or len(fitting) != 3 or len(exact) != 3:
        return all(fitting)
    # A pair may be built from its rounded frequency or time constant, and its rounded damping.
    own, true = ([c.log10() for c in one] for one in (typed.coefficients[lowest:], exact))
    frequencies = [(one[0] - one[2]) / 2 for one in (own, true)]
    dampings = [one[1] - (one[0] + one[2]) / 2 - math.log10(2) for one in (own, true)]
    signs = (1, -1) if abs(own[0]) < 1e-12 else (1,)
    return (
        (fitting[0] or fitting[2])
        and tolerances.same_size(*dampings)
        and any(tolerances.same_size(sign * frequencies[0], sign * frequencies[1]) for sign in signs)
    )


def _is_rounding(typed: Monomial, size: float, tolerances: Tolerances) -> bool:
    """Above the bar or below it."""
    top, bottom = typed.top.log10(), typed.bottom.log10()
    return (
        tolerances.same_size(top - bottom, size)
        or (typed.bottom != 1 and tolerances.same_size(bottom, top - size))
        or (abs(typed.top) != 1 and tolerances.same_size(top, size + bottom))
    )
