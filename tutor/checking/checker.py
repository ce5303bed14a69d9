"""The one checker behind the answer file, the terminal, class marking and the web page."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

from tutor.checking.answers import MAX_ENTRIES, Answers, Entry, comma_readings, ramp_ends
from tutor.checking.bands import BandMarker, Marked
from tutor.checking.diagnosis import Diagnosis, Placed, narrowed
from tutor.checking.frequencies import Alignment, align
from tutor.checking.inverse import mark_function
from tutor.checking.margins import MarginMarker
from tutor.checking.report import Item, Report, Verdict, is_grounded, merit
from tutor.checking.steps import Step
from tutor.checking.student_plots import StudentPlots
from tutor.checking.terms import mark_phase_shifts, mark_ramps
from tutor.checking.tolerances import Tolerances
from tutor.checking.values import Reading, read
from tutor.errors import InputError
from tutor.messages import gettext
from tutor.method.direct import Derivation

_LISTS = (Step.APPROXIMATIONS, Step.SLOPES, Step.GAINS, Step.PHASES)


def check(
    derivation: Derivation,
    answers: Answers,
    tolerances: Tolerances | None = None,
    optional: Collection[int] | None = None,
    from_sketch: bool = False,
) -> Report:
    """Steps left out are not marked.

    `optional` corners need not be listed: by default, the cancelled ones. With `from_sketch`, margins were
    read off paper and are marked as coarsely as that needs.
    """
    for name, entries in (*answers.steps.items(), *answers.margins.items()):
        if len(entries) > MAX_ENTRIES:
            raise InputError(
                gettext(
                    "'%(name)s' has more entries than the limit of %(limit)s.", name=name, limit=MAX_ENTRIES
                )
            )
    if optional is None:
        remaining = [term.critical_frequency for term in derivation.function.reduced.terms]
        optional = {corner.index for corner in derivation.corners if corner.frequency not in remaining}
    return _Marking(derivation, answers, tolerances or Tolerances(), optional).report(from_sketch)


class _Marking:
    def __init__(
        self, derivation: Derivation, answers: Answers, tolerances: Tolerances, optional: Collection[int]
    ) -> None:
        self._derivation, self._answers = derivation, answers
        self._tolerances, self._optional = tolerances, optional
        self._diagnosis = Diagnosis(derivation, tolerances)
        self._items: dict[Step, list[Item]] = {}

    def report(self, from_sketch: bool) -> Report:
        derivation, answers, tolerances, truth = (
            self._derivation,
            self._answers,
            self._tolerances,
            self._diagnosis.truth,
        )
        alignment = self._mark_frequencies()
        self._mark_terms(alignment)
        lists, grounded = self._mark_lists(alignment)
        if answers.margins:
            coarse = tolerances.for_sketch() if from_sketch else tolerances
            marker = MarginMarker(derivation, StudentPlots(derivation, grounded, truth), coarse)
            self._items[Step.MARGINS] = marker.mark(answers.margins)
        if Step.FUNCTION in answers.steps:
            entry = next(iter(answers.steps[Step.FUNCTION]), Entry(""))
            self._items[Step.FUNCTION] = mark_function(entry, derivation, tolerances)

        items = tuple(narrowed([item for step in Step for item in self._items.get(step, [])]))
        typed = {
            entry.text
            for entries in (*answers.steps.values(), *answers.margins.values())
            for entry in entries
        }
        marked = {item.entry.text for item in items if item.entry and item.step is not Step.RAMPS}
        drawn = StudentPlots(derivation, lists, truth)
        return Report(
            derivation,
            tolerances,
            items,
            turns=lists[Step.PHASES].turns if Step.PHASES in lists else 0,
            decimal_commas=bool(marked - typed - {""}),
            levels=drawn.magnitude_points(),
            phases=drawn.phase_points(),
        )

    def _ways(self, step: Step) -> Iterator[list[Reading]]:
        """[0,5, 2] has two readings, and each is marked."""
        for entries in comma_readings(self._answers.steps[step]) if step in self._answers.steps else ():
            entries = () if [entry.text.lower() for entry in entries] == ["none"] else entries
            entries = ramp_ends(entries) if step is Step.RAMPS else entries
            yield [read(step, entry, self._derivation.conventions.unit) for entry in entries]

    def _mark_frequencies(self) -> Alignment | None:
        alignments = (
            align(way, self._derivation, self._diagnosis, self._optional, self._tolerances)
            for way in self._ways(Step.FREQUENCIES)
        )
        alignment = max(alignments, key=lambda one: merit(one.items), default=None)
        self._items[Step.FREQUENCIES] = alignment.items if alignment else []
        return alignment if alignment and is_grounded(alignment.items) else None

    def _mark_terms(self, alignment: Alignment | None) -> None:
        derivation, diagnosis, tolerances = self._derivation, self._diagnosis, self._tolerances
        sketch = alignment.sketch if alignment else diagnosis.sketch
        ramps = (mark_ramps(way, derivation, diagnosis, sketch, tolerances) for way in self._ways(Step.RAMPS))
        self._items[Step.RAMPS] = max(ramps, key=merit, default=[])
        shifts = (
            mark_phase_shifts(way, derivation, diagnosis, tolerances) for way in self._ways(Step.PHASE_SHIFTS)
        )
        self._items[Step.PHASE_SHIFTS] = max(shifts, key=merit, default=[])

    def _mark_lists(self, alignment: Alignment | None) -> tuple[dict[Step, Marked], dict[Step, Marked]]:
        """All the lists given, and those that later answers may follow from."""
        marker = BandMarker(self._diagnosis, self._tolerances, self._optional, alignment)
        marker.own |= self._own_shifts()
        lists: dict[Step, Marked] = {}
        grounded: dict[Step, Marked] = {}

        def explained(marked: Marked, others: list[Placed]) -> list[Item]:
            known = marker.own | marked.own
            return [
                replace(
                    item,
                    findings=self._diagnosis.explain(
                        marked.placed[item.name], known, bool(alignment), others
                    ),
                )
                if item.verdict is Verdict.WRONG and item.name in marked.placed
                else item
                for item in marked.items
            ]

        for step in (step for step in _LISTS if step in self._answers.steps):
            ways = (marker.mark(step, way) for way in self._ways(step))
            marked = lists[step] = max(ways, key=lambda one: merit(one.items))
            if is_grounded(marked.items) or is_grounded(explained(marked, [])):
                grounded[step] = marked
                marker.own |= marked.own
        others = [answer for marked in lists.values() for answer in marked.placed.values()]
        self._items |= {step: explained(marked, others) for step, marked in lists.items()}
        return lists, grounded

    def _own_shifts(self) -> dict[tuple[Step, int], float]:
        step, unit = Step.PHASE_SHIFTS, self._derivation.conventions.unit
        wrong = (
            item
            for item in self._items[step]
            if item.verdict is Verdict.WRONG and is_grounded(self._items[step])
        )
        values = {
            (step, item.index): read(step, item.entry, unit).value
            for item in wrong
            if item.index and item.entry
        }
        return {key: value for key, value in values.items() if value}
