"""The draws and defaults of edition 2."""

import json
import math
from dataclasses import replace
from itertools import pairwise

import control
import pytest

from tests.support.pdf import pdf_text
from tutor.analysis.paper import PANEL_MM
from tutor.exams.columns import columns, key_answers
from tutor.exams.exam import Student, make_exam
from tutor.exams.fairness import copying_shares
from tutor.exams.grading import Row, grade
from tutor.exams.problems import Problem, ProblemSet
from tutor.exams.recipes import Pattern, Recipe
from tutor.plots.frame import two_panels
from tutor.publish.exam_pages import sheet_axes

CLASS = [Student(f"Student {n}", f"{n * 37 % 101:04d}") for n in range(1, 25)]
LOOP = Problem(Recipe(1, terms=2, integrators=1), kind="margins", edition=2)
PATTERN = Problem(Pattern("K/(s(s+a))", {"K": tuple("12345678"), "a": tuple("2345")}), edition=2)


def level(number, **options):
    return Problem(Recipe(number), edition=2, **options)


def exam_of(*problems, students=CLASS, **options):
    return make_exam(ProblemSet(problems), students, 3, **options)


def by_id(exam, problem=slice(None)):
    return {v.student.id: (v.id, v.functions[problem]) for v in exam.variants}


@pytest.mark.parametrize("number", range(1, 6))
def test_variants_take_equal_effort_and_copying_earns_under_a_quarter(number):
    exam = exam_of(level(number))
    solved = [exam.posed(variant) for variant in exam.variants]
    efforts = {
        (
            len(record.corners),
            bool(record.function.origin_poles),
            *sorted((term.order, term.multiplicity, term.stability_sign) for term in record.terms),
        )
        for record in (posed.derivation for (posed,) in solved)
    }
    assert len(efforts) == 1
    keys = [dict(zip(columns(exam), key_answers(exam, posed), strict=True)) for posed in solved]
    drawing = columns(exam)[-1]
    assert (drawing.key, exam.schemes[0]["plot"]) == ("plot", 3)
    rows = [Row(n, v.id, v.student, keys[n - 1] | {drawing: "0"}) for n, v in enumerate(exam.variants)]
    copied = sum(result.total for result in grade(exam, rows)) / len(rows) / 10
    ((earned, worth),) = copying_shares(exam)
    assert copied < 0.25
    assert float(earned / worth) == pytest.approx(float(copied), abs=0.05)


def test_one_wrong_frequency_is_still_followed_through():
    exam = exam_of(Problem("1000/((s+1)(s+10)(s+100))", edition=2), students=[Student()])
    typed = [
        "1; 20; 100",
        "1; 1/s; 20/s^2; 2000/s^3",
        "0; -1; -2; -3",
        "1; 1/20; 1/500",
        "0; -90; -180; -270",
        "3",
    ]
    (result,) = grade(exam, [Row(2, "V001", Student(), dict(zip(columns(exam), typed, strict=True)))])
    assert (result.status, result.marks[0]["gains"]) == ("marked", 1.5)


def test_margins_are_equally_hard_and_can_be_read_off_the_paper():
    exam = exam_of(LOOP)
    is_k0 = set()
    for variant in exam.variants:
        (posed,) = exam.posed(variant)
        k0, (a, b) = float(posed.derivation.bands[0].gain), map(float, posed.derivation.frequencies)
        assert b / a < 4.81**2  # else the ramps leave a plateau at -180°
        is_k0.add(k0 < a)
        # The asymptote is K_0 a/ω² where the phase crosses, midway between the corners.
        assert 6 <= -20 * math.log10(k0 / b) + 1e-9 <= 30.001
        assert 15 < control.margin(control.zpk([], [0, -a, -b], k0 * a * b))[1] < 75
        panel = two_panels(sheet_axes(posed, exam.parts(0)), 470, 275)[0]
        frame, coarse = panel.frame, posed.coarse(exam.parts(0), exam.problem_set.tolerances)
        size = [(frame.right - frame.left) / 72 * 25.4, (frame.top - frame.bottom) / 72 * 25.4]
        assert size == pytest.approx(PANEL_MM, abs=0.5)
        assert (coarse.relative, coarse.db, coarse.degrees) == (0.13, 2, 6)
        assert (panel.y(coarse.db) - panel.y(0)) / 72 * 25.4 >= 1.5
        assert panel.scale.low < 20 * math.log10(k0 * a / b**2) < panel.scale.high
    assert len(is_k0) == 1


