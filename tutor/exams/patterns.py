"""Variants from an instructor's pattern: every choice of values, in an order fixed by the seed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice

from tutor.errors import InputError
from tutor.exams.generator import Accept
from tutor.exams.recipes import Pattern
from tutor.exams.seeded_random import SeededRandom
from tutor.method.direct import Derivation, derive
from tutor.method.model import TransferFunction
from tutor.notation.reader import read_function

_SAMPLE = 60
_PATIENCE = 1_500


def from_pattern(
    pattern: Pattern, parameters: Mapping[str, str], labels: tuple[object, ...], accept: Accept
) -> Iterator[TransferFunction]:
    """Choices that cancel a factor, change the structure or repeat an answer are passed over."""
    solved = _solved(pattern, parameters, SeededRandom("pattern", *labels))
    sample = list(islice(solved, _SAMPLE))
    intended = intended_structure(sample)
    seen: set[object] = set()
    failures = 0
    for derivation in chain(sample, solved):
        answer = asymptotes_of(derivation)
        failures += 1
        if (
            structure_of(derivation) == intended
            and answer not in seen
            and accept(derivation.function.written)
        ):
            seen.add(answer)
            failures = 0
            yield derivation.function
        elif failures > _PATIENCE:
            return


def _solved(pattern: Pattern, parameters: Mapping[str, str], random: SeededRandom) -> Iterator[Derivation]:
    total = pattern.size
    moved: dict[int, int] = {}  # a Fisher-Yates shuffle that stores only what it has touched
    for position in range(total):
        other = position + random.below(total - position)
        index, moved[other] = moved.get(other, other), moved.get(position, position)
        yield solve_choice(pattern, parameters, choice_at(pattern, index))


def choice_at(pattern: Pattern, index: int) -> dict[str, str]:
    choice = {}
    for name, values in pattern.values.items():
        index, which = divmod(index, len(values))
        choice[name] = values[which]
    return choice


def solve_choice(pattern: Pattern, parameters: Mapping[str, str], choice: Mapping[str, str]) -> Derivation:
    try:
        return derive(read_function(pattern.text, {**parameters, **choice}))
    except InputError as error:
        setting = ", ".join(f"{name} = {value}" for name, value in choice.items())
        raise InputError(f"With {setting}: {error.message}", error.span, error.source) from None


def intended_structure(sample: Sequence[Derivation]) -> object:
    """Values that happen to coincide merge terms or corners, so the intended structure is the fullest."""
    clean = [derivation for derivation in sample if not derivation.function.cancellations] or sample
    shapes = Counter(map(structure_of, clean))
    return max(shapes, key=lambda shape: (len(shape[1]), shapes[shape]))


def asymptotes_of(derivation: Derivation) -> object:
    """Equal for two functions with the same answers, on whichever branch the phase starts."""
    start = derivation.bands[0].phase
    return derivation.frequencies, tuple((b.gain, b.slope, b.phase - start) for b in derivation.bands)


def structure_of(derivation: Derivation) -> tuple[object, tuple[object, ...]]:
    function = derivation.function
    corners = sorted(
        sorted((term.order, term.exponent, term.stability_sign, term.is_undamped) for term in corner.terms)
        for corner in derivation.corners
    )
    head = (function.origin_poles, bool(function.delay), len(function.cancellations))
    return head, tuple(map(tuple, corners))
