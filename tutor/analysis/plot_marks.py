"""A distance that a part wants drawn on the Bode plots."""

from __future__ import annotations

from typing import NamedTuple


class PlotMark(NamedTuple):
    """From `start` to `end` at a frequency in rad/s: degrees on the phase plot, else dB."""

    label: str
    is_on_phase: bool
    frequency: float
    start: float
    end: float
