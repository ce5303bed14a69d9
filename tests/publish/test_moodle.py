"""The quiz, read by the rules that Moodle's importer is known to apply."""

import base64
import re
from xml.etree import ElementTree

import pytest

from tests.support.moodle import ALTERNATIVE, gaps, respond
from tests.support.samples import CASE_1

EXAM = f"""
title: A/B & <c>
problems:
  - function: {CASE_1}
    statement: Not a gap {{1:NUMERICAL:=5}}, nor $x^{{1:2}} < 3$.
  - {{function: 24/(s^3+6s^2+11s+6), steps: [margins, ramps, phase_shifts]}}
  - {{function: 5/(s-2)^2, kind: inverse}}
  - generate: {{level: 5}}
"""


@pytest.fixture
def quiz(run, tmp_path):
    (tmp_path / "exam.yaml").write_text(EXAM, encoding="utf-8")
    assert run("exam", "exam.yaml", "--variants", 2, "--seed", 1, "-o", "out", "--moodle").status == 0
    return ElementTree.parse(tmp_path / "out" / "moodle.xml").getroot()


def test_the_quiz(quiz):
    kinds = [question.get("type") for question in quiz]
    assert kinds == ["category", "cloze"] * 3 + ["category", "cloze", "cloze"]
    assert quiz[0].findtext("category/text").count("/") == 2

    right = [
        2,
        30,
        200,
        -8,
        1,
        -2,
        -1,
        60,
        0,
        2.4e6,
        2,
        -20,
        20,
        0,
        -40,
        12.04,
        35.56,
        35.56,
        -270,
        -90,
        0,
        -180,
    ]
    found = gaps(quiz[1])
    assert [respond(body, value)[0] for (_, _, body), value in zip(found, right, strict=True)] == [True] * 22
    assert sum(int(weight) for weight, _, _ in found[:3]) / sum(int(weight) for weight, _, _ in found) == 0.2
    assert "square root" in respond(found[0][2], 4)[1]
    assert "as stable" in respond(found[20][2], -180)[1]
    assert not respond(found[1][2], 33)[0]
    assert respond(gaps(quiz[3])[-3][2], 35.43)[0]
    assert gaps(quiz[5])[2][1:] == ("MULTICHOICE", "stable pole~=unstable pole~stable zero~unstable zero")

    for question in quiz.iterfind("question[@type='cloze']"):
        for _, kind, body in gaps(question):
            assert kind == "MULTICHOICE" or all(map(ALTERNATIVE.fullmatch, body.split("~")))
        for field in ("questiontext", "generalfeedback"):
            words = question.findtext(f"{field}/text")
            attached = {
                file.get("name"): base64.b64decode(file.text) for file in question.iterfind(f"{field}/file")
            }
            assert set(re.findall(r"@@PLUGINFILE@@/([^\"]+)", words)) == set(attached)
            assert all(image.startswith(b"\x89PNG") for image in attached.values())
            assert not re.search(r"\$|\\cancel|\\dropped|\\color|\\\([^)]*<", words)
        assert "Tebaldi" in question.findtext("generalfeedback/text")


def test_feedback_in_a_gap_is_plain_text_and_a_question_is_small(quiz):
    for question in quiz.iterfind("question[@type='cloze']"):
        assert not [body for _, _, body in gaps(question) if re.search(r"\\\(|<\w", body)]
    assert "a comma in German" in quiz[1].findtext("questiontext/text")
    assert len(base64.b64decode(quiz[1].findtext("generalfeedback/file"))) < 20_000


def test_a_plateau_passes_in_a_quiz(run, tmp_path):
    (tmp_path / "a.yaml").write_text("function: 5/(s(1+s/0.8)(1+s/40))\nsteps: [margins]", encoding="utf-8")
    run("exam", "a.yaml", "--variants", 1, "-o", "out", "--moodle")
    body = gaps(ElementTree.parse(tmp_path / "out" / "moodle.xml").getroot()[1])[2][2]
    assert [respond(body, w)[0] for w in (3.5, 3.85, 7, 8.3, 9)] == [False, True, True, True, False]


def test_a_margin_on_a_plateau_is_asked_for_at_its_middle(run, tmp_path):
    # At sqrt(2.5 * 1000) = 50 rad/s the asymptote is 2.5 / (50 * 20), or -52.04 dB.
    (tmp_path / "a.yaml").write_text(
        "function: 2.5/(s(1+0.4s)(1+0.001s))\nsteps: [margins]", encoding="utf-8"
    )
    run("exam", "a.yaml", "--variants", 1, "-o", "out", "--moodle")
    question = ElementTree.parse(tmp_path / "out" / "moodle.xml").getroot()[1]
    assert "geometric middle" in question.findtext("questiontext/text")
    assert [respond(gaps(question)[3][2], db)[0] for db in (26, 45, 52, 60)] == [False, False, True, False]


def test_a_bank_smaller_than_the_class_in_parts_that_fit(run, tmp_path, monkeypatch):
    monkeypatch.setattr("tutor.publish.moodle_bank.UPLOAD_LIMIT", 35_000)
    (tmp_path / "a.yaml").write_text("edition: 2\ngenerate: {level: 2}\nkind: inverse", encoding="utf-8")
    assert "moodle-parts" in run("exam", "a.yaml", "--variants", 5, "--bank", 4, "-o", "out").err
    parts = sorted((tmp_path / "out" / "moodle-parts").iterdir())
    assert (len(parts) > 1, max(part.stat().st_size for part in parts) <= 35_000) == (True, True)
    quizzes = [ElementTree.parse(part).getroot() for part in parts]
    assert {quiz[0].get("type") for quiz in quizzes} == {"category"}
    names = [question.findtext("name/text") for quiz in quizzes for question in quiz[1:]]
    assert names == ["P1 V001", "P1 V002", "P1 V003", "P1 V004"]
