"""Small random scripts, each in Python and in MATLAB, and what really running them plots.

The tests run the Python in python-control. `python -m tests.support.scripts COUNT` runs the MATLAB in Octave,
which needs its control package.
"""

import cmath
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest import mock

import control
import numpy as np

import tutor
from tutor.notation.reader import read_functions

POINTS = (0.3 + 0.7j, 0.1 + 2j, 1 + 9j)
PYTHON_START = """import numpy as np
import control as ct
def lag(T, K=2):
    a = 1
    return ct.tf([K], [T, a])
s = ct.tf('s')
a, b = <n>, <n>
p = [1, <n>]
q = [<n>, <n>, <n>]
G = ct.tf(p, q)
H = <n>/(s + <n>)
"""
MATLAB_START = """s = tf('s');
lag = @(T, K) tf(K, [T 1]);
a = <n>; b = <n>;
p = [1 <n>];
q = [<n>, <n> <n>];
G = tf(p, q);
H = <n>/(s + <n>);
"""
# <n> is a number, <x> a number or a variable that holds one, and <G> a system. A pair need not mean the same.
STEPS = [
    ("a = <x> * <x> + <n>", "a = <x> * <x> + <n>;"),
    ("b = 2 ** 3 ** 0 * <x>", "b = 2^3^0 * <x>;"),
    ("b = 30 - -2 ** 2 + <x>", "b = 30 - -2^2 + <x>;"),
    ("a, b = b, a", "[a, b] = deal(b, a);"),
    ("a += 7 // 2 + -7 % 3", "a = a + floor(7/2) + mod(-7, 3);"),
    ("a = p[-1] + len(q)", "a = p(end) + length(q);"),
    ("b = np.sqrt(<x>) + np.pi", "b = sqrt(<x>) + pi;"),
    ("p[0] = <x>", "p(1) = <x>;"),
    ("r = q\nr[-1] = <x>", "r = q; r(end) = <x>;"),
    ("r = q[:]\nr[-1] = <x>", "q(2:end) = <x>;"),
    ("p = [<x>] * 2", "p = [<x> <x>] * 2;"),
    ("p = [<x>] + p[-1:]", "p = [<x>] + p(end-1:end);"),
    ("p = [<x>, 20 -<n>]", "p = [<x> 20 -<n>];"),
    ("q = list(np.convolve([1, <x>], [<x>, 1]))", "q = conv([1 <x>], [<x> 1]);"),
    ("q = list(np.poly([-<x>, -1 + 2j, -1 - 2j]))", "q = poly([-<x> -1+2j -1-2i]);"),
    ("q = [c * <n> for c in q[::-1]]", "q = fliplr(q) .* <n>;"),
    ("q.append(<x>)", "q(end+1) = <x>;"),
    ("G = ct.tf(p, q)", "G = tf(p, ...\n   q);"),
    ("H = ct.tf(np.array(p) * 2, \\\n   q + [0])", "H = tf(p * 2, [q 0]);"),
    ("G = ct.zpk([-<x>], [-<x>] * 2, <x>)", "G = zpk(-<x>, [-<x> -<n>] * 2, <x>);"),
    (
        "H = ct.tf(ct.ss([[0, 1], [-<x>, -<x>]], [[0], [<n>]], [[1, <n>]], <n>))",
        "H = tf(ss([0 1; -<x> -<x>], [0 <n>]', [1 <n>], <n>));",
    ),
    ("G = <x> * <G> / (1 + s/<x>) ** 2", "G = <x> * <G> / (1 + s/<x>)^2;"),
    ("H = lag(<x>) + lag(K=<x>, T=<n>)", "H = lag(<x>, 2) + lag(<n>, <x>);"),
    ("G = ct.series(<G>, <G>)", "G = series(<G>, <G>);"),
    ("H = ct.parallel(<G>, <G>)", "H = parallel(<G>, <G>);"),
    ("G = ct.feedback(<G>, <G>)", "G = feedback(<G>, <G>);"),
    ("G = <G>.feedback(<x>, sign=1)", "G = feedback(<G>, <x>, +1);"),
    ("H = <G> * ct.tf(*ct.pade(<n>, 2))", "[n, d] = padecoef(<n>, 2); H = <G> * tf(n, d);"),
    (
        "if <x> > 4.2345:\n    G = <G> * <n>\nelse:\n    H = <G> / s",
        "if <x> > 4.2345, G = <G> * <n>; else, H = <G> / s; end",
    ),
    ("for k in [<n>, <n>]:\n    a = a + k", "for k = [<n> <n>]\n  a = a + k;\nend"),
    ("for k in range(1, 3):\n    ct.bode_plot(k * <G>)", "for k = 1:2, bode(k * <G>); end"),
    ("while a > 3.21:\n    a = a / 7", "while a > 3.21\n  a = a / 7;\nend"),
    ("o = {'K': <x>}\no['K'] *= 2\nb = o['K']", "o.K = <x>; o.K = o.K * 2; b = o.K;"),
    ("'''\nG = ct.tf([1], [1, 1])\n'''", "%{\nG = tf(1, [1 1]);\n%}"),
    ("w = np.logspace(-1, 2)  # a = 1", "w = logspace(-1, 2); % a = 1"),
    ("ct.bode_plot(<G>, dB=True)", "bode(<G>, {0.1, 100})"),
]


