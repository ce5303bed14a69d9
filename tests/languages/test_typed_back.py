"""What a key prints in a language, typed back as it stands, earns full marks. Other values do not."""

from fractions import Fraction

import pytest

import tutor
from tests.parts.test_asked import CASES
from tutor.checking.answers import Entry
from tutor.checking.loop_types import VERDICT
from tutor.exams.columns import columns, key_cells
from tutor.exams.exam import Student, make_exam
from tutor.exams.grading import Row, grade
from tutor.exams.problems import Options, Problem, ProblemSet
from tutor.languages import Language
from tutor.messages import speaking
from tutor.method.conventions import Unit
from tutor.notation.signals import read_signal
from tutor.notation.typed_words import first_word
from tutor.publish.wording import Wording
from tutor.typeset import markup, text
from tutor.typeset.templating import Templates

STEPS = ("frequencies", "approximations", "slopes", "gains", "phase_shifts", "phases", "ramps", "margins")
FUNCTIONS = ["60(s^2+0.8s+4)/(s(s-30)(s/200+1)^2)", "1234.5(s+0.25)/((s+1.5)(s+1250))"]


def problems():
    for function in FUNCTIONS:
        for step in STEPS:
            yield Problem(function, weights={step: Fraction(1)}, points=Fraction(6))
    for ask, function in CASES:
        options = Options().asking([ask])
        weights = {options.asks[0].name: Fraction(1)}
        yield Problem(function, options=options, weights=weights, points=Fraction(6))


def printed(posed, templates):
    (part,) = (posed.problem.parts[step] for step in posed.problem.weights)
    wording = Wording(posed.derivation, templates, "text")
    rights = wording.values(part).right
    return {
        field.key: text.inline(markup.inline(str(wording._of_type(field).listed(rights[field.key]))))
        if rights[field.key]
        else first_word("none")
        for field in part.fields
    }


@pytest.mark.parametrize("code", ["it", "fr", "de", "es"])
def test_a_printed_key_typed_back(code):
    lost, templates = [], Templates()
    with speaking(Language(code).locale()):
        for problem in problems():
            exam = make_exam(ProblemSet((problem,)), [Student("A", "1")], 0)
            cells = printed(exam.posed(exam.variants[0])[0], templates)
            (marked,) = grade(exam, [Row(2, "V001", Student(), {c: cells[c.key] for c in columns(exam)})])
            if (marked.total, marked.status) != (6, "marked"):
                lost.append((cells, [note.text for note in marked.notes]))
    assert lost == []


# 5/((s+0.5)(s+2500)): M_1 = 0.004, M_2 = 8e-7, and the magnitude never reaches 1.
@pytest.mark.parametrize(
    ("code", "step", "right", "wrong"),
    [
        ("it", "frequencies", "0,5 e 2500 rad/s", "0,5 e 250 rad/s"),
        ("it", "frequencies", "0,5; 2.500", "5; 2.500"),
        ("it", "slopes", "piatta; -20 dB per decade; -40 dB/decade", "piatta; -20 dB per ottava; -40"),
        ("fr", "slopes", "0; −20 dB/décade; -40 dB par décade", "0; 20 dB/décade; -40 dB par décade"),
        ("fr", "frequencies", "0,5 et 2\u202f500", "0,05 et 2\u202f500"),
        ("fr", "approximations", "0,004; 0,002/p; 5/p²", "0,004; 0,002/p; 5/p"),
        ("fr", "phases", "0; -90 degrés; -180 degrés", "0; -90 degrés; 180 radians"),
        ("de", "slopes", "0; -20 dB/Dek; -12 dB/Oktave", "0; -20 dB/Dek; -12 dB/Dek"),
        ("de", "gains", "-47,96 dB; -121,9 dB", "-47,96 dB; -12,19 dB"),
        ("de", "frequencies", "0.5, 2500", "0.5, 25"),
        ("es", "phases", "0; -90 grados; -180 grados", "0; 90 grados; -180 grados"),
        ("es", "frequencies", "0,5 y 2500", "0,5"),
    ],
)
def test_what_students_type(code, step, right, wrong):
    with speaking(Language(code).locale()):
        assert tutor.check("5/((s+0.5)(s+2500))", {step: right}).score == 1
        assert tutor.check("5/((s+0.5)(s+2500))", {step: wrong}).score < 1


