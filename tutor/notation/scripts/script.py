"""The text of a script, the places in it, and the parameters that the user has set for it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tutor.errors import Span
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.method.model import Note
from tutor.notation import algebra
from tutor.notation.source import canonical_name
from tutor.notation.systems.values import System
from tutor.notation.systems.work import spend


@dataclass
class Script:
    """`cells` has the number of each cell of a notebook, by its first line. `given` is by name as typed."""

    text: str
    given: Mapping[str, Product] = field(default_factory=dict)
    cells: Mapping[int, int] = field(default_factory=dict)
    is_pasted: bool = False
    used: dict[str, Product] = field(default_factory=dict)
    """The parameters that the script has taken."""
    notes: list[Note] = field(default_factory=list)
    assignments: int = 0

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(re.findall(r"[^\W\d]\w*", self.text))

    def line(self, span: Span) -> int:
        return bisect_right(self.line_starts, span[0])

    def place(self, span: Span) -> str:
        line = self.line(span)
        if not self.cells:
            return gettext("line %(line)s", line=line)
        first = max(start for start in self.cells if start <= line)
        return gettext("cell %(cell)s, line %(line)s", cell=self.cells[first], line=line - first + 1)

    def quote(self, span: Span) -> str:
        text = " ".join(self.text[slice(*span)].split())
        return text if len(text) <= 40 else f"{text[:39]}…"

    def may_plot(self, code: str, plots: Collection[str], bodies: Mapping[str, Sequence[Span]]) -> bool:
        """Whether it names a plotting call, itself or through the `bodies` of the script's functions."""
        waiting, seen = [code], set[str]()
        while waiting:
            text = waiting.pop()
            spend(len(text) // 100)
            words = set(re.findall(r"\w+", re.sub(r"[%#].*", "", text))) - seen
            seen |= words
            waiting += [self.text[slice(*span)] for word in words for span in bodies.get(word, ())]
        return not seen.isdisjoint(plots)

    @cached_property
    def _settings(self) -> dict[str, str]:
        """The parameter for each name. K_p may stand for Kp, unless the script has both."""
        found = {name: name for name in self.given}
        if spare := {canonical_name(name): name for name in self.given if name not in self.words}:
            found |= {word: spare[plain] for word in self.words if (plain := canonical_name(word)) in spare}
        return found

    def variable(self, name: str) -> System:
        if name == "p":
            self.notes.append(Note("variable-p"))
        return System(algebra.S)

    def is_set(self, name: str) -> bool:
        return name in self._settings

    def setting(self, name: str) -> Product:
        parameter = self._settings[name]
        self.used[canonical_name(parameter)] = self.given[parameter]
        return self.given[parameter]
