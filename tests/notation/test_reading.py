import pytest

import tutor
from tutor.notation.printing import PLAIN

SPELLINGS = {
    "10(s+2)/(s(s+5)^2)": [
        "G(s) = 10*(s+2)/(s*(s+5)**2);",
        "10[S+2]/{S[S+5]^2}",
        "H(p)=10(p+2)/p(p+5)²",
        "10\u00a0·\u00a0(s + 2) / (s × (s + 5)²)",
        "Y(s)/U(s) = 1e1 (s+2)\n  / (s (s+5)^2).",
        "10(jω+2)/(jω(jω+5)^2)",
        "G(jw) = 10(j*w+2)/(jw(jw+5)^2)",
        "𝐺(𝑠) = 10(𝑠+2)/(𝑠(𝑠+5)^2)",
        "10(s+2) s^-1 (s+5)⁻²",
        "10.(s+2)/(s.(s+5)^2)",
        "10.*(s+2)./(s.*(s+5).^2)",
        r"$$G(s)=\dfrac{10\,\left(s+2\right)}{\mathrm{s}\cdot{\left(s+5\right)}^{2}}$$",
        r"\[ \frac{Y(s)}{U(s)} = \num{10}\frac{\mathrm{j}\omega+2}{j\omega\,(j\omega+5)^2} \]",
        "zpk(-2, [0 -5 -5], 10)",
        "scipy.signal.ZerosPolesGain([-2], (0, -5, -5), gain=10)",
        "signal.lti([-2], [0, -5, -5], 10)",
        "tf(10*[1 2], conv([1 0], conv([1 5], [1,5])))",
        "ct.tf(10*np.array([1, 2]), np.poly([0, -5, -5]))",
        "s = tf('s');\nG = 10*(s+2)/(s*(s+5)^2) % the plant\nbode(G)",
        "K = 10;\nG = zpk(-2, [0 -5 -5], 1);\nfigure(1)\n[Gm, Pm] = margin(K*G); grid on",
        "G = zpk(-2, [0 -5 -5], 10); H = tf(1, [1 2]); w = logspace(-1, 2); bode(G, w), grid",
        "sys = signal.lti([-2], [0, -5, -5], 10)\nw, mag, phase = signal.bode(sys)\nplt.semilogx(w, mag)",
        "num = 10*[1 2]; den = poly([0 -5 -5]); bode(num, den)",
        "G = (s+2)/(s(s+5)^2); L = 10 G(s)",
        "1) G(s) = K(s+2)/(s(s+5)^2), K = 10; H(s) = 1",
        r"{\displaystyle H(s) \approx {10(s+2) \over s(s+5)^{2}}}",
        r"\boxed{W(р) = \frac{10(р+2)}{р(р+5)^2}}",
        "C(s) = 10(s+2)/s; P(s) = 1/(s+5)^2; L(s) = C(s)P(s)",
        "G =\n\n   10 (s+2)\n  ---------\n  s (s+5)^2\n\nContinuous-time zero/pole/gain model.",
    ],
    "3/(1+0.5s)": [
        "3/(1+0,5s)",
        "3/(1+0,5.p)",
        "3/(1+5.10^{-1}p)",
        "3/(1+jω0.5)",
        "3/(1+0{,}5p)",
        "3/(1+j0.5ω)",
        "3/(1+.5 j w)",
        "3/(1+5e-1s)",
        "3/(1+5×10⁻¹s)",
    ],
    "exp(-2s)/(s+1)": [
        "e^(-2s)/(s+1)",
        "e^-2s/(s+1)",
        "e⁻²ˢ/(s+1)",
        r"\frac{\mathrm{e}^{-2s}}{s+1}",
        "numpy.exp(-2*s)/(s+1)",
        "tf(1, [1 1], 'InputDelay', 2)",
        "G = tf(1, [1 1]); G.InputDelay = 2\nbode(G)",
        r"e^{-j\omega 2}/(j\omega+1)",
        "exp(-j2w)/(jw+1)",
        "               1\n exp(-2*s) * -----\n             s + 1",
    ],
    "1/(s^2+2s+5)": ["1/((s+1+2j)(s+1−2j))", "1/((s-(-1+2i))(s-(-1-2i)))", "zpk([], [-1+2j -1-2j], 1)"],
    "1/(4-s+s^2)": ["1/(4-jω-ω²)"],
    "1/(s+2*pi)": ["1/(s+2π)", r"\frac1{s+2\pi}", "1/(s+2*np.pi)"],
    "1/(s+sqrt(2))": ["1/(s+√2)", r"1/(s+\sqrt2)", "1/(s+2^0.5)", r"1/(s+\sqrt[4]{4})"],
    "(s-2)/(s^2-3s+5)": ["tf([1 -2], [1 - 0 -3 5])", "TransferFunction(s - 2, s**2 - 3*s + 5, s)"],
    "1/(1+s/2000)": ["1/(1+s/2×10^3)", "1/(1+s/2.10³)", "1/(1+s/2 x 10^3)"],
    "50000/s": [
        "tf([5×10^4], [1 0])",
        "tf (50000)/s",
        r"{G}(s) = \frac{50000}{s}",
        "50 000/s",
        r"50\,000/s",
        "50,000.0/s",
        r"5\times10^4/s",
    ],
}


