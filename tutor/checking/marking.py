"""One student's answers while they are marked: what each part leaves for the parts after it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

from tutor.checking.alignment import Alignment
from tutor.checking.answers import Answers, comma_readings
from tutor.checking.bands import Marked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.part import Field
from tutor.checking.readings import Reading
from tutor.checking.sketch import Feature
from tutor.checking.student_plots import StudentPlots
from tutor.checking.tolerances import Tolerances
from tutor.method.direct import Derivation


@dataclass
class Marking:
    """Only a list that is an attempt at this function goes into `alignment`, `known`, `grounded` or `given`.

    `optional` corners need not be listed. `from_sketch` says that readings were taken from paper.
    """

    diagnosis: Diagnosis
    answers: Answers
    tolerances: Tolerances
    optional: Collection[int]
    from_sketch: bool = False
    alignment: Alignment | None = None
    known: dict[tuple[Feature, int], Any] = field(default_factory=dict)
    """What the student's own sketch shows."""
    lists: dict[Feature, Marked] = field(default_factory=dict)
    grounded: dict[Feature, Marked] = field(default_factory=dict)
    given: dict[str, list[Any]] = field(default_factory=dict)
    """The values read for the fields that show on no sketch, by key. A blank one is None."""

    @property
    def derivation(self) -> Derivation:
        return self.diagnosis.derivation

    def ways(self, asked: Field) -> Iterator[list[Reading]]:
        """[0,5, 2] has two readings, and each is marked. A field that was left out has none."""
        if asked.key not in self.answers:
            return
        for entries in comma_readings(self.answers[asked.key]):
            says_none = [entry.text.lower() for entry in entries] == ["none"]
            pieces = () if says_none and not asked.type.reads_none else asked.type.pieces(entries)
            yield [asked.type.read(entry, self.derivation.conventions.unit) for entry in pieces]

    def student_plots(self) -> StudentPlots:
        return StudentPlots(self.derivation, self.grounded, self.diagnosis.truth)
