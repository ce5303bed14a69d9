"""The qualitative Nyquist plot, which is the direct method's record read another way, and its count."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import dropwhile, islice

from tutor.analysis.loop import Loop
from tutor.analysis.stability import boundaries, imaginary_part
from tutor.exact.dense import Dense
from tutor.exact.real import ZERO, Real, ratio_of
from tutor.method.model import Term

_LISTED_UNDER_DELAY = 3


@dataclass(frozen=True)
class Crossing:
    """Of the real axis, at 0 < ω < ∞."""

    frequency: Real
    value: Real


@dataclass(frozen=True)
class Share:
    """What one term adds to Δτ or Δp: `times` its `value`."""

    times: int
    value: Real


@dataclass(frozen=True)
class Nyquist:
    """`leaving` is Δτ and `arriving` Δp, each the sum of its shares. `asymptote` is σ_a.

    `turns` is N. There is none if the plot passes through -1.
    """

    loop: Loop
    leaving_shares: tuple[Share, ...]
    arriving_shares: tuple[Share, ...]
    crossings: tuple[Crossing, ...]
    turns: int | None

    @property
    def leaving(self) -> Real:
        return _total(self.leaving_shares)

    @property
    def arriving(self) -> Real:
        return _total(self.arriving_shares)

    @property
    def asymptote(self) -> Real | None:
        start = self.loop.derivation.bands[0]
        return start.gain * self.leaving if start.relative_degree == 1 else None

    @property
    def unstable(self) -> int | None:
        """Z. Under a delay only the count can tell it."""
        return None if self.turns is None and self.loop.function.delay else self.loop.closed.right

    @property
    def turn(self) -> int:
        """In degrees, anticlockwise, with the jumps at undamped pairs."""
        bands = self.loop.derivation.bands
        return bands[-1].phase - bands[0].phase

    @property
    def undamped(self) -> list[Term]:
        return [term for term in self.loop.function.reduced.terms if term.is_undamped]

    @property
    def on_the_left(self) -> list[Crossing]:
        return [crossing for crossing in self.crossings if crossing.value.sign < 0]

    @property
    def equation(self) -> Dense:
        """In ω², with no root at 0: it is zero at each crossing."""
        return tuple(dropwhile(lambda coefficient: not coefficient, imaginary_part(self.loop)))

    @property
    def is_real(self) -> bool:
        return self.loop.crossovers.is_real


def nyquist(loop: Loop) -> Nyquist:
    function = loop.function.reduced
    leaving, arriving = [], []
    for term in function.terms:
        c = term.polynomial.coefficients
        leaving.append(Share(term.exponent, c[1] / c[0]))
        arriving.append(Share(-term.exponent, c[-2] / c[-1]))
    if function.delay:
        leaving.append(Share(-1, function.delay))
    turns = loop.closed.right - loop.unstable_poles
    return Nyquist(
        loop, tuple(leaving), tuple(arriving), _crossings(loop), None if loop.meets_critical_point else turns
    )


def _total(shares: tuple[Share, ...]) -> Real:
    return sum((share.value * share.times for share in shares), ZERO)


def _crossings(loop: Loop) -> tuple[Crossing, ...]:
    """Under a delay: those of the negative axis, up to the first few inside the unit circle."""
    if not loop.function.delay:
        return tuple(Crossing(b.frequency, b.crossing) for b in boundaries(loop) if b.frequency and b.gain)
    crossovers, found = loop.crossovers, []
    beyond = max([0.0, *crossovers.of_gain])
    for w in islice(crossovers.at_phase(-180), 12):
        size = ratio_of(crossovers.response.magnitude(w))
        found.append(Crossing(Real.approximately(w), -size))
        if w > beyond and len(found) >= _LISTED_UNDER_DELAY:
            break
    return tuple(found)
