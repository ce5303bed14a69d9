"""Marking a list whose values have no fixed places, and that may say that there are none."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tutor.checking.answers import Entry, interval_ends
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Part, Right
from tutor.checking.readings import Reading
from tutor.checking.report import Finding, Item, Verdict
from tutor.notation.typed_words import in_english

_NONE = re.compile(
    r"(?i)none|no\b.*|there is no.*|does not exist|[-–—]"
    r"|n/?a|nan|undefined|\+?(?:inf(?:inite|inity)?|∞|\\infty)\s*(?:dB|°|rad/s)?"
)
Judgement = tuple[Verdict, Iterable[Finding]]


@dataclass(frozen=True)
class UnorderedList:
    """At least `needed` values are wanted. With `distinct`, a value that is given twice counts once.

    A `harmless` value is passed over, unless it is right. With `takes_ranges`, "3 to 8" is two values.
    """

    part: Part
    field: Field
    needed: int
    judge: Callable[[Reading], Judgement]
    distinct: bool = False
    harmless: Sequence[Any] = ()
    takes_ranges: bool = False

    def mark(self, marking: Marking) -> list[Item]:
        typed = marking.typed(self.field)
        if self.takes_ranges:
            typed += [ends for ends in map(interval_ends, typed) if ends not in typed]
        ways = (
            way
            for entries in typed
            for way in marking.in_any_unit(self.field, tuple(e for e in entries if self._counts(e)), None)
        )
        items, readings = marking.kindest(((self._items(marking, w), w) for w in ways), lambda one: one[0])
        marking.given[self.field.key] = [reading.value for reading in readings]
        if len(items) == 1:
            return items
        return [replace(item, name=self.field.item_name(n), piece=n) for n, item in enumerate(items, start=1)]

    def _counts(self, entry: Entry) -> bool:
        """A dash skips an entry, but says "none" where there is none."""
        return not entry.is_blank or (entry.text.strip() == "-" and not self.needed)

    def _items(self, marking: Marking, readings: list[Reading]) -> list[Item]:
        part, field = self.part, self.field
        items: list[Item] = []
        used: list[Reading] = []
        for reading in readings:
            if _NONE.fullmatch(in_english(reading.entry.text.strip())):
                verdict = Verdict.WRONG if self.needed else Verdict.CORRECT
                items.append(part.item(field, None, verdict, Reading(reading.entry)))
            elif reading.failure:
                items.append(part.item(field, None, reading.failure, reading))
            elif not any(field.type.agrees(reading, other.value, marking.tolerances) for other in used):
                verdict, findings = self.judge(reading)
                is_harmless = any(
                    field.type.agrees(reading, one, marking.tolerances) for one in self.harmless
                )
                if verdict is Verdict.WRONG and is_harmless and self.needed:
                    continue
                if is_harmless and not self.needed:
                    verdict = Verdict.CORRECT
                items.append(part.item(field, None, verdict, reading, findings))
                if self.distinct:
                    used.append(reading)
        while len(items) < max(self.needed, 1):
            items.append(part.item(field, None, Verdict.MISSING))
        return items


def by_value(part: Part, marking: Marking, rights: Sequence[Right], reading: Reading) -> Judgement:
    """A judge for which any of the right values will do."""

    def fits(right: Right, value: Any) -> bool:
        kind = right.field.type
        return kind.agrees(reading, kind.measures(value)[0], marking.tolerances)

    if any(fits(right, right.value) for right in rights):
        return Verdict.CORRECT, ()
    suspects = ((right, *one) for right in rights for one in part.mistakes(marking.diagnosis, right))
    return Verdict.WRONG, [finding for right, finding, value in suspects if fits(right, value)]
