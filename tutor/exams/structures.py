"""The shape of a generated problem: which terms it has and which share a corner. Its variants all keep it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from tutor.exams.recipes import Recipe
from tutor.exams.seeded_random import SeededRandom


@dataclass(frozen=True)
class Shape:
    """One term without its numbers."""

    zero: bool = False
    pair: bool = False
    unstable: bool = False
    multiplicity: int = 1

    @property
    def slope_change(self) -> int:
        return self.multiplicity * (2 if self.pair else 1) * (1 if self.zero else -1)


@dataclass(frozen=True)
class Structure:
    corners: tuple[tuple[Shape, ...], ...]
    integrators: int
    time_constant_form: bool

    @property
    def relative_degree(self) -> int:
        return self.integrators - sum(shape.slope_change for corner in self.corners for shape in corner)


class _Level(NamedTuple):
    terms: tuple[int, ...]
    zeros: tuple[int, ...]
    integrators: tuple[int, ...]
    pairs: tuple[int, ...]
    unstable: tuple[int, ...]


_LEVELS = {
    1: _Level(terms=(2, 3), zeros=(0,), integrators=(0,), pairs=(0,), unstable=(0,)),
    2: _Level(terms=(3,), zeros=(1,), integrators=(0, 1, 1), pairs=(0,), unstable=(0,)),
    3: _Level(terms=(3,), zeros=(1,), integrators=(0, 1, 1), pairs=(1,), unstable=(0,)),
    4: _Level(terms=(3, 4), zeros=(1, 2), integrators=(0, 1, 1), pairs=(1,), unstable=(1,)),
    5: _Level(terms=(4, 5), zeros=(1, 2), integrators=(0, 1, 2), pairs=(1, 2), unstable=(1, 2)),
}


def draw_structure(recipe: Recipe, random: SeededRandom) -> Structure:
    level = _LEVELS[recipe.level]
    count = recipe.terms or max(random.pick(level.terms), recipe.pairs or 0, recipe.unstable or 0)
    integrators = random.pick(level.integrators) if recipe.integrators is None else recipe.integrators
    pairs = min(random.pick(level.pairs), count) if recipe.pairs is None else recipe.pairs
    unstable = min(random.pick(level.unstable), count) if recipe.unstable is None else recipe.unstable
    # A long run of poles alone would fall off any paper.
    zeros = min(max(random.pick(level.zeros), (count + pairs + integrators - 3) // 2), count - 1)

    def some(number: int) -> list[int]:
        return random.shuffled(range(count))[:number]

    are_zeros, are_pairs = some(zeros), some(pairs)
    # At level 5 the first unstable term is a pair.
    first = are_pairs[:1] if recipe.level == 5 else []
    are_unstable = list(dict.fromkeys(first + some(count)))[:unstable]
    shapes = [Shape(n in are_zeros, n in are_pairs, n in are_unstable) for n in range(count)]
    corners: list[tuple[Shape, ...]] = [(shape,) for shape in shapes]
    if recipe.level == 5:
        repeated = random.pick([n for n in range(count) if not shapes[n].pair] or range(count))
        shapes[repeated] = replace(shapes[repeated], multiplicity=2)
        corners = _share_one_corner(shapes, random)
    return Structure(tuple(corners), integrators, time_constant_form=random.below(3) == 0)


def _share_one_corner(shapes: list[Shape], random: SeededRandom) -> list[tuple[Shape, ...]]:
    """Two terms that can neither cancel nor be the same factor."""
    couples = [
        (m, n)
        for n, b in enumerate(shapes)
        for m, a in enumerate(shapes[:n])
        if (a.pair, a.unstable) != (b.pair, b.unstable)
    ]
    couple: tuple[int, ...] = random.pick(couples) if couples else ()
    alone: list[tuple[Shape, ...]] = [(shape,) for n, shape in enumerate(shapes) if n not in couple]
    return [*alone, tuple(shapes[n] for n in couple)] if couple else alone
