"""A loop's true Bode plots before and after its controller, with the new margins."""

from __future__ import annotations

from dataclasses import replace

from tutor.analysis.design import Design
from tutor.messages import gettext
from tutor.plots.axes import fitted_axes, scale
from tutor.plots.bode import CORNER_GUIDE
from tutor.plots.curves import Curves
from tutor.plots.frame import Header, two_panels
from tutor.plots.scene import BLUE, INK, VERMILION, Pen, Scene

_BEFORE = Pen(VERMILION, 1.0, (4.5, 2.2))
_AFTER = Pen(BLUE, 1.5)
_LEVEL = Pen(INK, 0.6)
_PANEL_HEIGHT = 125.0


def compensation_figure(design: Design, width: float) -> Scene:
    assert design.outcome
    crossings = design.outcome.margins.phase
    before, after = design.plant.derivation, design.outcome.loop.derivation
    axes = fitted_axes(after, [*(m.frequency for m in crossings), *design.plant.crossovers.of_gain])
    old, new = Curves(before, axes), Curves(after, axes)
    levels = [m.phase - m.degrees for m in crossings]
    phases = [*(band.phase for one in (before, after) for band in one.bands), *levels]
    if not after.function.delay:
        axes = replace(axes, degrees=scale([*phases, *(m.phase for m in crossings)], 45))
    legend = [(_BEFORE, gettext("without the controller")), (_AFTER, gettext("with it"))]
    magnitude, phase = two_panels(axes, width, _PANEL_HEIGHT, (Header(legend), Header()))
    magnitude.curve([(w, 0) for w in axes.ends], _LEVEL)
    for line in {round(level) for level in levels}:
        phase.curve([(w, line) for w in axes.ends], _LEVEL)
    for curves, pen in ((old, _BEFORE), (new, _AFTER)):
        magnitude.curve(curves.sampled(curves.response.magnitude), pen)
        phase.curve(curves.sampled(curves.response.phase), pen)
    for panel in (magnitude, phase):
        panel.guides([m.frequency for m in crossings], CORNER_GUIDE)
    for m, level in zip(crossings, levels, strict=True):
        magnitude.dot((m.frequency, 0), INK, filled=False)
        phase.curve([(m.frequency, level), (m.frequency, m.phase)], Pen(INK, 1.0))
        phase.dot((m.frequency, m.phase), INK, filled=False)
        phase.label(gettext("PM"), [(m.frequency, level + m.degrees * share) for share in (0.5, 0.3)], size=8)
    return magnitude.scene
