"""Answers as students write them, and the mistake behind each wrong one. The values are worked by hand."""

import pytest

import tutor

LOOP = "40/(s(s+3)(s+5))"  # stable for 0 < K < 3, where it crosses at -1/3 and √15 rad/s
SPLIT = "(s+2)/(s+1)"
LAG = "2/(s+1)"
LEAD = ("40/(s(s+2))", "design:form=lead,phase_margin=50,at=9")


def marked(function, ask, answer):
    return tutor.check(function, {"ask": [ask], ask.partition(":")[0]: answer})


RIGHT = [
    *(
        (LOOP, "stability", {"stable_gains": text})
        for text in (
            "0<K<3",
            "3 > k > 0",
            "K > 0 and K < 3",
            "(0, 3)",
            "]0;3[",
            "0 to 3,0",
            [0, 3],
            r"K \in (0,3)",
        )
    ),
    *(
        (SPLIT, "stability", {"stable_gains": text})
        for text in (
            "K < -1 or K > -1/2",
            "K>-0,5, K<-1",
            "(-inf,-1) U (-0.5,∞)",
            r"(-\infty, -1) \cup (-0.5, \infty)",
        )
    ),
    ("(s+3)/(s(s-1))", "stability", {"stable_gains": "K > 0 and K > 1"}),
    ("1/(s(s+1))", "stability", {"stable_gains": "all Kp > 0"}),
    (LAG, "response:input=cos(t)/2", "(Cos(t) + sin(t))/2"),
    (LAG, "response:input=sin(2t)", "0.894 sin(2t - atan(2))"),
    (LAG, "response:input=sin(2t)", "0.89 sin(2t - 1.1)"),
    (LOOP, "errors", {"type": "type 1", "step_error": "zero", "parabola_error": ".inf"}),
    (LOOP, "nyquist", {"crossings": "-0.333 at w = 3.87"}),
    ("1/(s-1)", "gain:error=0.1", 11),
    ("1/s", "gain:phase_margin=90", 37),
    ("1/(s(s-1))", "design:error=10%", "10(1+s)/(1+0.01s)"),
    ("10/(1.25s+1)", "design:form=pi,phase_margin=60,at=10", "Kp = 1.03, Ti = 0.145"),
    (*LEAD, "τ1 = 0.234; τ2 = 0.0569"),
    (LOOP, "stability:gains=positive", {"stable_gains": "K < 3"}),
    ("1/s^2", "stability", {"verdict": "marginally stable", "stable_gains": "no K"}),
    (LOOP, "stability", {"verdict": True}),
    *(
        (LAG, "response:input=1+cos(t)", text)
        for text in (
            "2+1.414cos(t-45°)",
            "y(t) = 2 + √2 sin(t + pi/4)",
            "2 + cos t + sin t",
            "2+1,41cos(t-0,785)",
        )
    ),
    (LAG, "response:input=1+cos(t)", r"2 - \sqrt{2}\cos(t + 135^\circ)"),
    (LOOP, "response", "no steady state"),
    (LAG, "value:at=1", {"asymptote": "6 dB", "magnitude": "sqrt(2)", "phase": "315"}),
    (LAG, "bandwidth", {"filter": "Lowpass filter", "passband": 2, "cutoffs": "0.159 Hz"}),
    ("6s/(s^2+3s+4)", "bandwidth", {"cutoffs": [4, 1]}),
    (LAG, "errors", {"closed_loop": "yes", "type": 0, "step_error": "33%", "ramp_error": "∞"}),
    (
        "400/(s(s+3)(s+5))",
        "errors",
        {"closed_loop": "unstable", "step_error": "?", "ramp_error": "undefined"},
    ),
    (LOOP, "nyquist", {"crossings": "-1/3; 0", "P": 0, "N": 0, "Z": 0}),
    (LAG, "nyquist", {"crossings": "none"}),
    # 1/(s(s+1)) has -135° at 1 rad/s, where its magnitude is 1/√2 and its asymptote 1.
    *(("1/(s(s+1))", "gain:phase_margin=45", text) for text in ("1.41", "K = 3 dB", "1")),
    (LAG, "gain:gain_margin=2", "none"),
    (*LEAD, "(1+0.234s)/(1+0.0569s)"),
    (*LEAD, "C(s) = 4.17(s+4.41)/(s+18.4)"),  # Ogata's, example 7-26
    ("40/(s(s+2))", "design:form=lead,phase_margin=50", "2(1+0.3s)/(1+0.01s)"),
    ("40/(s(s+2))", "design:form=lag,phase_margin=50,at=9", "none"),
    ("10/(1.25s+1)", "design:form=pi,phase_margin=60", "1 + 1/s"),
]
WRONG = [
    (LAG, "value:at=1", {"magnitude": 2}, "asymptote-for-true"),
    (LAG, "value:at=2", {"asymptote": 0.894}, "true-for-asymptote"),
    (LAG, "value:at=3", {"asymptote": 2}, "other-band"),
    (LAG, "value:at=2", {"phase": 63.4}, "phase-sign"),
    (LAG, "value:at=2", {"phase": 116.6}, "quadrant-lost"),
    (LAG, "value:at=2", {"phase": -90}, "sketched-phase"),
    ("exp(-s)/s", "value:at=1", {"phase": -90}, "delay-forgotten"),
    (LAG, "response:input=1+cos(t)", "1+1.414cos(t-45°)", "offset-unchanged"),
    (LAG, "response:input=1+cos(t)", "1.414cos(t-45°)", "offset-forgotten"),
    (LAG, "response:input=1+cos(t)", "-2+1.414cos(t-45°)", "offset-sign"),
    (LAG, "response:input=3cos(t)", "1.414cos(t-45°)", "amplitude-forgotten"),
    (LAG, "response:input=3cos(t)", "9.03cos(t-45°)", "decibels-as-factor"),
    (LAG, "response:input=cos(t+20°)", "1.414cos(t-45°)", "input-phase-forgotten"),
    (LAG, "response:input=cos(2t)", "0.894sin(2t-63.4°)", "sine-for-cosine"),
    (LAG, "response:input=cos(t)", "1.414cos(3t-45°)", "other-frequency"),
    ("1/(s-1)", "response:input=cos(t)", "0.707cos(t-135°)", "no-steady-state"),
    (LAG, "bandwidth", {"filter": "high pass"}, "filter-swapped"),
    ("6/(s+3)", "bandwidth", {"passband": 6}, "typed-gain"),
    ("1/(s+1)^2", "bandwidth", {"cutoffs": 1}, "corner-for-cutoff"),
    (LAG, "bandwidth", {"cutoffs": 1.732}, "half-magnitude"),
    (LAG, "bandwidth", {"cutoffs": 2.646}, "absolute-level"),
    (LAG, "errors", {"step_error": 0.5}, "one-forgotten"),
    (LAG, "errors", {"step_error": -0.333}, "error-sign"),
    (LOOP, "errors", {"ramp_error": "8/3"}, "constant-for-error"),
    (LOOP, "errors", {"ramp_error": "3/11"}, "one-added"),
    (LOOP, "errors", {"step_error": "inf"}, "zero-infinite-swapped"),
    (LOOP, "errors", {"type": 3}, "order-for-type"),
    ("150/(s(s+3)(s+5))", "errors", {"ramp_error": 0.1}, "errors-of-unstable"),
    ("2/(s-1)", "stability", {"verdict": "unstable"}, "open-for-closed"),
    ("(s-1)/((s-1)(s+2))", "stability", {"verdict": "stable"}, "unstable-cancelled"),
    (LAG, "stability", {"stable_gains": "K > 0"}, "negative-gains-forgotten"),
    (LOOP, "stability", {"stable_gains": "K < 3"}, "lower-end-forgotten"),
    (LOOP, "stability", {"stable_gains": "0 < K < 120"}, "gain-merged"),
    (LOOP, "stability", {"stable_gains": "0 < K < 1/3"}, "crossing-for-gain"),
    (LOOP, "stability", {"stable_gains": "0 < K ≤ 3"}, "boundary-included"),
    (LOOP, "nyquist", {"crossings": 0.333}, "crossing-sign"),
    (LOOP, "nyquist", {"crossings": 3}, "margin-for-crossing"),
    (LOOP, "nyquist", {"crossings": 3.87}, "frequency-for-crossing"),
    (LOOP, "nyquist", {"p": 1}, "axis-poles-counted"),
    ("(s-1)/(s+2)", "nyquist", {"p": 1}, "zeros-counted"),
    ("2/(s-1)", "nyquist", {"n": 1}, "anticlockwise-count"),
    ("400/(s(s+3)(s+5))", "nyquist", {"n": 1}, "half-plot"),
    (LOOP, "gain:gain_margin=2", 3, "limit-for-gain"),
    (LOOP, "gain:gain_margin=2", 0.667, "gain-inverted"),
    (LOOP, "gain:gain_margin=2", 3.52, "gain-in-decibels"),
    (LOOP, "gain:error=0.1", 3.75, "gain-unstable"),
    (*LEAD, "1+0.2s", "design-form"),
    (*LEAD, "(1+0.0569s)/(1+0.234s)", "design-swapped"),
    (*LEAD, "(1+0.1s)/(1+0.09s)", "design-margin"),
    (*LEAD, "(1+s)/(1+0.01s)", "design-crossover"),
    (*LEAD, "none", "design-exists"),
    (LOOP, "design", "90(1+0.2s)/(1+0.1s)", "design-unstable"),
    (LOOP, "design", "0.1(1+0.2s)/(1+0.1s)", "design-static-gain"),
    (LOOP, "design:gain_margin=30dB", "(1+0.42s)/(1+0.14s)", "design-gain-margin"),
]


