"""Written forms as plain text or LaTeX. Whatever is printed here reads back as the same function."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from tutor.exact.expression import Factor, Monomial, Polynomial, Product, Sum
from tutor.exact.real import Real
from tutor.notation.numerals import Numerals, minus_if


@dataclass(frozen=True)
class Printer(Numerals):
    def power(self, base: str, exponent: int) -> str:
        if exponent == 1:
            return base
        return f"{base}^{{{exponent}}}" if self.latex else f"{base}^{exponent}"

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)" if self.latex and r"\frac" in text else f"({text})"

    def join(self, parts: Sequence[str]) -> str:
        """Side by side, with a sign or a thin space only where the eye or the grammar needs one."""
        text = ""
        for part in parts:
            if not text:
                glue = ""
            elif self.latex:
                glue = r"\cdot " if part[0].isdigit() else "" if text.endswith(")") else r"\,"
            else:
                tight = part[0] == "(" or (part[0] in "sj" and text[-1].isdigit() and part[:4] != "sqrt")
                glue = "" if tight and "/" not in text.rsplit(")", 1)[-1] and not text.endswith("pi") else "*"
            text += glue + part
        return text or "1"

    def over(self, above: Sequence[str], below: Sequence[str]) -> str:
        top, bottom = self.join(above), self.join(below)
        if not below:
            return top
        if self.latex:
            return rf"\frac{{{_unbracketed(top)}}}{{{_unbracketed(bottom)}}}"
        is_bracket = len(below) == 1 and re.fullmatch(r"\(.*\)(\^\d+)?", bottom) and _is_one_bracket(bottom)
        return (
            f"{top}/{bottom}"
            if is_bracket or re.fullmatch(r"[\d.]+|s(\^\d+)?", bottom)
            else f"{top}/({bottom})"
        )

    def monomial(self, monomial: Monomial) -> str:
        """Without its sign."""
        return self.over(*self.sides(Product.of(monomial)))

    def summands(self, base: Polynomial | Sum, kept: int | None = None) -> list[str]:
        """Each with its sign. All but the power `kept` are struck out, if that is given."""
        if isinstance(base, Sum):
            found = [
                (a.gain.top.sign, self.operand(replace(a, gain=_positive(a.gain))), True)
                for a in base.addends
            ]
        else:
            found = [(s.top.sign, self.monomial(s), kept in (None, s.power)) for s in base.summands]
        texts = []
        for n, (sign, text, stays) in enumerate(found):
            mark = "-" if sign < 0 else "+" if n else ""
            texts.append(mark + text if stays else rf"\dropped{{{mark}}}{{{text}}}")
        return texts

    def factor(self, factor: Factor, kept: int | None = None) -> str:
        return self.power(self.bracket("".join(self.summands(factor.base, kept))), abs(factor.exponent))

    def sides(self, product: Product, kept: Sequence[int] | None = None) -> tuple[list[str], list[str]]:
        """What stands above and below the bar, without the sign."""
        gain = product.gain
        above = self._unless_one(gain.top)
        below = self._unless_one(gain.bottom)
        if gain.imaginary:
            above.append("j")
        if gain.power:
            above.append(self.power("s", gain.power))
        if product.origin_poles:
            below.append(self.power("s", product.origin_poles))
        for n, factor in enumerate(product.factors):
            (above if factor.exponent > 0 else below).append(self.factor(factor, kept[n] if kept else None))
        if product.delay:
            above.append(self.delay(product.delay))
        return above, below

    def _unless_one(self, factor: Real) -> list[str]:
        text = self.typed(abs(factor), in_product=True)
        return [] if text == "1" else [text]

    def delay(self, delay: Real) -> str:
        exponent = minus_if(delay.sign > 0) + self.monomial(Monomial.computed(delay, 1))
        return f"e^{{{exponent}}}" if self.latex else f"exp({exponent})"

    def operand(self, product: Product, kept: Sequence[int] | None = None) -> str:
        """With every bracket in place."""
        above, below = self.sides(product, kept)
        return minus_if(product.gain.top.sign < 0) + self.over(above, below)

    def product(self, product: Product, kept: Sequence[int] | None = None) -> str:
        """`kept` gives, for each factor, the power that is not struck out."""
        if is_one_sum(product):
            return "".join(self.summands(product.factors[0].base, kept[0] if kept else None))
        return self.operand(product, kept)


def is_one_sum(product: Product) -> bool:
    return [factor.exponent for factor in product.factors] == [1] and replace(
        product, factors=()
    ) == Product()


def _is_one_bracket(text: str) -> bool:
    """Whether the first bracket to open is the last to close."""
    return list(accumulate((c == "(") - (c == ")") for c in text if c in "()")).count(0) == 1


def _unbracketed(latex: str) -> str:
    """The bar groups a lone bracket well enough."""
    match = re.fullmatch(r"(?:\\left)?\((.*?)(?:\\right)?\)", latex)
    return match[1] if match and _is_one_bracket(latex) else latex


def _positive(gain: Monomial) -> Monomial:
    return -gain if gain.top.sign < 0 else gain


PLAIN = Printer(latex=False)
LATEX = Printer(latex=True)
