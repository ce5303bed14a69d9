"""A function from a user's own plot, and signals in t."""

import math

import pytest

import tutor
from tests.support.scripts import agree, meant, read
from tutor.notation.signals import read_signal


@pytest.mark.parametrize(
    ("settings", "meaning"),
    [
        ("corners=[2, 30], slopes=[-20, -40, -20], level=20 dB, at=1", "10*(1+s/30)/s/(1+s/2)"),
        ("corners=10, slopes=0 -40, level=0.5, at=100", "50/(1+s/10)**2"),
        ("corners=[10], slopes=[0, -2], level=1, at=1, damping=[0.3]", "100/(s*s+6*s+100)"),
        ("corners=[5], slopes=[0, -20], phases=[-180, -90], level=2, at=1", "-2/(1-s/5)"),
        ("corners=[4], slopes=[0, 0], phases=[0, -180], level=0dB, at=9", "(4-s)/(4+s)"),
        ("corners=[1 kHz], slopes=[20, 0], level=1, at=2 kHz", "s/(s+2000*pi)"),
        ("corners=[50], slopes=[-20, -40], level=1, at=1, unit=Hz", "2*pi/s/(1+s/100/pi)"),
        ("slopes=[-40], level=0 dB, at=3", "9/s**2"),
        ("corners=[a], slopes=[0, -20], level=L dB, at=a", "100/(1+s/7)"),
    ],
)
def test_a_plot(settings, meaning):
    assert agree(read(f"asymptotes({settings})", a=7, L=40), meant(meaning))


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("corners=[2], slopes=[0], level=1, at=1", "need 2"),
        ("corners=[3, 2], slopes=[0, -20, -40], level=1, at=1", "must rise"),
        ("corners=[2], slopes=[0, -30], level=1, at=1", "-30"),
        ("corners=[2], slopes=[0, -20], phases=[0, -180], level=1, at=1", "corner 1"),
        ("corners=[2], slopes=[0, -20], phases=[-90, -180], level=1, at=1", "first phase"),
        ("corners=[2], slopes=[0, -20], damping=[0.5], level=1, at=1", "needs a pair"),
        ("corners=[2], slopes=[0, -20], level=-6, at=1", "with dB"),
        ("corners=[2], slopes=[0, -20], level=1", "'at'"),
        ("corners=[2 Hz], slopes=[0, -20], level=1, at=1", "no unit"),
        ("corner=[2], slopes=[0, -20], level=1, at=1", "corners"),
    ],
)
def test_a_plot_that_no_function_has(settings, words):
    with pytest.raises(tutor.InputError, match=words):
        tutor.solve(f"asymptotes({settings})")


@pytest.mark.parametrize(
    "text",
    [
        "1+3cos(2t)",
        "-2*sin(3*t + pi/6) - 0.5",
        "sin t - cos(t)/2",
        "cos(-2t+1)",
        "4sin(2*pi*50*t)",
        "cos(3*(t-1))",
        "1e-3",
    ],
)
def test_a_signal(text):
    python = (
        text.replace("3cos", "3*cos").replace("2t", "2*t").replace("4sin", "4*sin").replace("sin t", "sin(t)")
    )
    found = read_signal(text)
    for t in (0.123, 1.777):
        waves = (
            float(w.amplitude) * math.cos(float(w.frequency) * t + math.radians(w.degrees))
            for w in found.waves
        )
        assert float(found.offset) + sum(waves) == pytest.approx(eval(python, vars(math) | {"t": t}))


@pytest.mark.parametrize(
    "text",
    [
        "t",
        "t cos(t)",
        "cos(t^2)",
        "cos(t)^2",
        "sin(t)cos(t)",
        "exp(-t)",
        "cos(3)",
        "cos(t+30)",
        "1/cos(t)",
        "",
    ],
)
def test_no_signal(text):
    with pytest.raises(tutor.InputError):
        read_signal(text)
