"""MATLAB, Octave and Scilab scripts. Each meaning is worked out by hand from the language's rules."""

import pytest

import tutor
from tests.support.scripts import agree, generated, meant, read
from tutor.notation.printing import PLAIN
from tutor.notation.reader import read_functions
from tutor.notation.scripts.languages import Language

G = "G = tf(3, [1 2]);\n"
READ = {
    "lines that do not matter": (
        "clf, close all\nfprintf('%d; 50%%\\n', 3)\no = bodeoptions; o.Grid = 'on';\n"
        f"{G}rlocus(G); x = input('?'); t = rand(3);\nbode(G, o), title(['K = ' num2str(x)])",
        "3/(s+2)",
    ),
    "block comment": (G + "%{\nG = tf(1, [1 9]);\n%}\nbode(G)", "3/(s+2)"),
    "nested block comment": (G + "%{\n%{\n%}\nG = 2*G;\n%}\nbode(G)", "3/(s+2)"),
    "no block comment": (G + "%{ only this line\nG = 2*G;\n%}\nbode(G)", "6/(s+2)"),
    "names differ by underscore and case": ("RL=1; R_L=2; rl=7; bode(tf(RL, [R_L rl]))", "1/(2*s+7)"),
    "names that a formula keeps": ("j=2; e=3; pi=4; p=5; bode(tf([j e], [pi p]))", "(2*s+3)/(4*s+5)"),
    "reassignment": ("n=2; d=[1 5]; bode(n,d)\nn=n+1; d=[d 0]; bode(n,d)", "2/(s+5)", "3/(s*(s+5))"),
    "the same twice": (G + "bode(G, {1, 10})\nmargin(G); nyquist(tf(6, [2 4]))", "3/(s+2)"),
    "several in a call": (G + "bode(G, 'r--', 2*G, 'b', logspace(0, 2))", "3/(s+2)", "6/(s+2)"),
    "no plot": (G + "T = feedback(G, 1);\nstep(T)", "3/(s+5)"),
    "powers go from the left": ("bode(tf(2^2^3, [1 -2^2]))", "64/(s-4)"),
    "spaces in a vector": ("bode(tf([5 - 1], [1 -2 + 5]))", "4/(s+3)"),
    "a vector is scaled": ("K = 2; bode(zpk([], [-1]*3, K))", "2/(s+3)"),
    "continuation": ("G = tf([1 ... above\n 4], ...\n [1 2]);\nbode(G)", "(s+4)/(s+2)"),
    "indexing": ("a=[2 3 4; 5 6 7]; a(1,end)=9; bode(tf(a(2), a(1,2:end)))", "5/(3*s+9)"),
    "copies are apart": ("a=[1 2]; b=a; b(2)=7; bode(tf(b, a))", "(s+7)/(s+2)"),
    "struct and cell": ("m.K=4; c={[1 1], [1 6]}; bode(tf(m.K, c{2}))", "4/(s+6)"),
    "poly of a matrix": ("bode(tf(1, poly([0 1; -6 -5])))", "1/(s*s+5*s+6)"),
    "state space": ("bode(ss([0 1; -4 -0.4], [0 1]', [1 0], 2))", "2+1/(s*s+0.4*s+4)"),
    "four matrices": ("bode(-5, 2, 3, 0)", "6/(s+5)"),
    "ss2tf": ("[n, d] = ss2tf([-1 0; 0 -2], [1; 1], [1 1], 0); bode(n, d)", "1/(s+1)+1/(s+2)"),
    "tfdata": (G + "[n, d] = tfdata(G, 'v'); bode(tf(d, conv(n, [1 0])))", "(s+2)/(3*s)"),
    "series and parallel": (G + "bode(series(G, G), parallel(G, 1))", "9/(s+2)**2", "(s+5)/(s+2)"),
    "feedback signs": (G + "bode(feedback(G, 2), feedback(G, 2, +1))", "3/(s+8)", "3/(s-4)"),
    "minreal": ("s=tf('s'); bode(minreal((s+1)/(s^2+3*s+2)))", "1/(s+2)"),
    "pade": ("[n, d] = pade(2, 1); bode(tf(n, d))", "(1-s)/(1+s)"),
    "pade of a system": ("s=tf('s'); bode(pade(exp(-s)/s, 2))", "(s*s-6*s+12)/(s*s+6*s+12)/s"),
    "pid": ("bode(pid(2, 3, 4))", "2+3/s+4*s"),
    "a delay is replaced": (G + "G.InputDelay = 1; set(G, 'InputDelay', 0.25); bode(G)", "3*exp(-s/4)/(s+2)"),
    "delays of two kinds add": (G + "G.InputDelay = 1; G.OutputDelay = 2; bode(G)", "3*exp(-3*s)/(s+2)"),
    "loop": (G + "for K = [1 4]\n bode(K*G); hold on\nend", "3/(s+2)", "12/(s+2)"),
    "break": ("for k = 1:9\n if k > 2, break; end\nend\nbode(tf(k, [1 1]))", "3/(s+1)"),
    "switch": ("m='b';\nswitch m\ncase 'a'\n K=1;\ncase {'b','c'}\n K=2;\nend\nbode(tf(K,[1 0]))", "2/s"),
    "function": ("a=9; bode(lag(2)*a)\nfunction G = lag(T)\n a=1; G = tf(1, [T a]);\nend", "9/(2*s+1)"),
    "function file": ("function main\nbode(tf(1, [1 7]))\nend", "1/(s+7)"),
    "a handle keeps its values": ("K=2; f=@(T) tf(K,[T 1]); K=5; bode(f(3))", "2/(3*s+1)"),
    "Octave": ("pkg load control\nK = 2; K += 1; # gain\nif K != 1\n bode(tf(K, [1 1]))\nendif", "3/(s+1)"),
    "a value read off a system": (G + "bode(G / dcgain(G))", "2/(s+2)"),
    "a margin": ("G=tf(1,[1 3 2 0]); Gm=margin(G); bode(Gm/2*G)", "1/(s*(s+1)*(s+2))", "3/(s*(s+1)*(s+2))"),
    "a console": (
        ">> d = [1; 3]\nd =\n     1\n     3\n>> G = tf(1, d')\nG =\n    1\n  -----\n  s + 3\n\n"
        "Continuous-time transfer function.\n>> bode(2*G)",
        "2/(s+3)",
    ),
    "Octave's console": ("octave:1> a = 1/3\na = 0.3333\noctave:2> bode(tf(a, [1 1]))", "1/3/(s+1)"),
    "lines after one prompt": (">> a = 1;\na = 2\nbode(tf(a, [1 1]))", "2/(s+1)"),
    "a default": ("if ~exist('T', 'var'), T = 4; end\nbode(tf(polyder([1 3 0]), [T 1]))", "(2*s+3)/(4*s+1)"),
    "an unknown that is replaced": ("K = input('?'); K = 2; bode(tf(K, [1 1]))", "2/(s+1)"),
}
REFUSED = {
    "input": (G + "K = input('gain');\nbode(K*G)", 2, "input"),
    "no value": ("a = 1;\nb = a + c;\nbode(tf(a, [1 b]))", 2, "'c'"),
    "a file": ("K = 2;\nload plant.mat\nbode(tf(K, [1 1]))", 2, "load"),
    "eval": ("K = 2;\neval('K = 3');\nbode(tf(K, [1 1]))", 2, "eval"),
    "another script": ("K = 2;\nplant_data\nbode(tf(K, [1 1]))", 2, "plant_data"),
    "cleared": ("K = 2;\nclear\nbode(tf(K, [1 1]))", 3, "'K'"),
    "branch": ("K = 2;\nif rand > 0.5\n K = 3;\nend\nbode(tf(K, [1 1]))", 2, "cannot be decided"),
    "two branches plot": (G + "if rand > 0.5\n bode(G)\nelse\n bode(2*G)\nend", 2, "cannot be decided"),
    "a plot by its name": (G + "feval('bode', G)\nbode(2*G)", 2, "feval"),
    "a plot in text": (G + "bode(2*G)\neval('bode(G)')", 3, "eval"),
    "a plot in a handle": (
        G + "cellfun(@show, {G})\nbode(2*G)\nfunction show(H)\nbode(H)\nend",
        2,
        "cellfun",
    ),
    "do": ("K = 1;\ndo K = K*2;\nuntil K > 10\nbode(tf(K, [1 1]))", 3, "until"),
    "increment": ("K = 1;\n++K;\nbode(tf(K, [1 1]))", 2, "++K"),
    "assignin": (
        "K = 1; f();\nbode(tf(K, [1 1]))\nfunction f()\nassignin('base', 'K', 5);\nend",
        4,
        "assignin",
    ),
    "another argument": ("syms s\nG(s) = 1/(s+1);\nbode(G(s/10))", 3, "G(…)"),
    "unknown call": (G + "C = pidtune(G, 'PI');\nbode(C*G)", 2, "pidtune"),
    "sampled": (G + "H = c2d(G, 0.1);\nbode(H)", 2, "discrete-time"),
    "sample time": (G + "G.Ts = 0.1;\nbode(G)", 2, "discrete-time"),
    "two outputs": ("\nbode(ss(-1, 1, [1; 2], [0; 0]))", 2, "several"),
    "delay in a loop": (G + "G.InputDelay = 1;\nbode(feedback(G, 1))", 3, "delay"),
    "syntax": (G + "H = (G * 2;\nbode(H)", 2, "never closed"),
}


