"""Characteristic polynomials, and the ratio C(sI - A)⁻¹B + D that two of them give."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.exact import dense
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, ZERO, Real

Matrix = Sequence[Sequence[Real]]


def characteristic(matrix: Matrix) -> Dense:
    """det(sI - A)."""
    if not matrix:
        return (ONE,)
    if all(entry.is_rational for row in matrix for entry in row):
        import flint

        rows = [[flint.fmpq(*entry.fraction.as_integer_ratio()) for entry in row] for row in matrix]
        return dense.from_flint(flint.fmpq_mat(rows).charpoly())
    # Closed forms beyond two rows would cost seconds, and no reader could use them.
    return _by_traces(matrix if len(matrix) <= 2 else [dense.numeric(tuple(row)) for row in matrix])


def _by_traces(matrix: Matrix) -> Dense:
    """Faddeev and LeVerrier's recursion, which divides only by whole numbers."""
    places = range(len(matrix))
    coefficients = [ONE]
    product: Matrix = [[ZERO for _ in places] for _ in places]
    for k in range(1, len(matrix) + 1):
        shifted = [[product[i][j] + (coefficients[-1] if i == j else ZERO) for j in places] for i in places]
        product = [
            [sum((matrix[i][n] * shifted[n][j] for n in places), ZERO) for j in places] for i in places
        ]
        coefficients.append(-sum((product[i][i] for i in places), ZERO) / k)
    return tuple(reversed(coefficients))


def ratio(a: Matrix, b: Sequence[Real], c: Sequence[Real], d: Real) -> tuple[Dense, Dense]:
    """Numerator and denominator, by det(sI - A + BC) = det(sI - A)(1 + C(sI - A)⁻¹B)."""
    below = characteristic(a)
    closed = [[entry - b[i] * c[j] for j, entry in enumerate(row)] for i, row in enumerate(a)]
    return dense.add(dense.subtract(characteristic(closed), below), dense.scale(below, d)), below
