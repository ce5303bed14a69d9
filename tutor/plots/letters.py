"""A scene's labels as outlines in their places: as paths, or as the operators of a PDF."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from matplotlib.backends.backend_pdf import PdfFile
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, IdentityTransform

from tutor.plots.outlines import Glyph, Outline, outline
from tutor.plots.scene import Label

# A glyph is written in whole thousandths of its size, which is finer than any printer.
_UNITS = 1000


def as_path(labels: Iterable[Label]) -> Path:
    placed = []
    for label in labels:
        own = outline(label.text)
        matrix = Affine2D.from_values(*_matrix(label, own, label.size))
        placed += [
            (matrix.transform(np.asarray(glyph.path.vertices) + place), np.asarray(glyph.path.codes))
            for glyph, place in own.glyphs
        ]
    vertices, codes = map(np.concatenate, zip(*placed, strict=True))
    # A hundredth of a point makes an SVG a third of the size.
    return Path(vertices.round(2), codes)


def as_operators(labels: Iterable[Label]) -> bytes:
    """A glyph is the same bytes wherever it stands, so it is converted once and compresses well."""
    pieces = []
    for label in labels:
        own = outline(label.text)
        matrix = _matrix(label, own, label.size / _UNITS)
        pieces += [b"q %.6f %.6f %.6f %.6f %.2f %.2f cm\n" % matrix, _filled(own), b"Q\n"]
    return b"".join(pieces)


def _matrix(label: Label, own: Outline, scale: float) -> tuple[float, float, float, float, float, float]:
    left, bottom = own.ink.left * label.size, own.ink.bottom * label.size
    if label.upright:
        return 0, scale, -scale, 0, label.box.right + bottom, label.box.bottom - left
    return scale, 0, 0, scale, label.box.left - left, label.box.bottom - bottom


@lru_cache(maxsize=2048)
def _filled(own: Outline) -> bytes:
    return b"".join(
        b"q 1 0 0 1 %d %d cm\n%b\nf Q\n" % (round(x * _UNITS), round(y * _UNITS), _operators(glyph))
        for glyph, (x, y) in own.glyphs
    )


@lru_cache(maxsize=2048)
def _operators(glyph: Glyph) -> bytes:
    path = Path((np.asarray(glyph.path.vertices) * _UNITS).round(), glyph.path.codes)
    return b"".join(
        one.pdfRepr() for one in PdfFile.pathOperations(path, IdentityTransform(), simplify=False)
    )
