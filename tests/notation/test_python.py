"""Python scripts, against really running them."""

import pytest

import tutor
from tests.support.scripts import agree, generated, meant, read, run_python
from tutor.notation.scripts.languages import Language

START = "import control as ct, numpy as np\nG = ct.tf([3], [1, 2])\n"
RUN = {
    "a list is repeated": "ct.bode_plot(ct.zpk([], [-1]*3, 2))",
    "an array is scaled": "ct.bode_plot(ct.zpk([], np.array([-1])*3, 2))",
    "lists are joined": "ct.bode_plot(ct.tf([1], [1, 4] + [0]))",
    "a space is no comma": "ct.bode_plot(ct.tf([1], [1, 5 -1]))",
    "powers go from the right": "ct.bode_plot(2**2**3 * G)",
    "names differ by underscore": "RL, R_L, zähler = 1, 2, 5\nct.bode_plot(ct.tf([zähler], [RL, R_L]))",
    "a list is shared": "a = [1, 2]\nb = a\nb += [3]\nct.bode_plot(ct.tf([1], a))",
    "a system copies its list": "a = [1, 2]\nH = ct.tf([1], a)\na[1] = 9\nct.bode_plot(H)",
    "unpacking": "K, *d = 4, 1, 2, 3\nct.bode_plot(ct.tf(K, d))",
    "main": "def main(K=4):\n    ct.bode_plot(K*G)\nif True:\n    main()",
    "a local name": "K = 2\ndef f():\n    K = 9\nf()\nct.bode_plot(K*G)",
    "a global name": "K = 2\ndef f():\n    global K\n    K = 9\nf()\nct.bode_plot(K*G)",
    "a late binding": "K = 2\nf = lambda: K*G\nK = 5\nct.bode_plot(f())",
    "an argument is changed": "def f(d):\n    d.append(0)\nd = [1, 1]\nf(d)\nct.bode_plot(ct.tf(1, d))",
    "a class": "class P:\n    def __init__(self, K):\n        self.G = K*G\nct.bode_plot(P(3).G)",
    "a dataclass": (
        "from dataclasses import dataclass\n@dataclass\nclass P:\n    K: float\n    T: float = 4\n"
        "    @property\n    def G(self):\n        return ct.tf(self.K, [self.T, 1])\n"
        "    def __call__(self):\n        ct.bode(self.G)\nP(2)()\nP(T=3, K=1)()"
    ),
    "a namespace": "import types\no = types.SimpleNamespace(K=np.max([2, 5]))\no.K += 1\nct.bode(o.K*G)",
    "zip and enumerate": "for n, (a, b) in enumerate(zip([1, 2], [5, 6])):\n    ct.bode(ct.tf(n+a, [1, b]))",
    "a dictionary": "for name, H in {'a': G, 'b': G*G}.items():\n    ct.bode_plot(H, label=f'{name}')",
    "a comprehension": "ct.bode_plot([K*G for K in (1, 2, 3) if K != 2])",
    "feedback": "ct.bode_plot([ct.feedback(G), ct.feedback(G, 2, 1), ct.feedback(1, G)])",
    "state space": "ct.bode_plot(ct.ss2tf([[0, 1], [-4, -.4]], [[0], [1]], [[1, 0]], 0))",
    "pade": "ct.bode_plot(G * ct.tf(*ct.pade(0.5, 3)))",
    "minreal": "s = ct.TransferFunction.s\nct.bode_plot(ct.minreal(G * (s+2)/(s+7), verbose=False))",
    "coefficients": "ct.bode_plot(ct.tf(G.den[0][0], np.polymul(G.num[0][0], [1, 0])))",
}
READ = {
    "lines that do not matter": ("plt.figure()\nx = open('a').read()\nct.rlocus(G)\nct.margin(G)", "3/(s+2)"),
    "the main guard": ("if __name__ == '__main__':\n    ct.nyquist_plot(2*G)", "6/(s+2)"),
    "no plot": ("T = ct.feedback(G)\nct.step_response(T)", "3/(s+5)"),
    "a response": ("ct.frequency_response(G).plot()", "3/(s+2)"),
    "SciPy's pair": ("from scipy import signal\nsignal.bode(([1], [1, 8]))", "1/(s+8)"),
    "SciPy's method": ("import scipy.signal as g\nw, m, p = g.lti([], [-1, -2], 5).bode()", "5/(s+1)/(s+2)"),
    "a star": ("from control.matlab import *\nbode(tf(1, [2, 1]))", "1/(2*s+1)"),
    "a failed assert": (
        "try:\n    assert 1 > 2\n    ct.bode(2*G)\nexcept Exception:\n    pass\nct.bode(G)",
        "3/(s+2)",
    ),
    "magics": ("%matplotlib inline\n!pip install control\nct.bode_plot(G)", "3/(s+2)"),
}
REFUSED = {
    "input": ("K = float(input())\nct.bode_plot(K*G)", 3, "input"),
    "a file": ("d = np.loadtxt('d.txt')\nct.bode_plot(ct.tf(1, d))", 3, "loadtxt"),
    "no value": ("a = 1\nb = a + c\nct.bode_plot(b*G)", 4, "'c'"),
    "branch": ("if np.random.rand() > .5:\n    G = 2*G\nct.bode_plot(G)", 3, "cannot be decided"),
    "mutation": ("import other\nd = [1, 2]\nother.mix(d)\nct.bode_plot(ct.tf(1, d))", 5, "mix"),
    "an array of integers": ("a = np.array([1, 2])\na[1] = 7.9\nct.bode(ct.tf(1, a))", 4, "whole numbers"),
    "rising powers": (
        "d = np.polynomial.polynomial.polyadd([1, 2], [1])\nct.bode(ct.tf(1, d))",
        3,
        "polyadd",
    ),
    "the electron's charge": ("from scipy.constants import e\nct.bode(e*G)", 4, "number"),
    "a plot handed on": ("ct.bode(G)\nlist(map(ct.bode, [2*G]))", 4, "map"),
    "a plot by its name": ("ct.bode(G)\ngetattr(ct, 'bode')(2*G)", 4, "getattr"),
    "a plot through super": (
        "class A:\n    def show(self): ct.bode(2*G)\nclass B(A):\n    def go(self): super().show()\n"
        "    def __init__(self): pass\nct.bode(G)\nB().go()",
        6,
        "super",
    ),
    "a try that may stop": (
        "try:\n    K = 2\n    open('a')\n    K = 4\nexcept OSError: pass\nct.bode(K*G)",
        3,
        "to its end",
    ),
    "an import that may fail": (
        "try:\n    import x\n    K = 2\nexcept ImportError:\n    K = 3\nct.bode(K*G)",
        3,
        "to its end",
    ),
    "a kept iterator": ("z = zip([1], [2])\nlist(z)\nfor a, b in z:\n    ct.bode(a*G)", 3, "iterator"),
    "exec": ("exec('G = 1')\nct.bode_plot(G)", 3, "exec"),
    "a star": ("from plant import *\nct.bode_plot(G)", 3, "plant"),
    "sampled": ("H = ct.tf(1, [1, 2], dt=0.1)\nct.bode_plot(H)", 3, "discrete-time"),
    "two outputs": ("ct.bode_plot(ct.ss(-1, 1, [[1], [2]], [[0], [0]]))", 3, "several"),
    "never called": ("def main():\n    ct.bode_plot(G)", 4, "never gets to this plot"),
    "syntax": ("H = (G\nct.bode_plot(H)", 3, "Python"),
}


