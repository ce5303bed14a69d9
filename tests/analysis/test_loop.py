"""Stability and the Nyquist count, against closed-loop roots and published answers."""

import cmath
import math
from itertools import pairwise

import control
import numpy as np
import pytest

import tutor
from tests.support.loops import asked, random_loop
from tutor.analysis.loop import Loop
from tutor.analysis.nyquist import nyquist
from tutor.analysis.stability import gain_ranges
from tutor.exact import routh
from tutor.exact.real import Real

SEEDS = range(80)
CLEAR = 1e-6


def is_inside(spans, gain):
    return any(
        (low is None or float(low) < gain) and (high is None or gain < float(high)) for low, high in spans
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_count_and_the_ranges_agree_with_the_roots(seed):
    sample = random_loop(seed)
    loop = sample.loop
    unstable = int(sum(np.roots(sample.below).real > CLEAR))
    assert loop.unstable_poles == unstable
    assert loop.closed.right == sum(sample.poles().real > CLEAR)
    if min(abs(sample.poles().real)) > CLEAR:
        # From the phase alone, as under a delay.
        assert unstable + loop.turns() == loop.closed.right
        assert routh.table(loop.characteristic).sign_changes == loop.closed.right
    stable = gain_ranges(loop).stable
    ends = [float(end) for span in stable for end in span if end]
    trials = [sign * 10 ** (n / 2 + 0.01) for sign in (1, -1) for n in range(-8, 9)]
    for gain in (*trials, *(end * factor for end in ends for factor in (0.99, 1.01))):
        if abs(sample.rightmost(gain)) > CLEAR:
            assert is_inside(stable, gain) == (sample.rightmost(gain) < 0), gain


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_the_crossings_and_the_ends_are_those_of_the_curve(seed):
    sample = random_loop(seed)
    found, start, end = nyquist(sample.loop), *(sample.loop.derivation.bands[k] for k in (0, -1))
    for one in found.crossings:
        assert sample(1j * float(one.frequency)) == pytest.approx(float(one.value), rel=1e-6)
    low, high = 1e-6, 1e7
    first, last = (
        float(band.gain) / (1j * w) ** band.relative_degree for band, w in ((start, low), (end, high))
    )
    assert cmath.phase(sample(1j * low) / first) / low == pytest.approx(float(found.leaving), abs=1e-4)
    assert cmath.phase(sample(1j * high) / last) * high == pytest.approx(float(found.arriving), abs=1e-4)
    if found.asymptote is not None:
        assert sample(1j * low).real == pytest.approx(float(found.asymptote), rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_the_drawing_winds_round_its_minus_one_as_the_roots_say(seed):
    from tutor.plots.contour import Contour

    sample = random_loop(seed)
    found = nyquist(sample.loop)
    if min(abs(sample.poles().real)) < CLEAR:
        assert found.turns is None
        return
    contour = Contour(found)
    centre, angle = -contour.scale(0), 0.0
    arcs = [[cmath.rect(1, math.radians(a)) for a in np.linspace(*arc, 200)] for arc in contour.arcs]
    branches = [[complex(*point) for point in line] for line in contour.branches(contour.squeezed)]
    for line in (*arcs, *branches):
        angle += sum(cmath.phase((b - centre) / (a - centre)) for a, b in pairwise(line))
    expected = sum(sample.poles().real > 0) - sum(np.roots(sample.below).real > CLEAR)
    assert -angle / math.pi == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(
    ("function", "gains"),
    [
        ("1/(s(s+3)(s+5))", [[0, 120]]),
        ("(s+10)^2/s^3", [[5, None]]),
        ("1/((s^2+1)(s+1))", [[-1, 0]]),
        ("(s+2)/(s+1)", [[None, -1], [-0.5, None]]),
        ("(s+3)/(s(s-1))", [[1, None]]),  # Ogata, example 7-18
        ("50/(s^3+9s^2+30s+40)", [[-0.8, 4.6]]),  # Control Tutorials for MATLAB and Simulink
        ("(s^2+10s+24)/(s^2-8s+15)", [[None, -1], [0.8, None]]),
        ("(s-1)/((s-1)(s+2))", []),
        ("s/(s(s+2))", []),
        ("1/s^2", []),
        ("s+1", [[None, -1], [0, None]]),
        ("4", [[None, -0.25], [-0.25, None]]),
    ],
)
def test_exact_ranges(function, gains):
    assert asked(function, "stability")[0]["gains"] == gains


@pytest.mark.parametrize(
    ("function", "counts"),
    [
        ("1/(s(s-1))", (1, 1, 2)),  # Ogata, examples 7-17 and 7-18
        ("2(s+3)/(s(s-1))", (1, -1, 0)),
        ("(s+0.25)/(s^2(s+0.5)(s+1))", (0, 2, 2)),
        ("(s+2)/((s^2+4)(s+1))", (0, 2, 2)),
        ("(s-1)/((s-1)(s+2))", (1, 0, 1)),
        ("120/(s(s+3)(s+5))", (0, None, 0)),
    ],
)
def test_counts(function, counts):
    (found,) = asked(function, "nyquist")
    assert (found["P"], found["N"], found["Z"]) == counts


@pytest.mark.parametrize(
    ("falling", "changes", "special"),
    [
        ([1, 2, 3, 6, 5, 3], 2, "has_epsilon"),
        ([1, 7, 6, 42, 8, 56], 0, "auxiliary"),
        ([1, 0, 0, 0, 4], 2, "auxiliary"),
    ],
)
def test_the_special_cases_of_the_table(falling, changes, special):
    table = routh.table(tuple(map(Real.of, reversed(falling))))
    assert changes == sum(np.roots(falling).real > CLEAR)
    assert any(getattr(row, special) for row in table.rows)
    assert table.sign_changes == changes


@pytest.mark.parametrize("seed", range(20))
def test_a_delay_against_its_pade_approximation(seed):
    sample = random_loop(seed)
    if len(sample.above) >= len(sample.below):
        with pytest.raises(tutor.InputError, match="With a delay"):
            asked(f"{sample.text}*exp(-0.1s)", "stability")
        return
    above, below = control.pade(0.1, 10)
    padded = sample._replace(above=np.polymul(sample.above, above), below=np.polymul(sample.below, below))
    loop = Loop(tutor.solve(f"{sample.text}*exp(-0.1s)"))
    if max(loop.crossovers.of_gain, default=0) < 100:
        assert loop.closed.right == sum(padded.poles().real > CLEAR)
    stable = gain_ranges(loop).stable
    for gain in (sign * 10 ** (n / 2 + 0.01) for sign in (1, -1) for n in range(-8, 4)):
        if abs(padded.rightmost(gain)) > CLEAR:
            assert is_inside(stable, gain) == (padded.rightmost(gain) < 0), gain


def test_the_limit_of_an_integrator_with_a_delay():
    assert asked("exp(-s)/s", "stability")[0]["gains"] == [[0, pytest.approx(math.pi / 2)]]
