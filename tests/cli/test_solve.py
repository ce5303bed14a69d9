import json
import re
import subprocess

import pytest

from tests.support.pdf import pdf_text
from tests.support.samples import CASE_1, CASE_2
from tutor.cli.main import will_paint
from tutor.files.library import exercises, find_problems
from tutor.files.problem_sets import Overrides
from tutor.files.resources import TEMPLATES
from tutor.typeset.tex_engine import bundled_engine


def test_the_default_is_a_pdf_under_build(spawn, tmp_path):
    result = spawn("solve", CASE_1)
    assert (result.returncode, result.stdout) == (0, "")
    assert "35.56" in pdf_text((tmp_path / "build" / "solution.pdf").read_bytes())


def test_json_follows_the_interface(run):
    record = json.loads(run("solve", CASE_2, "--format", "json", "--phase-start", "-360").out)
    assert (record["schema"], record["delay"]) == (1, {"exact": "0", "value": 0})
    assert record["critical_gains"][1] == {"exact": "5/4", "value": 1.25}
    assert [band["phase_deg"] for band in record["bands"]] == [-360, -270, -360, -180, -90]
    assert record["phase_asymptote"][0] == pytest.approx([0.1 / 4.81, -360])
    margins = json.loads(run("solve", "tf([24], [1 6 11 6])", "--format", "json").out)["margins"]
    assert (margins["gain"][0]["db"], margins["phase"][0]["deg"]) == pytest.approx((7.96, 35.43), abs=0.005)
    assert json.loads(run("solve", "1/(s^3+2)", "--format", "json").out)["frequencies"][0]["exact"] is None


@pytest.mark.parametrize("text", ["-10/(s+1)", "-s", r"-\frac{1}{j\omega+1}", "-K/s"])
def test_a_function_may_begin_with_a_minus_sign(run, text):
    assert (
        json.loads(run("solve", text, "--set", "K=2", "--format", "json").out)["bands"][0]["gain"]["value"]
        < 0
    )


def test_a_typing_error_is_echoed_with_a_caret(run):
    result = run("solve", "10/(s+*2)")
    assert result.status == 2
    assert result.err.splitlines() == [
        "error: A number, s or a bracket is missing between '+' and '*'.",
        "    10/(s+*2)",
        "          ^",
    ]


def test_notes_go_to_standard_error(run):
    result = run("solve", "1/s(s+1)", "--format", "text")
    assert "the denominator is s(s+1)" in result.err
    assert "G(s) = 1/(s (s + 1))" in result.out


@pytest.mark.parametrize(
    ("ending", "start"),
    [
        ("pdf", b"%PDF"),
        ("png", b"\x89PNG"),
        ("svg", b"<?xml"),
        ("html", b"<!doctype"),
        ("txt", b"Asymptotic"),
        ("json", b"{"),
    ],
)
def test_the_format_follows_the_ending_in_any_folder(run, tmp_path, ending, start):
    path = tmp_path / "devoirs d'été 50%" / f"ré ponse.{ending}"
    assert run("solve", CASE_1, "-o", path).status == 0
    assert path.read_bytes().startswith(start)
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(not bundled_engine(), reason="there is no bundled TeX on this platform")
def test_the_tex_source_compiles_where_it_was_written(run, tmp_path):
    assert run("solve", "paper", "-o", "my cases.tex").status == 0
    subprocess.run(
        [bundled_engine(), "-interaction=batchmode", "-halt-on-error", "my cases.tex"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    assert "Standard method" in pdf_text((tmp_path / "my cases.pdf").read_bytes())


def test_statements_alone_hold_no_solution(run):
    text = run("solve", "homework.yaml", "--statements", "--format", "text").out
    assert "Problem 2. A position loop (15 points)" in text
    assert "G_0" not in text


def test_any_template_can_be_overridden(run, tmp_path):
    template = tmp_path / "mine" / "solution" / "gains.j2"
    template.parent.mkdir(parents=True)
    template.write_text(
        (TEMPLATES / "solution" / "gains.j2").read_text("utf-8").replace("Critical gain", "Guadagni"), "utf-8"
    )
    assert "Guadagni" in run("solve", CASE_1, "--format", "text", "--templates", "mine").out
    template.write_text("fine\n<< no_such_value >>\n")
    result = run("solve", CASE_1, "--format", "text", "--templates", "mine")
    assert (result.status, "gains.j2:2" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["1/s", "--ramp", "decad"], "Did you mean 'decade'"),
        (["1/s", "--format", "doc"], "Unknown format"),
        (["1/s", "-o", "x.docx"], "names no format"),
        (["1/s", "--phase-start", "45"], "cannot start at 45°"),
        (["K/s", "--set", "K"], "NAME=VALUE"),
        (["K/s", "--set", "K=s"], "In the value of K"),
        (["missing.yaml"], "Cannot read missing.yaml"),
        (["one-poles"], "Did you mean 'one-pole'"),
        ([""], "Nothing was given"),
    ],
)
def test_bad_arguments(run, arguments, words):
    result = run("solve", *arguments)
    assert (result.status, words in result.err) == (2, True), result.err


def test_a_console_without_unicode(spawn):
    result = spawn("solve", CASE_1, "--format", "text", env={"PYTHONIOENCODING": "ascii"})
    assert "phi_1 = phi_0" in result.stdout
    assert "?" not in result.stdout


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "matplotlib|sympy|jinja2|lark"),
        (["solve", "1/(s^2+s+2)", "--format", "json"], "matplotlib"),
        (["check", "answers.yaml"], "matplotlib"),
    ],
)
def test_heavy_libraries_load_only_when_needed(spawn, arguments, unwanted):
    result = spawn(*arguments, python=["-X", "importtime"])
    assert result.stdout
    assert "typer" in result.stderr
    assert not re.search(rf"(?m)\| +({unwanted})$", result.stderr)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", True),
        ("-o a.png", True),
        ("-o a.html --format=pdf", True),
        ("--output=a.html", False),
        ("-o a.txt", False),
        ("--format json", False),
        ("-o a.docx", False),
        ("--statements", False),
    ],
)
def test_a_painter_is_started_only_for_what_is_painted(options, expected):
    assert will_paint(["solve", "1/s", *options.split()]) is expected


def test_every_exercise_is_found_by_its_name():
    assert [find_problems(name, Overrides())[1] for name in exercises()] == list(exercises())
