"""How far the true magnitude strays from the asymptote: at each corner and at each resonance."""

from __future__ import annotations

import math
from dataclasses import dataclass

from tutor.method.direct import Corner, Derivation
from tutor.method.model import Term
from tutor.method.response import Response


@dataclass(frozen=True)
class CornerError:
    """In dB; infinite on an undamped pair."""

    corner: Corner
    actual: float

    @property
    def error(self) -> float:
        return self.actual - self.corner.gain.decibels


@dataclass(frozen=True)
class Resonance:
    """A pair with |δ| < 1/√2 peaks at ω_n√(1 - 2δ²), by 1/(2|δ|√(1 - δ²)); a pair of zeros dips by as much.

    `height` is that of the term alone and `actual` the magnitude of all of G there, both in dB.
    """

    term: Term
    frequency: float
    height: float
    actual: float

    @property
    def decibel_factor(self) -> int:
        """What multiplies log10(2|δ|√(1 - δ²)) in the height."""
        return 20 * self.term.exponent


def corner_errors(derivation: Derivation) -> tuple[CornerError, ...]:
    response = Response(derivation)
    return tuple(CornerError(c, response.magnitude(float(c.frequency))) for c in derivation.corners)


def resonances(derivation: Derivation) -> tuple[Resonance, ...]:
    response = Response(derivation)
    found = []
    for term in derivation.terms:
        if term.damping is None or term.damping.inexact() ** 2 * 2 >= 1:
            continue
        damping = abs(float(term.damping))
        frequency = float(term.critical_frequency) * math.sqrt(max(1 - 2 * damping**2, 1e-30))
        depth = 20 * math.log10(2 * damping * math.sqrt(1 - damping**2)) if damping else -math.inf
        found.append(Resonance(term, frequency, depth * term.exponent, response.magnitude(frequency)))
    return tuple(found)
