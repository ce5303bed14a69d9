"""Where a straightened page is darker than it was printed. Nothing here reads handwriting."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from tutor.scans.layout import Rect

Grey = NDArray[np.int16]
"""One pixel for each point of the page, with the paper at 255."""

# In points: a bowed page puts what was printed this far from its place.
_DRIFT = 5
_DARKER = 40
# In square points. The smallest digit has more, and a speck of dust less.
_LEAST_INK = 9
_EDGE = 24
_TILES = 30
_WHITE = 240


def as_printed(pdf: Path, page: int) -> Grey | None:
    """None if the folder no longer has it."""
    try:
        with closing(pypdfium2.PdfDocument(pdf)) as document:
            return np.asarray(document[page - 1].render(1, grayscale=True).to_pil(), np.int16)
    except (OSError, pypdfium2.PdfiumError):
        return None


def evenly_lit(page: Image.Image, shape: tuple[int, ...]) -> Grey:
    grey = page.convert("L").resize((shape[1], shape[0]), Image.Resampling.BOX)
    return np.asarray(without_shadows(grey), np.int16)


def without_shadows(page: Image.Image) -> Image.Image:
    """Each place is brightened as much as makes the paper around it white."""
    small = np.asarray(page.convert("L").resize((_TILES * 8, _TILES * 8), Image.Resampling.BOX))
    tiles = small.reshape(_TILES, 8, _TILES, 8).max(axis=(1, 3))
    if np.percentile(tiles, 5) > _WHITE:
        return page
    # A tile that ink fills takes the light of its neighbours.
    paper = Image.fromarray(tiles).filter(ImageFilter.MaxFilter(3)).filter(ImageFilter.MinFilter(3))
    light = np.maximum(np.asarray(paper.resize(page.size, Image.Resampling.BILINEAR), np.float32), 60)
    lit = np.asarray(page) * (255 / (light if page.mode == "L" else light[..., None]))
    return Image.fromarray(np.minimum(lit, 255).astype(np.uint8))


def added_ink(scanned: Grey, printed: Grey) -> NDArray[np.bool_]:
    return scanned < _darkest_near(printed, _DRIFT) - _DARKER


def _pixels(rect: Rect) -> tuple[slice, slice]:
    x, y, width, height = (max(round(length), 0) for length in rect)
    return slice(y, y + height), slice(x, x + width)


def looks_blank(ink: NDArray[np.bool_], rect: Rect) -> bool:
    return bool(ink[_pixels(rect)].sum() < _LEAST_INK)


def is_ruled_only(scanned: Grey, frame: Rect) -> bool:
    """Print lies near every point of a grid, but unlike ink it runs along a whole row or column."""
    plot = scanned[_pixels(frame)]
    rows, columns = (
        _darkest_near(np.median(plot, axis, keepdims=True).astype(np.int16), 1) for axis in (1, 0)
    )
    return bool((plot < rows.astype(int) * columns / 255 - _DARKER).sum() < 3 * _LEAST_INK)


def is_outside(ink: NDArray[np.bool_], rects: Iterable[Rect]) -> bool:
    """Whether a few letters or more were written outside these places."""
    ink = ink.copy()
    for rect in rects:
        ink[_pixels(rect.grown(_DRIFT))] = False
    return bool(ink[_EDGE:-_EDGE, _EDGE:-_EDGE].sum() > 8 * _LEAST_INK)


def is_empty(scanned: Grey) -> bool:
    """The edges of a scan are often dark."""
    return bool((scanned[_EDGE:-_EDGE, _EDGE:-_EDGE] < 255 - _DARKER - 15).sum() < 3 * _LEAST_INK)


def shows_print(scanned: Grey, printed: Grey) -> bool:
    """Whether it is this page, and not another that lies on top and leaves two corners free."""
    dark = printed < 128
    dark[:60, :60] = dark[:60, -60:] = dark[-60:] = False
    return bool((_darkest_near(scanned, 3 * _DRIFT)[dark] < 215).mean() > 0.8)


def _darkest_near(grey: Grey, reach: int) -> Grey:
    for axis in (0, 1):
        grey = np.minimum.reduce([np.roll(grey, shift, axis) for shift in range(-reach, reach + 1)])
    return grey
