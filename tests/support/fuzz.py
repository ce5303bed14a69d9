"""Mutation fuzzing: every outcome must be a result or a TutorError.

The tests run a few hundred seeded rounds; `python -m tests.support.fuzz SECONDS [TARGET...]` keeps going.
"""

import contextlib
import functools
import json
import logging
import random
import sys
import tempfile
import time
import traceback
from fractions import Fraction
from pathlib import Path

import tutor
from tests.support.samples import CASE_1
from tests.support.scripts import generated
from tutor.exams.columns import columns
from tutor.exams.dealing import pose_all
from tutor.exams.exam import Student, make_exam
from tutor.exams.grading import Row, grade
from tutor.exams.problems import Options, Posed, Problem, ProblemSet
from tutor.files.answer_table import read_answer_table
from tutor.files.problem_sets import read_problem_set
from tutor.files.resources import EXERCISES
from tutor.files.roster import read_roster
from tutor.files.scripts import read_script_file
from tutor.languages import Language
from tutor.messages import speaking
from tutor.publish.documents import Document

FUNCTIONS = [
    CASE_1,
    r"G(s)=\frac{10\,(j\omega+1)}{\left(1+\frac{s}{2\pi}\right)^{2}}",
    "tf(2*[1 0.4], conv([1 -1], [1, 0, 4]), 'InputDelay', 2)",
    "zpk([0], [-1+2j -1-2j], gain=3)",
    "R = 4.7k; C = 22 nF; H(f) = 1/(1+jfRC) = feedback(1/(jfRC), 1)",
    "2 ss([0 1; -2 -3], [0; 1], [1 0], 0)",
    "K = 2; 2+K/s+0,5s/(1+s/√2)",
    "e^-2s (s²+1)/[s(s^3+2)]",
]
PIECES = [
    *"sjpwez0129+-*/^()[]{},.;:=_$\\'\"#&|?!@`~<>% \n\t²⁻√π½\x00\u202e\U0001f600",
    *(
        "1e200",
        "1e-200",
        "^40",
        "^-1",
        "exp",
        "sqrt",
        "\\frac",
        "pi",
        "dB",
        "Hz",
        "tf(",
        "[]",
        "None",
        "- ",
        ": ",
        "inf",
        "1e-50",
    ),
    *("end", "...", "%{", "%}", "for ", "if ", "else", "lambda ", "def ", "return ", "global ", "**", ".*"),
    *(
        "[0]",
        "(1)",
        "{1}",
        ".T",
        "=[]",
        "G",
        "q",
        "range(",
        "'''",
        "\n    ",
        "%s",
        "feedback(",
        "ss(",
    ),
]
OTHER_STEPS = """function: 9/(s(s+1)(s+3))
gains: [3, -9.5 dB]
ramps: [[0.2, 4.81]]
phase_shifts: [90]
margins: {gain_crossover: 2, phase_margin: 3, phase_crossover: 1, gain_margin: 2 dB}
"""
ASKS = [
    "value:at=3kHz",
    "response:input=1-3cos(2t+30°)+sin(t)/2",
    "gain:gain_margin=6dB",
    "gain:error=5%,input=step",
    "design:form=pd,phase_margin=50,at=9",
]
LOOP_ANSWERS = """function:
  asymptotes(corners=[1, 2], slopes=[0, -20, -40], phases=[0, -90, -180], level=6dB, at=1)
ask: [response, {design: {form: pi, at: 1}}]
found: 4/((s+1)(s+2))
response: 4+1.9cos(2t-108°)
design: 2(1+1/(3s))
stability: {verdict: stable, stable_gains: K < -2 or K > -0.5}
nyquist: {crossings: -0.2, p: 0, n: 2, z: 2}
errors: {type: 0, step_error: 33%, ramp_error: inf}
bandwidth: {filter: low-pass, passband: 6 dB, cutoffs: 0.84}
"""
QUIZ = make_exam(ProblemSet((Problem(CASE_1),)), [Student("A", "1")], 0)
TABLE = (
    "Variant,ID,P1 frequencies,P1 approximations,P1 slopes,P1 gains,P1 phases\nV001,1,2; 30,-8/s; "
    "-2s,-1; 1,4; 35.6 dB,-270\n"
)
LOCAL_CELLS = [
    "2 30 500",
    "1 500 ; 0,5",
    "0,5,20,300",
    "1.250,5 / 3,1.10-5",
    "de 0,2 à 4,8 rad/s",
    "0 dB -> -20,5 dB",
    "w1=1 w2=2'5",
    "4 000/((p+2,5)(p+1.500))",
    "Kp = 0,5 ; Ti = 0,4 s",
    "0,5 - 20 et aucune",
]

