"""Every value of the paper's three case studies."""

from fractions import Fraction

import pytest

import tutor
from tests.support.samples import CASE_1, CASE_2, CASE_3


def exact(values):
    return [str(value.exact) for value in values]


@pytest.mark.parametrize(
    ("text", "frequencies", "gains", "degrees", "critical_gains", "phases"),
    [
        (CASE_1, "2 30 200", "-8 -2 60 2400000", [1, -1, 0, 2], "4 60 60", [-270, -90, 0, -180]),
        (
            CASE_2,
            "1/10 2 8 80",
            "1/16 5/8 5/4 80 1",
            [0, -1, 0, 2, 1],
            "1/16 5/4 5/4 1/80",
            [0, 90, 0, 180, 270],
        ),
        (CASE_3, "1 5", "-2/5 2/5 10", [1, 1, 3], "2/5 2/25", [-270, -450, -630]),
    ],
)
def test_results(text, frequencies, gains, degrees, critical_gains, phases):
    record = tutor.solve(text)
    assert exact(record.frequencies) == frequencies.split()
    assert exact(band.gain for band in record.bands) == gains.split()
    assert [band.relative_degree for band in record.bands] == degrees
    assert [band.phase for band in record.bands] == phases
    for way in ("gain_from_below", "gain_from_above", "gain_by_recursion"):
        assert exact(getattr(corner, way) for corner in record.corners) == critical_gains.split()


@pytest.mark.parametrize(
    ("text", "factors", "index_sets"),
    [
        (CASE_1, [(1, 1, 1, 2), (1, -1, -1, 1), (2, -1, 1, 1)], [[1], [2], [3]]),
        (CASE_2, [(1, 1, 1, 1), (1, 1, 1, 1), (1, -1, 1, 1), (1, -1, -1, 2)], [[1], [3], [4], [2]]),
        (CASE_3, [(1, 1, -1, 1), (1, -1, 1, 1), (1, -1, 1, 2)], [[1, 2], [3]]),
    ],
)
def test_underbraced_factors_and_index_sets(text, factors, index_sets):
    record = tutor.solve(text)
    assert [(t.multiplicity, t.zero_pole_sign, t.stability_sign, t.order) for t in record.terms] == factors
    assert [[term.index for term in corner.terms] for corner in record.corners] == index_sets


def test_kept_summands_of_case_1():
    kept = [[choice.kept_power for choice in band.choices] for band in tutor.solve(CASE_1).bands]
    assert kept == [[0, 0, 0], [2, 0, 0], [2, 1, 0], [2, 1, 1]]


def test_case_2_on_the_papers_branch():
    assert [band.phase for band in tutor.solve(CASE_2, phase_start=-360).bands] == [
        -360,
        -270,
        -360,
        -180,
        -90,
    ]


def test_a_start_that_is_not_a_whole_turn_away_is_refused():
    with pytest.raises(tutor.InputError, match="-630° or 90°"):
        tutor.solve(CASE_1, phase_start=-360)


def test_bends_of_case_3():
    frequencies, phases = zip(*tutor.solve(CASE_3).bends, strict=True)
    assert frequencies == pytest.approx([0.2079, 1.423, 4.81, 17.57], rel=5e-4)
    assert phases == pytest.approx([-270, -380.2, -537.2, -630], abs=0.05)


@pytest.mark.parametrize(
    ("rule", "real", "pair"),
    [
        ("tangent", 4.81, 4.81**0.125),
        ("five", 5, 5),
        ("decade", 10, 10),
        ("damped-decade", 10, 10**0.125),
        ("step", 1, 1),
    ],
)
def test_ramp_rules_use_the_size_of_the_damping(rule, real, pair):
    record = tutor.solve(CASE_2, ramp=rule)
    assert record.terms[3].damping == Fraction(-1, 8)
    assert (record.ramps[2].start, record.ramps[2].end) == pytest.approx((2 / real, 2 * real))
    assert (record.ramps[3].start, record.ramps[3].end) == pytest.approx((8 / pair, 8 * pair))


def test_the_record_is_immutable():
    record = tutor.solve(CASE_1)
    for target, name in ((record, "bands"), (record.bands[0], "phase"), (record.terms[0], "multiplicity")):
        with pytest.raises(AttributeError):
            setattr(target, name, None)
