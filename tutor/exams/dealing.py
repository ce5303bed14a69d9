"""Who gets which function, and which code."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from tutor.errors import InputError
from tutor.exams.patterns import asymptotes_of, choice_at
from tutor.exams.personal_draws import Draws, labels_of
from tutor.exams.posing import as_text, draw_functions, pose, shortage, with_shown_unit
from tutor.exams.problems import Posed, Problem, ProblemSet
from tutor.exams.recipes import Pattern
from tutor.exams.seeded_random import SeededRandom
from tutor.method.direct import derive
from tutor.notation.reader import read_function

_CODES = range(1000, 10_000)


class Dealt(NamedTuple):
    """A function with its numbers put in, and the parameters that gave them."""

    text: str
    values: Mapping[str, str]


def answers_of(text: str) -> object:
    return asymptotes_of(derive(read_function(text)))


def deal(
    problem: Problem,
    label: str,
    seed: int,
    keys: Sequence[str],
    kept: Mapping[str, Dealt] | None = None,
    avoided: Collection[object] = (),
) -> dict[str, Dealt]:
    """By key, from edition 2 on. Where two want one function, the earlier of `keys` gets it."""
    if not problem.is_drawn:
        return dict.fromkeys(keys, Dealt(draw_functions(problem, 0, 1, seed)[0], problem.parameters))
    if isinstance(problem.source, Pattern) and not problem.question.has_function:
        indices = {key: SeededRandom("values", seed, label, key).below(problem.source.size) for key in keys}
        return {
            key: Dealt("", {**problem.parameters, **choice_at(problem.source, n)})
            for key, n in indices.items()
        }
    try:
        draws = Draws(with_shown_unit(problem), seed, label)
        earlier = {key: (one, answers_of(one.text)) for key, one in (kept or {}).items()}
        dealt = {key: one for key, (one, answers) in earlier.items() if answers not in avoided}
        taken = {*avoided, *(answers for _, answers in earlier.values())}
        for key in (key for key in keys if key not in dealt):
            fresh = (one for one in draws.stream(key) if asymptotes_of(one.derivation) not in taken)
            if (found := next(fresh, None)) is None:
                raise shortage(problem, len(dealt), len(keys))
            taken.add(asymptotes_of(found.derivation))
            dealt[key] = Dealt(as_text(found.derivation.function), {**problem.parameters, **found.values})
    except InputError as error:
        raise error.at(problem.where) from None
    return dealt


def personal_codes(keys: Sequence[str], seed: int, kept: Mapping[str, str]) -> dict[str, str]:
    """They do not depend on a student's place in the list, and a mistyped one is seldom another's."""
    codes, taken = dict(kept), set(kept.values())
    for key in (key for key in keys if key not in kept):
        random = SeededRandom("code", seed, key)
        while (code := f"V{random.pick(_CODES)}") in taken:
            pass
        codes[key] = code
        taken.add(code)
    return codes


def pose_all(problem_set: ProblemSet) -> list[Posed]:
    """Each problem once, as for homework."""

    def one(position: int, problem: Problem) -> Posed:
        if not problem.is_drawn:
            return pose(problem)
        if problem.edition == 1:
            return pose(with_shown_unit(problem), draw_functions(problem, position, 1, problem_set.seed)[0])
        label = labels_of(problem_set.problems)[position]
        return pose(with_shown_unit(problem), *deal(problem, label, problem_set.seed, [""])[""])

    return [one(position, problem) for position, problem in enumerate(problem_set.problems)]
