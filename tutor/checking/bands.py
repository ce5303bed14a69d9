"""Marking the lists that run along the frequency axis: G_k, slopes, M_k and φ_k."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from tutor.checking.diagnosis import Diagnosis, Placed
from tutor.checking.frequencies import Alignment
from tutor.checking.report import Item, Verdict, item_name, merit
from tutor.checking.sketch import Place
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.checking.values import Line, Reading, agrees, on_branch


@dataclass
class Marked:
    """One way to line a list up. `own` is what later answers may follow from."""

    items: list[Item] = field(default_factory=list)
    placed: dict[str, Placed] = field(default_factory=dict)
    own: dict[tuple[Step, int], Any] = field(default_factory=dict)
    layout: list[Place] = field(default_factory=list)
    turns: int = 0


class BandMarker:
    """Each answer is marked against the truth, then again from the student's earlier answers."""

    def __init__(
        self,
        diagnosis: Diagnosis,
        tolerances: Tolerances,
        optional: Collection[int],
        alignment: Alignment | None,
    ) -> None:
        self._diagnosis, self._tolerances, self._optional, self._alignment = (
            diagnosis,
            tolerances,
            optional,
            alignment,
        )
        self._true = diagnosis.places
        self.own: dict[tuple[Step, int], Any] = {}

    def mark(self, step: Step, readings: list[Reading]) -> Marked:
        skip = int(step is Step.GAINS)
        layouts = [self._true, [place for place in self._true if place.key not in self._optional]]
        ways = [(layout, readings) for layout in layouts[: 1 + bool(self._optional)]]
        if self._alignment:
            places, typed = self._alignment.places, self._alignment.typed
            ways.insert(0, (places, readings))
            if skip and len(typed) == len(readings):
                # Gains may follow the frequencies in whatever order those were typed.
                ways.insert(1, (places, [readings[typed.index(place.key)] for place in places[1:]]))
        fitting = [(layout, given) for layout, given in ways if len(given) == len(layout) - skip]
        return max(
            (self._mark(step, *way) for way in fitting or ways[:1]), key=lambda marked: merit(marked.items)
        )

    def _mark(self, step: Step, layout: list[Place], readings: list[Reading]) -> Marked:
        skip = int(step is Step.GAINS)
        given = {place.key: reading for place, reading in zip(layout[skip:], readings, strict=False)}
        marked = Marked(layout=layout, turns=self._turns(given) if step is Step.PHASES else 0)
        if marked.turns:
            given = {
                k: r if r.failure else replace(r, value=r.value - 360 * marked.turns)
                for k, r in given.items()
            }
        if not self._is_trivial(step, given):
            marked.own = {(step, key): r.value for key, r in given.items() if _can_be_followed(r.value)}
        order = {place.key: n for n, place in enumerate(layout)}
        for key in range(skip, len(self._true)):
            name, reading = item_name(step, key), given.get(key)
            if reading is None:
                marked.items += [Item(name, step, key, Verdict.MISSING)] * (
                    key in order or key not in self._optional
                )
                continue
            answer = Placed(step, layout[order[key]], layout[order[key] - 1] if order[key] else None, reading)
            verdict = reading.failure or self._verdict(answer, marked.own)
            marked.items.append(Item(name, step, key, verdict, reading.entry, remark=reading.trouble))
            if not reading.failure:
                marked.placed[name] = answer
        for reading in readings[len(layout) - skip :]:
            if not reading.entry.is_blank:
                verdict = reading.failure or Verdict.WRONG
                marked.items.append(
                    Item(item_name(step, None), step, None, verdict, reading.entry, remark=reading.trouble)
                )
        return marked

    def _verdict(self, answer: Placed, own_list: dict[tuple[Step, int], Any]) -> Verdict:
        step, place, _, reading = answer
        if agrees(step, reading, self._diagnosis.truth[step, place.key], self._tolerances):
            return Verdict.CORRECT
        if own_list and any(
            agrees(step, reading, value, self._tolerances) for value in self._followed(answer, own_list)
        ):
            return Verdict.FOLLOW_THROUGH
        return Verdict.WRONG

    def _followed(self, answer: Placed, own_list: dict[tuple[Step, int], Any]) -> Iterator[Any]:
        step, place, before, reading = answer
        known, truth = self.own | own_list, self._diagnosis.truth
        for sketch in (self._diagnosis.sketch, *([self._alignment.sketch] if self._alignment else [])):
            yield from sketch.outcomes(step, place, before, known)
        if step is not Step.PHASES or math.isnan(reading.value):
            return
        right = truth[Step.APPROXIMATIONS, place.key]
        lines = [known.get((Step.APPROXIMATIONS, place.key), right)]
        if before is None and (Step.SLOPES, 0) in known:
            lines.append(lines[0]._replace(slope=known[Step.SLOPES, 0] / 20))
        # A wrong G_k has an angle of its own, on whichever branch.
        for line in lines:
            if (line.angle - right.angle) % 360:
                yield on_branch(line.angle, reading.value)

    def _turns(self, given: dict[int, Reading]) -> int:
        """The first phase sets the branch; if it is wrong, the rest do, provided that they all agree."""
        offsets: list[int | None] = []
        for key, reading in given.items():
            if key >= 0 and _can_be_followed(reading.value):
                gap = reading.value - self._diagnosis.truth[Step.PHASES, key]
                offsets.append(
                    round(gap / 360) if self._tolerances.same_angle(gap, 360 * round(gap / 360)) else None
                )
        if offsets and offsets[0] is not None:
            return offsets[0]
        rest = Counter(offsets[1:])
        return (next(iter(rest)) or 0) if len(rest) == 1 and rest.total() > 1 else 0

    def _is_trivial(self, step: Step, given: dict[int, Reading]) -> bool:
        """Zeros, or one value written everywhere, would make every later answer easy to follow from."""
        values = {
            key: reading.value for key, reading in given.items() if key >= 0 and reading.value is not None
        }
        if len(set(values.values())) != 1:
            return False
        truths = [self._diagnosis.truth[step, key] for key in values]
        if all(
            agrees(step, given[key], right, self._tolerances)
            for key, right in zip(values, truths, strict=True)
        ):
            return False
        return next(iter(values.values())) in (0, Line(1, 0, 0)) or len(set(truths)) > 1


def _can_be_followed(value: Any) -> bool:
    return value is not None and math.isfinite(value.log_gain if isinstance(value, Line) else value)
