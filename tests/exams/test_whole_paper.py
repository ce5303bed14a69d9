"""Hand-marked questions, lettered parts, figures, a variant's own numbers and a derived function."""

import csv
import json
import re
from xml.etree import ElementTree

import pytest
from PIL import Image

from tests.support.moodle import gaps, respond
from tests.support.pdf import page_texts, pdf_text
from tutor.errors import InputError
from tutor.exams.columns import columns
from tutor.exams.exam import Student, make_exam
from tutor.exams.grading import Row, grade
from tutor.files.problem_sets import read_problem_set
from tutor.typeset import fonts

CIRCUIT = """edition: 2
kind: derive
statement: With $R = {{R}}$, $C = {{C}}$ and a gain of {{K}}, so that $RC = {{R*C}}$ s.
function: K/((1+R*C*s)(1+s/100))
set: {K: 10, R: 50 kΩ, C: 10uF}
parts:
  - {steps: [function], points: 4}
  - marks: {frequencies: 2, gains: 2}
  - {ask: [{value: {at: 20}}], points: 3}
  - {statement: Why?, answer: 'Because of $K = {{K}}$.', points: 1}
"""


def problem_set(tmp_path, text):
    (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    return read_problem_set(tmp_path / "a.yaml")


@pytest.mark.parametrize(
    ("function", "rest", "marks", "status"),
    [
        ("2000/((s+2)(s+100))", ["2; 100", "10; 0.2"], [4, 2, 2], "marked"),
        ("K/((1+sRC)(1+0.01s))", ["2; 100", "10; 0.2"], [4, 2, 2], "marked"),
        ("10/((1+5s)(1+s/100))", ["0.2; 100", "10; 0.02"], [3, 2, 2], "marked"),
        ("10/((1+5s)(1+s/100))", ["2; 100", "10; 0.2"], [3, 2, 2], "marked"),
        ("10/((1+5s)(1+s/100))", ["0.2; 100", "10; 7"], [3, 2, 1], "marked"),
        ("10/(1+5s)", ["0.2", "10"], [2, 1, 1], "review"),
        ("K/((1+sRC)(1+0.01s))", ["1/(RC); 100 rad/s", "K; K/(100*R*C)"], [4, 2, 2], "marked"),
        ("1/((1+s)(1+s/7))", ["1; 7", "1; 1/7"], [1, 2, 2], "review"),
        ("7", ["none", "none"], [0, 0, 0], "marked"),
    ],
)
def test_later_parts_follow_from_the_derived_function(tmp_path, function, rest, marks, status):
    exam = make_exam(problem_set(tmp_path, CIRCUIT), [Student()], 0)
    cells = dict(zip(columns(exam), [function, *rest, "", "", "", "1"], strict=True))
    (result,) = grade(exam, [Row(2, "V001", Student(), cells)])
    assert [float(mark) for mark in result.marks[0].values()] == [*marks, 0, 1]
    assert (result.status, exam.points) == (status, 12)


def test_a_derived_function_is_hidden_until_the_solution(run, tmp_path):
    (tmp_path / "a.yaml").write_text(CIRCUIT, encoding="utf-8")
    asked = " ".join(run("solve", "a.yaml", "--statements", "--format", "text").out.split())
    for words in ("R = 50 kΩ", "C = 10 μF", "a gain of 10,", "= 0.5 s", "(b) Give the following. (4 points)"):
        assert words.replace(" ", "") in asked.replace(" ", "")
    assert not re.search("100|Because", asked)
    solved = run("solve", "a.yaml", "--format", "text").out
    order = [solved.index(words) for words in ("(a) The transfer", "(b) Critical gains", "Because of K = 10")]
    assert order == sorted(order)


def test_the_sample_final_from_sheets_to_marks(run, tmp_path):
    assert run("exam", "final.yaml", "--variants", 2, "--moodle", "-o", "out").status == 0
    folder = tmp_path / "out"
    values = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))["variants"][0]["values"]
    pages = page_texts((folder / "sheets.pdf").read_bytes())
    assert len(pages) == 12
    assert f"R1 = {values[0]['R1'].split()[0]} k" in pages[0]
    assert f"crossover of {values[3]['w']} rad/s" in " ".join(pages[5].split())
    assert not re.search("short circuit|delay T", " ".join(pages))
    boxes = re.findall(r"within|exactly", pages[2])
    assert len(boxes) >= 6
    assert "short circuit" in pdf_text((folder / "key.pdf").read_bytes())
    assert "mean 35.00 of 35" in run("grade", "out", "out/key-answers.csv", "-o", "marks.csv").out
    header = next(csv.reader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert {"P1 part_c", "P4 mark"} < set(header)

    quiz = ElementTree.parse(folder / "moodle.xml").getroot()
    assert [one.get("type") for one in quiz].count("essay") == 4
    first = quiz[1]
    assert len(first.findall("questiontext/file")) == 2
    assert "short circuit" not in first.findtext("generalfeedback/text")
    r1, c = (float(values[0][name].split()[0]) for name in ("R1", "C"))
    assert respond(gaps(first)[2][2], 1000 / ((r1 + 1) * c))[0]


def picture(path, size=(300, 200), **options):
    Image.new("CMYK" if path.suffix == ".jpg" else "RGBA", size).save(path, **options)


def test_a_figure_stays_with_its_question_in_every_format(run, tmp_path):
    turned = Image.Exif()
    turned[0x0112] = 6
    picture(tmp_path / "my photo & #1.jpg", exif=turned)
    picture(tmp_path / "logo.png")
    one = "  - {function: 1/s, figure: {file: 'my photo & #1.jpg', caption: Caption <b>, width: 6 cm}}\n"
    text = f"logo: logo.png\nproblems:\n{one * 4}"
    (tall,) = problem_set(tmp_path, text).problems[0].pictures
    assert tall.height / tall.width == pytest.approx(1.5)
    assert run("solve", "a.yaml", "--statements", "-o", "a.pdf").status == 0
    pages = page_texts((tmp_path / "a.pdf").read_bytes())
    assert len(pages) > 1
    assert all(page.count("Problem") == page.count("Caption") for page in pages)
    run("solve", "a.yaml", "--statements", "-o", "a.html")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert (page.count("data:image/jpeg"), page.count("data:image/png"), "Caption <b>" in page) == (
        4,
        1,
        False,
    )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("figure: ../outside.png", "must lie in this file's folder"),
        ("figure: link.png", "must lie in this file's folder"),
        ("figure: C:\\outside.png", "must lie in this file's folder"),
        ("figure: plant.png", "no file plant.png beside this one. Did you mean 'plant.pdf'"),
        ("figure: plant.pdf", "damaged or locked"),
        ("logo: a.yaml", "not a PNG, JPEG or PDF"),
        ("statement: It is {{L}}.", "In {{L}}: 'L' is not a number"),
        ("space: 5 cm", "'space' is for a question or a part that is marked by hand"),
        ("parts: [{steps: [gains]}]", r"Part \(a\) needs its 'points'"),
        ("parts: [{marks: {gains: 1}}, {marks: {gains: 1}}]", "asked in an earlier part"),
        ("parts: [{statement: Why?, points: 2, space: 5}]", "needs its unit"),
        ("points: 3\nparts: [{marks: {gains: 1}}]", "add up to 1 points"),
        ("set: {K: 5, R: 10K}", "K is a unit and a parameter"),
        ("kind: derive", "a 'statement' must say how"),
    ],
)
def test_what_is_refused(tmp_path, line, words):
    picture(tmp_path / "outside.png")
    folder = tmp_path / "exam"
    folder.mkdir()
    (folder / "link.png").symlink_to(tmp_path / "outside.png")
    (folder / "plant.pdf").write_bytes(b"%PDF-1.4 and no more")
    with pytest.raises(InputError, match=rf"a\.yaml:\d: .*{words}"):
        problem_set(folder, f"edition: 2\nfunction: 1/(s+1)\n{line}\n")


