"""True crossovers set beside their estimates, for the table of margins."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any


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
