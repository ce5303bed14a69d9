import pytest

from tutor.errors import InputError
from tutor.exams.schemes import marking_scheme
from tutor.files.problem_sets import Overrides, read_problem_set

HOMEWORK = """title: Übung für Régulation
conventions: {ramp: decade}
set: {K: 0.1}
problems:
  - function: K/(s+1)²
    statement: Größe “K” – $K_0$
    points: 2,5
  - 1/s
"""


def read(tmp_path, content, name="set.yaml", **options):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_problem_set(tmp_path / name, **options)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_however_it_was_saved(tmp_path, encoding, newline):
    found = read(tmp_path, HOMEWORK.replace("\n", newline).encode(encoding))
    first, second = found.problems
    assert (found.title, first.statement, first.source) == (
        "Übung für Régulation",
        "Größe “K” – $K_0$",
        "K/(s+1)²",
    )
    assert (first.points, first.parameters, second.conventions.ramp) == (2.5, {"K": "0.1"}, "decade")


@pytest.mark.parametrize(
    ("title", "page"),
    [("Домашнее задание по теории управления", "cp1251"), ("Układy regulacji, Łódź", "cp1250")],
)
def test_other_code_pages_are_recognised_and_announced(tmp_path, caplog, title, page):
    assert read(tmp_path, f"title: {title}\nproblems: [1/s]\n".encode(page)).title == title
    assert page in caplog.text


def test_a_short_cyrillic_title_and_a_code_fence(tmp_path):
    assert (
        read(tmp_path, "```yaml\ntitle: Геби Бубиси\nproblems: [1/s]\n```\n".encode("cp1251")).title
        == "Геби Бубиси"
    )


def test_a_stray_byte_in_utf8_is_reported_with_its_line(tmp_path):
    with pytest.raises(InputError, match=r"set\.yaml:9: This is not valid utf-8"):
        read(tmp_path, HOMEWORK.encode() + b"# \xe9")


def test_a_plain_list(tmp_path):
    found = read(tmp_path, "# week 1\n-1/(s+1)\n\nG(s) = [s+1]/s\n", "list.txt")
    assert [(problem.source, problem.where[-2:]) for problem in found.problems] == [
        ("-1/(s+1)", ":2"),
        ("G(s) = [s+1]/s", ":4"),
    ]


def test_a_script_is_one_problem(tmp_path):
    script = "num = [1 2];\nden = [1 3 5];\nG = tf(num, den)\n"
    assert len(read(tmp_path, script, "plant.m").problems) == 1
    with pytest.raises(InputError, match="each line is a function"):
        read(tmp_path, script, "plant.txt")


def test_the_command_line_wins(tmp_path):
    first = read(tmp_path, HOMEWORK, overrides=Overrides({"K": "7"}, {"ramp": "step"})).problems[0]
    assert (first.parameters, first.conventions.ramp) == ({"K": "7"}, "step")


def test_all_errors_come_at_once_with_their_lines(tmp_path):
    text = r"""titel: x
ramp: decad
problems:
  - function: 1/(s+
    points: many
  - function: 1/s
    function: 2/s
    statement: See $\input{/etc/passwd}$
  - statement: nothing to solve
  - generate: {level: 9}
"""
    with pytest.raises(InputError) as refusal:
        read(tmp_path, text)
    errors = {int(error.where.rsplit(":", 1)[1]): error.message for error in refusal.value.errors}
    assert list(errors) == [1, 2, 4, 5, 7, 8, 9, 10]
    assert "Did you mean 'title'?" in errors[1]
    assert r"\input is refused" in errors[8]


@pytest.mark.parametrize(
    "maths", [r"\write18{ls}", r"\csname input\endcsname", "^^5cinput", r"\def\x{}", "a}{b", "x%", "x^"]
)
def test_maths_that_is_not_plain_is_refused(tmp_path, maths):
    with pytest.raises(InputError, match=r"set\.yaml:2"):
        read(tmp_path, f"function: 1/s\nstatement: see ${maths}$\n")


