"""Random loops, with their polynomials as NumPy has them."""

import random
from typing import NamedTuple

import numpy as np

import tutor
from tutor.analysis.loop import Loop


class Sample(NamedTuple):
    text: str
    above: np.ndarray
    below: np.ndarray

    @property
    def loop(self):
        return Loop(tutor.solve(self.text))

    def __call__(self, s):
        return np.polyval(self.above, s) / np.polyval(self.below, s)

    def rightmost(self, gain=1.0):
        return max(self.poles(gain).real, default=-1)

    def poles(self, gain=1.0):
        return np.roots(np.polyadd(self.below, gain * self.above))


def random_loop(seed, tame=False):
    """Unless `tame`: with unstable and undamped roots, up to three integrators and either sign."""
    rng = random.Random(seed)
    corners = rng.sample([0.2, 0.5, 1, 2, 3, 5, 8, 20], 5)

    def factor():
        w, sign = corners.pop(), 1 if tame or rng.random() < 0.75 else -1
        if rng.random() < 0.65:
            return [1, sign * w]
        return [
            1,
            round(2 * sign * w * rng.choice([0.3, 0.6] if tame else [0, 0, 0.1, 0.6]), 6),
            round(w * w, 6),
        ]

    gain = rng.choice([0.7, 3, 11, 70, 400]) * (1 if tame or rng.random() < 0.75 else -1)
    zeros, poles = [factor() for _ in range(rng.randint(0, 1 if tame else 2))], []
    poles = [factor() for _ in range(rng.randint(2 if tame else 1, 3))] + [[1, 0]] * (
        0 if tame else rng.randint(0, 3)
    )
    above, below = np.array([gain]), np.array([1.0])
    for one in zeros:
        above = np.polymul(above, one)
    for one in poles:
        below = np.polymul(below, one)
    sides = ("*".join(f"tf({one}, 1)" for one in side) or "1" for side in (zeros, poles))
    return Sample("{}*{}/({})".format(gain, *sides), above, below)


def asked(function, *asks, **options):
    """The entries of `parts` in JSON."""
    from tutor.exams.problems import Options

    derivation = tutor.solve(function, **options)
    return [part.numbers(part.record(derivation)) for part in Options().asking(asks).asks]