def generated(seed, language):
    """`language` is 0 for Python and 1 for MATLAB."""
    rng = random.Random(seed)
    steps = [step[language] for step in rng.choices(STEPS, k=rng.randint(4, 9))]
    ending = ("ct.bode_plot([G * a, H * b])\nct.bode(ct.tf(p, q))", "bode(G * a, H * b)\nbode(tf(p, q))")
    text = (PYTHON_START, MATLAB_START)[language] + "\n".join([*steps, ending[language]]) + "\n"
    numbers = ["2", "3", "5", "12", "0.5", "0.25", "1.5", "1e1", ".8"]
    for hole, choices in (("<x>", ["a", "b", "<n>"]), ("<G>", ["G", "H"]), ("<n>", numbers)):
        while hole in text:
            text = text.replace(hole, rng.choice(choices), 1)
    return text


def values(function):
    """Of one of our functions at the POINTS, from its coefficients alone."""
    found = []
    for s in POINTS:
        value = float(function.gain.coefficient) * s**-function.origin_poles
        for term in function.terms:
            value *= np.polyval([float(c) for c in term.polynomial.coefficients][::-1], s) ** term.exponent
        found.append(value * cmath.exp(-float(function.delay) * s))
    return found


def agree(ours, theirs):
    return len(ours) == len(theirs) and np.allclose(ours, theirs, rtol=1e-7, atol=0)


def read(text, language=None, **parameters):
    return [values(one.function) for one in read_functions(text, parameters, language)]


def meant(*expressions):
    """Python expressions in s, at the POINTS."""
    return [[eval(one, vars(cmath) | {"s": s}) for s in POINTS] for one in expressions]


def distinct(plotted):
    kept = []
    for one in plotted:
        if not any(agree([one], [other]) for other in kept):
            kept.append(one)
    return kept


def run_python(text):
    plotted = []

    def plot(systems, *_, **__):
        for system in systems if isinstance(systems, list) else [systems]:
            plotted.append([complex(system(s)) for s in POINTS])

    with mock.patch.multiple(control, bode_plot=plot, bode=plot):
        exec(text, {})
    return distinct(plotted)


OCTAVE_PLOT = """function bode(varargin)
  for one = varargin(cellfun(@isobject, varargin))
    [n, d] = tfdata(tf(one{1}), 'v');
    v = polyval(n, %s) ./ polyval(d, %s);
    printf('%%.17g%%+.17gj ', [real(v); imag(v)]); printf('\\n');
  end
end
"""


def run_octave(texts):
    points = f"[{', '.join(str(point) for point in POINTS)}]"
    program = "pkg load control\n" + OCTAVE_PLOT % (points, points)
    program += "".join(f"clear -v\n{text}disp('next')\n" for text in texts)
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "generated.m").write_text(program, encoding="utf-8")
        output = subprocess.check_output(["octave-cli", "--quiet", "generated.m"], cwd=folder, text=True)
    return [
        distinct([[complex(word) for word in line.split()] for line in part.splitlines()])
        for part in output.split("next\n")[:-1]
    ]


if __name__ == "__main__":
    scripts = [generated(seed, 1) for seed in range(int(sys.argv[1]))]
    counts = {"right": 0, "refused": 0, "misread": 0}
    for script, truth in zip(scripts, run_octave(scripts), strict=True):
        try:
            outcome, detail = "right" if agree(read(script), truth) else "misread", ""
        except tutor.InputError as error:
            outcome, detail = "refused", error
        counts[outcome] += 1
        if outcome != "right":
            print(outcome, detail, script, sep="\n")
    print(counts)
