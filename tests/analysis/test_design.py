"""Gains and controllers, against python-control's margins and the closed-loop roots."""

import control
import numpy as np
import pytest

import tutor
from tests.support.loops import asked, random_loop
from tests.support.scripts import agree, meant, read


def least_margin(above, below):
    return min(abs(control.stability_margins(control.tf(above, below), returnall=True)[1]))


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_gain_meets_its_demand_or_none_does(seed):
    sample = random_loop(seed)
    by_phase, by_gain, by_crossover = (
        one["gain"]
        for one in asked(sample.text, "gain:phase_margin=35", "gain:gain_margin=2", "gain:crossover=1.7")
    )
    assert abs(by_crossover * sample(1.7j)) == pytest.approx(1)
    if by_gain is not None:
        assert (
            max(sample.rightmost(by_gain), sample.rightmost(1.99 * by_gain))
            < 0
            < sample.rightmost(2.01 * by_gain)
        )
    if by_phase is not None:
        assert sample.rightmost(by_phase) < 0
        assert least_margin(by_phase * sample.above, sample.below) == pytest.approx(35, abs=1e-3)


def test_gains_worked_by_hand():
    def gain(function, settings):
        return asked(function, f"gain:{settings}")[0]["gain"]

    # The phase of 1/(s(s+1)) is -135° at 1 rad/s.
    assert gain("1/(s(s+1))", "phase_margin=45") == pytest.approx(2**0.5)
    assert gain("-1/(s(s+1))", "phase_margin=45") == pytest.approx(-(2**0.5))
    assert gain("exp(-s)/s", "phase_margin=45") == pytest.approx(np.pi / 4)
    assert gain("1/(s(s+3)(s+5))", "gain_margin=20 dB") == 12
    assert gain("2/(s+1)", "error=5%") == 9.5
    assert gain("1/(s(s+3)(s+5))", "error=0.5") == 30
    for function, settings in (
        ("1/(s(s+3)(s+5))", "error=0.1"),  # it would take 150
        ("1/(s+1)", "phase_margin=45"),
        ("1/(s(s+1))", "gain_margin=2"),
        ("1/(s+1)", "error=0.1,input=ramp"),
    ):
        assert gain(function, settings) is None


@pytest.mark.parametrize(
    ("function", "settings", "controller"),
    [
        ("40/(s(s+2))", "form=lead,phase_margin=50,at=9", "(1+0.2339*s)/(1+0.05691*s)"),
        ("4/(s(s+2))", "form=lead,phase_margin=50,at=9,error=0.05", "10*(1+0.2339*s)/(1+0.05691*s)"),
        ("5/(s(s+1)(0.5s+1))", "form=lag,phase_margin=40,at=0.5", "(1+10.67*s)/(1+94.19*s)"),
        ("10/(1.25s+1)", "form=pi,phase_margin=60,at=10", "1.0325*(1+1/(0.1451*s))"),
        # 1/s² at 1 rad/s needs the factor 1 and 60°.
        ("1/s^2", "form=pd,phase_margin=60,at=1", "0.5*(1+3**0.5*s)"),
    ],
)
def test_the_inversion_formulas(function, settings, controller):
    found = read(asked(function, f"design:{settings}")[0]["controller"])
    assert np.allclose(found, meant(controller), rtol=1e-3)
    assert not agree(found, meant("1"))


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_design_with_a_crossover_of_our_choice(seed):
    sample = random_loop(seed, tame=seed % 2)
    designs = asked(
        sample.text, *(f"design:form={form},phase_margin=45" for form in ("lead", "lag", "pi", "pd"))
    )
    found = [one["controller"] for one in designs if one["controller"]]
    assert found or not seed % 2
    for text in found:
        controller = tutor.solve(text).function
        above, below = [float(controller.gain.coefficient)], [1] + [0] * controller.origin_poles
        for term in controller.terms:
            factor = [float(c) for c in reversed(term.polynomial.coefficients)]
            above, below = (
                (np.polymul(above, factor), below)
                if term.exponent > 0
                else (above, np.polymul(below, factor))
            )
        whole = sample._replace(above=np.polymul(above, sample.above), below=np.polymul(below, sample.below))
        assert whole.rightmost() < 0
        assert least_margin(whole.above, whole.below) == pytest.approx(45, abs=0.1)


def test_a_margin_at_one_crossover_proves_nothing():
    (found,) = asked("50/(s(s^2+0.2s+25))", "design:form=lag,phase_margin=70,at=1")
    assert (found["controller"], found["stable"]) == (None, False)
    assert found["rejected"]
