"""Labels as outlines in Computer Modern, the face of the text.

Matplotlib lays each distinct label out once. An exam draws the same few hundred labels in every figure,
and embeds no font per figure, which is most of what a default figure costs.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path as FilePath
from typing import Any

import matplotlib
import numpy as np
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from numpy.typing import ArrayLike, NDArray

from tutor.messages import locale
from tutor.notation.localising import local_label
from tutor.plots.scene import Box, Point

_THIN = 0.05
# In a label of 9 points, half a dot of a printer with 1200 to the inch.
_STRAIGHT = 0.0033
_FONTS = FilePath(matplotlib.get_data_path(), "fonts", "ttf")
_SCALE = text_to_path.FONT_SCALE


@dataclass(frozen=True, eq=False)
class Glyph:
    path: Path
    ink: Box


@dataclass(frozen=True, eq=False)
class Outline:
    """At a size of one point, about its origin on the baseline."""

    glyphs: list[tuple[Glyph, Point]]
    ink: Box


# By Matplotlib's name for each, and its size.
_glyphs: dict[tuple[str, float], Glyph] = {}


def outline(text: str) -> Outline:
    # Matplotlib's Computer Modern has no accented letters.
    return _outline(local_label(text), "cmr10.ttf" if locale().code == "en" else "STIXGeneral.ttf")


@lru_cache(maxsize=2048)
def _outline(text: str, file: str) -> Outline:
    places, shapes, rules = _laid_out(text, _FONTS / file)
    glyphs = []
    for name, x, y, size in places:
        vertices, codes = shapes[name]
        if len(codes):
            if (name, size) not in _glyphs:
                _glyphs[name, size] = _glyph(vertices * size, codes)
            glyphs.append((_glyphs[name, size], (float(x / _SCALE), float(y / _SCALE))))
    glyphs += [(_glyph(vertices, codes), (0.0, 0.0)) for vertices, codes in rules]
    inks = [(g.ink.left + x, g.ink.bottom + y, g.ink.right + x, g.ink.top + y) for g, (x, y) in glyphs]
    lefts, bottoms, rights, tops = zip(*inks, strict=True)
    return Outline(glyphs, Box(min(lefts), min(bottoms), max(rights), max(tops)))


def _laid_out(text: str, file: FilePath) -> Any:
    """Where each glyph stands, the shape of each, and the bars of fractions and roots."""
    if "$" in text:
        return text_to_path.get_glyphs_mathtext(FontProperties(fname=file, math_fontfamily="cm"), text)
    font = get_font(file)
    font.set_size(_SCALE, text_to_path.DPI)
    return text_to_path.get_glyphs_with_font(font, text)


def _glyph(vertices: ArrayLike, codes: ArrayLike) -> Glyph:
    points, codes = np.asarray(vertices, dtype=float) / _SCALE, np.asarray(codes)
    # Outlines get no hinting, so at its true weight a minus sign can vanish on a screen.
    for contour in np.split(points, np.flatnonzero(codes == Path.MOVETO)[1:]):
        heights = contour[:-1, 1]
        if np.ptp(heights) < _THIN and np.ptp(contour[:-1, 0]) > 0.3:
            heights += (heights - heights.mean()) * 0.7
    ink = points[codes != Path.CLOSEPOLY]
    return Glyph(_for_pdf(points, codes), Box(*map(float, (*ink.min(axis=0), *ink.max(axis=0)))))


def _for_pdf(points: NDArray[np.float64], codes: NDArray[np.uint8]) -> Path:
    """With lines for curves that hardly bend, and cubic curves for the other quadratic ones.

    A PDF has no quadratic curves. If Matplotlib converts them, it writes each point with six decimals.
    """
    controls = np.flatnonzero(codes == Path.CURVE3)[::2]
    start, control, end = points[controls - 1], points[controls], points[controls + 1]
    chord, arm = (end - start).T, (control - start).T
    is_straight = np.abs(chord[0] * arm[1] - chord[1] * arm[0]) / 2 <= _STRAIGHT * np.hypot(*chord)
    copies = np.ones(len(points), dtype=int)
    copies[controls] = np.where(is_straight, 0, 2)
    codes = np.where(codes == Path.CURVE3, Path.CURVE4, codes)
    codes[controls[is_straight] + 1] = Path.LINETO
    vertices, bent = np.repeat(points, copies, axis=0), ~is_straight
    second = np.cumsum(copies)[controls[bent]] - 1
    vertices[second - 1] = (start[bent] + 2 * control[bent]) / 3
    vertices[second] = (end[bent] + 2 * control[bent]) / 3
    return Path(vertices, np.repeat(codes, copies))
