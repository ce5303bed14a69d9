"""One semilog panel: its grid, its curves, and labels that keep clear of both and of each other."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.plots import lettering
from tutor.plots.axes import Axes, Scale
from tutor.plots.scene import INK, Box, Dot, Pen, Point, Scene, Stroke

LEFT_MARGIN = 46.0
RIGHT_MARGIN = 12.0
TICK_ROOM = 16.0
CAPTION_ROOM = 13.0

_CELL = 2.5
_LEADER = Pen("#555555", 0.35)
_DIRECTIONS = [(math.cos(a), math.sin(a)) for a in map(math.radians, (90, 270, 45, 135, 315, 225, 0, 180))]


class Panel:
    """Points are given as (ω in rad/s, value)."""

    def __init__(self, scene: Scene, axes: Axes, scale: Scale, bottom: float, height: float) -> None:
        self.scene, self.axes, self.scale = scene, axes, scale
        self.frame = Box(LEFT_MARGIN, bottom, scene.width - RIGHT_MARGIN, bottom + height)
        self._inked: set[tuple[int, int]] = set()
        self._taken: list[Box] = []
        self._guides: list[float] = []

    def _x(self, position: float) -> float:
        decades, frame = self.axes.decades, self.frame
        return frame.left + (frame.right - frame.left) * (position - decades.low) / (
            decades.high - decades.low
        )

    def x(self, frequency: float) -> float:
        return self._x(self.axes.position(frequency))

    def y(self, value: float) -> float:
        share = (value - self.scale.low) / (self.scale.high - self.scale.low)
        return self.frame.bottom + (self.frame.top - self.frame.bottom) * max(-20.0, min(share, 20.0))

    def grid(self, title: str, to_draw_on: bool = False) -> None:
        left, bottom, right, top = self.frame
        decades = self.axes.decades
        fine = range(2, 10) if (right - left) / (decades.high - decades.low) > 28 else ()
        minor = [self._x(d + math.log10(n)) for d in range(decades.low, decades.high) for n in fine]
        halves = [self.y(tick + self.scale.step / 2) for tick in self.scale.ticks[:-1]] if to_draw_on else []
        for xs, ys, pen in (
            (minor, halves, Pen("#b4b4b4", 0.3) if to_draw_on else Pen("#e8e8e8", 0.3)),
            (
                list(map(self._x, range(decades.low, decades.high))),
                list(map(self.y, self.scale.ticks)),
                Pen("#777777", 0.45) if to_draw_on else Pen("#cccccc", 0.4),
            ),
        ):
            lines = [[(x, bottom), (x, top)] for x in xs] + [[(left, y), (right, y)] for y in ys]
            self.scene.strokes.append(Stroke(lines, pen))
        outline = [
            (left, bottom),
            (right, bottom),
            (right, top),
            (left, top),
            (left, bottom),
            (right, bottom),
        ]
        self.scene.strokes.append(Stroke([outline], Pen(INK, 0.6)))

        labels = self.scene.labels
        every = math.ceil(27 * (decades.high - decades.low) / (right - left))
        for d in range(decades.low, decades.high + 1, max(every, decades.step)):
            labels.append(lettering.on_baseline(f"$10^{{{d}}}$", (self._x(d), bottom - 12.5), 0.5))
        size = min(lettering.SIZE, 27 / max(lettering.extent(f"${t}$", 1)[0] for t in self.scale.ticks))
        for tick in self.scale.ticks:
            labels.append(lettering.on_baseline(f"${tick}$", (left - 4, self.y(tick) - 0.33 * size), 1, size))
        labels.append(lettering.centred(title, (7, (bottom + top) / 2), upright=True))

    def caption_frequency_axis(self) -> None:
        symbol = "$f$" if self.axes.unit is Unit.HERTZ else r"$\omega$"
        text = gettext("Frequency %(symbol)s (%(unit)s)", symbol=symbol, unit=self.axes.unit)
        origin = ((self.frame.left + self.frame.right) / 2, self.frame.bottom - TICK_ROOM - 9)
        self.scene.labels.append(lettering.on_baseline(text, origin, 0.5))

    def curve(self, points: Iterable[Point], pen: Pen) -> None:
        line = [(round(self.x(frequency), 2), round(self.y(value), 2)) for frequency, value in points]
        self.scene.strokes.append(Stroke([line], pen, self.frame))
        self._ink(line)

    def _ink(self, line: Sequence[Point]) -> None:
        for (x0, y0), (x1, y1) in pairwise(line):
            steps = min(int(max(abs(x1 - x0), abs(y1 - y0)) / _CELL), 600) + 1
            for n in range(steps):
                self._inked.add(
                    (int((x0 + (x1 - x0) * n / steps) / _CELL), int((y0 + (y1 - y0) * n / steps) / _CELL))
                )

    def guides(self, frequencies: Iterable[float], pen: Pen) -> None:
        xs = sorted({round(self.x(frequency), 1) for frequency in frequencies})
        self.scene.strokes.append(Stroke([[(x, self.frame.bottom), (x, self.frame.top)] for x in xs], pen))
        self._guides += xs

    def dot(self, point: Point, colour: str, filled: bool = True) -> None:
        x, y = self.x(point[0]), self.y(point[1])
        if self.frame.holds(Box(x, y, x, y)):
            self.scene.dots.append(Dot((x, y), colour, filled))
            self._taken.append(Box(x - 2, y - 2, x + 2, y + 2))

    def label(
        self,
        text: str,
        anchors: Sequence[Point],
        colour: str = INK,
        size: float = lettering.SIZE,
        reach: float = 44,
    ) -> None:
        """Beside the first anchor that has room, else further off with a leader, else not at all."""
        width, height = lettering.extent(text, size)
        places = [(self.x(frequency), self.y(value)) for frequency, value in anchors]
        # A faint guide behind a label is better than a label far from its place.
        for gap, clear_of_guides in (
            (3, True),
            (6, True),
            *((gap, False) for gap in (4, 7, 12, 18, 26, 34, 44)),
        ):
            for x, y in places if gap <= reach else ():
                for dx, dy in _DIRECTIONS:
                    stretch = 1 / max(abs(dx), abs(dy))
                    centre = (x + dx * (gap + stretch * width / 2), y + dy * (gap + stretch * height / 2))
                    label = lettering.centred(text, centre, size, colour)
                    leader = (
                        [(x + dx * 2, y + dy * 2), (x + dx * (gap - 1), y + dy * (gap - 1))]
                        if gap > 7
                        else []
                    )
                    if clear_of_guides and any(
                        label.box.left - 1 < x < label.box.right + 1 for x in self._guides
                    ):
                        continue
                    if self._is_free(label.box) and not self._crosses_label(leader):
                        self.scene.labels.append(label)
                        self.scene.clearings.append(label.box.grown(0.7))
                        self._taken.append(label.box)
                        if leader:
                            self.scene.strokes.append(Stroke([leader], _LEADER))
                            self._ink(leader)
                        return

    def _crosses_label(self, leader: Sequence[Point]) -> bool:
        if not leader:
            return False
        (x0, y0), (x1, y1) = leader
        points = [(x0 + (x1 - x0) * n / 8, y0 + (y1 - y0) * n / 8) for n in range(2, 9)]
        return any(
            box.holds(Box(x, y, x, y)) for box in self._taken if box.top - box.bottom > 4.5 for x, y in points
        )

    def _is_free(self, box: Box) -> bool:
        padded = box.grown(1.2)
        if not self.frame.holds(padded) or any(box.touches(other, 2.5) for other in self._taken):
            return False
        columns = range(int(padded.left / _CELL), int(padded.right / _CELL) + 1)
        rows = range(int(padded.bottom / _CELL), int(padded.top / _CELL) + 1)
        return not any((column, row) in self._inked for column in columns for row in rows)
