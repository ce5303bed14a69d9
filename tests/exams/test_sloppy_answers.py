"""Right answers, written as people write them, lose no marks on an exam. Junk earns none."""

import math
import random
from fractions import Fraction

import pytest

import tutor
from tests.support.marking import marked
from tests.support.oracle import random_systems
from tutor.exams.columns import columns
from tutor.exams.exam import Student, make_exam
from tutor.exams.grading import Row, grade
from tutor.exams.problems import Options, Problem, ProblemSet

# M_k = 25/4, 1/400 and 1/6250. The ramps rest on -180° from 0.8 · 4.81 to 40/4.81.
LOOP = "5(1+s/100)/(s(1+s/0.8)(1+s/40))"
MARGINS = {"gain_crossover": "2", "phase_margin": "18.75", "phase_crossover": "5.66", "gain_margin": "18 dB"}
LAG = "400(s+1)/((s+0.2)(s+1000))"
PAIR = "96(s+20)/(s(s+3)(s^2+80s+6400))"


@pytest.mark.parametrize(
    "cells",
    [
        {"gains": "15.9; -52; -75.9 dB"},
        {"gains": "15.9 dB; -52; -75.9"},
        {"gains": "15.9 -52 -75.9 dB"},
        {"gains": "(15.9, -52, -75.9) dB"},
        {"gains": "dB: 15.9; -52; -75.9"},
        {"gains": "15,9; -52; -75,9 (in dB)"},
        {"gains": "15.9; -52; -75.9"},
        {"gains": "6.25; -52; -76"},
        {"gains": "1/0.16; 1/400; 1/6300"},
        {"frequencies": "0.127; 6.37; 15.9 Hz"},
        {"frequencies": "1/1.25; 1/0.025; 1/0.01"},
        {"slopes": "-6; -12; -18; -12"},
        {"slopes": "-6; -12; -18; -12 dB/oct"},
        {"approximations": "5/s; 1/(0.25s^2); 1/(0.0063s^3); 1/(0.63s^2)"},
        MARGINS | {"gain_margin": "18"},
        MARGINS | {"gain_margin": "8"},
        MARGINS | {"gain_crossover": "ca. 2", "phase_margin": "about 19°"},
        MARGINS | {"phase_margin": "0.327"},
        MARGINS | {"phase_crossover": "3.85", "gain_margin": "11.4 dB"},
        MARGINS | {"phase_crossover": "8", "gain_margin": "24.1"},
        MARGINS | {"phase_crossover": "3.85 to 8.32", "gain_margin": "11.4 to 24.8 dB"},
    ],
    ids=str,
)
def test_full_marks_with_nothing_to_review(cells):
    result = marked(LOOP, **cells)
    assert (result.total, result.status) == (12, "marked")
    assert {item.verdict for item in result.reports[0].items} == {"correct"}


def test_a_margin_from_elsewhere_on_the_plateau_and_a_point_off_it_are_wrong():
    assert marked(LOOP, **MARGINS | {"phase_crossover": "3.85", "gain_margin": "24 dB"}).total == 9
    assert marked(LOOP, **MARGINS | {"phase_crossover": "12"}).total == 9
    assert marked(LOOP, **MARGINS | {"phase_crossover": "", "gain_margin": "24 dB"}).total == 6


@pytest.mark.parametrize("nothing", ["-", "–", "does not exist"])
def test_two_digits_of_a_radian_and_a_dash_for_none(nothing):
    # The phase margin is 57.1°, or 0.997 rad.
    cells = {
        "gain_crossover": "0.84",
        "phase_margin": "1.0",
        "phase_crossover": nothing,
        "gain_margin": nothing,
    }
    assert marked("1/(s(1+s/1.3))", **cells).total == 12


def test_a_bare_phase_inside_a_cosine_counts_in_either_unit():
    problem = Problem(
        "10/(s+1)", options=Options().asking(["response:input=1+cos(2t)"]), weights={"response": Fraction(1)}
    )
    exam = make_exam(ProblemSet((problem,)), [Student()], 0)
    for phase, total in (("63.4", 10), ("1.107", 10), ("20", 6.667)):
        row = Row(2, "V001", Student(), {columns(exam)[0]: f"10+4.47cos(2t-{phase})"})
        assert float(grade(exam, [row])[0].total) == total


def test_any_point_of_a_band_on_0_db_is_a_crossover():
    cells = {"gain_crossover": "30", "phase_margin": "180", "phase_crossover": "none", "gain_margin": "none"}
    assert marked("(s+1)/(s(1+s/1000))", **cells).total == 12


@pytest.mark.parametrize(
    ("cells", "total"),
    [
        ({"slopes": "-20; 0; -20"}, 9),
        ({"slopes": "0; 0; -20"}, 9),
        ({"phases": "-90; 0; -90"}, 9),
        ({"gains": "0.4; 0.4"}, 8),
        ({"approximations": "2; 0.4; 400/s"}, 9),
        ({"phase_shifts": "-90; -90"}, 8),
    ],
    ids=str,
)
def test_a_missing_entry_costs_only_itself(cells, total):
    result = marked(LAG, **cells)
    faults = [(item.verdict, item.mistake) for item in result.reports[0].items if not item.earns]
    assert (result.total, result.status, faults) == (total, "marked", [("missing", None)])


