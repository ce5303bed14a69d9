"""The plots that a student's answers describe, to be drawn and to be read from."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from tutor.checking.bands import Marked
from tutor.checking.report import Point
from tutor.checking.sketch import Feature, Place
from tutor.method.direct import Derivation
from tutor.method.response import Response

_REACH = 4.0
_FARTHEST = 80.0


class StudentPlots:
    """A line is empty unless the student gave enough to draw it."""

    def __init__(
        self,
        derivation: Derivation,
        lists: Mapping[Feature, Marked],
        truth: Mapping[tuple[Feature, int], Any],
    ) -> None:
        self._derivation, self._response = derivation, Response(derivation)
        self._values = {key: value for marked in lists.values() for key, value in marked.own.items()}
        sources = [
            lists[feature]
            for feature in (Feature.LEVEL, Feature.LINE, Feature.SLOPE)
            if feature in lists and lists[feature].own
        ]
        self.levels = self._levels(sources[0].layout, truth) if sources else []
        self._steps = [
            (place, self._values[Feature.PHASE, place.key])
            for place in (lists[Feature.PHASE].layout if Feature.PHASE in lists else ())
            if (Feature.PHASE, place.key) in self._values
        ]

    def _slope(self, place: Place, truth: Mapping[tuple[Feature, int], Any]) -> float:
        line = self._values.get((Feature.LINE, place.key))
        return float(
            self._values.get(
                (Feature.SLOPE, place.key),
                20 * line.slope if line else truth.get((Feature.SLOPE, place.key), 0),
            )
        )

    def _levels(self, layout: list[Place], truth: Mapping[tuple[Feature, int], Any]) -> list[Point]:
        """As (log10 ω, dB). A gain left out is taken from G_k, else reached along the slopes."""
        start = self._values.get((Feature.LINE, 0), truth[Feature.LINE, 0])
        points = [(0.0, start.decibels(0))]
        for before, place in pairwise(layout):
            line = self._values.get((Feature.LINE, before.key))
            reached = points[-1][1] + self._slope(before, truth) * (place.position - points[-1][0])
            points.append(
                (
                    place.position,
                    self._values.get(
                        (Feature.LEVEL, place.key), line.decibels(place.position) if line else reached
                    ),
                )
            )
        points = points[1:] or points
        (x0, y0), (x1, y1) = points[0], points[-1]
        first, last = self._slope(layout[0], truth), self._slope(layout[-1], truth)
        return [(x0 - _REACH, y0 - _REACH * first), *points, (x1 + _REACH, y1 + _REACH * last)]

    def magnitude_points(self) -> tuple[Point, ...]:
        return tuple((_frequency(x), max(-1e4, min(y, 1e4))) for x, y in self.levels)

    def phase_points(self) -> tuple[Point, ...]:
        edges = [-_FARTHEST, *(place.position for place, _ in self._steps[1:]), _FARTHEST]
        return tuple(
            (_frequency(x), max(-1e5, min(phase, 1e5)))
            for n, (_, phase) in enumerate(self._steps)
            for x in edges[n : n + 2]
        )

    def magnitude(self, position: float) -> float:
        if not self.levels:
            return math.nan
        n = max(1, min(bisect_right([x for x, _ in self.levels], position), len(self.levels) - 1))
        (x0, y0), (x1, y1) = self.levels[n - 1 : n + 1]
        return y0 + (y1 - y0) * (position - x0) / (x1 - x0) if x1 != x0 else y0

    def phase(self, position: float) -> float:
        """The student's steps, each spread over the ramps of the terms that cause it."""
        if not self._steps:
            return math.nan
        total = self._steps[0][1] + self._response.delay_phase(_frequency(position))
        for (before, last), (place, phase) in zip(self._steps, self._steps[1:], strict=False):
            ramps = [self._derivation.ramps[index - 1] for index in place.passed - before.passed]
            reached = [
                r.phase(_frequency(position - place.position + r.term.critical_frequency.log10()))
                for r in ramps
            ]
            surplus = phase - last - sum(r.term.phase_change for r in ramps)
            share = reached[0] / ramps[0].term.phase_change if ramps else position >= place.position
            total += sum(reached) + surplus * share
        return float(total)


def _frequency(position: float) -> float:
    return float(10 ** max(-_FARTHEST, min(position, _FARTHEST)))
