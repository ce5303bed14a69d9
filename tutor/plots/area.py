"""A framed part of a scene, with labels that keep clear of its lines and of each other."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from tutor.plots import lettering
from tutor.plots.scene import INK, Box, Dot, Label, Pen, Point, Scene, Stroke

_CELL = 2.5
_LEADER = Pen("#555555", 0.35)
_DIRECTIONS = [(math.cos(a), math.sin(a)) for a in map(math.radians, (90, 270, 45, 135, 315, 225, 0, 180))]


class Area:
    """Places are in points on the scene."""

    def __init__(self, scene: Scene, frame: Box) -> None:
        self.scene, self.frame = scene, frame
        self._inked: set[tuple[int, int]] = set()
        self._taken: list[Box] = []
        self._guides: list[float] = []

    def put_line(self, places: Sequence[Point], pen: Pen) -> None:
        line = [(round(x, 2), round(y, 2)) for x, y in places]
        self.scene.strokes.append(Stroke([line], pen, self.frame))
        self._ink(line)

    def put_dot(self, place: Point, colour: str, filled: bool = True) -> None:
        x, y = place
        if self.frame.holds(Box(x, y, x, y)):
            self.scene.dots.append(Dot(place, colour, filled))
            self._taken.append(Box(x - 2, y - 2, x + 2, y + 2))

    def _ink(self, line: Sequence[Point]) -> None:
        for (x0, y0), (x1, y1) in pairwise(line):
            steps = min(int(max(abs(x1 - x0), abs(y1 - y0)) / _CELL), 600) + 1
            for n in range(steps):
                self._inked.add(
                    (int((x0 + (x1 - x0) * n / steps) / _CELL), int((y0 + (y1 - y0) * n / steps) / _CELL))
                )

    def put_label(
        self,
        text: str,
        places: Sequence[Point],
        colour: str = INK,
        size: float = lettering.SIZE,
        reach: float = 44,
    ) -> bool:
        """Beside the first place that has room, else further off with a leader, else not at all."""
        width, height = lettering.extent(text, size)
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
                    box = Box.around(centre, width, height)
                    leader = (
                        [(x + dx * 2, y + dy * 2), (x + dx * (gap - 1), y + dy * (gap - 1))]
                        if gap > 7
                        else []
                    )
                    if clear_of_guides and any(box.left - 1 < x < box.right + 1 for x in self._guides):
                        continue
                    if self._is_free(box) and not self._crosses_label(leader):
                        self.scene.labels.append(Label(text, size, box, colour))
                        self.scene.clearings.append(box.grown(0.7))
                        self._taken.append(box)
                        if leader:
                            self.scene.strokes.append(Stroke([leader], _LEADER))
                            self._ink(leader)
                        return True
        return False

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
