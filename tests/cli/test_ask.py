"""`--ask` and `ask:` on the command line, from a solution to a marked exam."""

import csv
import io
import json

import pytest

from tests.support.loops import asked
from tests.support.pdf import pdf_text
from tutor.files.library import COLLECTIONS, exercises
from tutor.files.resources import EXERCISES
from tutor.parts.asks import TOPICS

LOOP = "40/(s(s+3)(s+5))"
PLOT = "asymptotes(corners=[2], slopes=[-20, -40], level=20 dB, at=1)"
EXAM = """problems:
  - generate: {level: 3, integrators: 1, unstable: 0}
    ask: [stability, nyquist, {value: {at: 3}}, value]
    steps: [stability]
  - generate: {pattern: K/(s(s+a)), values: {K: [20, 40, 50], a: [1, 2]}}
    ask: [errors, gain, {design: {form: lead}}]
    marks: {slopes: 1, errors: 2, gain: 3, design: 4}
  - generate: {level: 1, integrators: 0}
    ask: [response, bandwidth]
  - generate: {pattern: "asymptotes(corners=[a], slopes=[0, -20], level=5, at=1)", values: {a: [2, 3]}}
"""


def test_json_lists_what_is_asked_in_order(run, tmp_path):
    (tmp_path / "a.yaml").write_text(
        f"function: {LOOP}\nask: [stability, {{value: {{at: 3}}}}]", encoding="utf-8"
    )
    from_file = json.loads(run("solve", "a.yaml", "--format", "json").out)["parts"]
    typed = json.loads(
        run("solve", LOOP, "--ask", "stability", "--ask", "value:at=3", "--format", "json").out
    )
    assert from_file == typed["parts"]
    assert from_file[0] == {"name": "stability", "stable": True, "gains": [[0, 3]]}
    assert (from_file[1]["name"], from_file[1]["ratio"]) == (
        "value",
        pytest.approx(abs(40 / (3j * (3 + 3j) * (5 + 3j)))),
    )


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        ("stabilty", "stability"),
        ("value:w=3", "Unknown key 'w'"),
        ("value:3", "NAME=VALUE"),
        ("value:at=-1", "frequency"),
        ("gain:phase_margin=45,error=0.1", "one demand"),
        ("design:form=pid", "Unknown form"),
        ("response:input=t", "no constant or sinusoid"),
    ],
)
def test_a_bad_question_is_refused_by_name(run, ask, words):
    result = run("solve", LOOP, "--ask", ask)
    assert result.status == 2
    assert words in result.err


def test_a_fault_in_a_file_has_its_line(run, tmp_path):
    (tmp_path / "a.yaml").write_text(
        "function: 1/s\nask:\n  - errors\n  - value: {at: 0,5}\n", encoding="utf-8"
    )
    assert "a.yaml:4: Between braces" in run("solve", "a.yaml").err


def test_the_routh_table_in_the_gain(run):
    lines = [
        "".join(line.split())
        for line in run("solve", LOOP, "--ask", "stability", "--format", "text").out.split("\n")
    ]
    assert lines[lines.index("s^2840K") :][:3] == ["s^2840K", "s^115-5K", "s^040K"]


def test_a_blank_file_is_filled_in_and_checked(run, tmp_path):
    blank = run("check", "--blank", LOOP, "--ask", "stability", "--ask", "gain:gain_margin=2").out
    filled = blank.replace("stable_gains:", "stable_gains: 0 < K < 3").replace("\ngain:", "\ngain: 1.5")
    (tmp_path / "a.yaml").write_text(filled, encoding="utf-8")
    assert "2 of 2" in run("check", "a.yaml").out


def test_the_function_of_a_plot_is_practised_and_checked_without_being_shown(run, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("hint\n20/(s+2)\n20/(s(s+2))\nyes\nK>0\n"))
    result = run("practice", PLOT, "--ask", "stability", "-o", "a.txt")
    assert "2 of 3 right" in result.out
    assert "G(s) =" not in result.out
    blank = run("check", "--blank", PLOT).out
    (tmp_path / "a.yaml").write_text(blank.replace("found:", "found: 10/(s(1+s/2))"), encoding="utf-8")
    assert run("check", "a.yaml").status == 0


@pytest.mark.slow
def test_an_exam_from_its_file_to_its_marks(run, tmp_path):
    (tmp_path / "exam.yaml").write_text(EXAM, encoding="utf-8")
    assert run("exam", "exam.yaml", "--variants", 2, "--moodle", "-o", "out").status == 0
    manifest = json.loads((tmp_path / "out" / "manifest.json").read_text(encoding="utf-8"))
    assert (manifest["schema"], manifest["problems"][0]["ask"][2]) == (2, "value:at=3")
    assert manifest["problems"][1]["scheme"] == {"slopes": 1, "errors": 2, "gain": 3, "design": 4}
    for variant in manifest["variants"]:
        assert asked(variant["functions"][0], "stability")[0]["gains"][-1][1] > 0
    assert "For which gains" in pdf_text((tmp_path / "out" / "sheets.pdf").read_bytes())
    assert run("grade", "out", "out/key-answers.csv", "-o", "marks.csv").status == 0
    rows = csv.DictReader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [(row["Total"], row["Notes"]) for row in rows] == [("46", "")] * 2


def test_the_defaults_that_stored_exams_rely_on():
    value, response, design = asked("8/((s+1)(s+4))", "value", "response", "design:form=pi")
    # The first round frequency from 1.5 times the first corner.
    assert value["frequency"] == response["waves"][0]["frequency"] == 2
    assert response["offset"] == 2 * 2
    assert design["phase_margin"] == pytest.approx(50, abs=0.1)


def test_the_course_has_an_exercise_on_every_topic():
    known = exercises()
    assert {part.topic for problem in known.values() for part in problem.options.asks} == set(TOPICS)
    assert len(known) == sum(
        (EXERCISES / f"{name}.yaml").read_text("utf-8").count("- name:") for name in COLLECTIONS
    )


def test_a_statement_that_uses_the_letter_of_the_gain_that_is_asked(run, tmp_path):
    def said(letter):
        text = "function: X/(s(s+1))\nset: {X: 2}\nstatement: Take $X = 2$.\nask: [stability]"
        (tmp_path / "a.yaml").write_text(text.replace("X", letter), encoding="utf-8")
        return run("solve", "a.yaml", "--format", "text").err

    assert ("Rename yours" in said("K"), "Rename yours" in said("A")) == (True, False)