def test_a_student_keeps_a_variant_whatever_the_order_and_the_other_problems():
    first = exam_of(level(3), PATTERN)
    assert by_id(exam_of(level(3), PATTERN, students=CLASS[::-1])) == by_id(first)
    assert by_id(exam_of(level(4), PATTERN, level(3, kind="inverse")), 1) == by_id(first, 1)
    assert len({variant.functions[1] for variant in first.variants}) == len(CLASS)
    twice = exam_of(level(3), level(3))
    assert all(one != other for v in twice.variants for one, other in pairwise(v.functions))


def test_a_late_student_takes_nobodys_function():
    first = exam_of(PATTERN, students=CLASS[4:])
    assert by_id(first).items() <= by_id(exam_of(PATTERN, earlier=first)).items()


def test_a_make_up_exam_avoids_the_earlier_functions():
    first = exam_of(PATTERN, students=CLASS[:16])
    second = exam_of(PATTERN, students=CLASS[:16], avoided=[first])
    assert len({v.functions for v in first.variants + second.variants}) == 32


def test_the_command(run, tmp_path):
    text = "generate: {level: 1, terms: 2, integrators: 1, within: {phase_margin: [50, 60]}}\nkind: margins\n"
    (tmp_path / "old.yaml").write_text(text, encoding="utf-8")
    assert "'within' needs 'edition: 2'" in run("exam", "old.yaml", "--variants", 1).err
    (tmp_path / "old.yaml").write_text("function: 1/s\nsteps: [slopes]", encoding="utf-8")
    assert run("exam", "old.yaml", "--variants", 1).err.count("edition: 2") == 1

    (tmp_path / "new.yaml").write_text(f"edition: 2\n{text}", encoding="utf-8")
    (tmp_path / "class.csv").write_text("Name,ID\nB,2\nA,1\n", encoding="utf-8")
    options = ("exam", "new.yaml", "--roster", "class.csv", "--spares", 1, "-o", "out")
    said = run(*options).out
    assert "Copying a neighbour earns about" in said
    assert "P1 phase_margin lies between 5" in said
    sheets = pdf_text((tmp_path / "out" / "sheets.pdf").read_bytes())
    assert "Plots for problem 1 (3 points)" in sheets
    assert "13%" in sheets

    def variants():
        return json.loads((tmp_path / "out" / "manifest.json").read_text(encoding="utf-8"))["variants"]

    before = variants()
    assert [(v["student"], v["id"] == "V001") for v in before] == [("B", False), ("A", False), (None, True)]
    (tmp_path / "class.csv").write_text("Name,ID\nA,1\nLate,0\nB,2\n", encoding="utf-8")
    assert run(*options).status == 0
    assert all(variant in variants() for variant in before)
    assert "mean 10.00 of 10" in run("grade", "out", "out/key-answers.csv").out


def test_the_key_of_another_variant_earns_no_follow_through():
    exam = exam_of(replace(PATTERN, source=Pattern("8/((s+a)(s+40))", {"a": ("2", "4")})), students=CLASS[:2])
    own, other = exam.variants
    cells = dict(zip(columns(exam), key_answers(exam, exam.posed(other)), strict=True))
    result = grade(exam, [Row(2, own.id, own.student, cells)])[0]
    assert f"these are the right answers of {other.id}" in result.notes[0].text
    assert "follow-through" not in [item.verdict for item in result.reports[0].items]
