"""G = N/D under negative unity feedback. No factor is cancelled, since an unstable one stays a pole."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.analysis.crossovers import Crossovers
from tutor.errors import InputError
from tutor.exact import dense, roots
from tutor.exact.dense import Dense
from tutor.exact.expression import Monomial, Polynomial, Product
from tutor.exact.real import ONE, ZERO, Real
from tutor.exact.sums import flatten
from tutor.messages import gettext
from tutor.method.direct import Derivation, derive
from tutor.method.model import transfer_function

MAX_DEGREE = 20
# Nearer than this to -180°, in degrees, a point of magnitude 1 is -1.
_ON_THE_POINT = 1e-7


@dataclass(frozen=True)
class Root:
    """A real one, or the upper one of a pair."""

    real: Real
    imaginary: Real
    multiplicity: int

    @property
    def count(self) -> int:
        return self.multiplicity * (2 if self.imaginary else 1)


@dataclass(frozen=True)
class Closed:
    """How many closed-loop poles lie to the `right`. With a delay there are no `poles` to list.

    `is_marginal` says that some lie on the axis, and `is_ill_posed` that 1 + G(∞) = 0.
    """

    right: int
    is_marginal: bool
    is_ill_posed: bool = False
    poles: tuple[Root, ...] = ()

    @property
    def is_stable(self) -> bool:
        return not (self.right or self.is_marginal or self.is_ill_posed)


class Loop:
    def __init__(self, derivation: Derivation) -> None:
        self.derivation, self.function = derivation, derivation.function
        self._flat = self.function.combined or self.function.written
        if max(self._flat.degrees) > MAX_DEGREE:
            raise InputError(
                gettext("This is worked out up to the limit of degree %(limit)s.", limit=MAX_DEGREE)
            )
        self.numerator, self.denominator = sides(self._flat)
        self.crossovers = Crossovers(derivation)

    def times(self, factor: Product | Real) -> Loop:
        other = Product(Monomial.computed(factor)) if isinstance(factor, Real) else factor
        conventions = replace(self.derivation.conventions, phase_start=None)
        return Loop(derive(transfer_function(flatten(other) * self._flat), conventions))

    @cached_property
    def characteristic(self) -> Dense:
        return dense.add(self.denominator, self.numerator)

    @property
    def unstable_poles(self) -> int:
        """P."""
        return sum(t.root_count for t in self.function.terms if t.exponent < 0 and t.stability_sign < 0)

    @property
    def has_origin_pole(self) -> bool:
        return not self.denominator[0]

    @property
    def hides_axis_pole(self) -> bool:
        """One that a zero cancels. No feedback moves it."""
        at_origin = self.has_origin_pole and not self.numerator[0]
        return at_origin or any(pole.is_undamped for _, pole in self.function.cancellations)

    @property
    def hides_bad_pole(self) -> bool:
        return self.hides_axis_pole or any(pole.stability_sign < 0 for _, pole in self.function.cancellations)

    @cached_property
    def closed(self) -> Closed:
        if self.function.delay:
            return self._closed_with_delay()
        is_ill_posed = len(self.characteristic) < max(len(self.numerator), len(self.denominator))
        poles = roots_of(self.characteristic)
        right = sum(pole.count for pole in poles if pole.real.sign > 0)
        return Closed(right, any(not pole.real for pole in poles), is_ill_posed, poles)

    @cached_property
    def meets_critical_point(self) -> bool:
        """Whether G(jω) = -1 somewhere, from ω = 0 to ∞."""
        if self.function.delay:
            start, phase = self.derivation.bands[0], self.crossovers.response.phase
            on_point = (abs(phase(w) % 360 - 180) < _ON_THE_POINT for w in self.crossovers.of_gain)
            return (start.relative_degree == 0 and start.gain == -1) or any(on_point)
        if self.closed.is_ill_posed or not self.hides_axis_pole:
            return self.closed.is_ill_posed or self.closed.is_marginal
        return any(not root.real for root in roots_of(dense.add(*sides(self.function.reduced.factored))))

    @property
    def can_be_closed(self) -> bool:
        """Under a delay, a magnitude that ends at 1 or more gives endlessly many unstable poles."""
        last = self.derivation.bands[-1]
        ends_below_one = last.relative_degree > 0 or (last.relative_degree == 0 and abs(last.gain) < 1)
        return ends_below_one or not self.function.delay

    @property
    def is_stable(self) -> bool:
        return self.can_be_closed and self.closed.is_stable

    def _closed_with_delay(self) -> Closed:
        if not self.can_be_closed:
            raise InputError(
                gettext(
                    "With a delay, the loop's magnitude must end below 1 at high frequency. This one does "
                    "not, so the plot winds round -1 without end and no count can be made."
                )
            )
        is_marginal = self.meets_critical_point or self.hides_axis_pole
        return Closed(self.unstable_poles + self.turns(), is_marginal)

    def turns(self) -> int:
        """N, clockwise: the passes of the phase through -180° while |G| > 1, on both halves."""
        response, first, last = self.crossovers.response, self.derivation.bands[0], self.derivation.bands[-1]
        frequencies = self.crossovers.of_gain
        # The half contour starts and ends on the real axis, after any quarter circle.
        phases = [
            first.phase + 90 * first.relative_degree,
            *map(response.phase, frequencies),
            last.phase + 90 * last.relative_degree,
        ]
        edges = [frequencies[0] / 4, *frequencies, frequencies[-1] * 4] if frequencies else [0.3, 1.7]
        total = 0
        for n in range(len(phases) - 1):
            if response.magnitude(math.sqrt(edges[n] * edges[n + 1]) * (1 + 1e-12)) > 0:
                total += _half_passes(phases[n]) - _half_passes(phases[n + 1])
        return total


def _half_passes(phase: float) -> int:
    """Rises by two at each odd multiple of 180°, and stands between on it."""
    turns = (phase + 180) / 360
    return math.floor(turns) + math.ceil(turns)


def sides(flat: Product) -> tuple[Dense, Dense]:
    """N and D, multiplied out."""
    above: list[Dense] = [(*[ZERO] * flat.gain.power, flat.gain.coefficient)]
    below: list[Dense] = [(*[ZERO] * flat.origin_poles, ONE)]
    for factor in flat.factors:
        assert isinstance(factor.base, Polynomial)
        (above if factor.exponent > 0 else below).extend([factor.base.coefficients] * abs(factor.exponent))
    return dense.multiply(*above), dense.multiply(*below)


def roots_of(polynomial: Dense) -> tuple[Root, ...]:
    """From the right."""
    at_origin = next((power for power, c in enumerate(polynomial) if c), 0)
    found = [Root(ZERO, ZERO, at_origin)] if at_origin else []
    rest = polynomial[at_origin:]
    for piece, count in roots.split(dense.numeric(rest)) if len(rest) > 1 else ():
        real = -piece[-2] / (len(piece) - 1)
        square = piece[0] - real**2 if len(piece) == 3 else ZERO
        found.append(
            Root(real, square.rational_sqrt() or (square.inexact().sqrt() if square else ZERO), count)
        )
    return tuple(sorted(found, key=lambda root: root.real, reverse=True))
