"""Labels as outlines in Computer Modern, the face of the text.

Matplotlib lays each distinct label out once. An exam draws the same few hundred labels in every figure,
and embeds no font per figure, which is most of what a default figure costs.
"""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path as FilePath

import matplotlib
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from tutor.plots.scene import INK, Box, Label, Point

SIZE = 9.0

_THIN = 0.05
_FONT = FontProperties(
    fname=FilePath(matplotlib.get_data_path(), "fonts", "ttf", "cmr10.ttf"), math_fontfamily="cm"
)


@lru_cache(maxsize=2048)
def outline(text: str) -> tuple[Path, Box]:
    """At a size of one point, with the extent of its ink about its origin on the baseline."""
    vertices, codes = text_to_path.get_text_path(_FONT, text, ismath="$" in text)
    points = np.asarray(vertices, dtype=float) / text_to_path.FONT_SCALE
    # Outlines get no hinting, so at its true weight a minus sign can vanish on a screen.
    for contour in np.split(points, np.flatnonzero(np.asarray(codes) == Path.MOVETO)[1:]):
        heights = contour[:-1, 1]
        if np.ptp(heights) < _THIN and np.ptp(contour[:-1, 0]) > 0.3:
            heights += (heights - heights.mean()) * 0.7
    path = Path(points, codes)
    ink = np.asarray(path.vertices)[np.asarray(codes) != Path.CLOSEPOLY]
    return path, Box(*map(float, (*ink.min(axis=0), *ink.max(axis=0))))


def extent(text: str, size: float = SIZE) -> Point:
    box = outline(text)[1]
    return (box.right - box.left) * size, (box.top - box.bottom) * size


def centred(text: str, centre: Point, size: float = SIZE, colour: str = INK, upright: bool = False) -> Label:
    width, height = extent(text, size)[:: -1 if upright else 1]
    x, y = centre
    return Label(
        text, size, Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2), colour, upright
    )


def on_baseline(text: str, origin: Point, align: float = 0.0, size: float = SIZE, colour: str = INK) -> Label:
    """`align` is 0 for a label that starts at `origin`, 0.5 to centre it and 1 to end it there."""
    box, width = outline(text)[1], extent(text, size)[0]
    left = origin[0] - align * width
    return Label(
        text, size, Box(left, origin[1] + box.bottom * size, left + width, origin[1] + box.top * size), colour
    )
