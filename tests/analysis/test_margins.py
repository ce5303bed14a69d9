import math

import control
import numpy
import pytest

import tutor
from tests.support.oracle import DAMPINGS, random_systems, turn_apart
from tutor.analysis.accuracy import corner_errors, resonances
from tutor.analysis.estimates import estimate
from tutor.analysis.margins import margins


def flat(rows):
    return [value for row in rows for value in row]


@pytest.mark.parametrize(
    ("text", "phase", "gain"),
    [
        ("24/(s^3+6s^2+11s+6)", [(2.06, 35.43)], [(3.32, 7.96)]),
        ("20(s+1)/(s(s+5)(s^2+2s+10))", [(0.4426, 103.6573)], [(4.0131, 9.9293)]),
        ("0.01(10-s)/((2+s)(1+s))", [], [(5.6569, 49.542)]),
        (
            "8.75(4s^2+0.4s+1)/((100s+1)(s^2+0.22s+1)(s^2/100+0.008s+1))",
            [(0.085, 97.5941), (0.9373, -157.7844), (1.0919, 134.7359)],
            [(10.0053, 7.1266)],
        ),
        ("1/(s^3+13s^2+40s)", [(0.025, 89.53)], [(40**0.5, 20 * math.log10(520))]),
        ("(10s+1)/(s^3+10s^2)", [(1, math.degrees(math.atan(10) - math.atan(0.1)))], []),
        ("-2/(s+1)", [(3**0.5, -60)], [(0, -6.0206)]),
        ("2s/(s+1)^2", [(1, 180)], []),
        ("1e-9/s", [(1e-9, 90)], []),
    ],
)
def test_known_margins(text, phase, gain):
    found = margins(tutor.solve(text))
    assert flat((m.frequency, m.degrees) for m in found.phase) == pytest.approx(flat(phase), rel=2e-3)
    assert flat((m.frequency, m.decibels) for m in found.gain) == pytest.approx(flat(gain), rel=2e-3)


def test_a_negative_margin_keeps_its_sign():
    assert margins(tutor.solve("50/(5s^3+10.25s^2+6.25s+1)")).phase[0].degrees == pytest.approx(
        -35.06, abs=0.005
    )


def test_crossovers_that_are_not_isolated_are_flagged():
    assert margins(tutor.solve("(s-10)/(s+10)")).unit_gain
    assert margins(tutor.solve("4/s^2")).real_response


def test_python_control_finds_the_same_crossovers():
    s, compared = control.tf("s"), 0
    for system in random_systems(120, seed=2, sizes=(1, 2, 3), dampings=DAMPINGS[1:]):
        model = float(system.gain) * s**-system.origin if system.origin else control.tf(float(system.gain), 1)
        for piece in system.pieces:
            model *= control.tf([*map(float, piece.coefficients)], 1) ** piece.exponent
        ours = margins(tutor.solve(system.text))
        if ours.unit_gain or ours.real_response:
            continue
        with numpy.errstate(all="ignore"):
            *_, phase_crossovers, gain_crossovers, _ = control.stability_margins(
                model, returnall=True, epsw=1e-7, method="poly"
            )
        for found, theirs in ((ours.phase, gain_crossovers), (ours.gain, phase_crossovers)):
            assert [m.frequency for m in found if m.frequency > 1e-7] == pytest.approx(
                sorted(theirs), rel=1e-4
            ), system.text
        for margin in ours.phase:
            assert turn_apart(margin.degrees, 180 + system.response(margin.frequency)[1]) < 1e-6
            compared += 1
    assert compared > 60


def test_a_delay_crosses_again_and_again():
    found = margins(tutor.solve("exp(-2s)/(s+1)"))
    assert found.endless
    assert [2 * m.frequency + math.atan(m.frequency) for m in found.gain] == pytest.approx(
        [math.pi * n for n in (1, 3, 5)]
    )


def test_a_delay_finds_a_crossing_on_the_way_up_too():
    first, second = (m.frequency for m in margins(tutor.solve("exp(-0.01s)(s+1)^2/s^3")).gain[:2])
    for w in (first, second):
        assert 2 * math.atan(w) - 0.01 * w == pytest.approx(math.pi / 2)
    assert first < 2 < 100 < second


def test_estimates_worked_by_hand():
    found = estimate(tutor.solve("100/(s(s+1)(s+10))", ramp="decade"))
    (gain_crossover,), (phase_crossover,) = found.gain_crossovers, found.phase_crossovers
    # 10/ω² = 1 at √10, where the ramps have taken 67.5° and 22.5°.
    assert (float(gain_crossover.frequency), gain_crossover.margin) == pytest.approx((10**0.5, 0), abs=1e-9)
    assert (phase_crossover.frequency, phase_crossover.margin) == pytest.approx((10**0.5, 0), abs=1e-9)


def test_a_phase_that_rests_on_the_level_crosses_in_the_middle_or_not_at_all():
    assert estimate(tutor.solve("1/(s(s+1)(s+100))")).phase_crossovers[0].frequency == pytest.approx(10)
    assert not estimate(tutor.solve("5/(s+1)^2")).phase_crossovers


def test_the_jump_of_an_undamped_pair_is_no_crossover():
    record = tutor.solve("1/(s(s^2+1))")
    assert margins(record).gain == estimate(record).phase_crossovers == ()


def test_corner_error_and_resonance():
    assert corner_errors(tutor.solve("1/(s+5)"))[0].error == pytest.approx(-10 * math.log10(2))
    record = tutor.solve("100/(s^2+2s+100)")
    grid = numpy.linspace(9, 11, 200_001)
    size = abs(100 / (100 - grid**2 + 2j * grid))
    (peak,) = resonances(record)
    assert (peak.frequency, peak.height) == pytest.approx(
        (grid[size.argmax()], 20 * math.log10(size.max())), abs=1e-4
    )
    assert not resonances(tutor.solve("1/(s^2+1.5s+1)"))
