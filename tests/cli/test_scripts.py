"""Scripts and notebooks on the command line."""

import csv
import json

import pytest

from tests.support.pdf import pdf_text

SCRIPT = "% Übung 4\nP_1 = tf(4, [1 3 0]);\nbode(P_1)\nfor K = [1 2]\n  margin(feedback(K*P_1, 1))\nend\n"
PYTHON = "# Übung 4\nimport control as ct\nct.bode_plot(ct.tf([2], [1, 7]))\n"


def problems(run, path, *options):
    result = run("solve", path, "--format", "json", *options)
    assert result.status == 0, result.err
    found = json.loads(result.out)
    return found.get("problems", [found])


def notebook(tmp_path, *cells, language="python"):
    data = {
        "cells": [
            {"cell_type": "markdown", "source": ["K = 9"]},
            *({"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells),
        ],
        "metadata": {"kernelspec": {"language": language}},
    }
    (tmp_path / "a.ipynb").write_text(json.dumps(data), encoding="utf-8")
    return "a.ipynb"


def test_each_plotted_system_is_a_titled_problem(run, tmp_path):
    (tmp_path / "a.m").write_text(SCRIPT, encoding="utf-8")
    functions = ["4/(s^2+3s)", "4/(s^2+3s+4)", "8/(s^2+3s+8)"]
    assert [one["function"] for one in problems(run, "a.m")] == functions
    assert [one["function"] for one in problems(run, SCRIPT)] == functions
    assert run("solve", "a.m", "-o", "a.pdf").status == 0
    text = pdf_text((tmp_path / "a.pdf").read_bytes())
    assert "1 (line 3)" in text
    assert "(line 5, K = 2)" in text
    assert text.count("closed with negative feedback") == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_script_as_editors_save_it(run, tmp_path, encoding, ending):
    for name, text, count in (("A.M", SCRIPT, 3), ("a.py", PYTHON, 1)):
        (tmp_path / name).write_bytes(text.replace("\n", ending).encode(encoding))
        assert len(problems(run, name)) == count


def test_a_refusal_names_the_file_and_the_line_of_the_cause(run, tmp_path):
    (tmp_path / "a.m").write_text("G = tf(5, [1 2]);\nK = input('gain');\nbode(K*G)\n", encoding="utf-8")
    result = run("solve", "a.m")
    assert (result.status, result.out) == (2, "")
    assert "a.m:2: 'input'" in result.err
    assert problems(run, "a.m", "--set", "K=3")[0]["function"] == "15/(s+2)"


def test_a_notebook(run, tmp_path):
    cells = ("%pip install control\nK = 2", "%%writefile b.py\nK = 5", "ct.bode_plot(ct.tf([K], [1, 7]))")
    assert problems(run, notebook(tmp_path, *cells))[0]["function"] == "2/(s+7)"
    assert (
        problems(run, notebook(tmp_path, "bode(tf(1, [1 -2]))", language="octave"))[0]["function"]
        == "1/(s-2)"
    )
    assert "cell 3, line 2" in run("solve", notebook(tmp_path, "K = 1", "\nK = input()", cells[2])).err


@pytest.mark.parametrize(
    ("name", "words"),
    [("a.jl", "Julia"), ("a.nb", "Mathematica"), ("a.mlx", "live script"), ("a.ipynb", "no notebook")],
)
def test_other_files_are_refused_by_name(run, tmp_path, name, words):
    (tmp_path / name).write_text("1/s", encoding="utf-8")
    result = run("solve", name)
    assert result.status == 2
    assert words in result.err


def test_the_step_behind_a_state_space_model_is_shown(run):
    text = run("solve", "ss([0 1; -6 -5], [0; 1], [2 0], 0)", "--format", "text").out
    assert "characteristic polynomial" in text
    assert "2/(s^2+5s+6)" in text.replace(" ", "").replace("²", "^2")


def test_a_function_of_f_stays_in_hertz_through_an_exam(run, tmp_path):
    (tmp_path / "exam.yaml").write_text(
        "problems: [{function: 10/(1+jf/200), steps: [frequencies]}]", encoding="utf-8"
    )
    assert run("exam", "exam.yaml", "--variants", "1", "-o", "out").status == 0
    (tmp_path / "answers.csv").write_text("Variant,P1 frequencies\nV001,200\n", encoding="utf-8")
    assert run("grade", "out", "answers.csv", "-o", "marks.csv").status == 0
    (row,) = csv.DictReader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines())
    assert row["Total"] == "10"
