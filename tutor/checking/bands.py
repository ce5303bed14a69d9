"""Lining a list up with the bands or corners that it runs along, and marking each entry in its place."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from tutor.checking.diagnosis import Placed
from tutor.checking.readings import Line, Reading
from tutor.checking.report import Item, Verdict, merit
from tutor.checking.short_lists import is_borne_out, with_doubt, with_gaps
from tutor.checking.sketch import Feature, Known, Place

if TYPE_CHECKING:
    from tutor.checking.band_part import BandPart
    from tutor.checking.marking import Marking


@dataclass
class Marked:
    """One way to line a list up. `own` is what later answers may follow from."""

    items: list[Item] = field(default_factory=list)
    placed: dict[str, Placed] = field(default_factory=dict)
    own: dict[tuple[Feature, int], Any] = field(default_factory=dict)
    layout: list[Place] = field(default_factory=list)
    turns: int = 0


class BandMarker:
    """Each answer is marked against the truth, then again from the student's earlier answers."""

    def __init__(self, part: BandPart, marking: Marking) -> None:
        self._part, self._marking = part, marking
        self._true = marking.diagnosis.places

    def mark(self, readings: list[Reading]) -> Marked:
        first, optional, alignment = self._part.first_index, self._marking.optional, self._marking.alignment
        ways = []
        if alignment:
            places, typed = alignment.places, alignment.typed
            ways.append((places, readings))
            if first and len(typed) == len(readings):
                # Values at corners may follow the frequencies in whatever order those were typed.
                ways.append((places, [readings[typed.index(place.key)] for place in places[1:]]))
        ways.append((self._true, readings))
        if optional:
            ways.append(([place for place in self._true if place.key not in optional], readings))
        fitting = [(layout, given) for layout, given in ways if len(given) == len(layout) - first]
        found = [self._mark(*way) for way in fitting or ways[:1]]
        found += self._around_gaps(readings)
        return max(found, key=lambda marked: merit(marked.items))

    def _around_gaps(self, readings: list[Reading]) -> Iterator[Marked]:
        alignment = self._marking.alignment
        for layout in [self._true, *([alignment.places] if alignment else [])]:
            for spread in with_gaps(readings, len(layout) - self._part.first_index):
                marked = self._mark(layout, spread)
                if is_borne_out(marked.items, self._part.field.type):
                    yield replace(marked, items=with_doubt(marked.items))

    def is_right_somewhere(self, reading: Reading) -> bool:
        keys = range(self._part.first_index, len(self._true))
        return any(self._agrees(reading, self._truth(key)) for key in keys)

    def _mark(self, layout: list[Place], readings: list[Reading]) -> Marked:
        part, first = self._part, self._part.first_index
        given = {place.key: reading for place, reading in zip(layout[first:], readings, strict=False)}
        usable = {key: reading for key, reading in given.items() if _can_be_followed(reading.value)}
        marked = Marked(layout=layout, turns=part.whole_turns(self._marking, usable))
        if marked.turns:
            given = {
                k: r if r.failure else replace(r, value=r.value - 360 * marked.turns)
                for k, r in given.items()
            }
        if not self._is_trivial(given):
            marked.own = {(part.feature, key): given[key].value for key in usable}
        order = {place.key: n for n, place in enumerate(layout)}
        for key in range(first, len(self._true)):
            reading = given.get(key)
            if reading is None:
                if key in order or key not in self._marking.optional:
                    marked.items.append(part.item(part.field, key, Verdict.MISSING))
                continue
            before = layout[order[key] - 1] if order[key] else None
            answer = Placed(part.feature, part.field.type, layout[order[key]], before, reading)
            item = part.item(part.field, key, reading.failure or self._verdict(answer, marked.own), reading)
            marked.items.append(item)
            if not reading.failure:
                marked.placed[item.name] = answer
        for reading in readings[len(layout) - first :]:
            if not reading.entry.is_blank:
                marked.items.append(part.surplus(part.field, reading))
        return marked

    def _agrees(self, reading: Reading, value: Any) -> bool:
        return self._part.field.type.agrees(reading, value, self._marking.tolerances)

    def _truth(self, key: int) -> Any:
        return self._marking.diagnosis.truth[self._part.feature, key]

    def _verdict(self, answer: Placed, own_list: Known) -> Verdict:
        if self._agrees(answer.reading, self._truth(answer.place.key)):
            return Verdict.CORRECT
        if own_list and any(
            self._agrees(answer.reading, value) for value in self._followed(answer, own_list)
        ):
            return Verdict.FOLLOW_THROUGH
        return Verdict.WRONG

    def _followed(self, answer: Placed, own_list: Known) -> Iterator[Any]:
        diagnosis, alignment = self._marking.diagnosis, self._marking.alignment
        known = {**self._marking.known, **own_list}
        yield from self._part.outcomes(diagnosis.sketch, answer.place, answer.before, known)
        if alignment:
            yield from self._part.outcomes(alignment.sketch, answer.place, answer.before, known)
        yield from self._part.further_outcomes(diagnosis, answer, known)

    def _is_trivial(self, given: dict[int, Reading]) -> bool:
        """Zeros, or one value written everywhere, would make every later answer easy to follow from."""
        values = {
            key: reading.value for key, reading in given.items() if key >= 0 and reading.value is not None
        }
        if len(set(values.values())) != 1:
            return False
        if all(self._agrees(given[key], self._truth(key)) for key in values):
            return False
        return next(iter(values.values())) in (0, Line(1, 0, 0)) or len(set(map(self._truth, values))) > 1


def _can_be_followed(value: Any) -> bool:
    return value is not None and math.isfinite(value.log_gain if isinstance(value, Line) else value)
