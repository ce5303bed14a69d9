CASE_1 = "60(s^2+0.8s+4)/(s(s-30)(s/200+1)^2)"
CASE_2 = "(s+0.1)(s+80)/((s+2)(s^2-2s+64))"
CASE_3 = "10(s-1)/(s(s+1)(s^2+8s+25))"
SIXTEEN_FACTORS = (
    "5000(s+0.02)(s-0.3)(s^2+0.4s+4)(s/12+1)^2(s+60)(s^2-90s+90000)(s+2500)/"
    "(s^2(s+0.05)(10s+1)(s^2+0.1s+1)(s-7)(s+25)(s^2+40s+10000)(s/800+1)^3(s+9000)(s+40000))"
)
CASE_1_ANSWERS = {
    "frequencies": [2, 30, 200],
    "approximations": ["-8/s", "-2s", "60", "2.4e6/s^2"],
    "slopes": [-20, 20, 0, -40],
    "gains": [4, "35.6 dB", 60],
    "phases": ["-3pi/2", "-90°", 0, -180],
}

_PLOT = "\nbode(tf(1, [1 a]))"
_DRAW = "\nct.bode_plot(ct.tf(1, [1, a]))"
_IMPORT = "import control as ct, numpy as np\n"
# Scripts that are past one limit each.
ENDLESS_SCRIPTS = {
    "an endless loop": "a = 1; while true, a = a + 1; end" + _PLOT,
    "a long range": "a = 1; for k = 1:1e9, a = a + k; end" + _PLOT,
    "loops in loops": "a = 1;" + "for k = 1:99\n" * 8 + "a = a + 1;" + "\nend" * 8 + _PLOT,
    "many loops": "a = 1;" + "for k = 1:150, a = a + k*k - k/2 + 1; end\n" * 300 + _PLOT,
    "a number that squares": "a = 3; for k = 1:99, a = a * a; end" + _PLOT,
    "a vector that doubles": "a = 1; for k = 1:99, a = [a a]; end" + _PLOT,
    "a system that squares": "G = tf(1, [1 1]); for k = 1:99, G = feedback(G*G, 1); end\nbode(G)",
    "a large matrix": "a = zeros(9999);" + _PLOT,
    "many states": "bode(ss(-eye(30), ones(30, 1), ones(1, 30), 0))",
    "many systems": "for k = 1:150, bode(tf(k, [1 1])); end",
    "deep brackets": "a = " + "(" * 3000 + "1" + ")" * 3000 + ";" + _PLOT,
    "a long text": "a = 1;\n" * 9000 + _PLOT,
    "recursion": _IMPORT + "def f(n):\n    return f(n) + f(n)\na = f(1)" + _DRAW,
    "a tower": _IMPORT + "a = 9**9**9**9" + _DRAW,
    "a long list": _IMPORT + "a = len([1] * 10**9)" + _DRAW,
    "a long string": _IMPORT + "a = 'x'\nfor k in range(99):\n    a += a\na = len(a)" + _DRAW,
    "comprehensions": _IMPORT + "r = range(99)\na = len([1 for i in r for j in r for k in r])" + _DRAW,
    "a long sum": _IMPORT + "a = " + "1+" * 9000 + "1" + _DRAW,
}