SCILAB = """s = poly(0, 's'); // variable
function H = lag(T)
  H = syslin('c', 1, 1 + T*s)
endfunction
for K = [1 2], bode(K*lag(%pi) /. 1, 0.1, 10); end
"""
CELLS = [{"cell_type": "code", "source": ["%time\n", "import control\n", "control.tf([1], [1, 2])"]}]
SUFFIXES = {"python": ".py", "matlab": ".m", "scilab": ".sce", "notebook": ".ipynb"}


def mutated(text, rng):
    for _ in range(rng.choice((1, 1, 2, 4))):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice((0, 0, 1, 1, 3, 8))
        text = (
            text[:start]
            + rng.choice(("", rng.choice(PIECES), rng.choice(PIECES), text[start:end] * 2))
            + text[end:]
        )
    return text


def sample(name):
    return (EXERCISES / name).read_text(encoding="utf-8")


def try_function(path):
    problem = Problem("", options=Options("all", accuracy=True).updated(margins=True))
    document = Document(ProblemSet((problem,)), [Posed(problem, tutor.solve(path.read_text("utf-8")))])
    return document.json() + document.text()


def try_problems(path):
    problem_set = read_problem_set(path)
    return Document(problem_set, pose_all(problem_set), solved=False).text()


def try_script(path):
    return read_script_file(path, Problem(""))


def try_ask(path):
    problem = Problem("", options=Options().asking([path.read_text("utf-8")]))
    return Document(ProblemSet((problem,)), [Posed(problem, tutor.solve("9/((s+1)(s+2))"))]).text()


@functools.cache
def exam_of_every_field():
    names = ("value", "response", "bandwidth", "errors", "stability", "nyquist", "gain", "design")
    steps = ("frequencies", "approximations", "slopes", "gains", "phase_shifts", "phases", "ramps", "margins")
    options, loop = Options().asking(names), "10/(s(s+1)(s+10))"
    problems = (
        Problem(loop, options=options, weights=dict.fromkeys((*steps, *names), Fraction(1))),
        Problem(loop, kind="derive", weights={"function": Fraction(1)}),
    )
    return make_exam(ProblemSet(problems), [Student("A", "1")], 0)


def try_local_cells(path):
    """The same text in every cell, where a comma or a space may stand within a number."""
    with speaking(Language("fr").locale()):
        exam = exam_of_every_field()
        return grade(exam, [Row(2, "V001", Student(), dict.fromkeys(columns(exam), path.read_text("utf-8")))])


TARGETS = {
    "local cells": (LOCAL_CELLS, try_local_cells),
    "ask": (ASKS, try_ask),
    "loop answers": ([LOOP_ANSWERS], lambda path: tutor.feedback(tutor.check(path), reveal=True, hint=3)),
    "python": ([generated(seed, 0) for seed in range(40)], try_script),
    "matlab": ([generated(seed, 1) for seed in range(40)], try_script),
    "scilab": ([SCILAB], try_script),
    "notebook": ([json.dumps({"cells": CELLS, "metadata": {}})], try_script),
    "function": (FUNCTIONS, try_function),
    "problems": ([sample("homework.yaml"), sample("exam.yaml")], try_problems),
    "answers": (
        [sample("answers.yaml"), OTHER_STEPS],
        lambda path: tutor.feedback(tutor.check(path), reveal=True, hint=3),
    ),
    "roster": ([sample("roster.csv")], read_roster),
    "table": ([TABLE], lambda path: grade(QUIZ, read_answer_table(path, QUIZ))),
}


def attempt(target, text, folder):
    """Whether it gave a result."""
    path = folder / f"input{SUFFIXES.get(target, '.yaml')}"
    path.write_text(text, encoding="utf-8")
    with contextlib.suppress(tutor.TutorError):
        TARGETS[target][1](path)
        return True
    return False


if __name__ == "__main__":
    logging.disable()
    rng, deadline, rounds = random.Random(), time.monotonic() + float(sys.argv[1]), 0
    with tempfile.TemporaryDirectory() as scratch:
        while (start := time.monotonic()) < deadline:
            target = rng.choice(sys.argv[2:] or ["function"] * 3 + list(TARGETS))
            text, rounds = mutated(rng.choice(TARGETS[target][0]), rng), rounds + 1
            try:
                attempt(target, text, Path(scratch))
            except Exception:
                print(target, repr(text), traceback.format_exc(-2))
            if time.monotonic() - start > 5:
                print("slow:", target, repr(text))
    print(rounds, "rounds")
