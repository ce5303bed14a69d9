"""The student's frequencies paired with the true ones, which lines every later answer up."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, replace

from tutor.checking.diagnosis import Diagnosis
from tutor.checking.part import Part
from tutor.checking.readings import Reading
from tutor.checking.report import Finding, Item, Verdict
from tutor.checking.sketch import START, Place, Sketch
from tutor.checking.tolerances import Tolerances


@dataclass(frozen=True)
class Alignment:
    """`places` are the student's corners, rising; `typed` is the key of each entry in the order typed."""

    items: list[Item]
    places: list[Place]
    typed: list[int | None]
    sketch: Sketch

    @staticmethod
    def true(diagnosis: Diagnosis) -> Alignment:
        """That of a student who has the corners right."""
        return Alignment(
            [], diagnosis.places, [place.key for place in diagnosis.places[1:]], diagnosis.sketch
        )


def align(
    part: Part,
    readings: list[Reading],
    diagnosis: Diagnosis,
    optional: Collection[int],
    tolerances: Tolerances,
) -> Alignment:
    pairing = _Pairing(part, readings, diagnosis, tolerances)
    pairing.pair_right_ones()
    pairing.pair_known_mistakes()
    pairing.pair_the_rest(optional)
    return pairing.result(optional)


class _Pairing:
    def __init__(
        self, part: Part, readings: list[Reading], diagnosis: Diagnosis, tolerances: Tolerances
    ) -> None:
        self.part, self.readings, self.tolerances = part, readings, tolerances
        self.derivation = derivation = diagnosis.derivation
        self.diagnosis, self.sketch = diagnosis, diagnosis.sketch
        self.true = {corner.index: corner.frequency.log10() for corner in derivation.corners}
        self.waiting = [n for n, reading in enumerate(readings) if reading.value is not None]
        self.paired: dict[int, int] = {}  # corner → entry
        self.right: set[int] = set()
        self.findings: dict[int, list[Finding]] = {}  # by entry
        self.suspected: dict[int, list[tuple[Finding, int]]] = {}  # corner → (finding, entry)
        self.moved: dict[int, int] = {}  # term → entry

    def _agrees(self, entry: int, position: float) -> bool:
        return self.part.field.type.agrees(self.readings[entry], position, self.tolerances)

    def _by_distance(self, corners: Collection[int]) -> list[tuple[int, int]]:
        pairs = [(k, n) for k in corners if k not in self.paired for n in self.waiting]
        gaps = {(k, n): abs(self.readings[n].value - self.true[k]) for k, n in pairs}
        return sorted(pairs, key=lambda pair: math.inf if math.isnan(gaps[pair]) else gaps[pair])

    def _pair(self, corner: int, entry: int) -> bool:
        if corner in self.paired or entry not in self.waiting:
            return False
        self.paired[corner] = entry
        self.waiting.remove(entry)
        return True

    def pair_right_ones(self) -> None:
        for k, n in self._by_distance(self.true):
            if self._agrees(n, self.true[k]) and self._pair(k, n):
                self.right.add(k)
        # A double root may be listed twice.
        for n in list(self.waiting):
            others = [
                *(self.true[k] for k in self.right),
                *(self.readings[m].value for m in self.waiting if m < n),
            ]
            if any(self._agrees(n, position) for position in others):
                self.waiting.remove(n)

    def pair_known_mistakes(self) -> None:
        if len(self.right) == len(self.true) and not self.waiting:
            return
        for k, n in self._by_distance(self.true):
            written = self.readings[n].written
            is_root = (
                written
                and written.value < 0
                and self.tolerances.same_size(math.log10(-written.value), self.true[k])
            )
            if is_root and self._pair(k, n):
                self.findings[n] = [Finding("minus-kept")]
        listed = [*self.waiting, *self.paired.values()]
        for finding, mistaken in self.diagnosis.about_frequencies:
            for effect, original in zip(mistaken.effects, self.sketch.effects, strict=True):
                k = self.derivation.corner_of(effect.term).index
                for n in listed if abs(effect.position - original.position) > 1e-9 else ():
                    if self._agrees(n, effect.position):
                        named = Finding(finding.mistake, (effect.term,) if finding.terms else ())
                        self.suspected.setdefault(k, []).append((named, n))
        # A corner that is listed rightly as well can only explain a surplus entry.
        for k in sorted(self.suspected, key=lambda k: k in self.right):
            for finding, n in self.suspected[k]:
                if n in self.waiting or (n in self.findings and k not in self.right):
                    self.findings.setdefault(n, []).append(finding)
                    self._pair(k, n)
                    self.moved |= {term.index: n for term in finding.terms}

    def pair_the_rest(self, optional: Collection[int]) -> None:
        needed = [k for k in self.true if k not in optional and k not in self.paired]
        unexplained = [n for n in self.waiting if n not in self.findings]
        if len(needed) == len(unexplained):
            rising = sorted(unexplained, key=lambda n: self.readings[n].value)
            for k, n in zip(needed, rising, strict=True):
                self._pair(k, n)
        for k, n in self._by_distance(needed):
            if n in unexplained:
                self._pair(k, n)
        # An entry that is blank or unreadable stands for a corner that nothing else does.
        for k, n in zip([k for k in needed if k not in self.paired], self._failed(), strict=False):
            self.paired[k] = n

    def _failed(self) -> list[int]:
        return [n for n, reading in enumerate(self.readings) if reading.failure]

    def _item(self, corner: int | None, entry: int) -> Item:
        reading, findings = self.readings[entry], self.findings.get(entry, [])
        if corner is None:
            return self.part.surplus(self.part.field, reading, findings)
        verdict = reading.failure or (Verdict.CORRECT if corner in self.right else Verdict.WRONG)
        return self.part.item(self.part.field, corner, verdict, reading, findings)

    def result(self, optional: Collection[int]) -> Alignment:
        items = []
        for k in self.true:
            if k in self.paired:
                items.append(self._item(k, self.paired[k]))
            elif k not in optional:
                findings = [finding for finding, _ in self.suspected.get(k, [])]
                items.append(self.part.item(self.part.field, k, Verdict.MISSING, findings=findings))
        unreadable = [n for n in self._failed() if self.readings[n].trouble and n not in self.paired.values()]
        items += [self._item(None, n) for n in (*self.waiting, *unreadable)]

        keys = {n: k for k, n in self.paired.items()} | {n: -1 - n for n in self.waiting}
        positions = {n: self.readings[n].value for n in keys}
        positions |= {
            n: self.true.get(k, 0.0)
            for n, k in keys.items()
            if positions[n] is None or math.isnan(positions[n])
        }
        entry_of = {
            t.index: self.paired.get(c.index) for c in self.derivation.corners for t in c.terms
        } | self.moved
        places = [START]
        for n in sorted(keys, key=lambda n: (positions[n], keys[n])):
            acting = {index for index, entry in entry_of.items() if entry == n}
            places.append(Place(keys[n], positions[n], places[-1].passed | acting))
        entries = (entry_of[effect.term.index] for effect in self.sketch.effects)
        effects = tuple(
            effect if entry is None else effect.moved(positions[entry])
            for effect, entry in zip(self.sketch.effects, entries, strict=True)
        )
        typed = [keys.get(n) for n in range(len(self.readings))]
        return Alignment(items, places, typed, replace(self.sketch, effects=effects))
