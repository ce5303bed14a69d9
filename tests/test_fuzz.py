import random

import pytest

from tests.support.fuzz import TARGETS, attempt, mutated


@pytest.mark.parametrize("target", TARGETS)
def test_mutated_input_gives_a_result_or_a_clear_error(target, tmp_path):
    rng = random.Random(target)
    outcomes = {
        attempt(target, mutated(rng.choice(TARGETS[target][0]), rng), tmp_path)
        for _ in range(200 if target in ("function", "answers", "roster", "table") else 80)
    }
    # No cell may stop a class from being graded.
    assert outcomes == ({True} if target == "local cells" else {True, False})


@pytest.mark.parametrize(
    "text", [r"\frac.8s", "zpk([0], [-1+2j -1-2j], gain=31e200)", "function a.b(T)\nend\nbode(tf(1, [1 1]))"]
)
def test_past_findings(text, tmp_path):
    assert attempt("function", text, tmp_path)
