"""Random functions against an independent calculation from their roots."""

import math
from itertools import pairwise

import pytest

import tutor
from tests.support.oracle import random_systems, turn_apart
from tutor.method.response import Response
from tutor.method.standard import add_components, walk_slopes


@pytest.fixture(scope="module")
def solved():
    return [(system, tutor.solve(system.text)) for system in random_systems(300, seed=1)]


def test_the_sample_holds_every_hard_kind(solved):
    systems = [system for system, _ in solved]
    pieces = [piece for system in systems for piece in system.pieces]
    assert any(piece.unstable and piece.order == 2 for piece in pieces)
    assert any(abs(piece.exponent) > 1 for piece in pieces)
    assert any(piece.damping == 0 for piece in pieces)
    assert any(len(system.frequencies) < len(system.pieces) for system in systems)
    assert any(system.bands[-1][1] < 0 for system in systems)
    assert any(system.origin and not system.pieces for system in systems)


def test_every_result_is_exactly_the_oracles(solved):
    for system, record in solved:
        assert [frequency.exact for frequency in record.frequencies] == system.frequencies
        assert [(band.gain.exact, band.relative_degree) for band in record.bands] == system.bands
        assert [band.phase for band in record.bands] == system.phases
        for corner, gain in zip(record.corners, system.gains, strict=True):
            assert (
                corner.gain_from_below.exact
                == corner.gain_from_above.exact
                == corner.gain_by_recursion.exact
                == gain
            )


def test_each_phase_is_the_angle_of_its_approximating_function(solved):
    for _, record in solved:
        for band in record.bands:
            assert (band.phase + 90 * band.relative_degree + 180 * (band.gain.sign < 0)) % 360 == 0


def test_the_response_is_the_true_one_and_meets_the_asymptotes_far_away(solved):
    for system, record in solved:
        response = Response(record)
        for frequency in (1e-7, 0.037, 1.1, 33.3, 1e8):
            decibels, degrees = system.response(frequency)
            assert response.magnitude(frequency) == pytest.approx(decibels, abs=1e-6)
            assert turn_apart(response.phase(frequency), degrees) < 1e-6
        for frequency in (1e-7, 1e8):
            assert response.asymptotic_magnitude(frequency) == pytest.approx(
                response.magnitude(frequency), abs=1e-3
            )
            assert response.asymptotic_phase(frequency) == pytest.approx(response.phase(frequency), abs=0.01)
            assert response.stepwise_phase(frequency) == pytest.approx(response.phase(frequency), abs=0.01)


def test_inner_bands_meet_the_response_when_corners_are_far_apart():
    response = Response(tutor.solve("-3(s-1e-6)(s^2+s+1)/(s(s+1e6)^2(s^2-1e12s+1e24))"))
    for frequency in (1e-3, 1e3, 1e9):
        assert response.asymptotic_magnitude(frequency) == pytest.approx(
            response.magnitude(frequency), abs=1e-3
        )
        assert response.stepwise_phase(frequency) == pytest.approx(response.phase(frequency), abs=0.2)


def test_the_bends_are_the_sum_of_the_ramps(solved):
    for system, record in solved:
        for a, b in pairwise(record.bends):
            if a.frequency < b.frequency:
                middle, expected = math.sqrt(a.frequency * b.frequency), system.phases[0]
                for piece in system.pieces:
                    width = math.log(4.81) * float(1 if piece.damping is None else piece.damping) or 1e-30
                    reached = (math.log(middle / piece.frequency) + width) / (2 * width)
                    expected += system.shift(piece) * min(max(reached, 0), 1)
                assert (a.phase + b.phase) / 2 == pytest.approx(expected)


def test_the_three_methods_agree(solved):
    for system, record in solved:
        total, walk = add_components(record), walk_slopes(record)
        decibels = pytest.approx([20 * math.log10(gain) for gain in system.gains], abs=1e-9)
        slopes = [-20 * degree for _, degree in system.bands]
        assert [gain.decibels for gain in total.gains] == decibels
        assert [step.decibels for step in walk.steps] == decibels
        assert list(total.slopes) == [walk.slope, *(step.slope for step in walk.steps)] == slopes
        assert list(total.phases) == [walk.phase, *(step.phase for step in walk.steps)] == system.phases


def test_multiplying_out_changes_nothing(solved):
    for system, record in solved[:120]:
        above, below = (
            "".join(p.text for p in system.pieces if p.exponent * side > 0) or "1" for side in (1, -1)
        )
        # Adding and taking away s forces each side to be expanded and factored again.
        expanded = tutor.solve(f"({system.gain})*s^({-system.origin})*({above}+s-s)/({below}+s-s)")
        assert expanded.frequencies == record.frequencies
        assert [(b.gain, b.slope, b.phase) for b in expanded.bands] == [
            (b.gain, b.slope, b.phase) for b in record.bands
        ]
