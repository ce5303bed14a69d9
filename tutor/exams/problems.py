"""What an exercise file or an exam asks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError, suggestion
from tutor.exams.recipes import Pattern, Recipe
from tutor.messages import gettext
from tutor.method.conventions import Conventions
from tutor.method.direct import Derivation

METHODS = ("direct", "components", "slopes")
PAPERS = ("a4", "letter")


class Kind(StrEnum):
    SKETCH = "sketch"
    STEPS = "steps"
    MARGINS = "margins"
    INVERSE = "inverse"


@dataclass(frozen=True)
class Options:
    """Which sections a solution has. `accuracy` is the corner errors and resonance peaks."""

    method: str = "direct"
    margins: bool = False
    accuracy: bool = False
    brief: bool = False

    def __post_init__(self) -> None:
        if self.method not in (*METHODS, "all"):
            raise InputError(
                gettext(
                    "Unknown method '%(method)s'. %(advice)s",
                    method=self.method,
                    advice=suggestion(self.method, (*METHODS, "all")),
                )
            )

    @property
    def methods(self) -> tuple[str, ...]:
        return METHODS if self.method == "all" else (self.method,)


@dataclass(frozen=True)
class Problem:
    """`source` is the function as typed, or how to draw one. `weights` share the points among the steps."""

    source: str | Recipe | Pattern
    parameters: Mapping[str, str] = field(default_factory=dict)
    conventions: Conventions = field(default_factory=Conventions)
    options: Options = field(default_factory=Options)
    kind: Kind = Kind.SKETCH
    weights: Mapping[Step, Fraction] = field(default_factory=dict)
    points: Fraction | None = None
    name: str = ""
    title: str = ""
    statement: str = ""
    file: str = ""
    line: int = 0

    @property
    def where(self) -> str:
        return f"{self.file}:{self.line}" if self.file else ""


@dataclass(frozen=True)
class Posed:
    """A problem with its function fixed and solved."""

    problem: Problem
    derivation: Derivation


@dataclass(frozen=True)
class ProblemSet:
    problems: tuple[Problem, ...]
    title: str = ""
    course: str = ""
    institution: str = ""
    date: str = ""
    time_allowed: str = ""
    instructions: str = ""
    paper: str = "a4"
    seed: int = 0
    tolerances: Tolerances = field(default_factory=Tolerances)
