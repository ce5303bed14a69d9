"""Lists with slashes, dashes, arrows or labels between their numbers."""

import pytest

import tutor
from tutor.languages import Language
from tutor.messages import speaking

THREE_POLES = "1/((s+1)(s+20)(s+500))"
# Flat at 100 up to 1 rad/s, and a tenth of that a decade later.
TWO_POLES = "1000/((s+1)(s+10))"


@pytest.mark.parametrize(
    ("function", "step", "typed", "score"),
    [
        *((THREE_POLES, "frequencies", mark.join(("1", "20", "500")), 1)
          for mark in ("/", " / ", " | ", " & ", " < ", " -> ", "→", "\t")),
        (THREE_POLES, "frequencies", "w1=1 w2=20 w3=500", 1),
        (THREE_POLES, "frequencies", "1 rad/s / 20 rad/s / 500 rad/s", 1),
        (THREE_POLES, "frequencies", "w1=1 w2=20", 2 / 3),
        (THREE_POLES, "frequencies", "1/20/600", 2 / 3),
        (THREE_POLES, "slopes", "0/-20/-40/-60 dB/dec", 1),
        (THREE_POLES, "phases", "0° → -90° → -180° → -270°", 1),
        (TWO_POLES, "gains", "100 / 10", 1),
        (TWO_POLES, "gains", "40 dB - 20 dB", 1),
        # One number, whose parts earn nothing by luck.
        (TWO_POLES, "gains", "100/7", 0),
        (TWO_POLES, "frequencies", "1/16", 0),
        ("1/(s+60)", "frequencies", "60/30/2", 0),
        ("1/(s+1)", "frequencies", "60/30/2", 1),
    ],
)  # fmt: skip
def test_a_list_or_a_number(function, step, typed, score):
    assert tutor.check(function, {step: typed}).score == pytest.approx(score)


def test_with_decimal_commas():
    with speaking(Language("de").locale()):
        right, wrong = (
            tutor.check("1/((s+2.5)(s+30)(s+1000))", {"frequencies": f"{first} / 30 / 1.000"})
            for first in ("2,5", "2,7")
        )
        said = tutor.feedback(wrong)
    assert (right.score, wrong.score) == (1, pytest.approx(2 / 3))
    assert "ω_1, 2,7: falsch" in said


@pytest.mark.parametrize("arrow", ["->", "=>", "→"])
def test_a_value_and_its_conversion_are_not_marked_as_a_wrong_list(arrow):
    (item,) = tutor.check("20/(s+2)", {"gains": f"10 {arrow} 20 dB"}).items
    assert item.verdict == "unreadable"
    assert tutor.check("20/(s+2)", {"slopes": f"0 {arrow} -20"}).score == 1
