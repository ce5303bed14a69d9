"""A scene's lines, clearings and dots, drawn on any of Matplotlib's renderers."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform

from tutor.plots.scene import Box, Label, Pen, Scene, Stroke

_DOT_RADIUS = 2.3
_NO_LINE = Pen("none", 0)
_CIRCLE: Any = Path.circle(radius=_DOT_RADIUS)


class Brush:
    """`points` takes a scene's points to the renderer's own units."""

    def __init__(self, renderer: RendererBase, points: Transform) -> None:
        self._renderer, self._points = renderer, points

    def style(self, pen: Pen = _NO_LINE, clip: Box | None = None) -> GraphicsContextBase:
        style = self._renderer.new_gc()
        style.set_foreground(to_rgba(pen.colour), isRGBA=True)
        style.set_linewidth(pen.width)
        style.set_dashes(0, pen.dashes or None)
        style.set_joinstyle("round")
        style.set_snap(False)
        if clip:
            style.set_clip_rectangle(Bbox.from_extents(*clip).transformed(self._points))
        return style

    def fill(self, path: Path, colour: str, pen: Pen = _NO_LINE) -> None:
        self._renderer.draw_path(self.style(pen), path, self._points, to_rgba(colour))

    def all_but_labels(self, scene: Scene) -> None:
        self.fill(_rectangles([Box(0, 0, scene.width, scene.height)]), "white")
        for lines, pen, clip in _merged(scene.strokes):
            vertices = np.array([point for line in lines for point in line]).round(2)
            codes = [Path.LINETO if n else Path.MOVETO for line in lines for n in range(len(line))]
            if codes:
                self._renderer.draw_path(self.style(pen, clip), Path(vertices, codes), self._points)
        if scene.clearings:
            self.fill(_rectangles(scene.clearings), "white")
        for colour, filled in dict.fromkeys((dot.colour, dot.filled) for dot in scene.dots):
            circles = [_CIRCLE.vertices + dot.centre for dot in scene.dots if dot[1:] == (colour, filled)]
            path = Path(np.concatenate(circles).round(2), np.tile(_CIRCLE.codes, len(circles)))
            self.fill(path, colour if filled else "white", Pen(colour, 0.8))


def by_colour(labels: list[Label]) -> Iterator[tuple[str, list[Label]]]:
    for colour in dict.fromkeys(label.colour for label in labels):
        yield colour, [label for label in labels if label.colour == colour]


def _merged(strokes: list[Stroke]) -> Iterator[Stroke]:
    """Neighbours with one pen are one path."""
    for (pen, clip), alike in groupby(strokes, lambda stroke: (stroke.pen, stroke.clip)):
        yield Stroke([line for stroke in alike for line in stroke.lines], pen, clip)


def _rectangles(boxes: list[Box]) -> Path:
    corners = [[(x0, y0), (x1, y0), (x1, y1), (x0, y1)] for x0, y0, x1, y1 in boxes]
    return Path.make_compound_path_from_polys(np.array(corners).round(2))
