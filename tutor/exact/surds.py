"""Closed forms with roots and π, kept small. Each function gives None where the form grows unreadable.

SymPy is slow to load and most problems are rational, so this module is imported on first need.
"""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

Form: TypeAlias = Any  # a Fraction or a SymPy expression

PI = sympy.pi

_MAX_NODES = 70
_MAX_RADICAND = 10**24
_MAX_FACTORED_DEGREE = 8
_MAX_FACTORED_ROOTS = 2


def _lift(form: Form) -> Form:
    return sympy.Rational(form.numerator, form.denominator) if isinstance(form, Fraction) else form


def _settle(expression: Form) -> Form | None:
    if expression.is_Rational:
        return Fraction(int(expression.p), int(expression.q))
    nodes = list(sympy.preorder_traversal(expression))
    if len(nodes) > _MAX_NODES:
        return None
    if any(node.is_Pow and node.base.is_Integer and node.base > _MAX_RADICAND for node in nodes):
        return None
    return expression


def _tidy(expression: Form) -> Form | None:
    if any(power.base.is_Add and power.exp.is_negative for power in expression.atoms(sympy.Pow)):
        # Expanding would scatter the denominator over every summand, where it no longer cancels.
        return None if _settle(expression) is None else _settle(sympy.cancel(expression))
    return _settle(sympy.expand(expression))


def add(left: Form, right: Form) -> Form | None:
    return _tidy(_lift(left) + _lift(right))


def multiply(left: Form, right: Form) -> Form | None:
    return _tidy(_lift(left) * _lift(right))


def invert(form: Form) -> Form | None:
    if form.is_Add and len(form.args) <= 4 and all((part**2).is_Rational for part in form.args):
        return _tidy(sympy.radsimp(1 / form))
    return _settle(1 / form)


def square_root(form: Form) -> Form | None:
    if isinstance(form, Fraction) and form.numerator * form.denominator > _MAX_RADICAND:
        return None
    radicand = _lift(form)
    if any(max(abs(n.p), n.q) > _MAX_RADICAND for n in radicand.atoms(sympy.Rational)):
        return None
    if radicand.has(PI):
        return _tidy(sympy.sqrt(sympy.factor(radicand)))
    if radicand.is_Add and len(radicand.args) == 2:
        return _tidy(sympy.sqrtdenest(sympy.sqrt(radicand)))
    return _settle(sympy.sqrt(radicand))


def digits(form: Form, count: int) -> Decimal:
    return Decimal(str(_lift(form).evalf(count)))


def spell(form: Form, latex: bool) -> tuple[str, bool]:
    """A positive form over one bar, and whether it is a sum that needs brackets in a product."""
    top, bottom = form.as_numer_denom()
    show = _latex if latex else _plain
    above = show(top)
    if top.is_Add:
        first, *rest = sorted(top.args, key=lambda part: part.could_extract_minus_sign())
        above = show(first) + "".join(
            f"-{show(-p)}" if p.could_extract_minus_sign() else f"+{show(p)}" for p in rest
        )
    if bottom == 1:
        return above, bool(top.is_Add)
    if latex:
        return rf"\frac{{{above}}}{{{show(bottom)}}}", False
    below = show(bottom) if bottom.is_Atom else f"({show(bottom)})"
    return (f"({above})/{below}" if top.is_Add else f"{above}/{below}"), False


def _latex(form: Form) -> str:
    return str(sympy.latex(form))


def _plain(form: Form) -> str:
    return str(form).replace("**", "^").replace(" ", "")


def factor(coefficients: Sequence[Form]) -> list[tuple[list[Form], int]] | None:
    """Factor over the field of the coefficients (lowest power first), where that field is small."""
    variable, pi = sympy.symbols("s p")
    lifted = [_lift(coefficient) for coefficient in coefficients]
    powers = {power for c in lifted for power in c.atoms(sympy.Pow) if power.base != PI or power.exp.q > 1}
    if (
        len(lifted) > _MAX_FACTORED_DEGREE + 1
        or len(powers) > _MAX_FACTORED_ROOTS
        or not all(power.base.is_Integer and power.exp == sympy.S.Half for power in powers)
        or any(max(abs(n.p), n.q) > _MAX_RADICAND for c in lifted for n in c.atoms(sympy.Rational))
    ):
        return None
    whole = sympy.together(sum(c.subs(PI, pi) * variable**n for n, c in enumerate(lifted)))
    if sympy.degree(sympy.numer(whole), pi) > 2 * _MAX_FACTORED_DEGREE:
        return None
    options = {"extension": sorted(powers, key=str)} if powers else {}
    _, factors = sympy.factor_list(sympy.numer(whole), variable, pi, **options)
    found = [
        ([_tidy(c.subs(pi, PI)) for c in reversed(sympy.Poly(part, variable).all_coeffs())], int(count))
        for part, count in factors
        if part.has(variable)
    ]
    return None if any(c is None for part, _ in found for c in part) else found
