"""Values, outputs, errors and bandwidths, against complex arithmetic and simulation."""

import cmath
import math

import numpy as np
import pytest
from scipy import signal

from tests.support.loops import asked, random_loop


@pytest.mark.parametrize("seed", range(30))
def test_a_value(seed):
    sample = random_loop(seed)
    (found,) = asked(sample.text, "value:at=1.7")
    assert cmath.rect(found["ratio"], math.radians(found["deg"])) == pytest.approx(sample(1.7j))
    assert found["db"] == pytest.approx(20 * math.log10(abs(sample(1.7j))))


def test_a_value_in_hertz_on_an_undamped_pair_and_under_a_delay():
    assert asked("1/(1+jf/50)", "value:at=50")[0]["deg"] == pytest.approx(-45)
    assert asked("1/(s+1)", "value:at=1kHz")[0]["frequency"] == pytest.approx(2000 * math.pi)
    assert asked("10/(s+1)", "value:at=100")[0]["asymptote_db"] == pytest.approx(-20)
    assert asked("exp(-s)", "value:at=10")[0]["deg"] == pytest.approx(-math.degrees(10))
    assert [asked(text, "value:at=sqrt(2)")[0]["ratio"] for text in ("s^2+2", "1/(s^2+2)")] == [0, None]


@pytest.mark.parametrize("seed", range(12))
def test_an_output_against_simulation(seed):
    sample = random_loop(seed, tame=True)
    (found,) = asked(f"-{sample.text}", "response:input=2 - 3sin(0.7t + 20°) + cos(2t - pi/3)/2")
    t = np.arange(0, 250, 0.01)
    given = 2 - 3 * np.sin(0.7 * t + math.radians(20)) + np.cos(2 * t - math.pi / 3) / 2
    simulated = signal.lsim((-sample.above, sample.below), given, t)[1]
    waves = sum(w["amplitude"] * np.cos(w["frequency"] * t + math.radians(w["deg"])) for w in found["waves"])
    assert np.allclose((found["offset"] + waves)[-900:], simulated[-900:], atol=1e-3 * max(abs(simulated)))


@pytest.mark.parametrize(
    ("function", "reason"),
    [
        ("1/(s-1)", "unstable"),
        ("(s-1)/((s-1)(s+1))", "unstable"),
        ("1/s", "origin"),
        ("1/(s^2+9)", "undamped"),
    ],
)
def test_no_steady_state(function, reason):
    (found,) = asked(function, "response:input=cos(t)")
    assert (found["steady"], found["reason"]) == (False, reason)


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ([4], [1, 1]),
        ([-0.5], [1, 1]),
        ([3], [1, -1]),
        ([2, 6], [1, -1, 0]),
        ([5, 5], [1, 4, 0, 0]),
        ([3, 0], [1, 3, 2]),
    ],
)
def test_errors_against_simulation(above, below):
    (found,) = asked(f"tf({above}, {below})", "errors")
    t = np.arange(0, 80, 0.01)
    assert found["stable"]
    for order, name in enumerate(("step", "ramp", "parabola")):
        # The error to t^n/n! is the step response of S/s^n.
        error = signal.step((below, np.polymul(np.polyadd(above, below), [1] + [0] * order)), T=t)[1]
        if found[name] is None:
            assert abs(error[-1]) > 1.5 * abs(error[len(t) // 2]) > 1
        else:
            assert error[-1] == pytest.approx(found[name], abs=1e-4)


def test_an_unstable_loop_has_no_errors():
    assert asked("200/(s(s+3)(s+5))", "errors") == [
        {"stable": False, "type": 1, "step": None, "ramp": None, "parabola": None}
    ]


@pytest.mark.parametrize(
    ("function", "kind", "passband", "frequencies"),
    [
        ("-6/(s+3)", "low-pass", 2, [3]),
        ("4/(s^2+2sqrt(2)s+4)", "low-pass", 1, [2]),
        ("1/(s+1)^2", "low-pass", 1, [math.sqrt(math.sqrt(2) - 1)]),
        ("5s/(s+7)", "high-pass", 5, [7]),
        # The two edges of a resonator differ by its middle coefficient, and multiply to its constant.
        ("6s/(s^2+3s+4)", "band-pass", 2, [1, 4]),
        ("(s^2+4)/(s^2+3s+4)", "band-stop", 1, [1, 4]),
        ("(4-s)/(4+s)", "all-pass", 1, []),
        ("1/(s(s+1))", None, None, []),
        ("(s+9)/(s+10)", None, 1, []),
    ],
)
def test_a_bandwidth(function, kind, passband, frequencies):
    (found,) = asked(function, "bandwidth")
    assert (found["kind"], found["passband"]) == (kind, passband)
    assert found["frequencies"] == pytest.approx(frequencies)
