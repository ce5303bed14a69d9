import json

import pytest

import tutor
from tests.support.diagnosis_rates import NAMES, tally
from tests.support.samples import CASE_1, CASE_1_ANSWERS, CASE_2


def faults(text=CASE_1, **answers):
    return {item.name: item.verdict for item in tutor.check(text, answers).items if item.verdict != "correct"}


def messages(report, **options):
    items = json.loads(tutor.feedback(report, format="json", **options))["items"]
    return {item["name"]: item["message"] for item in items}


@pytest.mark.parametrize("name", NAMES)
def test_each_injected_mistake_is_caught_and_named(name):
    counts = tally(name, functions=150)
    assert counts["injected"] > 30
    assert counts["caught"] == counts["injected"]
    assert counts["named"] >= 0.95 * counts["injected"]


def test_one_slip_in_the_gain_costs_once():
    assert faults(approximations=["-16/s", "-4s", 120, "4.8e6/s^2"], gains=[8, 120, 120]) == {
        "G_0": "wrong"
    } | dict.fromkeys(("G_1", "G_2", "G_3", "M_1", "M_2", "M_3"), "follow-through")


def test_one_wrong_frequency_costs_once():
    # The student's own G_1 = -2s gives 8 at 4 rad/s; its neighbours are untouched.
    assert faults(frequencies=[4, 30, 200], gains=[8, 60, 60]) == {
        "omega_1": "wrong",
        "M_1": "follow-through",
    }


def test_a_wrong_phase_shift_is_followed_into_the_phases():
    found = faults(phase_shifts=[180, -90, -180], phases=[-270, -90, -180, -360])
    assert found == {"delta_phi_2": "wrong", "phi_2": "follow-through", "phi_3": "follow-through"}


def test_margins_follow_the_students_own_line():
    found = faults(
        "100/(s(s+100))",
        approximations=["10/s", "1000/s^2"],
        margins={"gain_crossover": 10, "phase_margin": 90},
    )
    assert found == {"G_0": "wrong", "G_1": "follow-through", "gain_crossover": "follow-through"}


def test_a_missing_frequency_does_not_shift_later_bands():
    found = faults(CASE_2, frequencies=[0.1, 8, 80], slopes=[0, 20, -40, -20], gains=["1/16", "5/4", "1/80"])
    assert found == dict.fromkeys(("omega_2", "slope_2", "M_2"), "missing")


def test_an_extra_frequency_costs_only_itself():
    assert faults(frequencies=[2, 9, 30, 200], slopes=[-20, 20, 20, 0, -40], gains=[4, 18, 60, 60]) == {
        "omega_extra": "wrong"
    }


@pytest.mark.parametrize("filler", [0, 1, 5])
def test_filler_earns_no_follow_through(filler):
    answers = {step: [filler] * len(values) for step, values in CASE_1_ANSWERS.items()} | {
        "gains": [filler or "0 dB"] * 3
    }
    assert "follow-through" not in faults(**answers).values()


def test_invented_or_copied_answers_earn_no_follow_through():
    invented = {"approximations": [1, "s", "s^2", "s^3"], "slopes": [0, 20, 40, 60], "gains": [2, 900, 8e6]}
    assert "follow-through" not in faults(**invented).values()
    copied = {"frequencies": [7, 90], "gains": ["1/7", "7/8100"]}
    assert "follow-through" not in faults("4/(s(1+s/20)(1+s/300))", **copied).values()


@pytest.mark.parametrize(
    ("answers", "mistake"),
    [
        ({"phases": [-90, -90]}, "term-skipped"),
        ({"phases": [90, 0]}, "origin-swapped"),
        ({"frequencies": [-8]}, "minus-kept"),
        ({"gains": [-0.625]}, "minus-kept"),
    ],
)
def test_further_mistakes(answers, mistake):
    (item,) = (item for item in tutor.check("40/(s(s+8))", answers).items if not item.earns)
    assert mistake in [finding.mistake for finding in item.findings]


def test_an_unreadable_entry_is_not_wrong_and_spoils_nothing():
    found = faults(**CASE_1_ANSWERS | {"frequencies": [2, "thirty", 200], "gains": [4, "6o)", 60]})
    assert found == {"omega_2": "unreadable", "M_2": "unreadable"}


def test_a_message_names_the_term_and_says_may_only_when_several_fit():
    report = tutor.check(CASE_1, frequencies=[4, 30, 200], phases=[-270, -90, -180, -360], gains=[4, 777, 60])
    said = messages(report)
    assert said["omega_1"].startswith("You have used ω_n^2 of s^2 + 0.8 s + 4")
    assert said["phi_2"].startswith("You may have treated s - 30 as stable")
    assert "none of the usual mistakes" in said["M_2"]


def test_a_cause_that_earlier_answers_rule_out_is_not_offered():
    (item,) = (item for item in tutor.check(CASE_1, phases=[-270, -90, 180, 0]).items if not item.earns)
    assert "gain-sign" not in [finding.mistake for finding in item.findings]


def test_no_answer_is_given_away_unless_asked():
    report = tutor.check("21/(s+7)", approximations=[21, "s"], gains=[5])
    for level in (0, 1, 2):
        assert "9.54" not in tutor.feedback(report, hint=level)
        assert "21/s" not in tutor.feedback(report, hint=level)
    assert "3 ≈ 9.54 dB" in messages(report, reveal=True)["M_1"]
    assert "= 3 ≈ 9.54 dB" in tutor.feedback(report, hint=3)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_every_step_has_every_level_of_hint(level):
    steps = [*CASE_1_ANSWERS, "phase_shifts", "ramps"]
    report = tutor.check(CASE_1, {step: [7.7] for step in steps}, margins={"phase_margin": 7.7})
    items = json.loads(tutor.feedback(report, format="json", hint=level, reveal=True))["items"]
    assert {item["step"] for item in items if item.get("hint")} == {*steps, "margins"}
