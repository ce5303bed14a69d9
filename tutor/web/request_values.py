"""A request's values, checked for type. Every request carries its whole problem."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tutor.checking.tolerances import Tolerances
from tutor.course.lessons import LESSONS, Lesson
from tutor.errors import InputError
from tutor.exams.posing import pose
from tutor.exams.problems import Options, Posed, Problem
from tutor.files.plain_values import flag, whole
from tutor.files.scripts import problems_in
from tutor.messages import gettext
from tutor.method.conventions import Conventions
from tutor.notation.quantities import read_whole_degrees
from tutor.notation.reader import read_assignments
from tutor.notation.thousands import as_meant
from tutor.parts import optional_parts
from tutor.publish.wording import voices_of
from tutor.typeset.templating import Templates


@dataclass(frozen=True)
class RequestValues:
    values: Mapping[str, Any]
    overrides: Path | None = None
    engine: str | None = None
    tolerances: Tolerances = field(default_factory=Tolerances)
    """A lecturer's own, in a static site."""

    @property
    def templates(self) -> Templates:
        return Templates(self.overrides)

    def text(self, key: str, default: str = "") -> str:
        value = self.values.get(key)
        if isinstance(value, list | dict):
            raise InputError(gettext("'%(key)s' must be text.", key=key))
        return default if value in (None, "") else str(value).encode("utf-8", "replace").decode()

    def whole(self, key: str, allowed: range, default: int | None = None) -> int:
        value = whole(self.text(key, str(default)))
        if value not in allowed:
            raise InputError(
                gettext(
                    "'%(key)s' must be from %(first)s to %(last)s.",
                    key=key,
                    first=allowed.start,
                    last=allowed.stop - 1,
                )
            )
        return value

    def names(self, key: str) -> list[str]:
        listed = self.values.get(key) or []
        if not isinstance(listed, list) or not all(isinstance(one, str) for one in listed):
            raise InputError(gettext("'%(key)s' must be a list of texts.", key=key))
        return [one.encode("utf-8", "replace").decode() for one in listed]

    @property
    def method(self) -> str:
        """That in which the student is asked. A solution by all three starts with the direct one."""
        return Options(self.text("method", "direct")).methods[0]

    @property
    def lesson(self) -> Lesson | None:
        return LESSONS.get(self.text("plan"))

    @property
    def voices(self) -> tuple[str, ...]:
        return voices_of(self.method, is_for_beginners=self.lesson is not None)

    def points(self) -> list[tuple[float, float]]:
        try:
            return [(float(frequency), float(value)) for frequency, value in self.values["points"]]
        except (KeyError, TypeError, ValueError, OverflowError):
            raise InputError(gettext("'points' must be a list of pairs of numbers.")) from None

    def problems(self) -> list[Problem]:
        start = self.text("phase_start").strip()
        conventions = Conventions.named(
            self.text("ramp", "tangent"),
            read_whole_degrees(start) if start else None,
            self.text("unit") or None,
        )
        switches = ("accuracy", *(part.name for part in optional_parts()))
        options = Options(self.text("method", "direct")).updated(
            **{name: flag(self.text(name, "no")) for name in switches}
        )
        options = options.asking(
            [as_meant(one) for one in re.split(r"\s*[;\n]\s*", self.text("ask").strip()) if one]
        )
        # "K=10, T=0,5" holds two settings: a new one starts at a name with its equals sign.
        settings = [
            part for part in re.split(r"[,;\s]+(?=[^\W\d]\w*\s*=)", self.text("set").strip(" ,;")) if part
        ]
        return problems_in(
            self.text("function"), Problem("", read_assignments(settings), conventions, options)
        )

    def posed(self, problems: Sequence[Problem] | None = None, default: int | None = None) -> Posed:
        """Of a script that plots several systems, `system` says which, from 1."""
        problems = problems or self.problems()
        if len(problems) == 1:
            return pose(problems[0])
        if not self.text("system") and default is None:
            message = gettext("This script plots %(count)s systems. Choose one of them.", count=len(problems))
            raise InputError(message)
        return pose(problems[self.whole("system", range(1, len(problems) + 1), default) - 1])
