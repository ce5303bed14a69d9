"""Ω_c, the critical frequencies. Every later list is lined up with the student's own."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tutor.checking.alignment import align
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import (
    Frequency,
)
from tutor.checking.marking import Marking
from tutor.checking.part import Excerpt, Field, Part, Question, Right, Suspects
from tutor.checking.report import Finding, Item, Verdict, is_grounded
from tutor.method.direct import Derivation


class Frequencies(Part):
    name = "frequencies"
    fields = (Field(name, Frequency(), "omega"),)
    box_height = 13
    needs_corners = True
    counts_corners = True

    def rights(self, derivation: Derivation) -> list[Right]:
        return [Right(self.field, corner.frequency, corner.index) for corner in derivation.corners]

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        for factor in (2 * math.pi, 1 / (2 * math.pi)):
            yield Finding("hertz-mixed"), float(right.value) * factor
        # A wrong frequency changes the order, so it can turn up in any place.
        true = [float(frequency) for frequency in diagnosis.derivation.frequencies]
        for finding, sketch in diagnosis.about_frequencies:
            for effect in sketch.effects:
                value = 10**effect.position
                is_wrong = not any(math.isclose(value, frequency) for frequency in true)
                if is_wrong and effect.term in finding.terms and len(finding.terms) < 3:
                    yield finding, value

    def mark(self, marking: Marking) -> list[Item]:
        ways = (
            align(self, way, marking.diagnosis, marking.optional, marking.tolerances)
            for way in marking.ways(self.field)
        )
        alignment = marking.kindest(ways, lambda one: one.items)
        if is_grounded(alignment.items):
            marking.alignment = alignment
        return alignment.items

    def suggests_another_variant(self, items: Sequence[Item]) -> bool:
        wrong = [item for item in items if item.verdict is Verdict.WRONG]
        return len(wrong) > 1 and not any(item.earns for item in items)

    def is_mostly_foreign(self, items: Sequence[Item]) -> bool:
        wrong = [item for item in items if item.verdict is Verdict.WRONG]
        unexplained = sum(not item.findings for item in wrong)
        return len(wrong) > 1 and 2 * len(wrong) > len(items) and 2 * unexplained >= len(items)

    def questions(self, derivation: Derivation) -> list[Question]:
        return super().questions(derivation) if derivation.corners else []

    def excerpt(self, derivation: Derivation, field: Field | None, index: int | None) -> Excerpt | None:
        return None


FREQUENCIES = Frequencies()