@pytest.mark.parametrize(
    ("function", "typed", "score"),
    [
        ("1/((s+2)(s+30))", "2,30", 1),
        ("1/((s+2)(s+30))", "2,5", 0),
        ("1/(s+4)", "0,4", 0),
        ("1/(s+1250)", "1,250", 0),
        ("1/(s+1250.5)", "1.250,5", 1),
        ("1/((s+2)(s+30)(s+200))", "2,30,200", 1),
        ("1/((s+2)(s+30)(s+200))", "2,30,400", 2 / 3),
    ],
)
def test_a_decimal_comma_is_no_separator_by_luck(function, typed, score):
    with speaking(Language("it").locale()):
        assert tutor.check(function, {"frequencies": typed}).score == pytest.approx(score)


LOOP = "4000/((s+2)(s+1500))"


def mark_of(code, function, step, cells):
    """Out of 6, on an exam whose other cells are the key's."""
    options = Options().asking([] if step in (*STEPS, "function") else [step])
    name, kind = step.partition(":")[0], "derive" if step == "function" else "steps"
    problem = Problem(function, options=options, weights={name: Fraction(1)}, points=Fraction(6), kind=kind)
    with speaking(Language(code).locale()):
        exam = make_exam(ProblemSet((problem,)), [Student("A", "1")], 0)
        typed = key_cells(exam.posed(exam.variants[0])[0], exam.schemes[0]) | cells
        (marked,) = grade(exam, [Row(2, "V001", Student(), {c: typed[c.key] for c in columns(exam)})])
    return marked.total


# 10/(s(s+1)(s+10)) is of type 1 and stable for 0 < K < 11. 1/(s+2) is a low-pass.
THIRD = "10/(s(s+1)(s+10))"


