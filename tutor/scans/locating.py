"""Finding a page in a picture by its corner codes, and straightening it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import zxingcpp
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageOps

from tutor.scans.codes import Code, place_of, read_code

PIXELS_PER_POINT = 150 / 72
"""Of a straightened page."""

Points = NDArray[np.float64]
Size = tuple[float, float]

# In points: no code lies further than this from where the others put it, even on a bowed page.
_MAX_MISFIT = 9.0


class Sighting(NamedTuple):
    """The outlines of the codes of one page, in pixels, by corner."""

    code: Code
    outlines: Mapping[int, Points]


def sightings(image: Image.Image) -> list[Sighting]:
    """The page with the most codes first. The picture is cleaned up only while a code is missing."""
    found: dict[Code, dict[int, Points]] = {}
    for attempt, scale in _attempts(image.convert("L")):
        for symbol in zxingcpp.read_barcodes(
            attempt, zxingcpp.BarcodeFormat.QRCode, try_rotate=False, try_downscale=False, try_invert=False
        ):
            if code := read_code(symbol.text):
                at = symbol.position
                outline = np.array(
                    [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
                )
                found.setdefault(code._replace(corner=0), {}).setdefault(code.corner, outline / scale)
        if any(len(outlines) == 4 for outlines in found.values()):
            break
    return sorted((Sighting(*entry) for entry in found.items()), key=lambda one: -len(one.outlines))


def _attempts(grey: Image.Image) -> Iterator[tuple[Image.Image, float]]:
    yield grey, 1
    if max(grey.size) < 2000:
        larger = grey.resize((grey.width * 2, grey.height * 2), Image.Resampling.BICUBIC)
        yield larger.filter(ImageFilter.UnsharpMask(3, 150, 0)), 2
    else:
        yield ImageOps.autocontrast(grey.filter(ImageFilter.BoxBlur(1))), 1
        yield grey.filter(ImageFilter.UnsharpMask(3, 200, 0)), 1


def fit(sighting: Sighting, size: Size) -> Points | None:
    """The matrix from points on the page to pixels. None if the codes do not lie as they were printed.

    Three codes fix a perspective. Fewer fix only a shift, a turn and a scale.
    """
    corners = []
    for corner in sighting.outlines:
        x, y, side, _ = place_of(corner, size)
        corners += [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]
    page, seen = np.array(corners), np.concatenate(list(sighting.outlines.values()))
    matrix = _projective(page, seen) if len(sighting.outlines) > 2 else _similar(page, seen)
    # A code that shows through from the back of a leaf is mirrored.
    if np.linalg.det(matrix) <= 0:
        return None
    back = np.c_[seen, np.ones(len(seen))] @ np.linalg.inv(matrix).T
    return matrix if np.abs(back[:, :2] / back[:, 2:] - page).max() <= _MAX_MISFIT else None


def _projective(page: Points, seen: Points) -> Points:
    rows = []
    for (x, y), (u, v) in zip(page, seen, strict=True):
        rows += [(x, y, 1, 0, 0, 0, -u * x, -u * y), (0, 0, 0, x, y, 1, -v * x, -v * y)]
    return np.append(np.linalg.lstsq(np.array(rows), seen.ravel(), rcond=None)[0], 1).reshape(3, 3)


def _similar(page: Points, seen: Points) -> Points:
    rows = [row for x, y in page for row in ((x, -y, 1, 0), (y, x, 0, 1))]
    a, b, right, down = np.linalg.lstsq(np.array(rows), seen.ravel(), rcond=None)[0]
    return np.array([(a, -b, right), (b, a, down), (0, 0, 1)])


def straightened(image: Image.Image, matrix: Points, size: Size) -> Image.Image:
    to_source = matrix @ np.diag([1 / PIXELS_PER_POINT, 1 / PIXELS_PER_POINT, 1])
    coefficients = tuple(map(float, to_source.ravel()[:8]))
    return image.transform(
        _pixels(size), Image.Transform.PERSPECTIVE, coefficients, Image.Resampling.BILINEAR, fillcolor="white"
    )


def as_found(image: Image.Image, size: Size) -> Image.Image:
    """On a page of the usual size, for a picture with no codes to go by."""
    upright = image.transpose(Image.Transpose.ROTATE_90) if image.width > image.height else image
    return ImageOps.pad(upright, _pixels(size), color="white")


def _pixels(size: Size) -> tuple[int, int]:
    return round(size[0] * PIXELS_PER_POINT), round(size[1] * PIXELS_PER_POINT)
