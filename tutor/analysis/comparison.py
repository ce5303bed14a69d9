"""True crossovers set beside their estimates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from tutor.analysis.estimates import Estimates

# Under a delay the phase crossovers never end, so the first few are compared.
_COMPARED = 3


@dataclass(frozen=True)
class Comparison:
    """Each true phase margin and gain margin, with its estimate or None."""

    phase: list[tuple[Any, Any]]
    gain: list[tuple[Any, Any]]
    sketch_misleads: bool


def compare(phase: Sequence[Any], gain: Sequence[Any], estimates: Estimates) -> Comparison:
    phase_agrees = agree_with(phase, estimates.gain_crossovers, "degrees")
    gain_agrees = agree_with(gain[:_COMPARED], estimates.phase_crossovers[:_COMPARED], "decibels")
    return Comparison(
        beside(phase, estimates.gain_crossovers),
        beside(gain, estimates.phase_crossovers),
        sketch_misleads=not (phase_agrees and gain_agrees),
    )


def beside(true: Sequence[Any], estimated: Sequence[Any]) -> list[tuple[Any, Any]]:
    """Each true crossover with the estimate for which it is the nearest, if any."""

    def distance(a: Any, b: Any) -> float:
        return abs(math.log(float(a.frequency) or 1e-300) - math.log(float(b.frequency) or 1e-300))

    rows = []
    for one in true:
        own = [guess for guess in estimated if min(true, key=partial(distance, guess)) is one]
        rows.append((one, min(own, key=partial(distance, one), default=None)))
    return rows


def agree_with(true: Sequence[Any], estimated: Sequence[Any], margin: str) -> bool:
    """In number and in sign. `margin` names the true crossovers' field."""
    products = (getattr(one, margin) * guess.margin for one, guess in zip(true, estimated, strict=False))
    return len(true) == len(estimated) and all(product > -1e-6 for product in products)