@pytest.mark.parametrize("case", READ)
@pytest.mark.parametrize("language", [Language.MATLAB, None], ids=["file", "pasted"])
def test_read(case, language):
    text, *meanings = READ[case]
    assert agree(read(text, language), meant(*meanings))


@pytest.mark.parametrize("case", REFUSED)
def test_refused_at_the_line_and_by_name(case):
    text, line, words = REFUSED[case]
    with pytest.raises(tutor.InputError) as refusal:
        read(text, Language.MATLAB)
    assert words in refusal.value.message
    assert refusal.value.where == f"line {line}"


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("s = %s; // la variable\nG = syslin('c', 5/(s*(s+1)));\nbode(G, 0.01, 100)", "5/(s*(s+1))"),
        ('p = poly(0, "p"); H = syslin("c", 2*%pi, 1+p); black(H)', "2*pi/(1+s)"),
        ("--> s = %s;\n--> G = syslin('c', 9/(s+1))\n G  =\n   9\n  -----\n  1 + s\n--> bode(G)", "9/(s+1)"),
        ("s = %s; G = syslin('c', 3, s+2); bode(G /. 2)", "3/(s+8)"),
        ("G = syslin('c', 1, poly([4 3 1], 's', 'c')); bode(G)", "1/(s*s+3*s+4)"),
        ("G = syslin('c', [0 1; -2 -3], [0; 1], [1 0]); bode(G)", "1/(s*s+3*s+2)"),
    ],
)
def test_scilab(text, meaning):
    assert agree(read(text), meant(meaning))


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("Kp = 2; Ki = 3;\nC = Kp\n + Ki/s;\nbode(C)", "2+3/s"),
        ("s = tf('s');\nG = 10/(s+1)\n(s+2);\nbode(G)", "10/(s+1)/(s+2)"),
        ("tf([1, 2], [1, 3,\n5])", "(s+2)/(s*s+3*s+5)"),
        ("tf([1 2], [1 3\n5])", "(s+2)/(s*s+3*s+5)"),
        ("zpk([], [-1+2j -1-2j], gain=3)", "3/(s*s+2*s+5)"),
        ("ct.tf([1], [1 -2])", "1/(s-2)"),
        ("ss([[0,1],[-2,-3]], [[0],[1]], [[1,0]], [[0]])", "1/(s+1)/(s+2)"),
        ("A = [0 1\n-2 -3];\nbode(ss(A, [0; 1], [1 0], 0))", "1/(s+1)/(s+2)"),
    ],
)
def test_wrapped_lines_in_a_paste(text, meaning):
    assert agree(read(text), meant(meaning))


def test_factors_keep_the_form_that_they_were_built_in():
    text = "s = tf('s'); C = 1 + s/20; bode(C * tf(4, conv([1 0], [2 1])))"
    assert PLAIN.product(tutor.solve(text).function.written) == "4(1+s/20)/(s(2s+1))"


def test_titles_name_the_system_the_line_and_the_turn():
    found = read_functions(G + "bode(G)\nfor K = [2 0.5]\n  margin(K*G)\nend")
    assert [one.title for one in found] == ["G (line 2)", "K*G (line 4, K = 2)", "K*G (line 4, K = 0.5)"]


def test_a_parameter_wins_and_stands_in():
    assert agree(read("T = 1; K = input('?'); bode(tf(K, [T 1]))", K=7, T=2), meant("7/(2*s+1)"))


def test_generated_scripts_read_alike_as_a_file_and_pasted():
    for seed in range(20):
        assert read(generated(seed, 1)) == read(generated(seed, 1), Language.MATLAB)
