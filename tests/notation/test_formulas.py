"""Formulas as they are found in the wild: with units, in f, in chains, and damaged by copying."""

import pytest

import tutor
from tests.support.scripts import agree, meant, read


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *((typed, 4700) for typed in ("4.7k", "4k7", "4,7 kΩ", "4.7 kOhm", "4700 ohms", "4.7e3 Ω")),
        *((typed, 22e-9) for typed in ("22 nF", "22n", "0.022 µF", "0.022uF", "22000pF")),
        ("10 mH", 0.01),
        ("10M", 1e7),
        ("5 ms", 0.005),
        ("2 kg", 2),
        ("40 dB", 100),
    ],
)
def test_prefixes_and_units(typed, value):
    assert agree(read("X/s", X=typed), meant(f"{value}/s"))


@pytest.mark.parametrize(("typed", "value"), [("1/(1+s/a)", "2kHz"), ("1/(1+jf/a)", "2 krad/s")])
def test_a_frequency_in_the_other_unit_is_refused(typed, value):
    with pytest.raises(tutor.InputError, match="2pi"):
        tutor.solve(typed, {"a": value})


def test_units_in_a_definition():
    assert agree(read("R = 2k; C = 5 uF; H(s) = 1/(1+sRC)"), meant("1/(1+s/100)"))


def test_a_prefix_gives_way_to_a_parameter_of_its_name():
    assert agree(read("X/s", k=3, X="2k"), meant("6/s"))


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [("wn", "50 Hz", "rad/s"), ("L", "2 m", "metres or milli"), ("R", "4,700 Ω", "thousands")],
)
def test_doubtful_quantities_are_refused(name, typed, words):
    with pytest.raises(tutor.InputError, match=words):
        tutor.solve(f"{name}/s", {name: typed})


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        ("10/(1+jf/50)", "10/(1+s/(100*pi))"),
        ("A(f) = (jf/2)/(1+j*f/2)^2", "(s/4/pi)/(1+s/4/pi)**2"),
        ("H(f) = 1/(1+j2πf·0.1)", "1/(1+s/10)"),
        ("G(s) = 6/(s+3) = 2/(1+s/3)", "6/(s+3)"),
        ("G(s) = K/(1+Ts) = 2/(1+4s)", "2/(1+4*s)"),
        (r"{\displaystyle G(s)={\frac {3}{1+{\frac {s}{2\pi }}}}\,.}", "3/(1+s/2/pi)"),
        ("**G(s) = 5/(s(s+2))**", "5/(s*(s+2))"),
        ("**G(s)** = 5/(s+2)**2", "5/(s+2)**2"),
        ("G(s) = K/(s+1) where K = 5", "5/(s+1)"),
        ("G(s) = K/(Ts+1), with K = 5 and T = 2", "5/(2*s+1)"),
        (r"G(s) = \frac{K}{s+1} \quad K = 5", "5/(s+1)"),
        (r"G(s) = \frac{K}{s+1} \quad \text{ avec } K = 5", "5/(s+1)"),
        ("a = 1; T = G/(1+G) with G = 10/(s+a)", "10/(s+11)"),
        ("G(s) = 1/(s+1); L(jw) = 2G(jw)", "2/(s+1)"),
        ("C = 1/s; L = C(s+1)", "(s+1)/s"),
        ("C(s) = 2/s; P(s) = 1/(s+1); L(s) = C(s) P(s) = 2/(s(s+1))", "2/s/(s+1)"),
        ("fc = 1 kHz; H(s) = 1/(1+s/(2pi fc))", "1/(1+s/2000/pi)"),
        ("1/(s^2+2·0.5·105s+105^2)", "1/(s*s+105*s+11025)"),
        (r"\frac{2\cdot 105}{s+1}", "210/(s+1)"),
        ("3·101/(s+1)", "303/(s+1)"),
        ("feedback(8/(s(s+2)), 1)", "8/(s*s+2*s+8)"),
        ("G = 1/(s+1); H = 3/s; T = 2 feedback(G, H, +1)", "2*s/(s*s+s-3)"),
        ("10 ss([0 1; -2 -3], [0; 1], [1 0], 0)/s", "10/(s*(s+1)*(s+2))"),
    ],
)
def test_read(typed, meaning):
    assert agree(read(typed), meant(meaning))


def test_a_function_of_f_is_shown_in_hertz_unless_a_unit_is_chosen():
    assert tutor.solve("1/(1+jf/50)").conventions.unit == "Hz"
    assert tutor.solve("1/(1+jf/50)", unit="rad/s").conventions.unit == "rad/s"
    assert tutor.solve("1/(1+jw/50)").conventions.unit == "rad/s"


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("G(s) = 6/(s+3) = 3/(1+s/3)", "differs from the one before"),
        ("K G(s) = s(s/5+1)", "likely K/(s(s/5+1))"),
        ("G(s) = 1 s+1", "likely 1/(s+1)"),
        ("3.5 × 104/(s+1)", "likely 3.5e4"),
        ("1/(1+2 × 10−3 * s)", "likely 2e-3"),
        ("1/(s+2.5·104)", "likely 2.5e4"),
        ("G(s) = 1 (1+s/10)", "likely 1/(1+s/10)."),
        ("G(s) = 10/(s+1) at w = 2", "'at' has no value"),
        ("2G = 10/(s+1)", "'G' has no value"),
        ("G(2s) = 10/(s+1)", "'G' has no value"),
        ("tf(1, [1 1], 'InputDelay', 2, 2)", "name of an option"),
        ("T = GH such that G = 1/s", "another statement"),
        ("G(s) = A/s где A = 5", "another statement"),
        ("G(s) = A/(s+1)  A = 5", "another statement"),
        ("G(s) = 1/(s+1) and H(s) = 2/(s+3)", "more than one function"),
        ("G(s) = 1/(s+1); L(s) = G(s/10)", "another argument"),
        ("G = 1/(s+1); L = G/G(0)", "another argument"),
        ("fc = 1 kHz; H(s) = 1/(1+s/fc)", "Write 2pi*fc"),
        ("|G(jw)| = 10/w^2", "magnitude"),
        ("using ControlSystems\nbodeplot(tf(1, [1, 1]))", "Julia"),
        ("BodePlot[1/(s + 1)]", "Mathematica"),
    ],
)
def test_refused_with_the_likely_reading(typed, words):
    with pytest.raises(tutor.InputError) as refusal:
        tutor.solve(typed, {"K": 2})
    assert words in refusal.value.message