@pytest.mark.parametrize(
    ("meaning", "typed"), [(m, t) for m, spellings in SPELLINGS.items() for t in spellings]
)
def test_spellings(meaning, typed):
    assert PLAIN.product(tutor.solve(typed).function.factored) == meaning


@pytest.mark.parametrize("text", ["0.8s+4", "s/200+1", "1-s/40", "(s+80)(s+0.1)/(2(3-s))", "2+3/s+0.5s"])
def test_form_and_order_stay_as_typed(text):
    assert PLAIN.product(tutor.solve(text).function.written) == text


@pytest.mark.parametrize(
    ("typed", "words", "marked"),
    [
        ("1/2s", "(1/2)*s or 1/(2s)", "1/2s"),
        ("50,000/s", "50000 or 50.000", "50,000"),
        ("1/(s2+s+4)", "s^2 or 2*s", "s2"),
        ("1/((s+1)2)", "ambiguous", "2"),
        ("(s+1)/(s+2) (s+3)/(s+4)", "ambiguous", "(s+1)/(s+2) (s+3)"),
        ("1/(s+1) exp(-s)", "ambiguous", "1/(s+1) exp(-s)"),
        ("e^-2*s", "where this exponent ends", "e^-2"),
        ("10(s+1)\ns(s+2)", "lost its bar", "\n"),
        ("1/(z-0.5)", "discrete-time", "z"),
        ("tf(1, [1 2], 0.1)", "discrete-time", "tf(1, [1 2], 0.1)"),
        ("1/(s^0.5+1)", "Fractional powers", "s^0.5"),
        ("sqrt(s)", "Fractional powers", "sqrt(s)"),
        ("1/(s+1+j)", "unpaired complex root", "s+1+j"),
        ("1/((s+j)^2(s-j))", "unpaired complex root", "s+j"),
        ("(1-exp(-s))/s", "delay inside a sum", "1-exp(-s)"),
        ("exp(2s)", "time advance", "exp(2s)"),
        ("0/(s+1)", "is zero", "0/(s+1)"),
        ("1/(s-s)", "Division by zero", "(s-s)"),
        ("1/((s+1)^2-s^2-2s-1)", "Division by zero", "(s+1)^2-s^2-2s-1"),
        ("K/(Ts+1)", "'K', 'T' have no value", "K"),
        ("1/(s+p)", "'p' has no value", "p"),
        ("1/(s+1", "never closed", "("),
        ("1/(s+1]", "closes a '('", "]"),
        ("1/(s+*1)", "missing between '+' and '*'", "*"),
        ("sin(s)", "'sin' is not supported", "sin"),
        (r"\input{x}", r"\input", r"\input"),
        ("__import__('os')", "has no meaning", "_"),
        (r"\frac{5}{s} \quad (3)", "equation number", "(3)"),
        ("[1,2]/[1,3]", "vector", "[1,2]"),
        ("tf([1], [1]+[0]*2)", "another in Python", "]+["),
        ("s G(s) = 1/(s+1)", "Only a name", "="),
        ("G = 1/s; H = 2/s", "G is not used", "1/s"),
        ("G = 1/s; H = 2/s; bode(G, H)", "plots several: G (line 1); H (line 1)", "bode(G, H)"),
        ("1/s; 2/s", "more than one function", "1/s"),
    ],
)
def test_refusals_name_the_cause_and_the_place(typed, words, marked):
    with pytest.raises(tutor.InputError) as refusal:
        tutor.solve(typed)
    assert words in refusal.value.message
    assert typed[slice(*refusal.value.span)] == marked


def test_juxtaposed_factors_go_under_the_bar_with_a_note():
    function = tutor.solve("10/(s+1)(s+2)").function
    assert [term.zero_pole_sign for term in function.terms] == [-1, -1]
    assert [note.name for note in function.notes] == ["juxtaposed"]
    assert not tutor.solve("10/((s+1)(s+2))").function.notes


def test_parameters():
    values = {"K_p": 2, "ω_n": "10", "zeta": "0.1", "T": "1/wn"}
    function = tutor.solve(r"K_{p}\omega_n^2/((s^2+2\zeta\omega_n s+wn^2)(1+sT))", values).function
    assert PLAIN.product(function.factored) == "200/((s^2+2s+100)(1+s/10))"
    with pytest.raises(tutor.InputError, match="'K_p' has no value"):
        tutor.solve("K_p/(p+1)", {"K": 1})
