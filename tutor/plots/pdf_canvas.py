"""A scene painted by Matplotlib's PDF renderer. With no Figure around it, it takes a fraction of the time."""

from __future__ import annotations

import io
from typing import Any

import matplotlib
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.colors import to_rgba
from matplotlib.transforms import IdentityTransform

from tutor.plots.brush import Brush, by_colour
from tutor.plots.letters import as_operators
from tutor.plots.scene import Scene

# The default level takes several times as long, for a file that is a little smaller.
_SETTINGS: Any = {"pdf.compression": 2}
_POINTS_PER_INCH = 72


def painted(scene: Scene) -> bytes:
    width, height = scene.width / _POINTS_PER_INCH, scene.height / _POINTS_PER_INCH
    with matplotlib.rc_context(_SETTINGS):
        file = PdfFile(buffer := io.BytesIO(), metadata={"CreationDate": None})
        file.newPage(width, height)
        renderer = RendererPdf(file, _POINTS_PER_INCH, height, width)
        brush = Brush(renderer, IdentityTransform())
        brush.all_but_labels(scene)
        for colour, labels in by_colour(scene.labels):
            renderer.check_gc(brush.style(), to_rgba(colour))
            file.write(as_operators(labels))
        renderer.finalize()
        file.finalize()
        file.close()
    return buffer.getvalue()
