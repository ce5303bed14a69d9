"""The two panels of a Bode figure, stacked with room for what stands above each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tutor.messages import gettext
from tutor.plots import headers
from tutor.plots.axes import Axes
from tutor.plots.panel import CAPTION_ROOM, TICK_ROOM, Panel
from tutor.plots.scene import Scene


@dataclass(frozen=True)
class Header:
    legend: Sequence[headers.Entry] = ()
    strip_rows: int = 0

    def strip_height(self) -> float:
        return headers.STRIP_LEADERS + 1 + self.strip_rows * headers.STRIP_ROW if self.strip_rows else 5.0

    def height(self, width: float) -> float:
        return self.strip_height() + len(headers.legend_rows(self.legend, width)) * headers.LEGEND_ROW


def two_panels(
    axes: Axes,
    width: float,
    panel_height: float,
    above: tuple[Header, Header] | None = None,
    to_draw_on: bool = False,
) -> tuple[Panel, Panel]:
    """Magnitude and phase, on one scene."""
    upper, lower = above or (Header(), Header())
    phase_bottom = CAPTION_ROOM + TICK_ROOM
    magnitude_bottom = phase_bottom + panel_height + lower.height(width) + TICK_ROOM + 4
    scene = Scene(width, magnitude_bottom + panel_height + upper.height(width))
    magnitude = Panel(scene, axes, axes.decibels, magnitude_bottom, panel_height)
    phase = Panel(scene, axes, axes.degrees, phase_bottom, panel_height)
    titles = gettext("Magnitude (dB)"), gettext("Phase (degrees)")
    for panel, header, title in zip((magnitude, phase), (upper, lower), titles, strict=True):
        panel.grid(title, to_draw_on)
        headers.legend(scene, header.legend, panel.frame.top + header.strip_height())
    phase.caption_frequency_axis()
    return magnitude, phase


def blank_paper(axes: Axes, width: float, panel_height: float) -> Scene:
    return two_panels(axes, width, panel_height, to_draw_on=True)[0].scene
