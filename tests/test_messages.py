"""Every sentence is a whole message: under a pseudo-language no English is left."""

import ast
import html
import io
import json
import re
from xml.etree import ElementTree

import jinja2
import pytest
from jinja2 import nodes

import tutor
from tests.release.outputs import INPUTS
from tests.support import pseudo_language
from tests.support.pdf import pdf_text
from tests.support.pseudo_language import ROOT, english_in
from tutor.messages import Locale, speaking
from tutor.parts.asks import TOPICS
from tutor.plots import paint
from tutor.typeset.templating import SYNTAX
from tutor.web import create_app

TEMPLATES = sorted(path for path in (ROOT / "templates").rglob("*") if path.is_file())
AWKWARD = """problems:
  - {function: 60(s^2+0.8s+4)/(s(s-30)(s/200+1)^2), points: 1}
  - {function: s(s+1)^2(s^2+4)/(s^2(s+1)(s^2-s+4)^5), unit: Hz, phase_start: 270}
  - {function: -2exp(-s)(1+3/s)/(s^3+2), ramp: decade, points: 2.5}
  - {function: 1/((s+1+j)(s+1-j))}
  - {function: 5/s^2}
  - {function: 8/(1+jw)}
  - {function: (s-2)(s^2+s+4)/((s+2)^3(s+9)), kind: inverse}
"""
EXAM = """problems:
  - function: 24/(s^3+6s^2+11s+6)
    steps: [frequencies, approximations, slopes, gains, phase_shifts, phases, ramps, margins, plot]
  - {function: 10/s, kind: margins, ramp: step}
  - {function: 5/(s-2)^2, kind: inverse}
"""


@pytest.fixture
def lettering(monkeypatch):
    """The labels of every figure, which a PDF holds only as outlines."""
    labels, painter = [], paint.paint

    def recording(scene, *arguments):
        labels.extend(re.sub(r"\\[a-z]+", " ", label.text) for label in scene.labels)
        return painter(scene, *arguments)

    monkeypatch.setattr(paint, "paint", recording)
    return labels


@pytest.fixture(autouse=True)
def in_pseudo_language():
    with speaking(Locale(pseudo_language.translations())):
        yield


def without_credit(text):
    """The paper's title is quoted as it was published."""
    return re.sub(r"“The\s.*?Method”", "", text, flags=re.DOTALL)


def test_a_solution(run, tmp_path, lettering):
    (tmp_path / "a.yaml").write_text(AWKWARD, encoding="utf-8")
    options = ("--method", "all", "--margins", "--accuracy")
    result = run("solve", "a.yaml", "--format", "text", *options)
    assert result.out.count("zzzz") > 1000
    assert english_in(without_credit(result.out) + result.err) == {"yaml"}
    assert run("solve", "(s-1)/(s(s+2)^3)", "-o", "z.html", *options).status == 0
    article = (tmp_path / "z.html").read_text(encoding="utf-8").partition("<article>")[2]
    assert english_in(without_credit(html.unescape(re.sub(r"<[^>]*>", " ", article)))) == set()
    assert run("solve", "(s-1)/(s(s+2)^3)", "--format", "tex", *options).status == 0
    assert "zz" in lettering
    assert english_in(" ".join(lettering)) == set()


@pytest.mark.parametrize("function", ["40/(s(s+3)(s+5))", "2exp(-s)/(s+1)"])
def test_further_questions(run, lettering, function):
    asks = [word for topic in TOPICS for word in ("--ask", topic)]
    assert english_in(without_credit(run("solve", function, "--format", "text", *asks).out)) == set()
    assert run("solve", function, "--format", "tex", *asks).status == 0
    assert english_in(" ".join(lettering)) == set()


@pytest.mark.parametrize("level", [1, 2, 3])
def test_a_report(level):
    text = tutor.feedback(tutor.check(INPUTS / "answers.yaml"), reveal=True, hint=level)
    assert english_in(text) == {"none"}  # as the student typed it


def test_a_report_as_pdf(run, tmp_path, lettering):
    assert run("check", "answers.yaml", "-o", "report.pdf").status == 1
    words = pdf_text((tmp_path / "report.pdf").read_bytes())
    assert english_in(words + " ".join(lettering)) == {"pi"}  # as the student typed it


def test_practice(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("0.5\nhint\n2\n" + "7\nshow\n" * 11))
    result = run("practice", "20/(s+2)", "--margins", "-o", "z.txt")
    assert english_in(result.out) == {"txt"}


