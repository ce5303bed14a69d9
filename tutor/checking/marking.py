"""One student's answers while they are marked: what each part leaves for the parts after it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from tutor.checking.alignment import Alignment
from tutor.checking.answers import Answers, Entries
from tutor.checking.bands import Marked
from tutor.checking.diagnosis import Diagnosis, Placed
from tutor.checking.evidence import Evidence
from tutor.checking.other_marks import with_other_marks
from tutor.checking.part import Field
from tutor.checking.readings import Reading
from tutor.checking.report import Item, Verdict, merit
from tutor.checking.separators import comma_readings
from tutor.checking.sketch import Feature
from tutor.checking.student_plots import StudentPlots
from tutor.checking.tolerances import Tolerances
from tutor.checking.units import IsRight, in_the_other_unit, under_one_unit
from tutor.messages import locale
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.notation.typed_words import in_english

Way = TypeVar("Way")


@dataclass
class Marking:
    """Only a list that is an attempt at this function goes into `alignment`, `known`, `grounded` or `given`.

    `optional` corners need not be listed. `coarse` is for what was read off paper.
    On an exam, a number with no unit counts in whichever unit it is right in.
    """

    diagnosis: Diagnosis
    answers: Answers
    tolerances: Tolerances
    optional: Collection[int]
    coarse: Tolerances | None = None
    is_exam: bool = False
    alignment: Alignment | None = None
    only: int | None = None
    """In practice, the index of the one value that is asked."""
    known: dict[tuple[Feature, int], Any] = field(default_factory=dict)
    """What the student's own sketch shows."""
    lists: dict[Feature, Marked] = field(default_factory=dict)
    grounded: dict[Feature, Marked] = field(default_factory=dict)
    given: dict[str, list[Any]] = field(default_factory=dict)
    """The values read for the fields that show on no sketch, by key. A blank one is None."""

    @property
    def derivation(self) -> Derivation:
        return self.diagnosis.derivation

    def typed(self, asked: Field) -> list[Entries]:
        """Every way to tell its entries apart, the likeliest first."""
        readings = comma_readings(self.answers[asked.key])
        return with_other_marks(readings) if asked.type.units else readings

    def ways(self, asked: Field, is_right: IsRight | None = None) -> Iterator[list[Reading]]:
        """[0,5, 2] has two readings, and each is marked. A field that was left out has none."""
        if asked.key not in self.answers:
            return
        for entries in self.typed(asked):
            says_none = [in_english(entry.text).lower() for entry in entries] == ["none"]
            pieces = () if says_none and not asked.type.reads_none else asked.type.pieces(entries)
            yield from self.in_any_unit(asked, pieces, is_right)

    def in_any_unit(
        self, asked: Field, entries: Entries, is_right: IsRight | None
    ) -> Iterator[list[Reading]]:
        unit = self.derivation.conventions.unit
        readings = [asked.type.read(entry, unit) for entry in entries]
        yield readings
        yield from under_one_unit(asked.type, readings, unit)
        # What is read off paper is in the unit of its axis, and within a wide tolerance luck would pass.
        if self.is_exam and not (asked.type.doubt_of_other_unit and self.tolerances is self.coarse):
            yield from in_the_other_unit(asked.type, readings, unit, is_right)

    def kindest(self, ways: Iterable[Way], items_of: Callable[[Way], list[Item]]) -> Way:
        """The first of the best.

        Only where it leaves nothing wrong is a unit assumed outside an exam, or a decimal comma taken to
        separate two values, or an operator.
        """
        found: list[Way] = []
        for way in ways:
            items = items_of(way)
            if items and all(item.verdict is Verdict.CORRECT for item in items):
                return way
            is_doubtful = (not self.is_exam and _assumes(items)) or _may_be_arithmetic(items)
            if found and _splits_a_decimal(items) and not _splits_a_decimal(items_of(found[0])):
                is_doubtful = True
            if not found or not is_doubtful or all(item.earns for item in items):
                found.append(way)
        return max(found, key=lambda way: merit(items_of(way)))

    @property
    def listings(self) -> list[Sequence[Term]]:
        """The ways to list the terms that are asked about."""
        return [[self.derivation.term(self.only)]] if self.only else self.derivation.function.listings

    @property
    def placed(self) -> list[Placed]:
        return [answer for marked in self.lists.values() for answer in marked.placed.values()]

    def evidence(self) -> Evidence:
        return Evidence(self.diagnosis, self.placed, self.tolerances)

    def student_plots(self) -> StudentPlots:
        return StudentPlots(self.derivation, self.grounded, self.diagnosis.truth)


def _assumes(items: list[Item]) -> bool:
    return any(item.assumed for item in items)


def _splits_a_decimal(items: list[Item]) -> bool:
    return locale().has_decimal_comma and any(item.entry and item.entry.glued for item in items)


def _may_be_arithmetic(items: list[Item]) -> bool:
    """1/20/600 is plainly a list where three values are asked for."""
    operands = [item for item in items if item.entry and item.entry.is_operand]
    is_list = 2 < len(operands) == len(items) and not any(item.is_surplus for item in items)
    return bool(operands) and not is_list