def test_homework_lists_its_steps(run, tmp_path):
    (tmp_path / "a.yaml").write_text("function: 5/(s+1)\nsteps: [frequencies, gains]", encoding="utf-8")
    lines = run("solve", "a.yaml", "--statements", "--format", "text").out.splitlines()
    assert [line.split()[2] for line in lines if line.startswith("- ")] == ["frequencies", "gains"]


def test_a_question_with_no_function_shows_none(run, tmp_path):
    (tmp_path / "a.yaml").write_text("statement: Why?\nanswer: Because.", encoding="utf-8")
    assert "G(s)" not in run("solve", "a.yaml", "--format", "text").out
    assert json.loads(run("solve", "a.yaml", "--format", "json").out)["function"] is None
    assert [run(*words).status for words in (("solve", "a.yaml", "-o", "a.png"), ("practice", "a.yaml"))] == [
        2,
        2,
    ]


def test_names_are_in_their_own_script_or_blank(run, tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "system_fonts", list)
    names = ["محمد عبد الرحمن", "Nguyễn Đức", "Σοφία Παππά", "王小明"]
    roster = "".join(f"{name},{n}0{n}\n" for n, name in enumerate(names, start=1))
    (tmp_path / "class.csv").write_text(f"Name,ID\n{roster}", encoding="utf-8")
    (tmp_path / "a.yaml").write_text("function: 1/s\nsteps: [slopes]", encoding="utf-8")
    said = run("exam", "a.yaml", "--roster", "class.csv", "-o", "out").err
    assert (
        said.count("warning"),
        "'王小明', so the name is left blank on sheet V004, beside the ID 404" in said,
    ) == (1, True)
    pages = page_texts((tmp_path / "out" / "sheets.pdf").read_bytes())[::2]
    assert [name in page for name, page in zip(names, pages, strict=True)] == [True, True, True, False]
    assert re.search(r"Name\s+ID 404", pages[3])


