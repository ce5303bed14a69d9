"""A plot drawn on the screen, turned into answers for the checker."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.checking.answers import Answers, Entries, Entry
from tutor.checking.checker import check
from tutor.checking.report import Point, Report, Verdict
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.method.direct import Derivation

DRAWING = Tolerances(relative=0.12, db=1.5, degrees=5.0)

_MAX_POINTS = 100


def check_magnitude(derivation: Derivation, points: Sequence[Point]) -> Report:
    """`points` are (frequency in the unit shown, dB), from one edge of the paper to the other."""
    _validate(points, least=2)
    line = [(math.log10(frequency), level) for frequency, level in points]
    slopes = [_slope(a, b) for a, b in pairwise(line)]
    # A point on a straight stretch is no corner.
    bends = [n for n in range(1, len(slopes)) if slopes[n] != slopes[n - 1]]
    answers = {
        Step.FREQUENCIES: _entries([points[n][0] for n in bends]),
        Step.SLOPES: _entries([slopes[n] for n in (0, *bends)], " dB/dec"),
        Step.GAINS: _entries([points[n][1] for n in bends], " dB"),
    }
    bands = derivation.bands
    straight = {b.index for a, b in pairwise(bands) if a.slope == b.slope}
    if len(straight) == len(derivation.corners) and not bends and slopes[0] == bands[0].slope:
        # With no corner to hold the line's height, G_0 does.
        x, level = line[0]
        offset = level - bands[0].decibels(x + math.log10(2 * math.pi) * (derivation.conventions.unit == "Hz"))
        gain = float(bands[0].gain) * (1 if abs(offset) <= DRAWING.db else 10 ** max(-9, min(offset / 20, 9)))
        height = check(derivation, Answers({Step.APPROXIMATIONS: (Entry(f"{gain!r}*s^({-bands[0].relative_degree})"),)}), DRAWING)
        report = _checked(derivation, answers, straight)
        return replace(report, items=(*report.items, height.items[0]))
    return _checked(derivation, answers, straight)


def check_phase(derivation: Derivation, points: Sequence[Point]) -> Report:
    """`points` are (frequency where a level starts, degrees); the first is at the edge of the paper."""
    _validate(points, least=1)
    steps = [b for a, b in pairwise(points) if a[1] != b[1]]
    answers = {
        Step.FREQUENCIES: _entries([frequency for frequency, _ in steps]),
        Step.PHASES: _entries([phase for _, phase in (points[0], *steps)], "°"),
    }
    return _checked(derivation, answers, {b.index for a, b in pairwise(derivation.bands) if a.phase == b.phase})


def _checked(derivation: Derivation, answers: dict[Step, Entries], optional: set[int]) -> Report:
    report = check(derivation, Answers(answers), DRAWING, optional)
    if not report.all_right:
        return report
    # With nothing wrong, a follow-through is only a corner placed a hair off.
    return replace(report, items=tuple(replace(item, verdict=Verdict.CORRECT) for item in report.items))


def _validate(points: Sequence[Point], least: int) -> None:
    in_range = all(1e-90 < frequency < 1e90 and abs(value) < 1e6 for frequency, value in points)
    if not (least <= len(points) <= _MAX_POINTS and in_range and all(b[0] > a[0] * 1.000001 for a, b in pairwise(points))):
        raise InputError(f"A drawing has {least} to {_MAX_POINTS} points, at rising frequencies.")


def _slope(a: Point, b: Point) -> float:
    """A multiple of 20 dB per decade if both ends are within tolerance of such a line."""
    run, rise = b[0] - a[0], b[1] - a[1]
    nearest = 20 * round(rise / run / 20)
    slack = 2 * DRAWING.db + abs(nearest) * math.log10(1 + DRAWING.relative)
    return nearest if abs(rise - nearest * run) <= slack else round(rise / run, 1)


def _entries(values: Sequence[float], unit: str = "") -> Entries:
    return tuple(Entry(f"{value:.4g}{unit}") for value in values)
