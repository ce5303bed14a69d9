"""What the paper leaves out: factoring, surds, numeric roots, sums, cancellation, undamped pairs, delay."""

import math

import numpy
import pytest
import sympy

import tutor
from tutor.method.response import Response
from tutor.notation.printing import PLAIN


@pytest.mark.parametrize(
    ("typed", "factored"),
    [
        ("1/(s^3+13s^2+40s)", "1/(s(s+5)(s+8))"),
        ("200/(s(1+20s+100s^2))", "200/(s(1+10s)^2)"),
        ("768/(s^4+12s^3+86s^2+300s+625)", "768/(s^2+6s+25)^2"),
        ("1/(s^4+1)", "1/((s^2+sqrt(2)*s+1)(s^2-sqrt(2)*s+1))"),
        ("1/(s^3+3pi s^2+3pi^2 s+pi^3)", "1/(s+pi)^3"),
        ("1/(s^3+(1+sqrt(2))s^2+(1+sqrt(2))s+1)", "1/((s^2+sqrt(2)*s+1)(s+1))"),
        ("(s+1)(1+s)/(s+2)", "(s+1)^2/(s+2)"),
        ("(s+3)/((s+3)(s+1))", "(s+3)/((s+3)(s+1))"),
        ("1/((s+1+2j)(s+5)(s+1-2j))", "1/((s^2+2s+5)(s+5))"),
        ("1/(s+1)+1/(s^2+3s+2)", "(s+3)/((s+1)(s+2))"),
        ("1/s+1/s^2", "(s+1)/s^2"),
        ("s/(s+1)+1/(s+1)", "1"),
        ("(10/(s(s+1)))/(1+10/(s(s+1)))", "10/(s^2+s+10)"),
        ("(1+1/(s+1))/(1+2/(s+1))", "(s+2)/(s+3)"),
        ("1/((s+1)^2+4)", "1/(s^2+2s+5)"),
    ],
)
def test_factored_form(typed, factored):
    assert PLAIN.product(tutor.solve(typed).function.factored) == factored


def test_surds_stay_exact_and_equal_ones_meet():
    record = tutor.solve("(s^2-2)/(s^2+s+2)")
    assert [frequency.exact for frequency in record.frequencies] == [sympy.sqrt(2)]
    assert len(record.corners[0].terms) == 3
    golden = tutor.solve("1/(s^4+3s^2+1)")
    assert [f.exact for f in golden.frequencies] == [(sympy.sqrt(5) + sign) / 2 for sign in (-1, 1)]
    assert [band.phase for band in golden.bands] == [0, -180, -360]


def test_frequencies_that_differ_in_the_thirtieth_digit_stay_apart():
    assert len(tutor.solve(f"(s+1)/(s+1.{'0' * 29}1)").frequencies) == 2


@pytest.mark.parametrize(
    ("text", "frequencies", "phases"),
    [
        ("1/(s^3+2)", [2 ** (1 / 3)], [0, 90]),
        ("1/(s^3+2)^2", [2 ** (1 / 3)], [0, 180]),
        ("1/(s^6+4s^3+4)", [2 ** (1 / 3)], [0, 180]),
        ("1/(s^6+2)", [2 ** (1 / 6)], [0, -180]),
        ("1/(s^3+2s^2+3s+1)^2", [0.430159709, 1.52470258], [0, -180, -540]),
    ],
)
def test_numeric_roots_keep_multiplicity_equal_frequencies_and_the_axis(text, frequencies, phases):
    record = tutor.solve(text)
    assert [float(frequency) for frequency in record.frequencies] == pytest.approx(frequencies)
    assert [band.phase for band in record.bands] == phases
    assert not any(value.is_exact for value in (*record.frequencies, *record.critical_gains))


@pytest.mark.parametrize("degree", [20, 60])
def test_an_irreducible_polynomial_of_high_degree(degree):
    roots = numpy.roots([1, *[0] * (degree - 2), 1, 3])
    record = tutor.solve(f"1/(s^{degree}+s+3)")
    assert [float(f) for f in record.frequencies] == pytest.approx(sorted(abs(roots[roots.imag > 0])))
    assert record.bands[-1].phase == 90 * (sum(roots.real > 0) - sum(roots.real < 0))


def test_many_different_surds():
    primes = list(sympy.primerange(2, 120))
    record = tutor.solve("1/(" + "".join(f"(s+sqrt({p}))" for p in primes) + ")")
    assert [f.exact for f in record.frequencies] == [sympy.sqrt(p) for p in primes]
    assert float(record.bands[0].gain) == pytest.approx(math.prod(primes) ** -0.5)


def test_a_sum_of_fractions_with_many_surds():
    record = tutor.solve("+".join(f"1/(s+sqrt({p}))" for p in (2, 3, 5, 7, 11, 13, 17, 19)))
    assert Response(record).magnitude(1) == pytest.approx(
        20 * math.log10(abs(sum(1 / (1j + p**0.5) for p in (2, 3, 5, 7, 11, 13, 17, 19))))
    )


def test_an_undamped_pair_steps():
    record = tutor.solve("1/(s^2+9)", ramp="decade")
    assert list(record.bends) == [(3, 0), (3, -180)]
    assert Response(record).magnitude(3) == math.inf


def test_a_delay_changes_only_the_phase_curves():
    delayed, plain = tutor.solve("exp(-2s)/(s+1)"), tutor.solve("1/(s+1)")
    assert (delayed.bands, delayed.bends) == (plain.bands, plain.bends)
    assert Response(delayed).phase(10) == pytest.approx(-1230.2, abs=0.05)
