"""The frequencies at which a polynomial in ω² vanishes, by Descartes' rule of signs in exact arithmetic.

Unlike a search for all complex roots, this takes a bounded number of steps however the roots cluster.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

from tutor.exact import dense
from tutor.exact.dense import Dense

_MAX_DECADES = 300


def frequencies(polynomial: Dense) -> list[float]:
    """The distinct ω > 0 with p(ω²) = 0, rising, to the precision of a float."""
    sizes = {n: coefficient.log10() for n, coefficient in enumerate(polynomial) if coefficient}
    if len({polynomial[n].sign for n in sizes}) < 2:
        return []
    first, last = min(sizes), max(sizes)
    # Fujiwara's bound, on the roots and on their reciprocals.
    top = max((size - sizes[last]) / (last - n) for n, size in sizes.items() if n != last)
    bottom = min((sizes[first] - size) / (n - first) for n, size in sizes.items() if n != first)
    low, high = (10 ** max(-_MAX_DECADES, min(end / 2, _MAX_DECADES)) for end in (bottom - 0.7, top + 0.7))

    exact = dense.to_flint(polynomial[first:])
    found: list[float] = []
    intervals = [(low, high)]
    while intervals:
        low, high = intervals.pop()
        middle = math.sqrt(low) * math.sqrt(high)
        signs = _signs(exact, low, high) if low < high else []
        count = sum(a != b for a, b in pairwise(signs))
        if count == 1:
            found.append(_bisect(exact, low, high, starts_positive=signs[-1]))
        elif count and not low < middle < high:
            found.append(low)  # the curve touches zero
        elif count:
            if exact(_square(middle)) == 0:
                found.append(middle)
            intervals += [(low, middle), (middle, high)]
    found.sort()
    return [root for n, root in enumerate(found) if n == 0 or root > found[n - 1] * (1 + 1e-14)]


def _square(frequency: float) -> Any:
    import flint

    return flint.fmpq(*frequency.as_integer_ratio()) ** 2


def _signs(polynomial: Any, low: float, high: float) -> list[bool]:
    """They change at least once for each root strictly inside the interval, and exactly so if at most once.

    The last is the sign just above `low`, even if that is itself a root.
    """
    kind, start = type(polynomial), _square(low)
    on_unit_interval = polynomial(kind([start, _square(high) - start])).numer()
    whole = type(on_unit_interval)
    on_half_line = whole(on_unit_interval.coeffs()[::-1])(whole([1, 1]))
    return [coefficient > 0 for coefficient in on_half_line.coeffs() if coefficient]


def _bisect(polynomial: Any, low: float, high: float, starts_positive: bool) -> float:
    while low < (middle := math.sqrt(low) * math.sqrt(high)) < high:
        value = polynomial(_square(middle))
        if value == 0:
            return middle
        low, high = (middle, high) if (value > 0) == starts_positive else (low, middle)
    return low