@pytest.mark.parametrize(("function", "ask", "answer"), RIGHT)
def test_right(function, ask, answer):
    assert {item.verdict for item in marked(function, ask, answer).items} == {"correct"}


@pytest.mark.parametrize(("function", "ask", "answer", "mistake"), WRONG, ids=[row[-1] for row in WRONG])
def test_a_mistake_is_named(function, ask, answer, mistake):
    report = marked(function, ask, answer)
    assert mistake in {
        finding.mistake for item in report.items if not item.earns for finding in item.findings
    }
    assert "given" in tutor.feedback(report)


@pytest.mark.parametrize(
    ("function", "ask", "answer"),
    [
        ("1/(s-5)", "stability", {"verdict": "marginally stable"}),
        (LOOP, "stability", {"stable_gains": "K > 0 or K < 3"}),
        ("2exp(-s)/(s+1)", "nyquist", {"crossings": -0.249}),
        ("exp(-s)/(s^2+4)", "gain", -5.552),
        ("1/s", "gain:phase_margin=90", -1),
        ("1/(s^2-1)", "design", "none"),
        ("-1/(s+1)^2", "design:form=pi", "none"),
        ("1/(s(s-1))", "design:error=10%", "none"),
    ],
)
def test_not_right(function, ask, answer):
    assert marked(function, ask, answer).score == 0


def test_later_answers_follow_from_earlier_ones():
    count = marked(LOOP, "nyquist", {"p": 1, "n": 0, "z": 1}).items
    assert [item.verdict for item in count] == ["wrong", "correct", "follow-through"]
    # The gain in front was taken for K_0.
    steps = {"frequencies": [3], "approximations": ["6", "6/s"], "errors": {"step_error": "1/7"}}
    assert tutor.check("6/(s+3)", steps).items[-1].verdict == "follow-through"


def test_an_answer_file_must_say_at_which_frequency():
    with pytest.raises(tutor.InputError, match="ask"):
        tutor.check(LAG, value={"phase": -45})


def test_a_topic_may_be_asked_twice():
    answers = {
        "ask": ["value:at=1", {"value": {"at": 2}}],
        "value": {"phase": -45},
        "value_2": {"phase_2": -45},
    }
    assert [item.verdict for item in tutor.check(LAG, answers).items] == ["correct", "wrong"]
