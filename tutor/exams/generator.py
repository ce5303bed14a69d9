"""Functions that look written by a lecturer. Only integers and fractions decide, so every machine agrees."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import count, islice, pairwise

from tutor.errors import InputError
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import ONE, Real
from tutor.exams.recipes import MAX_VARIANTS, Recipe
from tutor.exams.seeded_random import SeededRandom
from tutor.exams.structures import Shape, Structure, draw_structure
from tutor.notation.numerals import significant_digits
from tutor.notation.printing import PLAIN

MIN_SPACING = Fraction(5, 2)
MAX_CORNER_GAIN = 10_000

_MANTISSAS = (1, 2, 3, 4, 5, 8)
_BODE_GAINS = tuple(Fraction(m) * Fraction(10) ** e for e in (-1, 0, 1, 2) for m in (1, 2, 4, 5, 8))
_DAMPINGS = tuple(Fraction(n, 20) for n in (2, 4, 5, 6, 8, 10, 12, 14))
_MAX_SLOPE = 4
_PATIENCE = 4_000
_STRUCTURE_TRIES = 300
_STRUCTURES_TRIED = 40
_TRIAL = 60

Accept = Callable[[Product], bool]


def generate(recipe: Recipe, number: int, seed: int) -> list[str]:
    """Distinct problems, each with a structure of its own."""
    check_count(number)
    seen: set[object] = set()
    found: list[str] = []
    random = SeededRandom("problems", seed, recipe.level)
    require_room(recipe)
    failures = 0
    while len(found) < number:
        structure = draw_structure(recipe, random)
        draws = (
            _draw(structure, recipe, random) for _ in range(_TRIAL if structure.relative_degree >= 0 else 0)
        )
        drawn = next((one for one in draws if one and one[1] not in seen), None)
        failures = 0 if drawn else failures + 1
        if failures > _STRUCTURE_TRIES:
            raise too_few(len(found), number)
        if drawn:
            seen.add(drawn[1])
            found.append(PLAIN.product(drawn[0]))
    return found


def equal_work(recipe: Recipe, labels: tuple[object, ...], accept: Accept) -> Iterator[Product]:
    """Variants of one structure with distinct asymptotes, until no new one turns up."""
    require_room(recipe)
    structure = _fruitful_structure(recipe, SeededRandom("structure", *labels), accept)
    random = SeededRandom("variants", *labels)
    seen: set[object] = set()
    failures = 0
    while structure and failures < _PATIENCE:
        drawn = _draw(structure, recipe, random)
        failures += 1
        if drawn and drawn[1] not in seen:
            seen.add(drawn[1])
            if accept(drawn[0]):
                failures = 0
                yield drawn[0]


def check_count(number: int) -> None:
    if not 1 <= number <= MAX_VARIANTS:
        raise InputError(f"Cannot make {number}: the limit is 1 to {MAX_VARIANTS}.")


def too_few(found: int, wanted: int) -> InputError:
    if not found:
        return InputError(
            "No function meets these constraints. Widen the frequency range or ask for fewer terms."
        )
    return InputError(
        f"Only {found} distinct variants were found, and {wanted} are needed. "
        "Allow more values or a wider range."
    )


def _fruitful_structure(recipe: Recipe, random: SeededRandom, accept: Accept) -> Structure | None:
    """The first that yields readily, else the best seen. It must not depend on the size of the class."""
    best, best_yield = None, 0
    drawn = dict.fromkeys(draw_structure(recipe, random) for _ in range(_STRUCTURE_TRIES))
    for structure in [structure for structure in drawn if structure.relative_degree >= 0][:_STRUCTURES_TRIED]:
        draws = (_draw(structure, recipe, random) for _ in range(_TRIAL))
        successes = len(list(islice((one for one in draws if one and accept(one[0])), 4)))
        if successes > best_yield:
            best, best_yield = structure, successes
        if best_yield == 4:
            break
    return best


@lru_cache(maxsize=16)
def _grid(low: float, high: float) -> tuple[Fraction, ...]:
    values = (Fraction(m) * Fraction(10) ** e for e in range(-6, 10) for m in _MANTISSAS)
    return tuple(value for value in values if low <= float(value) <= high)


def require_room(recipe: Recipe) -> None:
    fitting: list[Fraction] = []
    for frequency in _grid(*recipe.frequency_range):
        if not fitting or frequency >= fitting[-1] * MIN_SPACING:
            fitting.append(frequency)
    terms = max(recipe.terms or 0, recipe.pairs or 0, recipe.unstable or 0)
    # At level 5 two terms share a corner.
    needed = max(terms - 1 if recipe.level == 5 else terms, 1)
    if len(fitting) < needed:
        low, high = recipe.frequency_range
        raise InputError(
            f"The frequency range {low:g} to {high:g} rad/s holds {len(fitting)} round corners a factor "
            f"{float(MIN_SPACING):g} apart, and {needed} are needed. Widen it or ask for fewer terms."
        )


def _frequencies(recipe: Recipe, number: int, random: SeededRandom) -> list[Fraction] | None:
    grid = _grid(*recipe.frequency_range)
    # Three steps of the grid always clear the spacing and two sometimes do; setting them aside saves retries.
    stride = 3 if len(grid) > 3 * number else 1
    room = len(grid) - stride * (number - 1)
    if room < 1:
        return None
    found = [
        grid[index + stride * n] for n, index in enumerate(sorted(random.below(room) for _ in range(number)))
    ]
    return found if all(b >= a * MIN_SPACING for a, b in pairwise(found)) else None


def _draw(structure: Structure, recipe: Recipe, random: SeededRandom) -> tuple[Product, object] | None:
    """A function and what tells its answer from any other, or None if this draw is not fit to set."""
    frequencies = _frequencies(recipe, len(structure.corners), random)
    if frequencies is None:
        return None
    corners = list(zip(frequencies, random.shuffled(structure.corners), strict=True))
    grid = _grid(*recipe.frequency_range)
    # A pair squares its frequency, so at the ends of a wide range its coefficients would be unwieldy.
    if len(grid) > 20 and any(
        s.pair and not grid[3] <= w <= grid[-6] for w, shapes in corners for s in shapes
    ):
        return None
    # Gains are judged as if the range were the usual one about 10 rad/s.
    shift = Fraction(10) ** (Real(grid[len(grid) // 2]).decimal.adjusted() - 1)
    bode_gain = random.pick(_BODE_GAINS) * shift**structure.integrators

    gain, slope, previous = bode_gain, -structure.integrators, Fraction(1)
    signature: list[object] = [bode_gain, slope]
    for frequency, shapes in corners:
        gain *= (frequency / previous) ** slope
        slope, previous = slope + sum(shape.slope_change for shape in shapes), frequency
        if abs(slope) > _MAX_SLOPE or max(gain, 1 / gain) > MAX_CORNER_GAIN:
            return None
        signature += [frequency, slope]

    factors = []
    written_gain = Real(bode_gain)
    for frequency, shapes in corners:
        for shape in shapes:
            polynomial = polynomial_of(shape, frequency, structure.time_constant_form, random)
            factors.append(Factor(polynomial, shape.multiplicity * (1 if shape.zero else -1)))
            written_gain /= abs(polynomial.coefficients[0]) ** factors[-1].exponent
    leeway = max(shift, 1 / shift) ** _MAX_SLOPE
    if (
        significant_digits(written_gain) > 3
        or not 1 / (100 * leeway) <= written_gain.fraction <= 10**6 * leeway
    ):
        return None
    return Product(Monomial(written_gain), tuple(factors), structure.integrators), tuple(signature)


def polynomial_of(
    shape: Shape, frequency: Fraction, time_constant_form: bool, random: SeededRandom
) -> Polynomial:
    w, sign = Real(frequency), -1 if shape.unstable else 1
    if shape.pair:
        middles = (w * Real(2 * random.pick(_DAMPINGS)) for _ in count())
        middle = next(value for value in middles if significant_digits(value) <= 2)
        return Polynomial((Monomial(power=2), Monomial(middle * sign, power=1), Monomial(w * w)))
    if not time_constant_form:
        return Polynomial((Monomial(power=1), Monomial(w * sign)))
    if frequency < 1 and significant_digits(w**-1) <= 2:
        return Polynomial((Monomial(), Monomial(w**-1 * sign, power=1)))
    return Polynomial((Monomial(), Monomial(ONE * sign, w, 1)))
