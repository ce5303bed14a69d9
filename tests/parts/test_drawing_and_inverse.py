import pytest

import tutor
from tests.support.samples import CASE_1, CASE_3
from tutor.checking.answers import Entry
from tutor.checking.checker import check
from tutor.parts.inverse import FUNCTION
from tutor.parts.plot import check_magnitude, check_phase, drawing_tolerances

HAND = drawing_tolerances(160)


def wrong(report):
    return [
        (item.step, item.entry and item.entry.line, item.mistake) for item in report.items if not item.earns
    ]


def test_a_drawing_a_little_off_with_a_spare_point_is_right():
    points = [(0.1, 38), (2, 12), (10, 26), (32, 36), (200, 36), (2000, -4)]
    assert check_magnitude(tutor.solve(CASE_1), points, HAND).all_right


def test_the_segment_that_is_off_is_named():
    points = [(0.1, 38), (2, 12), (30, 35.6), (200, 35.6), (2000, 15.6)]
    assert wrong(check_magnitude(tutor.solve(CASE_1), points, HAND)) == [
        ("slopes", 4, "multiplicity-ignored")
    ]


def test_a_corner_that_bends_nothing_need_not_be_drawn():
    assert check_magnitude(tutor.solve(CASE_3), [(0.1, 12), (5, -22), (50, -82)], HAND).all_right
    assert wrong(check_phase(tutor.solve(CASE_3), [(0.1, -270), (5, -450)], HAND)) == [
        ("frequencies", None, None)
    ]


def test_a_line_without_corners_must_have_the_right_height():
    record = tutor.solve("10/s")
    assert check_magnitude(record, [(0.1, 40), (100, -20)], HAND).all_right
    assert not check_magnitude(record, [(0.1, 20), (100, -40)], HAND).all_right


@pytest.mark.parametrize(
    ("answer", "lost"),
    [
        ("-8(1+0.2s+s^2/4)/(s(1-s/30)(1+s/200)(2+s/100)/2)", []),
        ("-8(1+0.2s+s^2/4)/(s(1+s/30)(1+s/200)^2)", [("term_2", "unstable-as-stable")]),
        ("8(1+0.2s+s^2/4)/(s(1-s/30)(1+s/200))", [("K_0", "gain-sign"), ("term_3", "multiplicity-ignored")]),
        ("-8(1+0.5s+s^2/4)/(s(1-s/50)(1+s/200)^2)", [("term_1", None), ("term_2", None)]),
    ],
)
def test_a_function_read_from_a_plot(answer, lost):
    items = check(tutor.solve(CASE_1), [FUNCTION], {"function": (Entry(answer),)}).items
    assert len(items) == 5
    assert [(item.name, item.mistake) for item in items if not item.earns] == lost
