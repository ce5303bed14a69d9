"""A scene painted by Matplotlib as SVG or PNG."""

from __future__ import annotations

import io
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from tutor.plots.brush import Brush, by_colour
from tutor.plots.letters import as_path
from tutor.plots.scene import Scene

# A user's matplotlibrc must not crop, tint or randomise a figure.
_SETTINGS: Any = {"savefig.bbox": None, "path.sketch": None, "path.effects": [], "svg.hashsalt": "bode-tutor"}
_METADATA: dict[str, Any] = {"svg": {"Date": None}, "png": {}}


class _Whole(Artist):
    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self._scene = scene

    def draw(self, renderer: RendererBase) -> None:
        brush = Brush(renderer, self.get_transform())
        brush.all_but_labels(self._scene)
        for colour, labels in by_colour(self._scene.labels):
            brush.fill(as_path(labels), colour)


def painted(scene: Scene, file_format: str, dpi: int) -> bytes:
    with matplotlib.rc_context(_SETTINGS):
        figure, whole = Figure(figsize=(scene.width / 72, scene.height / 72)), _Whole(scene)
        whole.set_transform(Affine2D().scale(1 / 72) + figure.dpi_scale_trans)
        figure.add_artist(whole)
        buffer = io.BytesIO()
        figure.savefig(
            buffer,
            format=file_format,
            dpi=dpi,
            facecolor="white",
            transparent=False,
            metadata=_METADATA[file_format],
        )
    return buffer.getvalue()
