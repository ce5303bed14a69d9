"""Random functions built from their roots, and their asymptotes worked out independently."""

import cmath
import math
import random
from dataclasses import dataclass
from fractions import Fraction

FREQUENCIES = [Fraction(n) for n in ("0.02", "0.1", "0.25", "0.5", "2", "3", "7", "15", "40", "125", "600")]
DAMPINGS = [Fraction(n) for n in ("0", "0.05", "0.2", "0.5", "0.8")]


def decimal(value):
    return f"{float(value):.12g}"


@dataclass(frozen=True)
class Piece:
    """(lead·s + constant)^exponent, or the like for a pair, from its frequency and side of the plane."""

    frequency: Fraction
    exponent: int
    unstable: bool
    damping: Fraction | None
    lead: Fraction

    @property
    def order(self):
        return 1 if self.damping is None else 2

    @property
    def coefficients(self):
        side = -1 if self.unstable else 1
        middle = [] if self.damping is None else [2 * side * self.damping * self.frequency]
        constant = side * self.frequency if self.damping is None else self.frequency**2
        return [self.lead * c for c in (1, *middle, constant)]

    @property
    def roots(self):
        if self.damping is None:
            return [complex(-self.coefficients[1] / self.lead)]
        real = float(self.damping * self.frequency) * (1 if self.unstable else -1)
        imaginary = float(self.frequency) * math.sqrt(1 - self.damping**2)
        return [complex(real, imaginary), complex(real, -imaginary)]

    @property
    def text(self):
        powers = ["s^2", "s", ""][-len(self.coefficients) :]
        summands = (f"{float(c):+.12g}{p}" for c, p in zip(self.coefficients, powers, strict=True) if c)
        return f"({''.join(summands).lstrip('+')})^{abs(self.exponent)}"


@dataclass(frozen=True)
class System:
    gain: Fraction
    origin: int
    pieces: tuple

    @property
    def text(self):
        above, below = ("".join(p.text for p in self.pieces if p.exponent * side > 0) for side in (1, -1))
        return f"{decimal(self.gain)}s^{max(-self.origin, 0)}{above}/(s^{max(self.origin, 0)}{below})"

    @property
    def frequencies(self):
        return sorted({piece.frequency for piece in self.pieces})

    def band(self, k):
        """K_k and t_k."""
        gain, degree = self.gain, self.origin
        for piece in self.pieces:
            passed = piece.frequency in self.frequencies[:k]
            gain *= piece.coefficients[0 if passed else -1] ** piece.exponent
            degree -= passed * piece.order * piece.exponent
        return gain, degree

    @property
    def bands(self):
        return [self.band(k) for k in range(len(self.frequencies) + 1)]

    @property
    def gains(self):
        return [
            abs(gain) / w**degree for (gain, degree), w in zip(self.bands, self.frequencies, strict=False)
        ]

    @staticmethod
    def shift(piece):
        return 90 * piece.exponent * piece.order * (-1 if piece.unstable else 1)

    @property
    def phases(self):
        phases = [-90 * self.origin - 180 * (self.band(0)[0] < 0)]
        for frequency in self.frequencies:
            phases.append(phases[-1] + sum(self.shift(p) for p in self.pieces if p.frequency == frequency))
        return phases

    def response(self, frequency):
        """dB, and degrees modulo 360."""
        s = 1j * frequency
        logarithm = cmath.log(float(self.gain)) - self.origin * cmath.log(s)
        for piece in self.pieces:
            logarithm += piece.exponent * sum(
                map(cmath.log, [float(piece.lead), *(s - root for root in piece.roots)])
            )
        return 20 * logarithm.real / math.log(10), math.degrees(logarithm.imag)


def random_system(rng, sizes=(0, 1, 2, 3, 4, 5), dampings=DAMPINGS):
    """Unstable, repeated, coincident, undamped and improper cases all turn up. No two pieces share a root."""
    pieces = {}
    for _ in range(rng.choice(sizes)):
        reused = [piece.frequency for piece in pieces.values()] if rng.random() < 0.2 else []
        damping = rng.choice(dampings) if rng.random() < 0.35 else None
        key = (rng.choice(reused or FREQUENCIES), damping != 0 and rng.random() < 0.3, damping)
        exponent = rng.choice((1, 1, 1, 2, 3)) * rng.choice((1, -1, -1))
        pieces[key] = Piece(
            key[0], exponent, key[1], damping, Fraction(rng.choice(("1", "1", "2", "-1", "0.5")))
        )
    gain = Fraction(rng.choice(("1", "3", "0.4", "60", "-5", "-0.25", "1200")))
    return System(
        gain,
        rng.choice((-2, -1, 0, 0, 1, 1, 2)),
        tuple(sorted(pieces.values(), key=lambda p: p.exponent < 0)),
    )


def random_systems(count, seed, **options):
    rng = random.Random(seed)
    return [random_system(rng, **options) for _ in range(count)]


def turn_apart(a, b):
    return abs((a - b + 180) % 360 - 180)
