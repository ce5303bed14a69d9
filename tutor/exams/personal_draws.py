"""The draws of edition 2. For each problem, each student has a stream of candidates of their own."""

from __future__ import annotations

import hashlib
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import compress, islice, zip_longest
from typing import NamedTuple

from tutor.checking.part import Part
from tutor.errors import InputError
from tutor.exams import patterns, varied
from tutor.exams.generator import require_room
from tutor.exams.problems import Posed, Problem
from tutor.exams.recipes import Pattern, Recipe
from tutor.exams.schemes import marking_scheme
from tutor.exams.seeded_random import SeededRandom
from tutor.exams.structures import Structure
from tutor.method.direct import Derivation, derive
from tutor.method.model import transfer_function

_PATIENCE = 4_000
_SAMPLE = 16
_PATTERN_SAMPLE = 60
_TRIAL = 240
_EFFORTS_TRIED = 12

_Workload = tuple[object, ...]
"""Of each part."""


class Candidate(NamedTuple):
    """`values` are a pattern's."""

    derivation: Derivation
    values: Mapping[str, str]


def labels_of(problems: Sequence[Problem]) -> list[str]:
    """What each problem's draws depend on. Its place counts only among problems that are alike in that."""
    times: Counter[str] = Counter()
    labels = []
    for problem in problems:
        source = problem.source
        if isinstance(source, Pattern):
            drawn: list[object] = ["".join(source.text.split()), *source.values.items()]
        elif isinstance(source, Recipe):
            drawn = [source.level, source.terms, source.integrators, source.pairs, source.unstable]
            drawn += map(float, source.frequency_range)
        else:
            drawn = []
        asked = [problem.kind, problem.name, *(part.text for part in problem.options.asks)]
        text = repr([drawn, asked, sorted(problem.limits.items()), sorted(problem.parameters.items())])
        times[text] += 1
        labels.append(hashlib.sha256(f"{text}{times[text]}".encode()).hexdigest()[:12])
    return labels


