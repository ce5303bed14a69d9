"""The Nyquist plot: whole, on a squeezed radius, and beside it to scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from tutor.analysis.nyquist import Nyquist
from tutor.messages import gettext
from tutor.notation.numbers import rounded
from tutor.notation.printing import LATEX
from tutor.plots import headers, lettering
from tutor.plots.area import Area
from tutor.plots.contour import Arc, Contour, polar
from tutor.plots.scene import BLUE, INK, VERMILION, Box, Pen, Point, Scene, Stroke

_UPPER = Pen(BLUE, 1.4)
_MIRROR = Pen("#7fa8c9", 0.8, (3.5, 1.8))
_ARC = Pen(VERMILION, 0.9, (1.2, 1.6))
_AXIS = Pen("#555555", 0.45)
_FAINT = Pen("#bbbbbb", 0.45)
_ASYMPTOTE = Pen(INK, 0.6, (5, 2, 1, 2))
_TITLE_ROOM = 14.0
_ARROW = 5.5
_SIDE_BY_SIDE = 400.0


class _Plane(Area):
    """Points are given about `origin`, in units of `radius`."""

    def __init__(self, scene: Scene, frame: Box, origin: Point, radius: float, title: str) -> None:
        super().__init__(scene, frame)
        self._origin, self._radius = origin, radius
        left, bottom, right, top = frame
        outline = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
        scene.strokes.append(Stroke([outline], _FAINT))
        scene.labels.append(lettering.on_baseline(title, ((left + right) / 2, top + 4), 0.5, 8.5))
        self.put_line([(left, origin[1]), (right, origin[1])], _AXIS)
        self.put_line([(origin[0], bottom), (origin[0], top)], _AXIS)
        # Translators: the real and the imaginary axis.
        self.put_label(gettext("Re"), [(right - 9, origin[1])], size=8)
        self.put_label(gettext("Im"), [(origin[0], top - 8)], size=8)

    def place(self, point: Point) -> Point:
        return self._origin[0] + self._radius * point[0], self._origin[1] + self._radius * point[1]

    def circle(self, radius: float) -> None:
        places = [self.place(polar(radius, degrees)) for degrees in range(0, 361, 3)]
        self.scene.strokes.append(Stroke([places], _FAINT, self.frame))

    def both_halves(self, lines: Sequence[Sequence[Point]], pen: Pen, mirror: Pen) -> None:
        for line in lines:
            self._directed([(x, -y) for x, y in reversed(line)], mirror)
        for line in lines:
            self._directed(line, pen)

    def _directed(self, points: Sequence[Point], pen: Pen) -> None:
        places = list(map(self.place, points))
        self.put_line(places, pen)
        steps = [(a, b) for a, b in pairwise(places) if self.frame.grown(-4).holds(Box(*b, *b)) and a != b]
        lengths = list(accumulate(math.dist(*step) for step in steps))
        count = 0 if not lengths or lengths[-1] < 12 else min(1 + int(lengths[-1] / 170), 5)
        for n in range(count):
            goal = lengths[-1] * (n + 0.45) / count
            start, tip = next(step for step, length in zip(steps, lengths, strict=True) if length >= goal)
            back = math.degrees(math.atan2(start[1] - tip[1], start[0] - tip[0]))
            one, other = ((tip[0] + x, tip[1] + y) for x, y in (polar(_ARROW, back + a) for a in (-25, 25)))
            self.put_line([one, tip, other], pen._replace(dashes=()))

    def mark(self, points: Sequence[tuple[str, Point]], critical: Point) -> None:
        """-1 first, so that its label has the best place."""
        for _, point in points:
            self.put_dot(self.place(point), BLUE, filled=False)
        self.put_dot(self.place(critical), VERMILION)
        self.put_label("$-1$", [self.place(critical)], VERMILION)
        for text, point in points:
            if self.frame.holds(Box(*self.place(point), *self.place(point))):
                self.put_label(text, [self.place(point)], size=8)


def polar_figure(record: Nyquist, width: float) -> Scene:
    contour = Contour(record)
    legend: list[headers.Entry] = [(_UPPER, r"$\omega>0$"), (_MIRROR, r"$\omega<0$")]
    if contour.arcs:
        legend.append((_ARC, gettext("at infinity")))
    if record.asymptote is not None:
        legend.append((_ASYMPTOTE, gettext("asymptote")))
    if width >= _SIDE_BY_SIDE:
        side = width * 0.57
        whole, near = Box(1, 1, side, side), Box(side + 10, 1, width - 1, side)
    else:
        near = Box(1, 1, width - 1, width * 0.7)
        whole = Box(1, near.top + _TITLE_ROOM + 4, width - 1, near.top + _TITLE_ROOM + 2 + width)
    top = whole.top + _TITLE_ROOM
    scene = Scene(width, top + len(headers.legend_rows(legend, width)) * headers.LEGEND_ROW)
    headers.legend(scene, legend, top)
    _draw_whole(scene, whole, record, contour)
    _draw_to_scale(scene, near, record, contour)
    return scene


def _on_axis(record: Nyquist) -> list[tuple[str, float]]:
    """The finite points of the real axis that the plot has, each with its label."""
    first, last = record.loop.derivation.bands[0], record.loop.derivation.bands[-1]
    found = [(f"${LATEX.rounded(one.value, 3)}$", float(one.value)) for one in record.crossings]
    if not first.relative_degree:
        found.append((rf"${LATEX.rounded(first.gain, 3)}\ (\omega=0)$", float(first.gain)))
    if not last.relative_degree and last is not first and not record.loop.function.delay:
        found.append((rf"${LATEX.rounded(last.gain, 3)}\ (\omega=\infty)$", float(last.gain)))
    return found


def _draw_whole(scene: Scene, frame: Box, record: Nyquist, contour: Contour) -> None:
    centre = ((frame.left + frame.right) / 2, (frame.bottom + frame.top) / 2)
    branches, arcs = contour.branches(contour.squeezed), contour.arcs
    lines = [_arc_line(arc, 0.06 + 0.05 * n, n == 0, record) for n, arc in enumerate(arcs)]
    reach = max(contour.scale(0), *(math.hypot(*point) for line in (*branches, *lines) for point in line))
    radius = (frame.right - frame.left - 34) / 2 / reach
    plane = _Plane(scene, frame, centre, radius, gettext("The whole plot, with its radius squeezed"))
    plane.circle(contour.scale(0))
    plane.both_halves(lines, _ARC, _ARC)
    plane.both_halves(branches, _UPPER, _MIRROR)
    points = [
        (text, (math.copysign(contour.scale(20 * math.log10(abs(x))), x), 0.0))
        for text, x in _on_axis(record)
    ]
    plane.mark(points, (-contour.scale(0), 0))
    bands = record.loop.derivation.bands
    for band, text, line in (
        (bands[0], r"$\omega=0^{+}$", branches[0]),
        (bands[-1], r"$\omega=\infty$", branches[-1][::-1]),
    ):
        if band.relative_degree:
            plane.put_label(text, [plane.place(line[0])], size=8)


def _arc_line(arc: Arc, bulge: float, is_first: bool, record: Nyquist) -> list[Point]:
    """It leaves the unit radius a little, so that arcs and whole turns do not cover one another."""
    from_axis = is_first and record.loop.function.origin_poles > 0
    to_axis = not from_axis and record.loop.derivation.bands[-1].relative_degree < 0 and arc.end % 180 == 0
    bulge *= max(1, (arc.start - arc.end) / 120) if from_axis or to_axis else 1
    count = max(int((arc.start - arc.end) / 2), 2)
    points = []
    for share in (n / count for n in range(count + 1)):
        rise = 1 - share**2 if from_axis else share * (2 - share) if to_axis else math.sin(math.pi * share)
        points.append(polar(1 + bulge * rise, arc.start + (arc.end - arc.start) * share))
    return points


def _draw_to_scale(scene: Scene, frame: Box, record: Nyquist, contour: Contour) -> None:
    """Round -1, with the asymptote and whatever else is not too far off to leave -1 in view."""
    points = _on_axis(record)
    xs = [-1.0, 0.0, *(x for _, x in points if abs(x) <= 12)]
    if record.asymptote is not None and abs(float(record.asymptote)) <= 25:
        xs.append(float(record.asymptote))
    low, high = min(xs), max(xs)
    span = (high - low) * 1.6
    width = frame.right - frame.left
    origin = (frame.left + width * (0.5 - (low + high) / 2 / span), (frame.bottom + frame.top) / 2)
    plane = _Plane(scene, frame, origin, width, gettext("Near $-1$, to scale"))
    plane.circle(1 / span)
    if record.asymptote is not None:
        x = plane.place((max(-9, min(float(record.asymptote) / span, 9)), 0))[0]
        plane.put_line([(x, frame.bottom), (x, frame.top)], _ASYMPTOTE)
    plane.both_halves(contour.branches(lambda w: contour.true(w, span)), _UPPER, _MIRROR)
    plane.mark([(text, (x / span, 0.0)) for text, x in points if abs(x) > span / 40], (-1 / span, 0))
    if record.asymptote is not None and frame.left < x < frame.right:
        places = [(x, frame.bottom + (frame.top - frame.bottom) * share) for share in (0.7, 0.3, 0.85)]
        plane.put_label(rf"$\sigma_a={rounded(record.asymptote)}$", places, size=8)
