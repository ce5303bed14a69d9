"""Where |G| is 1 and where G is real and negative, from the roots of polynomials in ω²."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from tutor.analysis import crossings
from tutor.exact import dense, real_roots
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, ZERO, Real
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.method.response import Response

_X: Dense = (ZERO, ONE)


class Crossovers:
    """No range of frequencies is sampled, so none is missed."""

    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation
        self._function = derivation.function.reduced
        self._damped = [term for term in self._function.terms if not term.is_undamped]
        self._jumps = [float(term.critical_frequency) for term in self._function.terms if term.is_undamped]
        self.response = Response(derivation)

    @cached_property
    def squares(self) -> tuple[Dense, Dense]:
        """|N|² and |D|², as polynomials in ω²."""
        function, h = self._function, self._function.origin_poles
        gain = dense.numeric((function.gain.coefficient,))
        above = dense.multiply(gain, gain, *[_X] * -h, _squared_magnitude(function.terms, 1))
        return above, dense.multiply(*[_X] * h, _squared_magnitude(function.terms, -1))

    @cached_property
    def _excess(self) -> Dense:
        return dense.subtract(*self.squares)

    def at_power(self, square: Real) -> list[float]:
        """Where |G|² has that value."""
        return real_roots.frequencies(self.power_excess(square))

    def power_excess(self, square: Real) -> Dense:
        above, below = self.squares
        return dense.subtract(above, dense.scale(below, *dense.numeric((square,))))

    @cached_property
    def extremes(self) -> list[float]:
        """Where |G| is level."""
        above, below = self.squares
        rising, falling = (
            dense.multiply(dense.derivative(a), b) for a, b in ((above, below), (below, above))
        )
        return real_roots.frequencies(dense.subtract(rising, falling))

    @cached_property
    def monotonic(self) -> list[tuple[float, float]]:
        """Stretches of frequency on which the phase neither turns back nor jumps."""
        ends = sorted({*_phase_extremes(self._damped, self._function.delay), *self._jumps})
        return [(low * (1 + 1e-13), high * (1 - 1e-13)) for low, high in pairwise([1e-100, *ends, 1e100])]

    def at_phase(self, degrees: float) -> Iterator[float]:
        """Where the phase passes that angle or a whole turn from it, rising. Under a delay it never ends."""
        phase, shift = self.response.phase, degrees + 180
        for low, high in self.monotonic:
            for level in crossings.levels_between(phase(low) - shift, phase(high) - shift):
                yield crossings.solve(phase, level + shift, low, high)

    @cached_property
    def _imaginary(self) -> Dense:
        """Zero where G, without its delay, is real."""
        even, odd = dense.on_axis(_mirrored_product(self._damped))
        return even if self._function.origin_poles % 2 else odd

    @property
    def has_unit_gain(self) -> bool:
        return not self._excess

    @property
    def is_real(self) -> bool:
        return not self._imaginary and not self._function.delay

    @property
    def starts_negative(self) -> bool:
        return self._function.origin_poles == 0 and self._derivation.bands[0].gain.sign < 0

    @cached_property
    def of_gain(self) -> list[float]:
        return real_roots.frequencies(self._excess)

    @cached_property
    def of_phase(self) -> list[float]:
        """Above ω = 0. A delay gives endlessly many, and only the first are listed."""
        function = self._function
        found: list[float] = []
        if function.delay:
            beyond = max([0.0, *self.of_gain, *map(float, self._derivation.frequencies)])
            for w in self.at_phase(-180):
                found.append(w)
                if crossings.enough(found, beyond):
                    break
        else:
            real = real_roots.frequencies(self._imaginary)
            found = [w for w in real if math.cos(math.radians(self.response.phase(w))) < 0]
        return [w for w in found if not any(math.isclose(w, jump, rel_tol=1e-12) for jump in self._jumps)]


def _coefficients(term: Term) -> Dense:
    return dense.numeric(term.polynomial.coefficients)


def _norm(even: Dense, odd: Dense) -> Dense:
    return dense.add(dense.multiply(even, even), dense.multiply(_X, odd, odd))


def _squared_magnitude(terms: tuple[Term, ...], side: int) -> Dense:
    return dense.multiply(
        *(_norm(*dense.on_axis(_coefficients(t))) for t in terms for _ in range(t.exponent * side))
    )


def _mirrored_product(terms: list[Term]) -> Dense:
    """N(s)·D(-s), which has the phase of N/D on the imaginary axis."""
    factors = []
    for term in terms:
        signed = tuple(c * term.zero_pole_sign**n for n, c in enumerate(_coefficients(term)))
        factors += [signed] * term.multiplicity
    return dense.multiply(*factors)


def _phase_extremes(damped: list[Term], delay: Real) -> list[float]:
    """The zeros of dφ/dω."""
    slope: Dense = dense.trim(dense.numeric((-delay,)))
    common: Dense = (ONE,)
    for term in damped:
        a0, a1, a2 = (*_coefficients(term), ZERO)[:3]
        # d/dω of arg(a0 - a2ω² + j·a1ω) is a1(a0 + a2ω²) over the squared magnitude.
        rate, norm = dense.scale((a0, a2), a1 * term.exponent), _norm(*dense.on_axis(_coefficients(term)))
        slope = dense.add(dense.multiply(slope, norm), dense.multiply(rate, common))
        common = dense.multiply(common, norm)
    return real_roots.frequencies(slope)
