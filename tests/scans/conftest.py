import csv
import random
import shutil
from types import SimpleNamespace

import pytest

from tests.release.outputs import command
from tests.support import scanning

EXAM = """edition: 2
title: Quiz
problems:
  - generate: {pattern: K/(s(1+s/a)(1+s/100)), values: {K: [20, 50], a: [1, 2, 5]}}
    marks: {frequencies: 2, gains: 2, plot: 4}
  - {statement: Why is it stable?, answer: The margin is positive., points: 2, space: 4 cm}
"""
ROSTER = "Name,ID\nAlex Sample,101\nZoë Example,102\nSam Absent,103\n"


@pytest.fixture(scope="session")
def printed(tmp_path_factory):
    """An exam of four pages for three students and a spare, and its pages as pictures by variant."""
    folder = tmp_path_factory.mktemp("printed")
    (folder / "a.yaml").write_text(EXAM, encoding="utf-8")
    (folder / "class.csv").write_text(ROSTER, encoding="utf-8")
    options = ("--roster", folder / "class.csv", "--spares", 1, "-o", folder / "exam")
    command("exam", folder / "a.yaml", *options, allows_warnings=True)
    key = list(csv.DictReader((folder / "exam" / "key-answers.csv").read_text("utf-8-sig").splitlines()))
    pictures = list(scanning.printed_pages(folder / "exam" / "sheets.pdf"))
    codes = [row["Variant"] for row in key]
    pages = {code: pictures[4 * n : 4 * n + 4] for n, code in enumerate(codes)}
    return SimpleNamespace(folder=folder, codes=codes, key=dict(zip(codes, key, strict=True)), pages=pages)


@pytest.fixture
def exam(printed, tmp_path):
    return shutil.copytree(printed.folder / "exam", tmp_path / "exam")


@pytest.fixture
def rng():
    return random.Random(14)
