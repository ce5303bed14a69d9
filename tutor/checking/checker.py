"""The one checker behind the answer file, the terminal, class marking and the web page."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

from tutor.checking.answers import MAX_ENTRIES, Answers, Entry, comma_readings, ramp_ends
from tutor.checking.bands import BandMarker, Marked
from tutor.checking.diagnosis import Diagnosis, narrowed
from tutor.checking.frequencies import align
from tutor.checking.inverse import mark_function
from tutor.checking.margins import MarginMarker
from tutor.checking.own_lines import OwnLines
from tutor.checking.report import Item, Report, Verdict, merit
from tutor.checking.steps import Step
from tutor.checking.terms import mark_phase_shifts, mark_ramps
from tutor.checking.tolerances import Tolerances
from tutor.checking.values import Reading, read
from tutor.errors import InputError
from tutor.method.direct import Derivation

_LISTS = (Step.APPROXIMATIONS, Step.SLOPES, Step.GAINS, Step.PHASES)


def check(
    derivation: Derivation,
    answers: Answers,
    tolerances: Tolerances | None = None,
    optional: Collection[int] | None = None,
) -> Report:
    """Steps left out are not marked. `optional` corners need not be listed: by default, cancelled ones."""
    for name, entries in (*answers.steps.items(), *answers.margins.items()):
        if len(entries) > MAX_ENTRIES:
            raise InputError(f"'{name}' has more entries than the limit of {MAX_ENTRIES}.")
    if optional is None:
        remaining = [term.critical_frequency for term in derivation.function.reduced.terms]
        optional = {corner.index for corner in derivation.corners if corner.frequency not in remaining}
    return _Marking(derivation, answers, tolerances or Tolerances(), optional).report()


class _Marking:
    def __init__(
        self, derivation: Derivation, answers: Answers, tolerances: Tolerances, optional: Collection[int]
    ) -> None:
        self._derivation, self._answers, self._tolerances, self._optional = (
            derivation,
            answers,
            tolerances,
            optional,
        )
        self._diagnosis = Diagnosis(derivation, tolerances)
        self._items: dict[Step, list[Item]] = {}

    def _ways(self, step: Step) -> Iterator[list[Reading]]:
        """[0,5, 2] has two readings, and each is marked."""
        for entries in comma_readings(self._answers.steps[step]) if step in self._answers.steps else ():
            entries = () if [entry.text.lower() for entry in entries] == ["none"] else entries
            entries = ramp_ends(entries) if step is Step.RAMPS else entries
            yield [read(step, entry, self._derivation.conventions.unit) for entry in entries]

    def report(self) -> Report:
        derivation, diagnosis, tolerances = self._derivation, self._diagnosis, self._tolerances
        alignments = (
            align(way, derivation, diagnosis.sketch, self._optional, tolerances)
            for way in self._ways(Step.FREQUENCIES)
        )
        alignment = max(alignments, key=lambda one: merit(one.items), default=None)
        self._items[Step.FREQUENCIES] = alignment.items if alignment else []
        own_sketch = alignment.sketch if alignment else diagnosis.sketch
        ramps = (mark_ramps(way, derivation, own_sketch, tolerances) for way in self._ways(Step.RAMPS))
        self._items[Step.RAMPS] = max(ramps, key=merit, default=[])
        shifts = (
            mark_phase_shifts(way, derivation, diagnosis, tolerances) for way in self._ways(Step.PHASE_SHIFTS)
        )
        self._items[Step.PHASE_SHIFTS] = max(shifts, key=merit, default=[])

        marker = BandMarker(diagnosis, tolerances, self._optional, alignment)
        marker.own |= self._own_shifts()
        lists: dict[Step, Marked] = {}
        for step in (step for step in _LISTS if step in self._answers.steps):
            lists[step] = max(
                (marker.mark(step, way) for way in self._ways(step)), key=lambda one: merit(one.items)
            )
            marker.own |= lists[step].own
        placed = {name: answer for marked in lists.values() for name, answer in marked.placed.items()}
        others = list(placed.values())
        for step, marked in lists.items():
            self._items[step] = [
                replace(
                    item,
                    findings=diagnosis.explain(placed[item.name], marker.own, alignment is not None, others),
                )
                if item.verdict is Verdict.WRONG and item.name in placed
                else item
                for item in marked.items
            ]

        own = OwnLines(derivation, lists, diagnosis.truth)
        if self._answers.margins:
            self._items[Step.MARGINS] = MarginMarker(derivation, own, tolerances).mark(self._answers.margins)
        if Step.FUNCTION in self._answers.steps:
            entry = next(iter(self._answers.steps[Step.FUNCTION]), Entry(""))
            self._items[Step.FUNCTION] = mark_function(entry, derivation, tolerances)
        items = tuple(narrowed([item for step in Step for item in self._items.get(step, [])]))
        typed = {
            entry.text
            for entries in (*self._answers.steps.values(), *self._answers.margins.values())
            for entry in entries
        }
        return Report(
            derivation,
            tolerances,
            items,
            turns=lists[Step.PHASES].turns if Step.PHASES in lists else 0,
            decimal_commas=any(
                i.entry and i.entry.text and i.entry.text not in typed
                for i in items
                if i.step is not Step.RAMPS
            ),
            levels=own.magnitude_points(),
            phases=own.phase_points(),
        )

    def _own_shifts(self) -> dict[tuple[Step, int], float]:
        step, unit = Step.PHASE_SHIFTS, self._derivation.conventions.unit
        wrong = (item for item in self._items[step] if item.verdict is Verdict.WRONG)
        values = {
            (step, item.index): read(step, item.entry, unit).value
            for item in wrong
            if item.index and item.entry
        }
        return {key: value for key, value in values.items() if value}
