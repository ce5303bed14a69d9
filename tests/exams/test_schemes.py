from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from tutor.exams.problems import Problem
from tutor.exams.schemes import marking_scheme
from tutor.parts import PARTS


@given(st.integers(1, 4000), st.dictionaries(st.sampled_from(list(PARTS)), st.integers(1, 9).map(Fraction)))
def test_marks_add_up_to_the_points(hundredths, weights):
    scheme = marking_scheme(Problem("1", weights=weights, points=Fraction(hundredths, 100)))
    assert sum(scheme.values()) == Fraction(hundredths, 100)
    assert min(scheme.values()) > 0
    assert not weights or set(scheme) == set(weights)
