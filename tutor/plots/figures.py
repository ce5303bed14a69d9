"""The figures that a template can name, each drawn from the records of its section."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from tutor.method.direct import Derivation
from tutor.plots import asymptotes, bode
from tutor.plots.scene import Scene


def figure(name: str, derivation: Derivation, values: Mapping[str, Any], width: float) -> Scene:
    if name == "components":
        return asymptotes.components_figure(derivation, values["total"], width)
    if name == "inverse":
        return asymptotes.inverse_figure(derivation, width)
    if name == "polar":
        from tutor.plots.polar import polar_figure

        return polar_figure(values["record"], width)
    if name == "before_and_after":
        from tutor.plots.compensation import compensation_figure

        return compensation_figure(values["record"], width)
    return bode.bode_figure(derivation, width, values.get("marks", ()), "direct" in values["options"].methods)