class Draws:
    """Of one problem. What counts as equal work is settled first, whatever the size of the class."""

    def __init__(self, problem: Problem, seed: int, label: str) -> None:
        self._problem, self._labels = problem, (seed, label)
        self._conventions = replace(problem.conventions, phase_start=None)
        asked = [problem.parts[step] for step in marking_scheme(problem)]
        self._parts: list[Part] = list(dict.fromkeys([*asked, *problem.options.parts]))
        self._limits = dict(problem.limits)
        self._solved: dict[int, Derivation] = {}
        self._verdicts: dict[int, bool] = {}
        if isinstance(problem.source, Recipe):
            require_room(problem.source)
            self._limits = {k: v for part in self._parts for k, v in part.usual_limits.items()} | self._limits

    def stream(self, key: str) -> Iterator[Candidate]:
        """It ends where no more are to be found."""
        source, random = self._problem.source, SeededRandom("variant", *self._labels, key)
        if isinstance(source, Pattern):
            return self._of_pattern(source, random)
        effort, workload = self._model
        found = self._generated(effort, random, _PATIENCE, workload) if effort else ()
        return (Candidate(one, {}) for one in found if self._workload(one) == workload)

    def _workload(self, derivation: Derivation) -> _Workload:
        return tuple(part.workload(derivation) for part in self._parts)

    def _is_fair(self, derivation: Derivation) -> bool:
        return all(part.is_fair(derivation, self._limits) for part in self._parts)

    def _suits_kind(self, derivation: Derivation) -> bool:
        """As if from a pattern, since the limits take the place of the kind's own idea of a good value."""
        return self._problem.question.suits(derivation.function.written, self._problem.conventions, True)

    # Generated functions

    @cached_property
    def _model(self) -> tuple[Structure | None, _Workload | None]:
        """The usual limits are given up where the recipe allows no function within them."""
        found = self._fruitful_effort()
        if found[0] is None and self._limits != self._problem.limits:
            self._limits = dict(self._problem.limits)
            found = self._fruitful_effort()
        return found

    def _fruitful_effort(self) -> tuple[Structure | None, _Workload | None]:
        """The first that yields readily, else the best seen; and its commonest workload."""
        assert isinstance(self._problem.source, Recipe)
        random = SeededRandom("effort", *self._labels)
        best: tuple[int, Structure | None, _Workload | None] = (0, None, None)
        for effort in varied.efforts(self._problem.source, random)[:_EFFORTS_TRIED]:
            sample = list(islice(self._generated(effort, random, _TRIAL), _SAMPLE))
            if len(sample) > best[0]:
                best = (len(sample), effort, _commonest(map(self._workload, sample)))
            if len(sample) == _SAMPLE:
                break
        return best[1:]

    def _generated(
        self, effort: Structure, random: SeededRandom, tries: int, workload: _Workload | None = None
    ) -> Iterator[Derivation]:
        assert isinstance(self._problem.source, Recipe)
        # A loop with a zero at the origin is not one to close.
        powers = (1, 2) if self._problem.options.parts else (1, 2, -1)
        for family in filter(
            None, islice(varied.families(effort, self._problem.source, powers, random), tries)
        ):
            for gain in self._promising(family, workload)[:2]:
                derivation = derive(transfer_function(family.with_gain(gain)), self._conventions)
                if self._suits(derivation):
                    yield derivation
                    break

    def _promising(self, family: varied.Family, workload: _Workload | None) -> list[Fraction]:
        gains = family.gains
        if self._limits:
            plain = derive(transfer_function(family.plain), self._conventions)
            for part, own in zip_longest(self._parts, workload or ()):
                fits = part.promising_gains(plain, [*map(float, gains)], self._limits, own)
                gains = list(compress(gains, fits))
        return gains

    def _suits(self, derivation: Derivation) -> bool:
        # What is read off paper is read at one scale by everyone.
        if any(part.is_read_off_plots for part in self._parts) and not self._fits_paper(derivation):
            return False
        try:
            asks = self._problem.options.asks
            return (
                self._is_fair(derivation)
                and self._suits_kind(derivation)
                and all(part.suits(part.record(derivation)) for part in asks)
            )
        except InputError:
            return False

    def _fits_paper(self, derivation: Derivation) -> bool:
        return len(derivation.corners) > 3 or Posed(self._problem, derivation).paper(self._parts).is_usual

    # An instructor's pattern

    def _choice(self, pattern: Pattern, index: int) -> Derivation:
        if index not in self._solved:
            choice = patterns.choice_at(pattern, index)
            function = patterns.solve_choice(pattern, self._problem.parameters, choice).function
            self._solved[index] = derive(function, self._conventions)
        return self._solved[index]

    @cached_property
    def _pattern_model(self) -> tuple[object, bool, object]:
        """The structure, whether any choice is fair, and the workload. If none is fair, that was meant."""
        pattern = self._problem.source
        assert isinstance(pattern, Pattern)
        indices = _tour(pattern.size, SeededRandom("sample", *self._labels))
        sample = [self._choice(pattern, index) for index in islice(indices, _PATTERN_SAMPLE)]
        structure = patterns.intended_structure(sample)
        sample = [one for one in sample if patterns.structure_of(one) == structure and self._suits_kind(one)]
        fair = [one for one in sample if self._is_fair(one)]
        wants_fair = bool(fair or self._limits)
        return structure, wants_fair, _commonest(map(self._workload, (fair or sample)[:_SAMPLE]))

    def _of_pattern(self, pattern: Pattern, random: SeededRandom) -> Iterator[Candidate]:
        structure, wants_fair, workload = self._pattern_model
        for index in islice(_tour(pattern.size, random), _PATIENCE):
            derivation = self._choice(pattern, index)
            if index not in self._verdicts:
                self._verdicts[index] = (
                    patterns.structure_of(derivation) == structure
                    and self._suits_kind(derivation)
                    and (not wants_fair or self._is_fair(derivation))
                    and self._workload(derivation) == workload
                )
            if self._verdicts[index]:
                yield Candidate(derivation, patterns.choice_at(pattern, index))


def _tour(size: int, random: SeededRandom) -> Iterator[int]:
    """Every index once."""
    start, stride = random.below(size), 1 + random.below(size)
    while math.gcd(stride, size) > 1:
        stride += 1
    return ((start + n * stride) % size for n in range(size))


def _commonest(values: Iterable[_Workload]) -> _Workload | None:
    return next((value for value, _ in Counter(values).most_common(1)), None)
