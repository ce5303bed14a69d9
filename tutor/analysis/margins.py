"""The true crossovers and margins, from the roots of polynomials in ω² and not from any sampled range."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

from tutor.analysis import crossings
from tutor.exact import dense, real_roots
from tutor.exact.dense import Dense
from tutor.exact.real import ONE, ZERO, Real
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.method.response import Response

_X: Dense = (ZERO, ONE)


@dataclass(frozen=True)
class PhaseMargin:
    """At a gain crossover: 180° + φ."""

    frequency: float
    phase: float

    @property
    def degrees(self) -> float:
        return crossings.phase_margin(self.phase)


@dataclass(frozen=True)
class GainMargin:
    """At a phase crossover: 1/|G|."""

    frequency: float
    decibels: float

    @property
    def ratio(self) -> float:
        return 10 ** (self.decibels / 20) if self.decibels < 6000 else math.inf


@dataclass(frozen=True)
class Margins:
    """`unit_gain` and `real_response` say that crossovers are not isolated points, so none is listed."""

    phase: tuple[PhaseMargin, ...]
    gain: tuple[GainMargin, ...]
    unit_gain: bool
    real_response: bool
    endless: bool


def margins(derivation: Derivation) -> Margins:
    function, response = derivation.function.reduced, Response(derivation)
    h = function.origin_poles
    gain = dense.numeric((function.gain.coefficient,))
    above = dense.multiply(gain, gain, *[_X] * -h, _squared_magnitude(function.terms, 1))
    excess = dense.subtract(above, dense.multiply(*[_X] * h, _squared_magnitude(function.terms, -1)))
    gain_crossovers = real_roots.frequencies(excess)

    damped = [term for term in function.terms if not term.is_undamped]
    jumps = [float(term.critical_frequency) for term in function.terms if term.is_undamped]
    even, odd = _on_axis(_mirrored_product(damped))
    imaginary = even if h % 2 else odd
    if function.delay:
        beyond = max([0.0, *gain_crossovers, *map(float, derivation.frequencies)])
        candidates = _delayed_crossovers(response, damped, jumps, function.delay, beyond)
    else:
        candidates = [
            w for w in real_roots.frequencies(imaginary) if math.cos(math.radians(response.phase(w))) < 0
        ]
    gains = [
        GainMargin(w, -response.magnitude(w))
        for w in candidates
        if not any(math.isclose(w, jump, rel_tol=1e-12) for jump in jumps)
    ]
    start = derivation.bands[0]
    if h == 0 and start.gain.sign < 0:
        gains.insert(0, GainMargin(0.0, -start.gain.decibels))
    return Margins(
        phase=tuple(PhaseMargin(w, response.phase(w)) for w in gain_crossovers),
        gain=tuple(gains),
        unit_gain=not excess,
        real_response=not imaginary and not function.delay,
        endless=bool(function.delay),
    )


def _coefficients(term: Term) -> Dense:
    return dense.numeric(term.polynomial.coefficients)


def _on_axis(polynomial: Dense) -> tuple[Dense, Dense]:
    """E and O, polynomials in ω², with p(jω) = E + jωO."""
    even, odd = (dense.trim(-c if n % 2 else c for n, c in enumerate(polynomial[i::2])) for i in (0, 1))
    return even, odd


def _norm(even: Dense, odd: Dense) -> Dense:
    return dense.add(dense.multiply(even, even), dense.multiply(_X, odd, odd))


def _squared_magnitude(terms: tuple[Term, ...], side: int) -> Dense:
    return dense.multiply(
        *(_norm(*_on_axis(_coefficients(t))) for t in terms for _ in range(t.exponent * side))
    )


def _mirrored_product(terms: list[Term]) -> Dense:
    """N(s)·D(-s), which has the phase of N/D on the imaginary axis."""
    factors = []
    for term in terms:
        signed = tuple(c * term.zero_pole_sign**n for n, c in enumerate(_coefficients(term)))
        factors += [signed] * term.multiplicity
    return dense.multiply(*factors)


def _delayed_crossovers(
    response: Response, damped: list[Term], jumps: list[float], delay: Real, beyond: float
) -> list[float]:
    """Between the zeros of dφ/dω and the undamped pairs the phase is monotonic, so bisection misses none."""
    slope: Dense = dense.numeric((-delay,))
    common: Dense = (ONE,)
    for term in damped:
        a0, a1, a2 = (*_coefficients(term), ZERO)[:3]
        # d/dω of arg(a0 - a2ω² + j·a1ω) is a1(a0 + a2ω²) over the squared magnitude.
        rate, norm = dense.scale((a0, a2), a1 * term.exponent), _norm(*_on_axis(_coefficients(term)))
        slope = dense.add(dense.multiply(slope, norm), dense.multiply(rate, common))
        common = dense.multiply(common, norm)
    found: list[float] = []
    for low, high in pairwise([1e-100, *sorted({*real_roots.frequencies(slope), *jumps}), 1e100]):
        low, high = low * (1 + 1e-13), high * (1 - 1e-13)
        for level in crossings.levels_between(response.phase(low), response.phase(high)):
            found.append(crossings.solve(response.phase, level, low, high))
            if crossings.enough(found, beyond):
                return found
    return found
