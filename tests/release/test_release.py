"""Files, programs and templates made for the release keep working. See outputs.py for the fixtures."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

import tutor
from tests.release import outputs
from tests.release.outputs import INPUTS, command
from tutor.files.manifest import read_manifest

RELEASE = Path(__file__).parent / "697b522"
EXAM = RELEASE / "exam"
NO_CAUSE = "This is not the right value, and it matches none of the usual mistakes."
# The release offered a second cause here, which that student's right φ_1 rules out.
CONTRADICTED = re.compile(r"You may have (moved this phase.*?branch\.) Or you may.*?stands\s+on\.", re.DOTALL)


def stored(name):
    return (RELEASE / name).read_text(encoding="utf-8-sig")


def assert_holds(found, released, place="top"):
    """Keys may be added. None may go or change its value."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert key in found, f"{place}.{key}"
            assert_holds(found[key], value, f"{place}.{key}")
    elif isinstance(released, list):
        assert len(found) == len(released), place
        for n, pair in enumerate(zip(found, released, strict=True)):
            assert_holds(*pair, f"{place}[{n}]")
    elif released == NO_CAUSE:
        # It goes on to say what is right about the answer, and where to look.
        assert found.startswith(released), place
    elif isinstance(released, float):
        assert found == pytest.approx(released, rel=1e-9, abs=1e-9), place
    else:
        assert found == released, place


def test_flags_routes_and_names():
    found, released = outputs.interface(), json.loads(stored("interface.json"))
    for group in ("routes", "names"):
        assert set(released[group]) <= set(found[group])
    for group in ("flags", "members"):
        for name, words in released[group].items():
            assert set(words) <= set(found[group][name]), name
    # None now stands for rad/s, since a function of f, which the release refused, is shown in Hz.
    assert tutor.solve("1/s").conventions.unit == "rad/s"
    released["signatures"]["solve"][-1][2] = "None"
    for name, parameters in released["signatures"].items():
        positional = [p for p in parameters if p[1].startswith("POSITIONAL")]
        assert found["signatures"][name][: len(positional)] == positional
        assert [p for p in parameters if p not in found["signatures"][name]] == []


def test_the_step_of_an_item_is_a_named_string():
    step = tutor.check("1/(s+1)", phase_shifts=[-90]).items[0].step
    assert (step, step.value, step.name) == ("phase_shifts", "phase_shifts", "PHASE_SHIFTS")


def test_replies_of_the_routes():
    found, released = outputs.replies(), json.loads(stored("replies.json"))
    # The course may grow at its end.
    del found[-1]["body"]["exercises"][len(released[-1]["body"]["exercises"]) :]
    assert_holds(found, released)


def test_draws():
    assert outputs.draws() == stored("draws.txt")


@pytest.mark.parametrize(("name", "source"), [("solve", "homework.yaml"), ("check", "answers.yaml")])
def test_json(name, source):
    found = json.loads(command(name, INPUTS / source, "--format", "json"))
    assert_holds(found, json.loads(stored(f"{name}.json")))


def test_the_same_file_and_seed_give_the_same_exam(tmp_path):
    # A different exam would be refused in this folder.
    shutil.copytree(EXAM, tmp_path / "exam")
    outputs.write_exam(tmp_path / "exam")
    found = json.loads((tmp_path / "exam" / "manifest.json").read_text(encoding="utf-8"))
    assert_holds(found, json.loads(stored("exam/manifest.json")))
    for name in ("answers.csv", "key-answers.csv"):
        assert (tmp_path / "exam" / name).read_text(encoding="utf-8-sig") == stored(f"exam/{name}")


def test_a_stored_exam_gets_the_same_marks(tmp_path):
    assert outputs.marks(EXAM, EXAM / "typed.csv", tmp_path)["marks.csv"] == stored("marks.csv")


@pytest.mark.parametrize(("function", "corner"), [("1/(s+2×104)", 208), ("1/(1+2·10-3s)", 7)])
def test_a_stored_function_that_would_now_be_queried_keeps_its_meaning(tmp_path, function, corner):
    data = json.loads(stored("exam/manifest.json"))
    data["variants"][0]["functions"][0] = function
    (tmp_path / "manifest.json").write_text(json.dumps(data), encoding="utf-8")
    exam = read_manifest(tmp_path)
    assert list(exam.posed_problem(exam.variants[0], 0).derivation.frequencies) == [corner]


def test_a_stored_workbook_opens(tmp_path):
    table = outputs.marks(EXAM, EXAM / "answers.xlsx", tmp_path)["marks.csv"]
    assert [row["Status"] for row in csv.DictReader(table.splitlines())] == ["no answers"] * 4


def test_copied_templates_give_the_same_pages(tmp_path):
    for name, text in outputs.pages(RELEASE / "templates", EXAM, tmp_path).items():
        assert text.split() == CONTRADICTED.sub(r"You have \1", stored(f"pages/{name}.txt")).split(), name
    assert "Critical gains" in (tmp_path / "exam" / "moodle.xml").read_text(encoding="utf-8")
