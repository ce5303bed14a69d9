"""The lines that are laid over a scanned drawing, in the coordinates of its page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from tutor.analysis.paper import PENCIL_MM
from tutor.checking.report import Point, Verdict
from tutor.exams.marked_problem import MarkedProblem
from tutor.method.direct import Derivation
from tutor.plots.axes import Axes, Scale
from tutor.plots.curves import Curves
from tutor.scans.layout import Region, Ruling

_FAR = 20


def overlay(region: Region, marked: MarkedProblem) -> list[dict[str, Any]]:
    """For each plot: the right lines, half their band's width, and what the student's own numbers give."""
    true, report = marked.report.derivation, marked.followed or marked.report
    right = _lines(true, region.rulings[0])
    own: list[list[Sequence[Point]]] = [[], []]
    if marked.followed:
        own = _lines(report.derivation, region.rulings[0])
    if any(item.verdict is Verdict.WRONG for item in report.items):
        own = [
            [given] if given else lines
            for given, lines in zip((report.levels, report.phases), own, strict=True)
        ]
    return [
        {
            "frame": ruling.frame,
            "band": PENCIL_MM * 72 / 25.4,
            "right": [_on_page(line, ruling, true) for line in right_lines],
            "own": [_on_page(line, ruling, true) for line in own_lines],
        }
        for ruling, right_lines, own_lines in zip(region.rulings, right, own, strict=True)
    ]


def _lines(derivation: Derivation, ruling: Ruling) -> list[list[Sequence[Point]]]:
    decades = Scale(round(ruling.decades[0]), round(ruling.decades[1]), 1)
    curves = Curves(derivation, Axes(decades, decades, decades, derivation.conventions.unit))
    return [[curves.magnitude()], [curves.stepwise(), curves.ramped()]]


def _on_page(line: Sequence[Point], ruling: Ruling, derivation: Derivation) -> list[Point]:
    (first, last), (low, high), frame = ruling.decades, ruling.values, ruling.frame
    radians = derivation.conventions.unit.radians
    shares = (
        ((math.log10(w / radians) - first) / (last - first), (high - value) / (high - low))
        for w, value in line
    )
    return [
        (round(frame.x + frame.width * x, 1), round(frame.y + frame.height * max(-_FAR, min(y, _FAR)), 1))
        for x, y in shares
    ]
