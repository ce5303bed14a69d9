"""No right answer, in any accepted form, is marked wrong; and its neighbours are."""

import math
import random
from fractions import Fraction

import pytest

import tutor
from tests.support import student
from tests.support.oracle import random_systems
from tests.support.samples import CASE_1, CASE_1_ANSWERS


def in_some_form(system, rng):
    right = student.worked(system)
    turn = 360 * rng.choice((0, 0, 1, -1))

    def size(value):
        return rng.choice(
            (
                str(value),
                f"{float(value):.3g}",
                f"sqrt({value**2})" if value.denominator < 1e9 > value.numerator else str(value),
            )
        )

    def gain(value):
        level = 20 * math.log10(value)
        return rng.choice((size(value), f"{level:.1f} dB", f"{level:.2f}db", f"{level:.0f} dB"))

    def angle(value):
        return rng.choice(
            (
                value,
                f"{value}°",
                f"{value} deg",
                f"({Fraction(value, 180)})*pi",
                f"{math.radians(value):.2f} rad",
            )
        )

    def line(gain, degree):
        return rng.choice(
            (
                f"({gain})*s^({-degree})",
                f"{float(gain):.4g}/s^({degree})",
                f"({gain})(s+1)/((2s+2)s^({degree})/2)",
            )
        )

    frequencies = [
        rng.choice((size(w), f"{w} rad/s", f"{float(w) / 2 / math.pi:.4g} Hz")) for w in right["frequencies"]
    ]
    rng.shuffle(frequencies)
    return {
        "frequencies": frequencies,
        "approximations": [line(*band) for band in right["approximations"]],
        "slopes": [
            rng.choice((n, f"{n:+d} dB/dec", n // 20 if abs(n) < 200 else n)) for n in right["slopes"]
        ],
        "gains": [gain(value) for value in right["gains"]],
        "phase_shifts": [angle(value) for value in right["phase_shifts"]],
        "phases": [angle(value + turn) for value in right["phases"]],
        "ramps": rng.sample([[f"{end:.3g}" for end in ends] for ends in right["ramps"]], len(system.pieces)),
    }, turn


def test_five_hundred_functions_in_random_forms():
    rng = random.Random(5)
    for system in random_systems(500, seed=5):
        answers, turn = in_some_form(system, rng)
        report = tutor.check(system.text, answers)
        assert [item for item in report.items if item.verdict != "correct"] == [], system.text
        assert len(report.items) == 6 * len(system.frequencies) + 3 + 3 * len(system.pieces) - len(
            system.frequencies
        )
        assert report.turns * 360 == turn


@pytest.mark.parametrize(
    ("step", "values"),
    [
        ("frequencies", "200, 2, 30, 200"),
        ("frequencies", "2,0; 30; 200"),
        ("frequencies", "[2,30,200]"),
        ("frequencies", "2 30 200"),
        ("frequencies", "2 s^-1, 30 1/s and 0.2k"),
        ("approximations", ["-8/s", "-2s", "6 x 10^1", "2 400 000/s^2"]),
        ("slopes", ["-20/dec", "20 dB per decade", "flat", "-40"]),
        ("gains", ["8/2 ≈ 4", "60 (35.6 dB)", "20log10(60) dB"]),
        ("phase_shifts", [180, 0, 90, -180]),
        ("ramps", "1.46-2.74; 6.24 – 144; 41.6 to 962"),
        ("approximations", [r"-\frac{8}{s}", "G_1(s) = -2 jω", "60*s/s", "2,400,000/s²"]),
        ("slopes", ["-1", "+1", "0", "-12 dB/oct"]),
        ("gains", ["12 dB", "≈ 36 dB", "M_3 = 60"]),
        ("gains", "4, 35,6 dB, 60"),
        ("phases", ["-3/2 π", r"-\frac{\pi}{2}", "0", "-3.14"]),
    ],
)
def test_forms_of_case_1(step, values):
    assert {item.verdict for item in tutor.check(CASE_1, {step: values}).items} == {"correct"}


def test_gains_may_follow_the_frequencies_in_their_order():
    assert tutor.check(CASE_1, frequencies=[200, 2, 30], gains=[60, 4, 60]).score == 1


def test_two_digits_are_enough():
    assert tutor.check("1/(s^2+3s+1)", frequencies=[0.38, 2.6], gains=[1, 0.15]).score == 1


@pytest.mark.parametrize(
    "answers",
    [
        {
            "frequencies": [3, 12],
            "slopes": [-20, -20, -40],
            "gains": ["1/6", "1/24"],
            "phase_shifts": [90, -90, -90],
        },
        {
            "frequencies": [12],
            "slopes": [-20, -40],
            "gains": ["1/24"],
            "phase_shifts": [-90],
            "ramps": [[2.495, 57.72]],
        },
        {"slopes": [-20, -40], "phases": [-90, -180]},
    ],
)
def test_a_cancelling_pair_may_be_listed_or_left_out(answers):
    assert {item.verdict for item in tutor.check("6(s+3)/(s(s+3)(s+12))", answers).items} == {"correct"}


@pytest.mark.parametrize(
    ("step", "near"),
    [
        ("frequencies", 31),
        ("approximations", "-2.1s"),
        ("slopes", 21),
        ("gains", 62),
        ("gains", "35 dB"),
        ("phases", -85),
    ],
)
def test_a_neighbouring_answer_fails(step, near):
    values = list(CASE_1_ANSWERS[step])
    values[1] = near
    assert [item.verdict for item in tutor.check(CASE_1, {step: values}).items if not item.earns] == ["wrong"]


def test_tolerances_are_adjustable():
    assert tutor.check(CASE_1, frequencies=[2, 31, 200], tolerance="5%").score == 1
    assert tutor.check(CASE_1, gains=[4, "36 dB", 60], tolerance={"db": 0.05}).score < 1


def test_margins_may_be_estimated_or_true():
    text = "24/(s^3+6s^2+11s+6)"
    true = {"gain_crossover": 2.06, "phase_margin": 35.4, "phase_crossover": 3.32, "gain_margin": 2.5}
    assert tutor.check(text, margins=true).score == 1
    assert tutor.check(text, margins={"gain_crossover": "sqrt(8)"}).score == 1
    assert tutor.check(text, margins={"gain_margin": "none"}).score == 0
    assert tutor.check("1/(s(s+1))", margins={"gain_margin": "inf", "phase_crossover": "none"}).score == 1
    assert tutor.check(text, margins={"gain_margin": "-7.96 dB"}).items[0].mistake == "margin-sign"