def test_a_slip_in_the_damping_is_followed_through(tmp_path):
    text = "edition: 2\nkind: derive\nstatement: A mass.\nfunction: 1/(m s^2+b s+k)\n"
    text += (
        "set: {m: 2000 g, b: 4 N·s/m, k: 500 N/m}\nmarks: {function: 3, value: 3}\nask: [{value: {at: 15}}]"
    )
    exam = make_exam(problem_set(tmp_path, text), [Student()], 0)
    # 1/(50 + 120j)
    cells = dict(zip(columns(exam), ["1/(2s^2+8s+500)", "1/k", "0.00769", "-1.2"], strict=True))
    (result,) = grade(exam, [Row(2, "V001", Student(), cells)])
    assert (result.marks[0], result.status) == ({"function": 2, "value": 3}, "marked")


@pytest.mark.parametrize(
    ("statement", "printed"),
    [
        ("${{a}}^2 = {{a^2}}$", "(-3)^2=9"),
        ("$2{{K}} - {{a}}$", "2·5-(-3)"),
        ("{{d}}, {{p}} and {{L}}; {{2*p}}", "30°,5%and5m;0.1"),
    ],
)
def test_a_value_keeps_its_meaning_in_the_text(run, tmp_path, statement, printed):
    values = "{a: [-3], K: [5], d: [30°], p: [5%], L: [5 m]}"
    problem_set(tmp_path, f"edition: 2\nstatement: '{statement}'\nanswer: So.\nvalues: {values}")
    assert printed in run("solve", "a.yaml", "--format", "text").out.replace(" ", "")


@pytest.mark.parametrize("values", ["[1,5 kΩ, 2,2 kΩ]", "[0,5, 1,5]", "[1,5 kΩ]"])
def test_a_decimal_comma_in_a_list_of_values_is_refused(tmp_path, values):
    text = "edition: 2\ngenerate:\n  pattern: 1/(s+R)\n  values:\n    R: "
    assert problem_set(tmp_path, text + "[1,2,5]").problems[0].source.size == 3
    with pytest.raises(InputError, match=r"a\.yaml:5: In the values of R, a comma"):
        problem_set(tmp_path, text + values)


def test_a_formula_in_a_bold_label_is_typeset(run, tmp_path):
    problem_set(tmp_path, "function: 1/(s+1)\nask: [{value: {at: 3}}]\nsteps: [value]")
    run("exam", "a.yaml", "--variants", 1, "-o", "out")
    assert "Value at ω = 3" in pdf_text((tmp_path / "out" / "sheets.pdf").read_bytes())