def test_a_frequency_read_off_paper_is_not_tried_in_hertz():
    cells = MARGINS | {"gain_crossover": "0.318"}
    assert [marked(LOOP, kind, **cells).total for kind in ("steps", "margins")] == [12, 9]


def test_one_slope_is_not_moved_to_where_it_happens_to_fit():
    assert marked(LAG, slopes="-20").total == 0


@pytest.mark.parametrize(
    ("source", "cells", "total", "words"),
    [
        ("60/(1+s/5)^2*(s+1)^2/(1+s/50)", {"gains": "60; 63.5; 1500"}, 12, "was taken in dB"),
        (LOOP, {"frequencies": "0.127; 6.37; 15.9"}, 12, "not the unit of the sheet"),
        (LAG, {"approximations": "0.4/s; 0.4; 7s"}, 6, "the list is short"),
    ],
)
def test_a_reading_in_doubt_goes_to_review(source, cells, total, words):
    result = marked(source, **cells)
    assert (result.total, result.status) == (total, "review")
    assert words in result.notes[0].text


@pytest.mark.parametrize(
    ("source", "typed", "total"),
    [
        (PAIR, "0.1(1+0.05s)/(s(1+0.33s)(1+0.0125s+0.000156s^2))", 12),
        (PAIR, "0.1(1+0.05s)/(s(1+0.33s)(1+0.013s+0.00016s^2))", 12),
        (PAIR, "(96s+1900)/(s^4+83s^3+6600s^2+19000s)", 12),
        ("10/(1+0.3s)^2", "110/(s^2+6.7s+11)", 12),
        ("10/(1+0.3s)^2", "110/(s+3.3)^2", 12),
        ("9/(s^2+2s+9)", "1/(1+2*0.33*0.33s+(0.33s)^2)", 12),
        (PAIR, "0.1(1+0.05s)/(s(1+0.3s)(1+0.0125s+0.000156s^2))", 9.6),
        ("100/(s+10)^2", "99/((s+9)(s+11))", 6),
        ("1/(s+4.8)", "1/(s+5)", 8),
    ],
)
def test_two_digits_pass_inside_a_function_and_one_does_not(source, typed, total):
    assert float(marked(source, "inverse", function=typed).total) == total


@pytest.mark.parametrize(
    ("typed", "mark", "status"),
    [
        ("3/4", 3, "marked"),
        ("3 out of 4", 3, "marked"),
        ("2,5 pts", 2.5, "marked"),
        ("75%", 3, "marked"),
        ("1/2", 0.5, "review"),
        ("5", 0, "review"),
        ("date 2026-03-04", 0, "review"),
    ],
)
def test_an_examiners_mark(typed, mark, status):
    result = marked(LAG, worth=4, plot=typed)
    assert (result.total, result.status) == (mark, status)


def test_outside_an_exam_a_list_is_read_alike_but_a_bare_number_stays_a_ratio():
    assert tutor.check(LOOP, gains="15.9; -52; -75.9 dB", slopes="-20; -40; -60; -40").score == 1
    assert tutor.check("60/(s+1)", gains="35.6").items[0].mistake == "db-ratio-mixed"


def sloppily(system, rng):
    levels = [f"{20 * math.log10(gain):.{rng.choice([0, 1, 2])}f}" for gain in system.gains]
    gains = rng.choice(
        [
            "; ".join(levels) + " dB",
            "; ".join(levels),
            "; ".join(
                x if x[0] == "-" else f"{float(g):.4g}" for x, g in zip(levels, system.gains, strict=True)
            ),
            "; ".join(f"1/{float(1 / gain):.2e}" for gain in system.gains),
        ]
    )
    return {
        "frequencies": "; ".join(f"1/({float(1 / w):.1e})" for w in system.frequencies),
        "slopes": "; ".join(str(-6 * t) for _, t in system.bands) + rng.choice(["", " dB/oct"]),
        "gains": gains,
        "approximations": "; ".join(f"1/({float(1 / k):.1e}*s^({t}))" for k, t in system.bands),
        "phases": "; ".join(f"{math.radians(phase):.2f}" for phase in system.phases),
    }


def test_a_sloppy_class_gets_full_marks_and_junk_gets_none():
    rng = random.Random(13)
    for system in random_systems(60, 13, sizes=(2, 3, 4)):
        cells = sloppily(system, rng)
        assert marked(system.text, **cells).total == 60, (system.text, cells)
        junk = {
            key: "; ".join(f"{rng.uniform(700, 9000):.1f}" for _ in range(rng.randint(1, 4))) for key in cells
        }
        assert marked(system.text, **junk).total == 0, (system.text, junk)