@pytest.mark.parametrize("seed", range(60))
def test_a_generated_script_reads_as_it_runs(seed):
    text = generated(seed, 0)
    assert agree(read(text), run_python(text)), text


@pytest.mark.parametrize("case", RUN)
def test_reads_as_it_runs(case):
    plotted = run_python(START + RUN[case])
    assert plotted
    assert agree(read(START + RUN[case]), plotted)


@pytest.mark.parametrize("case", READ)
def test_read(case):
    text, meaning = READ[case]
    assert agree(read(START + text), meant(meaning))


@pytest.mark.parametrize("case", REFUSED)
def test_refused_at_the_line_and_by_name(case):
    text, line, words = REFUSED[case]
    with pytest.raises(tutor.InputError) as refusal:
        read(START + text, Language.PYTHON)
    assert words in refusal.value.message
    assert refusal.value.where == f"line {line}"


@pytest.mark.parametrize(
    "text",
    [
        "    K = 3\n    ct.bode(ct.tf([K], [1, 2]))",
        "K = 3\n    if K:\n        ct.bode(ct.tf([K], [1, 2]))",
        ">>> K = 3\n>>> print('K = 4')\nK = 4\n>>> if K:\n...     ct.bode(ct.tf([K], [1, 2]))\n...",
        "In [9]: K = 3\n\nIn [10]: K\nOut[10]: 3\n\nIn [11]: ct.bode(ct.tf([K],\n    ...:  [1, 2]))",
    ],
)
def test_copied_from_a_block_or_a_console(text):
    assert agree(read(text), meant("3/(s+2)"))


def test_a_script_is_never_run(tmp_path):
    text = f"{START}open({str(tmp_path / 'made')!r}, 'w').close()\nct.bode_plot(G)"
    assert agree(read(text), meant("3/(s+2)"))
    assert list(tmp_path.iterdir()) == []