def test_an_exam(run, tmp_path, lettering):
    (tmp_path / "exam.yaml").write_text(EXAM, encoding="utf-8")
    assert run("exam", "exam.yaml", "--variants", 1, "-o", "out", "--moodle").status == 0
    for name in ("sheets", "key"):
        words = pdf_text((tmp_path / "out" / f"{name}.pdf").read_bytes())
        assert english_in(words) <= {"Gk", "Mk"}, name  # symbols with their subscripts
    assert english_in(" ".join(lettering)) == set()
    quiz = ElementTree.parse(tmp_path / "out" / "moodle.xml")
    for question in quiz.iterfind(".//questiontext/text"):
        words = re.sub(r"<[^>]*>|\\\(.*?\\\)|NUMERICAL|MULTICHOICE", " ", question.text)
        assert english_in(html.unescape(words)) == set()
    assert run("grade", "out", "out/key-answers.csv", "-o", "marks.csv").status == 0
    assert english_in((tmp_path / "marks-feedback" / "V001.txt").read_text(encoding="utf-8")) == set()


@pytest.mark.parametrize(
    "typed", ["1/2s", "1/(s+", "K/(s+T)", "1/(z-1)", "1/(s2+1)", "1/(s+j)", "s^0.5", "1/0"]
)
def test_typing_errors(typed):
    with pytest.raises(tutor.InputError) as caught:
        tutor.solve(typed)
    assert english_in(caught.value.message) == set()


def test_the_page():
    client = create_app().test_client()
    page = client.get("/").text
    carried = re.search(r'(?s)<script type="application/json" id="words">(.*?)</script>', page)
    assert english_in(re.sub(r"%\(\w+\)s", "", " ".join(json.loads(carried[1]).values()))) == set()
    page = re.sub(r'(?s)<select id="setting-language".*?</select>', "", page.replace(carried[0], ""))
    shown = re.sub(r"<[^>]*>", " ", page) + " ".join(
        re.findall(r'(?:aria-label|placeholder)="([^"]*)"', page)
    )
    assert english_in(shown) == {"Bode", "Tutor"}
    messages = re.findall(r': "([^"]*)"', client.get("/words.js").text)
    assert len(messages) > 20
    assert english_in(re.sub(r"%\(\w+\)s", "", " ".join(messages))) == set()


def test_holes_are_named():
    messages = [m for m in pseudo_language.catalogue() if m.id]
    forms = [form for m in messages for form in (m.id if m.pluralizable else [m.id])]
    assert [form for form in forms if "%" in re.sub(r"%\([a-z_]+\)s|%%", "", form)] == []


@pytest.mark.parametrize("room", ["exact", "method", "analysis", "notation", "checking", "parts"])
def test_no_error_that_a_student_meets_is_a_bare_string(room):
    # These two speak to the author of a file and to a programmer.
    paths = [p for p in (ROOT / "tutor" / room).rglob("*.py") if p.stem not in ("prose", "objects")]
    bare = [
        f"{path.name}:{node.lineno}"
        for path in paths
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and re.search(r"InputError|refusal", ast.unparse(node.func))
        if isinstance(node.args[0], ast.Constant | ast.JoinedStr)
    ]
    assert bare == []


def parsed(path):
    environment = jinja2.Environment(extensions=["jinja2.ext.i18n"], **SYNTAX)
    environment.install_null_translations(newstyle=True)
    return environment.parse(path.read_text(encoding="utf-8"))


def test_templates_calculate_nothing():
    arithmetic = (nodes.Add, nodes.Sub, nodes.Mul, nodes.Div, nodes.FloorDiv, nodes.Mod, nodes.Pow)
    sums = [f"{path.name}:{node.lineno}" for path in TEMPLATES for node in parsed(path).find_all(arithmetic)]
    assert sums == []


def test_templates_hold_no_words_outside_messages():
    """This reaches the branches that the functions above do not."""
    for path in (path for path in TEMPLATES if path.suffix == ".j2"):
        text = " ".join(node.data for node in parsed(path).find_all(nodes.TemplateData))
        markup = r"\\begin\{array\}\{l+\}|\\end\{array\}|\[1ex\]|\\[A-Za-z]+|@figure \w+|@small"
        assert english_in(re.sub(markup, " ", text)) == set(), path


def test_no_line_of_a_template_is_long():
    lines = (
        (path.name, line) for path in TEMPLATES for line in path.read_text(encoding="utf-8").splitlines()
    )
    assert [entry for entry in lines if len(entry[1]) > 120] == []