@pytest.mark.parametrize(
    ("code", "function", "step", "key", "right", "wrong"),
    [
        ("fr", LOOP, "frequencies", "frequencies", "2 ; 1 500", "2 ; 1 600"),
        ("fr", LOOP, "frequencies", "frequencies", "2 1 500", "2 1 600"),
        ("fr", "1/((s+2)(s+500))", "frequencies", "frequencies", "2 500", "2 600"),
        ("fr", "1/(s+2500)", "frequencies", "frequencies", "2 500", "2 600"),
        ("fr", LOOP, "frequencies", "frequencies", "2 rad·s⁻¹ ; 1500 rd/s", "2 rad.s-1 ; 150 rad.s-1"),
        ("de", LOOP, "frequencies", "frequencies", "2/s; 1 500/s", "2/s; 1/s"),
        ("it", "1/((s+0.5)(s+20))", "frequencies", "frequencies", "0,5 - 20", "0,5 - 30"),
        ("es", "1/((s+0.5)(s+20))", "frequencies", "frequencies", "0'5; 20 rad/seg", "5; 20 rad/seg"),
        ("de", "1/((s+1)(s+20)(s+500))", "frequencies", "frequencies", "1-20-500", "1-20-600"),
        ("de", "1/((s+1)(s+20)(s+500))", "frequencies", "frequencies", "1; 20 500", "1; 30 500"),
        ("fr", "1/((s+2)(s+100)(s+2500))", "frequencies", "frequencies", "2 100 2 500", "2 100 3 500"),
        ("de", "1/((s+0.5)(s+20)(s+300))", "frequencies", "frequencies", "0,5,20,300", "0,6,20,300"),
        ("fr", "1/(s+500)", "approximations", "approximations", "2*10-3; 1/p", "2*10-2; 1/p"),
        ("fr", "1/(1+0.002s)", "function", "function", "1/(1+2.10-3.p)", "1/(1+2.10-2.p)"),
        ("de", "1/(s+10.1)", "ramps", "ramps", "2.10-48.6", "2.10-28"),
        ("de", "1/(s+2)", "slopes", "slopes", "null; -20", "-20; null"),
        ("es", "1/(s+0.8)", "ramps", "ramps", "0,166-3,85", "0,166-5,85"),
        ("fr", "1/(s+32000)", "gains", "gains", "3,125.10-5", "3,125.10-4"),
        ("fr", "1/(s+32000)", "gains", "gains", "3,125.10^-5", "3,125.10^5"),
        ("it", LOOP, "function", "function", "4.000/((s+2)(s+1.500))", "4,000/((s+2)(s+1500))"),
        ("fr", LOOP, "function", "function", "4 000/((p+2)(p+1 500))", "4 000/((p+2)(p+1 600))"),
        ("it", THIRD, "stability", "verdict", "è asintoticamente stabile", "non è stabile"),
        ("es", THIRD, "stability", "verdict", "el sistema es estable", "no es estable"),
        ("fr", THIRD, "stability", "verdict", "système stable", "n'est pas stable"),
        ("de", THIRD, "stability", "stable_gains", "zwischen 0 und 11", "zwischen 1 und 11"),
        ("it", THIRD, "stability", "stable_gains", "da 0 a 11", "da 0 a 110"),
        ("de", THIRD, "errors", "type", "Typ-1", "Typ-2"),
        ("fr", THIRD, "errors", "step_error", "aucune", "n'a pas de sens"),
        ("en", THIRD, "errors", "step_error", "no error", "does not exist"),
        ("de", THIRD, "nyquist", "p", "keine", "1"),
        ("it", "1/(s+2)", "bandwidth", "filter", "filtro passabasso", "filtro passa alto"),
        ("de", "1/(s+2)", "bandwidth", "filter", "Tiefpassfilter", "Hochpassfilter"),
        # At 5 rad/s this PI has the phase -24.7°, the plant -105.3°, and their product the size 1.
        ("fr", "10/((1+s)(1+0.1s))", "design:form=pi,phase_margin=50,at=5", "controller",
         "Kp = 0,518 ; Ti = 0,434 s", "Kp = 5,18 ; Ti = 0,434 s"),
    ],
)  # fmt: skip
def test_local_spellings_on_an_exam(code, function, step, key, right, wrong):
    assert mark_of(code, function, step, {key: right}) == 6
    assert mark_of(code, function, step, {key: wrong}) < 6


def test_a_report_shows_what_was_typed():
    with speaking(Language("de").locale()):
        said = tutor.feedback(tutor.check("1000/((s+1)(s+3))", {"frequencies": "0,833; 1 700"}))
    assert ("0,833" in said, "1 700" in said, "0.833" in said) == (True, True, False)


def test_an_unknown_verdict_is_not_answered_with_a_guess():
    trouble = VERDICT.read(Entry("BIBO stable"), Unit.RAD_PER_SECOND).trouble
    assert trouble.endswith("Use one of: stable, not stable.")


def test_a_sine_as_it_is_written_in_spanish():
    assert read_signal("3sen(2t)") == read_signal("3sin(2t)")


def test_a_decimal_comma_is_remarked_on_only_in_a_wrong_answer():
    with speaking(Language("fr").locale()):
        reports = [tutor.check("1/(s+2.5)", {"frequencies": typed, "gains": "7"}) for typed in ("2,5", "2,7")]
    assert [report.decimal_commas for report in reports] == [False, True]


@pytest.mark.parametrize("typed", ["2 30", "1 500", "2 30 500"])
def test_numbers_side_by_side_are_no_function(typed):
    assert mark_of("fr", "1/(s+2)", "function", {"function": typed}) == 0
