"""Generated functions of edition 2: the same effort for everyone, but in structures that differ.

Only integers and fractions decide, so every machine agrees.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tutor.exact.expression import Factor, Monomial, Product
from tutor.exact.real import Real
from tutor.exams.generator import MAX_CORNER_GAIN, MIN_SPACING, polynomial_of
from tutor.exams.recipes import Recipe
from tutor.exams.seeded_random import SeededRandom
from tutor.exams.structures import Shape, Structure, draw_structure
from tutor.notation.numerals import significant_digits

_MANTISSAS = tuple(map(Fraction, ("1", "1.5", "2", "2.5", "3", "4", "5", "6", "8")))
_GAIN_SCALES = tuple(map(Fraction, ("0.1", "1", "10", "100")))
_MAX_SLOPE = 4
_STRUCTURE_TRIES = 300
# The gains of a few corners then fit paper of 120 dB.
_FEW_CORNERS = 4
_MAX_SPREAD = 10_000


class Family(NamedTuple):
    """A function whose K_0 is 1 in size, and the factors that it may be given, in the order to try them."""

    plain: Product
    gains: list[Fraction]

    def with_gain(self, gain: Fraction) -> Product:
        return Product(Monomial(Real(gain))) * self.plain


def efforts(recipe: Recipe, random: SeededRandom) -> list[Structure]:
    """Structures that a problem's variants may be modelled on. A power of s gives more ways to differ."""
    drawn = dict.fromkeys(draw_structure(recipe, random) for _ in range(_STRUCTURE_TRIES))
    return sorted((one for one in drawn if one.relative_degree >= 0), key=lambda one: not one.integrators)


def families(
    effort: Structure, recipe: Recipe, powers: tuple[int, ...], random: SeededRandom
) -> Iterator[Family | None]:
    """Endless. None is a draw that was not fit to set. `powers` are those of 1/s, where there is one."""
    while True:
        structure = _varied(effort, recipe, powers, random)
        # A structure keeps its turn for a while, or those that are easy to fit would crowd the others out.
        for _ in range(3 if structure else 1):
            yield _family(structure, recipe, random) if structure else None


def _varied(
    effort: Structure, recipe: Recipe, powers: tuple[int, ...], random: SeededRandom
) -> Structure | None:
    """The same terms, in another order, with others of them above the bar."""
    shapes = [shape for corner in effort.corners for shape in corner]
    zeros: list[int] = []
    if any(shape.zero for shape in shapes):
        zeros = random.shuffled(range(len(shapes)))[: 1 + random.below(len(shapes) - 1)]
    sides = iter(n in zeros for n in range(len(shapes)))
    corners = [tuple(replace(shape, zero=next(sides)) for shape in corner) for corner in effort.corners]
    is_free = effort.integrators and recipe.integrators is None
    integrators = random.pick(powers) if is_free else effort.integrators
    found = Structure(tuple(random.shuffled(corners)), integrators, effort.time_constant_form)
    return found if found.relative_degree >= 0 else None


@lru_cache(maxsize=16)
def _grid(low: float, high: float) -> tuple[Fraction, ...]:
    values = (m * Fraction(10) ** e for e in range(-6, 10) for m in _MANTISSAS)
    return tuple(value for value in values if low <= float(value) <= high)


def _frequencies(grid: tuple[Fraction, ...], number: int, random: SeededRandom) -> list[Fraction] | None:
    """Within a window that leaves room on the paper. Four steps of the grid mostly clear the spacing."""
    width = min(len(grid), max(23, 5 * number))
    start, stride = random.below(len(grid) - width + 1), 4 if width > 4 * (number - 1) else 3
    room = width - stride * (number - 1)
    if room < 1:
        return None
    places = sorted(random.below(room) for _ in range(number))
    found = [grid[start + place + stride * n] for n, place in enumerate(places)]
    return found if all(b >= a * MIN_SPACING for a, b in pairwise(found)) else None


def _family(structure: Structure, recipe: Recipe, random: SeededRandom) -> Family | None:
    grid = _grid(*recipe.frequency_range)
    frequencies = _frequencies(grid, len(structure.corners), random)
    if frequencies is None:
        return None
    corners = list(zip(frequencies, structure.corners, strict=True))
    # A pair squares its frequency, so at the ends of a wide range its coefficients would be unwieldy.
    if len(grid) > 30 and any(
        s.pair and not grid[5] <= w <= grid[-9] for w, shapes in corners for s in shapes
    ):
        return None
    levels = _corner_gains(corners, structure.integrators)
    if not levels or (len(levels) <= _FEW_CORNERS and max(levels) > _MAX_SPREAD * min(levels)):
        return None
    factors, front = [], Real.of(1)
    for frequency, shapes in corners:
        for shape in shapes:
            polynomial = polynomial_of(shape, frequency, structure.time_constant_form, random)
            factors.append(Factor(polynomial, shape.multiplicity * (1 if shape.zero else -1)))
            front /= abs(polynomial.coefficients[0]) ** factors[-1].exponent
    # Gains are judged as if the range were the usual one about 10 rad/s.
    shift = Fraction(10) ** (Real(grid[len(grid) // 2]).decimal.adjusted() - 1)
    leeway = max(shift, 1 / shift) ** _MAX_SLOPE
    least = max(1 / (MAX_CORNER_GAIN * min(levels)), 1 / (100 * leeway * front.fraction))
    most = min(MAX_CORNER_GAIN / max(levels), 10**6 * leeway / front.fraction)
    short = [m for m in _MANTISSAS if significant_digits(front * Real(m)) <= 3]
    gains = (
        m * scale for scale in (shift**structure.integrators * one for one in _GAIN_SCALES) for m in short
    )
    fitting = [gain for gain in gains if least <= gain <= most]
    plain = Product.of(Monomial(front, power=-structure.integrators)) * Product(factors=tuple(factors))
    return Family(plain, random.shuffled(fitting)) if fitting else None


def _corner_gains(corners: list[tuple[Fraction, tuple[Shape, ...]]], integrators: int) -> list[Fraction]:
    """For K_0 = 1. Empty if a slope is too steep."""
    found, gain, slope, previous = [], Fraction(1), -integrators, Fraction(1)
    for frequency, shapes in corners:
        gain *= (frequency / previous) ** slope
        slope, previous = slope + sum(shape.slope_change for shape in shapes), frequency
        if abs(slope) > _MAX_SLOPE:
            return []
        found.append(gain)
    return found
