"""Telling a file from a shipped exercise from a typed function."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from tutor.errors import InputError, did_you_mean
from tutor.exams.dealing import pose_all
from tutor.exams.problems import Posed, Problem, ProblemSet
from tutor.files.problem_sets import Overrides, read_problem_set
from tutor.files.resources import EXERCISES
from tutor.files.scripts import problems_in
from tutor.messages import catalogue, gettext

COLLECTIONS = ("paper", "course")

_FILE_ENDING = re.compile(r"\.(?:ya?ml|txt|csv|xlsx|json|m|mlx|py|ipynb|sce|sci|jl)$", re.IGNORECASE)
_EXERCISE_NAME = re.compile(r"(?:[a-z]{2}-)?[a-z]{3,}(?:-[a-z0-9]+)*")


def shipped_file(name: str) -> Path | None:
    return next((path for path in sorted(EXERCISES.iterdir()) if name in (path.name, path.stem)), None)


def existing_or_shipped(path: Path) -> Path:
    """A sample can be named in place of a file."""
    return path if path.exists() else shipped_file(str(path)) or path


def exercises() -> dict[str, Problem]:
    sets = (_translated(read_problem_set(EXERCISES / f"{name}.yaml", verify=False)) for name in COLLECTIONS)
    return {problem.name: problem for problem_set in sets for problem in problem_set.problems}


def _translated(shipped: ProblemSet) -> ProblemSet:
    def words(text: str) -> str:
        return text and catalogue().gettext(text)

    problems = (replace(p, title=words(p.title), statement=words(p.statement)) for p in shipped.problems)
    return replace(shipped, title=words(shipped.title), problems=tuple(problems))


def extract_messages(file: BinaryIO, *_: object, **__: object) -> Iterator[tuple[int, None, str, list[str]]]:
    """For Babel: the titles and statements of a collection."""
    shipped = read_problem_set(Path(file.name), verify=False)
    texts = [text for problem in shipped.problems for text in (problem.title, problem.statement)]
    return ((1, None, text, []) for text in (shipped.title, *texts) if text)


def find_problems(argument: str, overrides: Overrides, encoding: str | None = None) -> tuple[ProblemSet, str]:
    """The problems that a command's argument stands for, and a name for their output ("" for a function)."""
    if _is_file(argument) or _FILE_ENDING.search(argument) or shipped_file(argument):
        path = existing_or_shipped(Path(argument))
        problem_set = read_problem_set(path, overrides, encoding)
        is_collection = path.parent == EXERCISES and path.stem in COLLECTIONS
        return _translated(problem_set) if is_collection else problem_set, path.stem
    if _EXERCISE_NAME.fullmatch(argument) and not overrides.parameters:
        known = exercises()
        if argument in known:
            return ProblemSet((replace(overrides.applied(known[argument]), points=None),)), argument
        if advice := did_you_mean(argument, [*COLLECTIONS, *known]):
            raise InputError(
                gettext(
                    "There is no file or exercise '%(argument)s'. %(advice)s",
                    argument=argument,
                    advice=advice,
                )
            )
    return ProblemSet(tuple(problems_in(argument, overrides.applied(Problem(""))))), ""


def find_one(argument: str, overrides: Overrides) -> Posed:
    problem_set, name = find_problems(argument, overrides)
    if len(problem_set.problems) > 1:
        raise InputError(
            gettext(
                "'%(name)s' holds %(count)s problems. Give one function, or one exercise by name.",
                name=name or argument[:30],
                count=len(problem_set.problems),
            )
        )
    if not problem_set.problems[0].question.has_function:
        raise InputError(gettext("This question is marked by hand, and has no function."), where=argument)
    return pose_all(problem_set)[0]


def _is_file(argument: str) -> bool:
    try:
        return Path(argument).is_file()
    except (OSError, ValueError):  # a function can be too long to be a path
        return False
