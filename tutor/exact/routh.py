"""Routh's table, with entries that may hold one symbol: a gain K, or a small ε in the place of a zero."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from tutor.exact import dense
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, ZERO, Real


@dataclass(frozen=True)
class Ratio:
    """Of two polynomials in the symbol, in lowest terms and with a monic `bottom`."""

    top: Dense
    bottom: Dense = (ONE,)

    @staticmethod
    def of(top: Dense, bottom: Dense) -> Ratio:
        if not top:
            return Ratio(())
        if len(top) > 1 and len(bottom) > 1:
            common = dense.gcd(top, bottom)
            top, bottom = dense.divide(top, common)[0], dense.divide(bottom, common)[0]
        return Ratio(dense.scale(top, bottom[-1] ** -1), dense.monic(bottom))

    def __mul__(self, other: Ratio) -> Ratio:
        return Ratio.of(dense.multiply(self.top, other.top), dense.multiply(self.bottom, other.bottom))

    def __truediv__(self, other: Ratio) -> Ratio:
        return self * Ratio(other.bottom, other.top)

    def __sub__(self, other: Ratio) -> Ratio:
        top = dense.subtract(dense.multiply(self.top, other.bottom), dense.multiply(other.top, self.bottom))
        return Ratio.of(top, dense.multiply(self.bottom, other.bottom))

    def __bool__(self) -> bool:
        return bool(self.top)

    @property
    def sign(self) -> int:
        """As the symbol falls to zero from above."""
        top, bottom = (next((c.sign for c in side if c), 0) for side in (self.top, self.bottom))
        return top * bottom


_SYMBOL = Ratio((ZERO, ONE))


@dataclass(frozen=True)
class Row:
    """One that came out as zeros holds the derivative of the `auxiliary` polynomial instead."""

    power: int
    entries: tuple[Ratio, ...]
    has_epsilon: bool = False
    auxiliary: Dense = ()


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...]
    is_cut_short: bool = False
    """The last row starts with a zero that has no usual remedy."""

    @property
    def sign_changes(self) -> int:
        return sum(a.entries[0].sign != b.entries[0].sign for a, b in pairwise(self.rows))

    @property
    def width(self) -> int:
        return len(self.rows[0].entries)


def table(polynomial: Dense) -> Table:
    return _table([Ratio(dense.trim((c,))) for c in polynomial], has_symbol=False)


def table_in_gain(fixed: Dense, scaled: Dense) -> Table:
    """Of fixed + K·scaled."""
    pairs = zip_longest(fixed, scaled, fillvalue=ZERO)
    return _table([Ratio(dense.trim(pair)) for pair in pairs], has_symbol=True)


def _table(rising: Sequence[Ratio], has_symbol: bool) -> Table:
    falling, degree = rising[::-1], len(rising) - 1
    rows = [Row(degree, tuple(falling[::2]))]
    for power in reversed(range(degree)):
        entries = tuple(falling[1::2]) if len(rows) == 1 else _next(rows[-2].entries, rows[-1].entries)
        if entries[0]:
            rows.append(Row(power, entries))
        elif has_symbol:
            return Table((*rows, Row(power, entries)), is_cut_short=True)
        elif any(entries):
            rows.append(Row(power, (_SYMBOL, *entries[1:]), has_epsilon=True))
            has_symbol = True
        else:
            rows.append(_from_auxiliary(rows[-1]))
    return Table(tuple(rows))


def _next(upper: Sequence[Ratio], lower: Sequence[Ratio]) -> tuple[Ratio, ...]:
    quotient = upper[0] / lower[0]
    return tuple(a - quotient * b for a, b in zip_longest(upper[1:], lower[1:], fillvalue=Ratio(())))


def _from_auxiliary(above: Row) -> Row:
    coefficients = [ZERO] * (above.power + 1)
    derived = []
    for power, entry in zip(range(above.power, -1, -2), above.entries, strict=True):
        coefficients[power] = entry.top[0] if entry else ZERO
        if power:
            derived.append(entry * Ratio((Real.of(power),)))
    return Row(above.power - 1, tuple(derived), auxiliary=tuple(coefficients))
