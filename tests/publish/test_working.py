"""The lines between a formula and its result. The numbers are the paper's first case, or worked by hand."""

import pytest

from tests.support.samples import CASE_1


def solution(run, function, *options):
    """Without its spaces."""
    return "".join(run("solve", function, "--format", "text", *options).out.split())


LINES = [
    "ω_c1=√4=2,δ_1=0.8/(2·1·2)=0.2",
    "ω_c2=|-30|=30",
    "=60·4/(s·(-30))=-8/s",
    "K_0=-8,t_0=1",
    # 90° over 2·log10(4.81) decades.
    "+90°at≈66°/dec",
]


@pytest.mark.parametrize("line", LINES)
def test_a_line_is_shown_unless_brief(run, line):
    assert line in solution(run, CASE_1)
    assert line not in solution(run, CASE_1, "--brief")


def test_a_factor_five(run):
    # 90° over 2·log10(5) decades.
    assert "ω_1^a=10/5=2rad/s,ω_1^b=10·5=50rad/s-90°at≈-64°/dec" in solution(
        run, "1/(s+10)", "--ramp", "five"
    )


def test_a_closed_form_that_stops_helping_is_a_decimal(run):
    text = solution(run, "5/((s^2+2)(3s^2+7s+1))")
    assert "(7-√37)/6" in text
    assert "1505" not in text
    assert "sqrt(37)" in run("solve", "5/((s^2+2)(3s^2+7s+1))", "--format", "json").out


def test_the_phase_margin_by_hand(run):
    # The asymptote 100/s² meets 0 dB at 10 rad/s, where the phase is -90° - arctan(10) = -174.3°.
    text = solution(run, "100/(s(s+1))", "--margins")
    assert "≈-90°-84.3°≈-174.3°PM≈5.7°" in text


def test_the_margin_that_decides_is_named(run):
    # 5(s+1)²/s³ is -10 at 1 rad/s, and the far poles put the other crossover some 35 dB down.
    text = solution(run, "5(s+1)^2/(s^3(1+s/100)(1+s/200))", "--margins")
    assert "nearestto0dBdecides:≈-19." in text


def test_a_factor_with_a_long_root_is_rounded_unless_it_was_typed(run):
    assert "√" not in solution(run, "4+2/s+s/(1+0.01s)")
    assert "G(s)=1/(s+(1+√2+√3))" in solution(run, "1/(s+1+sqrt(2)+sqrt(3))")
