"""The kind of filter, its passband gain and its -3 dB frequencies."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from tutor.analysis import bandwidth as analysis
from tutor.analysis.bandwidth import Bandwidth
from tutor.analysis.loop import Loop
from tutor.analysis.plot_marks import PlotMark
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import Frequency, Gain
from tutor.checking.loop_types import Words
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Right, Suspects
from tutor.checking.report import Finding, Item
from tutor.checking.unordered import UnorderedList, by_value
from tutor.exact.real import Real
from tutor.method.conventions import Unit
from tutor.method.direct import Derivation
from tutor.notation.numerals import finite_or_none


def _filter(name: str) -> str:
    """Other languages put the noun first."""
    return rf"(?:an? |filter (?:from )?)?(?:{name})(?: filter)?"


_FILTERS = Words(
    {
        analysis.LOW_PASS: _filter(r"low[- ]?pass|lpf?"),
        analysis.HIGH_PASS: _filter(r"high[- ]?pass|hpf?"),
        analysis.BAND_PASS: _filter(r"band[- ]?pass|bpf?"),
        analysis.BAND_STOP: _filter(r"band[- ]?(?:stop|reject)|notch"),
        analysis.ALL_PASS: _filter(r"all[- ]?pass"),
        analysis.NO_FILTER: r"none(?: of these)?|no filter",
    }
)


class BandwidthPart(Asked[Bandwidth]):
    topic = "bandwidth"
    own_fields = (Field("filter", _FILTERS), Field("passband", Gain()), Field("cutoffs", Frequency()))
    box_height = 30

    def work_out(self, derivation: Derivation) -> Bandwidth:
        return analysis.bandwidth(Loop(derivation))

    def rights(self, derivation: Derivation) -> list[Right]:
        found, (kind, passband, cutoffs) = self.record(derivation), self.fields
        return [
            Right(kind, found.kind),
            *([Right(passband, found.passband)] if found.passband else []),
            *(Right(cutoffs, w, k) for k, w in enumerate(found.frequencies, start=1)),
        ]

    def mark(self, marking: Marking) -> list[Item]:
        cutoffs = self.fields[2]
        items = [item for item in super().mark(marking) if item.field != cutoffs.key]
        if cutoffs.key in marking.answers:
            rights = [right for right in self.rights(marking.derivation) if right.field == cutoffs]
            judge = partial(by_value, self, marking, rights)
            listed = UnorderedList(self, cutoffs, len(rights), judge, True, takes_ranges=len(rights) == 2)
            items += listed.mark(marking)
        return items

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        derivation = diagnosis.derivation
        found = self.record(derivation)
        if right.field == self.fields[0]:
            opposite = {analysis.LOW_PASS: analysis.HIGH_PASS, analysis.HIGH_PASS: analysis.LOW_PASS}
            if found.kind in opposite:
                yield Finding("filter-swapped"), opposite[found.kind]
        elif right.field == self.fields[1]:
            yield Finding("ten-log"), right.value.decibels / 2
            yield Finding("typed-gain"), abs(derivation.function.gain.coefficient)
            yield from ((Finding("asymptote-for-true"), gain) for gain in derivation.critical_gains)
        elif found.passband:
            crossovers = Loop(derivation).crossovers
            yield from ((Finding("corner-for-cutoff"), corner) for corner in derivation.frequencies)
            yield from ((Finding("half-magnitude"), w) for w in crossovers.at_power(found.passband**2 / 4))
            yield from ((Finding("absolute-level"), w) for w in crossovers.at_power(Real.of("1/2")))
            for factor in (Unit.HERTZ.radians, 1 / Unit.HERTZ.radians):
                yield Finding("hertz-mixed"), right.value * factor

    def plot_marks(self, records: Mapping[str, Any]) -> list[PlotMark]:
        found: Bandwidth = records["record"]
        levels = (found.passband.decibels, found.level.decibels) if found.passband else (0, 0)
        return [PlotMark("$-3$ dB", False, w, *levels) for w in found.frequencies]

    def suits(self, record: Bandwidth) -> bool:
        return len(record.frequencies) in (1, 2)

    def numbers(self, record: Bandwidth) -> dict[str, Any]:
        return {
            "frequencies": list(record.frequencies),
            "kind": None if record.kind == analysis.NO_FILTER else record.kind,
            "passband": record.passband and finite_or_none(float(record.passband)),
            "passband_db": record.passband and record.passband.decibels,
        }
