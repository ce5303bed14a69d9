"""A typed polynomial split into the terms that the method works with."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.errors import InputError
from tutor.exact import dense, roots
from tutor.exact.dense import Dense
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import Real


@dataclass(frozen=True)
class Factoring:
    """polynomial = result, a product of first-order terms and complex pairs."""

    polynomial: Polynomial
    result: Product


def factor(polynomial: Polynomial) -> Factoring | None:
    """None if the polynomial is a term already."""
    origin = min(summand.power for summand in polynomial.summands)
    rest = replace(
        polynomial, summands=tuple(replace(s, power=s.power - origin) for s in polynomial.summands)
    )
    if rest.degree == 0:
        return Factoring(polynomial, Product(polynomial.summands[0]))
    try:
        pieces = [] if _is_term(rest.coefficients) else roots.split(rest.coefficients)
    except InputError as error:
        raise InputError(error.message, polynomial.span) from None
    if not pieces:
        return Factoring(polynomial, Product(Monomial(power=origin), (Factor(rest),))) if origin else None

    counts: dict[Dense, int] = {}
    for piece, count in sorted(pieces, key=lambda found: (critical_frequency(found[0]), -found[0][1])):
        counts[piece] = counts.get(piece, 0) + count
    # A polynomial typed in time-constant form, 1 + 20s + 100s², is factored in that form too.
    typed = rest.coefficients
    unit_constant = typed[0] == 1 and abs(typed[-1]) != 1 and all(map(dense.is_rational, counts))
    factors = tuple(
        Factor(
            Polynomial.computed(
                dense.scale(p, p[0] ** -1) if unit_constant else p, rest.span, rest.is_rising
            ),
            n,
        )
        for p, n in counts.items()
    )
    leading = next(summand for summand in rest.summands if summand.power == rest.degree)
    return Factoring(
        polynomial, Product(replace(Monomial() if unit_constant else leading, power=origin), factors)
    )


def critical_frequency(coefficients: Dense) -> Real:
    """|a0/a1| or √(a0/a2)."""
    ratio = abs(coefficients[0] / coefficients[-1])
    return ratio if len(coefficients) == 2 else ratio.sqrt()


def _is_term(coefficients: Dense) -> bool:
    if len(coefficients) == 3:
        return coefficients[1] * coefficients[1] < coefficients[0] * coefficients[2] * 4
    return len(coefficients) == 2
