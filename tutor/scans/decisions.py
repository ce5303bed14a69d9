"""What the examiner decided about each box, and the rows of an answer table that this comes to."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from tutor.checking.part import Part
from tutor.exams.columns import Column
from tutor.exams.exam import Exam, Student
from tutor.exams.grading import Row
from tutor.exams.marked_problem import Note
from tutor.messages import gettext
from tutor.scans.layout import GRID, Region
from tutor.scans.pile import Pile, Script
from tutor.scans.rubrics import RubricItem, mark_under, usual_rubric
from tutor.scans.store import Fact, Scan, value_of


@dataclass(frozen=True)
class Box:
    """One step of one problem, which is marked across the class. `problem` counts from 0."""

    problem: int
    part: Part
    worth: Fraction

    @property
    def id(self) -> str:
        return f"{self.problem + 1}/{self.part.name}"

    @property
    def rubric_key(self) -> str:
        return f"rubric/{self.id}"

    def answer_key(self, variant: str) -> str:
        """Its value has the `scan` that was looked at, and `cells`, `ticks` or `blank`."""
        return f"{variant}/answer/{self.id}"

    def remark_key(self, variant: str) -> str:
        """Its value has a `comment` for the student, and a `flag` for the examiner."""
        return f"{variant}/remark/{self.id}"

    def region(self, script: Script) -> Region | None:
        return script.sheet.region(self.problem + 1, GRID if self.part.is_drawn_on_paper else self.part.name)

    def scan(self, script: Script) -> Scan | None:
        region = self.region(script)
        return script.pages.get(region.page) if region else None


def name_key(variant: str) -> str:
    """Its value has the `name` and the `id` of whoever wrote on a spare sheet."""
    return f"{variant}/name"


def boxes_of(exam: Exam) -> list[Box]:
    return [
        Box(n, part, scheme[part.name]) for n, scheme in enumerate(exam.schemes) for part in exam.parts(n)
    ]


class Decisions:
    def __init__(self, facts: Mapping[str, Fact]) -> None:
        self.facts = facts

    def standing(self, script: Script, box: Box) -> dict[str, Any] | None:
        """A decision lapses when another scan takes the place of the one that was looked at."""
        decision, scan = value_of(self.facts, box.answer_key(script.variant.id)), box.scan(script)
        return decision if decision and decision["scan"] == (scan.id if scan else None) else None

    def remark(self, script: Script, box: Box) -> dict[str, Any]:
        return value_of(self.facts, box.remark_key(script.variant.id)) or {"comment": "", "flag": False}

    def rubric(self, box: Box) -> list[RubricItem]:
        own: list[RubricItem] | None = value_of(self.facts, box.rubric_key)
        return usual_rubric(box.part.is_drawn_on_paper, box.worth) if own is None else own

    def student(self, script: Script) -> Student:
        named = value_of(self.facts, name_key(script.variant.id))
        return Student(named["name"], named["id"]) if named else script.variant.student

    def cells(self, box: Box, decision: Mapping[str, Any]) -> dict[str, str]:
        """As they would be typed into the answer table, by the key of each field."""
        if box.part.is_marked_by_hand:
            mark = 0 if decision.get("blank") else mark_under(self.rubric(box), decision["ticks"], box.worth)
            return {box.part.field.key: f"{float(mark):.10g}"}
        return {field.key: decision.get("cells", {}).get(field.key, "") for field in box.part.fields}

    def said_to_student(self, script: Script, box: Box) -> list[str]:
        decision = self.standing(script, box) or {}
        items = [item["text"] for item in self.rubric(box) if item["id"] in decision.get("ticks", ())]
        if decision.get("blank") and box.part.is_marked_by_hand:
            items.append(gettext("No answer was given for it."))
        return [*items, *filter(None, [self.remark(script, box)["comment"]])]

    def rows(self, exam: Exam, pile: Pile, void: Collection[tuple[int, str]] = ()) -> Iterator[Row]:
        """One for each script. A `void` step, given with its problem, need not be marked."""
        boxes, repeats = boxes_of(exam), pile.doubtful_repeats
        for script in pile.scripts.values():
            decided = {box: self.standing(script, box) for box in boxes}
            cells = {
                Column(box.problem, key): text
                for box, decision in decided.items()
                for key, text in self.cells(box, decision or {"blank": True}).items()
            }
            left = [box for box in boxes if not decided[box] and (box.problem, box.part.name) not in void]
            names = ", ".join(Column(box.problem, box.part.name).header for box in left[:3])
            trouble = f"Still to be marked: {names}{' and more' if left[3:] else ''}." if left else ""
            notes = tuple(self._notes(script, boxes, repeats))
            yield Row(
                0, script.variant.id, self.student(script), cells, trouble, script.variant.id, notes, True
            )

    def _notes(self, script: Script, boxes: list[Box], repeats: list[Scan]) -> Iterator[Note]:
        if not self.student(script):
            yield Note("This sheet has not been given a name.")
        for number in sorted({scan.sheet_page or 0 for scan in repeats if scan.variant == script.variant.id}):
            yield Note(f"Page {number} was scanned twice, and neither scan has been chosen.")
        for box in boxes:
            header = Column(box.problem, box.part.name).header
            if self.remark(script, box)["flag"]:
                yield Note(f"{header} is flagged.", box.problem, box.part.name)
            if not box.scan(script):
                yield Note(f"{header} is on a page that is missing.", box.problem, box.part.name)
