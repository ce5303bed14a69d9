"""The gains K for which the loop K·G is stable when it is closed."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import islice, pairwise

from tutor.analysis.loop import Closed, Loop, roots_of, sides
from tutor.errors import InputError
from tutor.exact import dense, routh
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, ZERO, Real, ratio_of
from tutor.messages import gettext

_MAX_DEGREE_IN_GAIN = 5
_MAX_TABLE_DEGREE = 12
_MAX_DELAYED_CROSSINGS = 60

Span = tuple[Real | None, Real | None]
"""An open interval. None is an infinite end."""


@dataclass(frozen=True)
class Boundary:
    """At this gain a closed-loop pole is at jω; with no `frequency`, it passes through infinity."""

    gain: Real
    frequency: Real | None

    @property
    def crossing(self) -> Real:
        """Where the plot of G meets the real axis there."""
        return -(self.gain**-1)


@dataclass(frozen=True)
class Trial:
    """One `gain` inside an interval between boundaries, and what it gives."""

    span: Span
    gain: Real
    closed: Closed


@dataclass(frozen=True)
class GainRanges:
    boundaries: tuple[Boundary, ...]
    trials: tuple[Trial, ...]

    @property
    def stable(self) -> tuple[Span, ...]:
        return tuple(trial.span for trial in self.trials if trial.closed.is_stable)


@dataclass(frozen=True)
class Tables:
    """Routh's, for K = 1 and for any K. There is none under a delay, or where it would not fit a page."""

    at_one: routh.Table | None
    in_gain: routh.Table | None


def tables(loop: Loop) -> Tables:
    degree = max(len(loop.numerator), len(loop.denominator)) - 1
    if loop.function.delay or not 0 < degree <= _MAX_TABLE_DEGREE:
        return Tables(None, None)
    above, below = dense.numeric(loop.numerator), dense.numeric(loop.denominator)
    return Tables(
        None if loop.closed.is_ill_posed else routh.table(dense.add(above, below)),
        routh.table_in_gain(below, above) if degree <= _MAX_DEGREE_IN_GAIN else None,
    )


def gain_ranges(loop: Loop, only_positive: bool = False) -> GainRanges:
    found = _delayed_boundaries(loop) if loop.function.delay else boundaries(loop)
    found = sorted((one for one in found if one.gain.sign >= 0 or not only_positive), key=lambda b: b.gain)
    gains = sorted({*(one.gain for one in found), *([ZERO] if only_positive else [])})
    ends: list[Real | None] = [*gains, None] if only_positive else [None, *gains, None]
    trials = []
    for span in pairwise(ends):
        gain = _inside(*span)
        trials.append(Trial(span, gain, loop.times(gain).closed))
    return GainRanges(tuple(found), tuple(trials))


def imaginary_part(loop: Loop) -> Dense:
    """That of D(jω)N(-jω), over ω, as a polynomial in ω²."""
    (n_even, n_odd), (d_even, d_odd) = map(dense.on_axis, sides(loop.function.reduced.factored))
    return dense.subtract(dense.multiply(d_odd, n_even), dense.multiply(d_even, n_odd))


def boundaries(loop: Loop) -> list[Boundary]:
    """K = -D(jω)/N(jω) wherever that is real, and where the degree of D + KN drops. For no delay."""
    above, below = sides(loop.function.reduced.factored)
    (n_even, n_odd), (d_even, d_odd) = dense.on_axis(above), dense.on_axis(below)
    squares = [
        root.real for root in roots_of(imaginary_part(loop)) if not root.imaginary and root.real.sign > 0
    ]
    # A pole on the axis is a boundary even if G(jω) is real everywhere.
    poles = (term for term in loop.function.reduced.terms if term.is_undamped_pole)
    found = []
    for x in sorted({ZERO, *squares, *(term.critical_frequency**2 for term in poles)}):
        if even := dense.value_at(n_even, x):
            found.append(Boundary(-dense.value_at(d_even, x) / even, x.sqrt()))
        elif x and (odd := dense.value_at(n_odd, x)):
            found.append(Boundary(-dense.value_at(d_odd, x) / odd, x.sqrt()))
    if len(above) >= len(below):
        found.append(Boundary(-below[-1] / above[-1] if len(above) == len(below) else ZERO, None))
    return found


def _delayed_boundaries(loop: Loop) -> list[Boundary]:
    crossovers, start = loop.crossovers, loop.derivation.bands[0]
    if loop.derivation.bands[-1].relative_degree <= 0:
        raise InputError(
            gettext("With a delay, the stable gains are found only for a loop with more poles than zeros.")
        )
    found = []
    for sign, angle in ((1, -180), (-1, 0)):
        for w in _deciding(loop, angle):
            size = ratio_of(-crossovers.response.magnitude(w))
            found.append(Boundary(size * sign, Real.approximately(w)))
    if start.relative_degree >= 0:
        found.append(Boundary(ZERO if start.relative_degree else -(start.gain**-1), ZERO))
    undamped = (term for term in loop.function.reduced.terms if term.is_undamped_pole)
    return [*found, *(Boundary(ZERO, term.critical_frequency) for term in undamped)]


def _deciding(loop: Loop, angle: int) -> list[float]:
    """The crossings up to one that lies nearer the origin than all before it, after which both magnitude
    and phase only fall. Each larger gain then adds unstable poles, and takes none away."""
    crossovers, start = loop.crossovers, loop.derivation.bands[0]
    settled = max([crossovers.monotonic[-1][0], *crossovers.extremes])
    lowest = start.gain.decibels if start.relative_degree == 0 else math.inf
    found = []
    for w in islice(crossovers.at_phase(angle), _MAX_DELAYED_CROSSINGS):
        found.append(w)
        level = crossovers.response.magnitude(w)
        if w > settled and level < lowest:
            return found
        lowest = min(lowest, level)
    raise InputError(
        gettext("This delay makes more crossings than the limit of %(limit)s.", limit=_MAX_DELAYED_CROSSINGS)
    )


def _inside(low: Real | None, high: Real | None) -> Real:
    """A round number other than 0."""

    def fits(gain: Real) -> bool:
        return bool(gain) and (low is None or low < gain) and (high is None or gain < high)

    if low is None or high is None:
        end = low if high is None else high
        size = Real.of(10) ** (math.floor(end.log10() + 1e-9) + 1) if end else ONE
        return next(gain for gain in (ONE, -ONE, size, -size) if fits(gain))
    middle = (low + high) / 2 or high / 2
    exponent = math.floor((high - low).log10()) + 1
    while True:
        unit = Real.of(10) ** exponent
        for gain in (ONE, unit * round((middle / unit).fraction)):
            if fits(gain):
                return gain
        exponent -= 1
