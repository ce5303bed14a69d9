"""Which known mistakes give a wrong answer, and which of them the other answers bear out."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from tutor.checking.mistakes import ABOUT_FREQUENCIES, ABOUT_TERMS, Mistaken, mistaken_sketches
from tutor.checking.report import Finding, Item, Verdict, one_of_each
from tutor.checking.sketch import START, Known, Place, Sketch, true_values
from tutor.checking.slips import Suspects, slips
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.checking.values import Reading, agrees, on_branch
from tutor.method.direct import Derivation


class Placed(NamedTuple):
    """An answer with where it stands among the student's corners."""

    step: Step
    place: Place
    before: Place | None
    reading: Reading


class Diagnosis:
    def __init__(self, derivation: Derivation, tolerances: Tolerances) -> None:
        self._derivation, self._tolerances = derivation, tolerances
        self.sketch = Sketch.of(derivation)
        self.truth = true_values(derivation)
        self.places = [START]
        for corner in derivation.corners:
            passed = self.places[-1].passed | {term.index for term in corner.terms}
            self.places.append(Place(corner.index, corner.frequency.log10(), passed))

    @cached_property
    def about_terms(self) -> list[Mistaken]:
        return mistaken_sketches(ABOUT_TERMS, self.sketch, self._derivation)

    @cached_property
    def about_frequencies(self) -> list[Mistaken]:
        return mistaken_sketches(ABOUT_FREQUENCIES, self.sketch, self._derivation)

    @cached_property
    def _moved_places(self) -> list[tuple[Mistaken, list[Place]]]:
        return [(mistaken, mistaken.sketch.places()) for mistaken in self.about_frequencies]

    def suspects(
        self, step: Step, place: Place, before: Place | None, own: Known, frequencies_known: bool
    ) -> Suspects:
        """Every wrong value that a known mistake leads to."""
        last = own.get((step, before.key)) if before and step in (Step.SLOPES, Step.PHASES) else None
        for finding, sketch in self.about_terms:
            if (step, finding.mistake) == (Step.APPROXIMATIONS, "term-skipped"):
                continue  # in G_k that is a wrong summand
            # A mistake made before this corner would show in the answer before this one.
            acts_here = before is None or any(
                term.index in place.passed - before.passed for term in finding.terms
            )
            if last is not None and before and not acts_here and abs(sketch.value(step, before) - last) > 1:
                continue
            for known in (own, self.truth):
                yield from ((finding, value) for value in sketch.outcomes(step, place, before, known))
        yield from slips(step, self._derivation, self.sketch, place, before, own)
        if not frequencies_known:
            for (finding, sketch), places in self._moved_places:
                if place.key < len(places):
                    yield finding, sketch.value(step, places[place.key])

    def explain(
        self, answer: Placed, own: Known, frequencies_known: bool, others: Sequence[Placed]
    ) -> tuple[Finding, ...]:
        """Likeliest first: the mistake that clashes least with the student's other answers."""
        step, place, before, reading = answer
        found = [
            f
            for f, value in self.suspects(step, place, before, own, frequencies_known)
            if self._gives(answer, f, value)
        ]
        written = reading.written
        if step is Step.GAINS and written and not written.unit:
            right = self.truth[step, place.key]
            found += [Finding("db-ratio-mixed")] * self._tolerances.same_level(written.number, right)
            if written.number < 0 and self._tolerances.same_size(math.log10(-written.number), right / 20):
                found.append(Finding("minus-kept"))
            found += [Finding("ten-log")] * self._tolerances.same_level(written.number, right / 2)
        distinct = list(dict.fromkeys(found))
        if len(distinct) > 1:
            distinct.sort(
                key=lambda f: (self._clashes(f, others), f.mistake not in ABOUT_TERMS, len(f.terms))
            )
        return one_of_each(distinct)

    def _gives(self, answer: Placed, finding: Finding, value: Any) -> bool:
        if answer.step is Step.PHASES and answer.before is None and finding.mistake in ABOUT_TERMS:
            value = on_branch(value, answer.reading.value)
        return agrees(answer.step, answer.reading, value, self._tolerances)

    def _clashes(self, finding: Finding, others: Sequence[Placed]) -> float:
        def count(sketch: Sketch) -> int:
            return sum(
                not agrees(o.step, o.reading, sketch.value(o.step, o.place), self._tolerances) for o in others
            )

        # A slip in one step leaves the rest as it truly is, and puts this answer right.
        return min(
            (count(m.sketch) for m in self.about_terms if m.finding == finding),
            default=count(self.sketch) - 1,
        )


def narrowed(items: Sequence[Item]) -> Iterator[Item]:
    """Without each mistake whose every trace is explained by another that explains more besides."""
    traces: dict[str, set[int]] = {}
    for n, item in enumerate(items):
        for finding in item.findings if item.verdict is Verdict.WRONG else ():
            traces.setdefault(finding.mistake, set()).add(n)
    beaten = {name for name, own in traces.items() if any(own < other for other in traces.values())}
    for item in items:
        yield replace(item, findings=tuple(f for f in item.findings if f.mistake not in beaten))
