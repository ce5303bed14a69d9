import io
import sys

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from tutor.plots import lettering, paint, pdf_canvas
from tutor.plots.scene import BLUE, Box, Dot, Pen, Scene, Stroke

PIXELS = 10


def test_a_second_painter_gives_the_same_file_and_can_be_lost(monkeypatch):
    scene = Scene(60, 30, labels=[lettering.centred(r"$\omega_1$", (30, 15))])
    expected = {name: paint.paint(scene, name) for name in ("pdf", "png")}
    monkeypatch.setattr(paint, "processors", lambda: 2)
    monkeypatch.setattr(pdf_canvas, "painted", lambda *_: b"painted here")
    with monkeypatch.context() as cold:
        cold.delitem(sys.modules, "matplotlib")
        with paint.second_painter():
            cold.undo()
            assert {name: paint.paint(scene, name) for name in expected} == expected
            monkeypatch.setattr(paint.Pool, "run", lose)
            assert paint.paint(scene, "pdf") == b"painted here"


def lose(*_):
    raise paint.WorkerLostError("lost")


def ink(scene, file_format):
    """Which pixels are dark, with rows from the foot up."""
    content = paint.paint(scene, file_format, 72 * PIXELS)
    if file_format == "png":
        image = Image.open(io.BytesIO(content))
    else:
        image = pypdfium2.PdfDocument(content)[0].render(PIXELS).to_pil()
    return np.asarray(image.convert("L"))[::-1] < 160


def extent(dark):
    rows, columns = np.nonzero(dark)
    return np.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]) / PIXELS


@pytest.mark.parametrize("file_format", ["pdf", "png"])
@pytest.mark.parametrize("upright", [False, True])
@pytest.mark.parametrize("text", ["Phase (deg)", r"$\omega_{1}^{a}$: $-20$", r"$\frac{\sqrt{2}}{3}$"])
def test_a_label_fills_the_box_that_was_kept_for_it(text, upright, file_format):
    label = lettering.centred(text, (42, 38), 12, BLUE, upright)
    assert extent(ink(Scene(80, 80, labels=[label]), file_format)) == pytest.approx(label.box, abs=0.35)


@pytest.mark.parametrize("file_format", ["pdf", "png"])
def test_a_line_is_dashed_and_clipped_and_what_follows_is_not(file_format):
    line = Stroke([[(0, 10), (80, 10)]], Pen(BLUE, 2, (6, 4)), Box(20, 5, 53, 15))
    label = lettering.centred("M", (70, 60))
    dark = ink(Scene(80, 80, [line], dots=[Dot((10, 30), BLUE)], labels=[label]), file_format)
    assert [x for x in range(80) if dark[10 * PIXELS, x * PIXELS + 5]] == [
        x for x in range(20, 53) if x % 10 < 6
    ]
    assert extent(dark[20 * PIXELS : 40 * PIXELS]) == pytest.approx([7.3, 7.3, 12.7, 12.7], abs=0.2)
    assert dark[50 * PIXELS :].any()
