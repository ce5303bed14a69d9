"""What an author who writes decimal commas means by 1.500, 1,125 and 1 500."""

import csv
import json

import pytest


def corners(run, function, *options):
    result = run("solve", function, "--language", "de", "--format", "json", *options)
    assert result.status == 0, result.err
    return [one["value"] for one in json.loads(result.out)["frequencies"]]


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1,125", 1.125),
        ("1.414", 1.414),
        ("0.500", 0.5),
        ("1 500", 1500),
        ("1\xa0500,5", 1500.5),
        ("1.500,5", 1500.5),
        ("2.500.000", 2_500_000),
        ("1.500e3", 1500),
    ],
)
def test_what_is_clear(run, typed, value):
    assert corners(run, f"1/(s+{typed})") == [value]
    assert corners(run, "1/(s+a)", "--set", f"a={typed}") == [value]


def test_in_a_call_a_point_is_a_decimal_point(run):
    assert corners(run, "tf(1,[1 2.500])") == [2.5]
    assert corners(run, "feedback(tf([2],[1,3]),1)") == [5]


def test_lists_of_a_plot_and_latex(run, tmp_path):
    assert corners(run, r"\frac{1}{s+1{,}125}") == [1.125]
    assert corners(run, "asymptotes(corners=[10 100], slopes=[0 -20 -40], level=0 dB, at=1)") == [10, 100]
    plot = 'plot: {corners: ["2,5"], slopes: [0, -20], level: 0 dB, at: 1}'
    (tmp_path / "a.yaml").write_text(plot, encoding="utf-8")
    assert corners(run, "a.yaml") == [2.5]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["10.000/s"], "10000 oder 10 "),
        (["1/(0,5s+1.125)"], "1125 oder 1,125"),
        (["50,000/s"], "50000"),
        (["K/s", "--set", "K=1.500"], "1500 oder 1,5"),
        (["1/s", "--ask", "value:at=2.000"], "2000 oder 2 "),
        (["1/(1+2.10-3s)"], "2e-3"),
        (["1/(1+2.10-3.s)"], "2e-3"),
        (["1/(1+4,7×10−3 s)"], "4,7e-3"),
        (["1/(1+Ts)", "--set", "T=2·10-3"], "2e-3"),
        (["1/(1+Ts)", "--set", "T=10-3"], "1e-3"),
        (["1,250/s"], "1250 oder 1,25 "),
        (["feedback(2,5/(s+1), 1)"], "trennt das Komma"),
        (["tf([1],[0,5 1])"], "trennt das Komma"),
        (["1 100s+1"], "Zahlen"),
    ],
)
def test_what_is_in_doubt_is_refused(run, arguments, said):
    result = run("solve", *arguments, "--language", "de", "--format", "text")
    assert (result.status, said in result.err) == (2, True)


def test_a_file_is_read_in_its_own_language(run, tmp_path):
    problems = ["function: 1/(s+1.500)", "{function: K/s, set: {K: 2.000}}"]
    problems += ["generate: {pattern: 1/(1+Rs), values: {R: [1.500 Ω]}}"]
    problems += [
        "generate: {frequency_range: [1, 10.000]}",
        "generate: {pattern: K/s, values: {K: [100 200]}}",
    ]
    (tmp_path / "a.yaml").write_text("language: de\nproblems:\n- " + "\n- ".join(problems), encoding="utf-8")
    said = run("solve", "a.yaml", "--format", "text").err
    assert [f"a.yaml:{line}: '" in said for line in (3, 4, 5, 6)] == [True] * 4
    assert "a.yaml:7: In the values of K, put a comma" in said


def test_an_exam_with_such_numbers_is_made_and_marked(run, tmp_path):
    (tmp_path / "a.yaml").write_text(
        """edition: 2
language: fr
statement: Soit $R = {{R}}$.
generate: {pattern: "2/((1+R*C*p)(p+1,125))", values: {R: ["1 250 Ω"], C: ["0,4 μF"]}}
steps: [frequencies]
ask: ["response:input=3sin(1,125t)"]
""",
        encoding="utf-8",
    )
    assert "R = 1 250 Ω" in " ".join(run("solve", "a.yaml", "--format", "text").out.split())
    assert run("exam", "a.yaml", "--variants", 1, "-o", "out").status == 0
    (key,) = csv.DictReader((tmp_path / "out" / "key-answers.csv").read_text("utf-8-sig").splitlines())
    assert key["P1 frequencies"] == "1.125; 2000"
    assert run("grade", "out", "out/key-answers.csv", "-o", "marks.csv").status == 0
    (row,) = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert row["Total"] == row["Out of"]


def test_a_decimal_comma_between_braces_is_named_as_the_cause(run, tmp_path):
    (tmp_path / "a.yaml").write_text("function: 10/s\nmargins: {gain_crossover: 3,16}", encoding="utf-8")
    assert "the comma before 16" in run("check", "a.yaml").err