BOMB = "a0: &a0 [x, x, x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12)
)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (BOMB, "limit of 20000 values"),
        ("a: " + "[" * 5000, "nested beyond the limit"),
        ("a: &a [*a]", "refers to nothing"),
        ("x" * 300_000, "larger than the limit"),
        ("problems:\n" + "  - 1/s\n" * 201, "limit of 200"),
        ("title: x\nproblems:\n  - function: [s+1]/s\n", "single quotes"),
        ("", "no problems"),
        (b"%PDF\x00\x01\x02 and so on for a while", "not a text file"),
    ],
    ids=lambda value: value[:16],
)
def test_files_that_cannot_be_used(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("keys", "marks"),
    [
        ("marks: {gains: 3, phases: 3}", [3, 3]),
        ("marks: {gains: 1, phases: 3}", [1, 3]),
        ("marks: {margins: 4}", [4]),
        ("marks: {gains: 3, phases: 3}\npoints: 8", [4, 4]),
        ("steps: [gains, phases]", [5, 5]),
    ],
)
def test_marks_are_the_points_unless_points_are_given(tmp_path, keys, marks):
    problem = read(tmp_path, f"function: 1/(s+1)\n{keys}\n").problems[0]
    assert list(marking_scheme(problem).values()) == marks


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Use the plant of Lab #2 and find it.", "Use the plant of Lab #2 and find it."),
        ("#2 of the book", "#2 of the book"),
        ("As in Lab\n      #2, go on.", "As in Lab #2, go on."),
        (r'"Let $s \to 0$ and $K \neq 1$."', r"Let $s \to 0$ and $K \neq 1$."),
        (
            r'"Find $\omega_c$, $\nu$ and $\tau$ in C:\temp."',
            r"Find $\omega_c$, $\nu$ and $\tau$ in C:\temp.",
        ),
        (r'"As JSON has it: $\\tau$, \"\u03c9\".\nNext"', 'As JSON has it: $\\tau$, "ω".\nNext'),
        ("“Note: it’s Lab #2”", "Note: it’s Lab #2"),
        ("‘It’s easy’", "It’s easy"),
        ("“Lead” or “lag”", "“Lead” or “lag”"),
        ("|\n      Do:\n      – one\n      • note: “two”", "Do:\n– one\n• note: “two”"),
    ],
)
def test_text_is_read_as_it_was_typed(tmp_path, caplog, typed, meant):
    found = read(tmp_path, f"problems:\n  - function: 1/s # a comment\n    statement: {typed}\n")
    assert (found.problems[0].statement, caplog.text) == (meant, "")


def test_a_comment_after_text_is_announced_at_its_line(tmp_path, caplog):
    assert read(tmp_path, "problems: [1/s]\ntitle: Lab # B\n").title == "Lab"
    assert "set.yaml:2: '# B' is a comment" in caplog.text


def test_a_comment_that_breaks_a_line_is_named_as_the_cause(tmp_path):
    with pytest.raises(InputError, match="A # after a space starts a comment"):
        read(tmp_path, "title: Lab #2 of\n  the course\nproblems: [1/s]\n")


def test_the_quotes_and_dashes_of_a_word_processor(tmp_path):
    text = "problems:\n  – function: “10/(s – 1)”\n  • {function: “1/s”, steps: [“slopes”]}\n"
    text += '  — "\\frac{1}{s}"\n'
    sources = [problem.source for problem in read(tmp_path, text).problems]
    assert sources == ["10/(s – 1)", "1/s", r"\frac{1}{s}"]


@pytest.mark.parametrize("below", ["\t\t", "\t  "])
def test_tabs_under_the_dash_of_a_list(tmp_path, below):
    assert read(tmp_path, f"problems:\n\t- function: 1/s\n{below}points: 2\n").problems[0].points == 2
