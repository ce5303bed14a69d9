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
