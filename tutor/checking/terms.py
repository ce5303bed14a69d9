"""Marking the answers given term by term: Δφ_i and the ends of the ramps."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from tutor.checking.answers import Entry
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.report import Finding, Item, Verdict, item_name, merit, one_of_each
from tutor.checking.sketch import Sketch
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.checking.values import Reading, agrees
from tutor.method.conventions import RampRule
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.method.ramps import ramp

_BLANK = Reading(Entry(""))


def _listings(derivation: Derivation) -> list[list[Term]]:
    """The terms as numbered, and as they stand after cancelling, under their old numbers."""
    terms = list(derivation.terms)
    left = [
        replace(
            next(t for t in terms if t.polynomial is kept.polynomial and t.exponent * kept.exponent > 0),
            multiplicity=kept.multiplicity,
        )
        for kept in derivation.function.reduced.terms
    ]
    return [terms, left] if derivation.function.cancellations else [terms]


def mark_phase_shifts(
    readings: list[Reading], derivation: Derivation, diagnosis: Diagnosis, tolerances: Tolerances
) -> list[Item]:
    step = Step.PHASE_SHIFTS

    def item(term: Term | None, reading: Reading) -> Item:
        index = term.index if term else None
        right = (
            term is not None and not reading.failure and agrees(step, reading, term.phase_change, tolerances)
        )
        verdict = reading.failure or (Verdict.CORRECT if right else Verdict.WRONG)
        findings = [
            finding
            for finding, sketch in (diagnosis.about_terms if term and verdict is Verdict.WRONG else ())
            if [t.index for t in finding.terms] == [index]
            and agrees(step, reading, sketch.turn([finding.terms[0].index]), tolerances)
        ]
        return Item(
            item_name(step, index),
            step,
            index,
            verdict,
            reading.entry,
            one_of_each(findings),
            reading.trouble,
        )

    # The power of s is no term, but a student may well give it an entry.
    origin = derivation.function.origin_poles
    spare = [
        n
        for n, r in enumerate(readings)
        if origin and r.value in (0, -90 * origin) and len(readings) > len(derivation.terms)
    ]
    ways = (
        [
            item(term, reading or _BLANK)
            for term, reading in zip_longest(terms, given)
            if term or not reading.entry.is_blank
        ]
        for terms in _listings(derivation)
        for given in (readings, *(readings[:n] + readings[n + 1 :] for n in spare[:3]))
    )
    return max(ways, key=merit)


def mark_ramps(
    readings: list[Reading], derivation: Derivation, diagnosis: Diagnosis, own: Sketch, tolerances: Tolerances
) -> list[Item]:
    """Ramps name themselves by their values, so any order will do, and equal ramps may be given once."""
    pairs = list(zip_longest(readings[::2], readings[1::2], fillvalue=_BLANK))
    marker = _RampMarker(derivation, diagnosis, own, tolerances)
    return max((marker.mark(terms, pairs) for terms in _listings(derivation)), key=merit)


class _RampMarker:
    def __init__(
        self, derivation: Derivation, diagnosis: Diagnosis, own: Sketch, tolerances: Tolerances
    ) -> None:
        self._derivation, self._own, self._tolerances = derivation, own, tolerances
        self._moved = diagnosis.about_frequencies

    def _ends(self, term: Term, rule: RampRule | None = None) -> tuple[float, float]:
        found = ramp(term, rule or self._derivation.conventions.ramp)
        return math.log10(found.start), math.log10(found.end)

    def _centred(self, term: Term, sketch: Sketch) -> tuple[float, float]:
        shift = sketch.effects[term.index - 1].position - term.critical_frequency.log10()
        start, end = self._ends(term)
        return start + shift, end + shift

    def _fits(self, reading: Reading, position: float) -> bool:
        return not reading.failure and agrees(Step.RAMPS, reading, position, self._tolerances)

    def _suspects(self, term: Term) -> Iterator[tuple[Finding, tuple[float, float]]]:
        for rule in RampRule:
            yield Finding("other-ramp-rule", (term,)), self._ends(term, rule)
        centre, width = term.critical_frequency.log10(), math.log10(self._derivation.conventions.ramp.base)
        yield Finding("damping-ignored", (term,)), (centre - width, centre + width)
        for finding, sketch in self._moved:
            yield Finding(finding.mistake, (term,) if finding.terms else ()), self._centred(term, sketch)

    def mark(self, terms: Sequence[Term], pairs: list[tuple[Reading, Reading]]) -> list[Item]:
        def hits(term: Term, n: int) -> int:
            return max(
                sum(map(self._fits, pairs[n], ends))
                for ends in (self._ends(term), self._centred(term, self._own))
            )

        def explained(term: Term, n: int) -> bool:
            return any(all(map(self._fits, pairs[n], ends)) for _, ends in self._suspects(term))

        chosen: dict[int, int] = {}
        # The surest pairings first; a pair serves a second term only if it is wholly right for it.
        for test, reuse in (
            (lambda term, n: hits(term, n) == 2, False),
            (lambda term, n: hits(term, n) == 2 and len(pairs) < len(terms), True),
            (explained, False),
            (lambda term, n: hits(term, n) == 1, False),
            (lambda term, n: True, False),
        ):
            for term in terms:
                free = (n for n in range(len(pairs)) if reuse or n not in chosen.values())
                if (
                    term.index not in chosen
                    and (match := next((n for n in free if test(term, n)), None)) is not None
                ):
                    chosen[term.index] = match
        items = [
            self._item(term, side, pairs[chosen[term.index]][side] if term.index in chosen else _BLANK)
            for term in terms
            for side in (0, 1)
        ]
        surplus = (
            r
            for n, pair in enumerate(pairs)
            if n not in chosen.values()
            for r in pair
            if not r.entry.is_blank
        )
        return items + [
            Item("ramp_extra", Step.RAMPS, None, r.failure or Verdict.WRONG, r.entry, remark=r.trouble)
            for r in surplus
        ]

    def _item(self, term: Term, side: int, reading: Reading) -> Item:
        findings: tuple[Finding, ...] = ()
        if self._fits(reading, self._ends(term)[side]):
            verdict = Verdict.CORRECT
        elif self._fits(reading, self._centred(term, self._own)[side]):
            verdict = Verdict.FOLLOW_THROUGH
        else:
            verdict = reading.failure or Verdict.WRONG
            findings = one_of_each(
                [finding for finding, ends in self._suspects(term) if self._fits(reading, ends[side])]
            )
        return Item(
            f"omega_{'ab'[side]}_{term.index}",
            Step.RAMPS,
            term.index,
            verdict,
            reading.entry,
            findings,
            reading.trouble,
        )
