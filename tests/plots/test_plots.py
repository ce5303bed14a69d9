from itertools import combinations

import pytest

import tutor
from tests.support.oracle import random_systems
from tests.support.samples import CASE_1, CASE_2, CASE_3, SIXTEEN_FACTORS
from tutor.parts.margins import MARGINS
from tutor.plots.axes import blank_axes, fitted_axes
from tutor.plots.bode import bode_figure
from tutor.plots.curves import Curves
from tutor.plots.scene import Box

TEXTS = [CASE_1, CASE_2, CASE_3, SIXTEEN_FACTORS, *(system.text for system in random_systems(40, seed=8))]


@pytest.mark.parametrize("width", [470, 290])
def test_labels_touch_neither_each_other_nor_the_edge(width):
    for text in TEXTS:
        record = tutor.solve(text)
        scene = bode_figure(record, width, MARGINS.plot_marks(MARGINS.records(record)))
        assert [(a.text, b.text) for a, b in combinations(scene.labels, 2) if a.box.touches(b.box)] == [], (
            text
        )
        assert all(Box(0, 0, scene.width, scene.height).holds(label.box) for label in scene.labels), text


@pytest.mark.parametrize("text", TEXTS[:4], ids=range(4))
def test_everything_in_the_papers_plots_is_labelled(text):
    record = tutor.solve(text)
    labels = " ".join(label.text for label in bode_figure(record, 470).labels)
    for k in range(1, len(record.bands)):
        assert f"M_{{{k}}}" in labels
        assert rf"\varphi_{{{k}}}" in labels
        assert rf"\omega_{{{k}}}^{{a}}" in labels or rf"\omega_{{{k}," in labels
    assert r"\mathrm{u}" in labels


@pytest.mark.parametrize("choose", [fitted_axes, blank_axes])
def test_axes_hold_every_corner_and_ramp_on_round_ticks(choose):
    for text in TEXTS:
        record = tutor.solve(text, unit="Hz")
        axes = choose(record)
        assert all(
            axes.ends[0] < w < axes.ends[1] and axes.degrees.low < phase < axes.degrees.high
            for w, phase in record.bends
        )
        assert all(axes.decibels.low < gain.decibels < axes.decibels.high for gain in record.critical_gains)
        assert (
            {tick % 20 for tick in axes.decibels.ticks} == {tick % 45 for tick in axes.degrees.ticks} == {0}
        )


def test_a_sharp_resonance_is_sampled_up_to_its_peak():
    record = tutor.solve("9/(s^2+0.0006s+9)")
    curves = Curves(record, fitted_axes(record))
    levels = [level for _, level in curves.sampled(curves.response.magnitude)]
    assert max(levels) == pytest.approx(73.98, abs=0.01)
    assert sum(level > 68 for level in levels) > 10
