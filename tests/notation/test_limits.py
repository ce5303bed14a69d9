import pytest

import tutor
from tests.support.samples import ENDLESS_SCRIPTS

DOUBLING = "a0=1/(s+1)+s;" + "".join(f"a{n + 1}=a{n}+a{n};" for n in range(40)) + "a40"


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9",
        "(s+1)^100000",
        "1e999999999/s",
        "((s+1)^50+1)^50+1",
        "(" * 3000 + "s" + ")" * 3000,
        "- " * 3000 + "s",
        "2^" * 2000 + "1",
        "√" * 3000 + "2",
        "s+" * 6000 + "1",
        "0." + "7" * 200,
        "((1+j)^300)^300",
        "1/(s+1e-70)",
        "1/(s+1e50)^8",
        "exp(-1e99s)",
        DOUBLING,
    ],
    ids=lambda text: text[:20],
)
def test_past_a_limit_the_refusal_says_so(text):
    with pytest.raises(tutor.InputError, match="limit"):
        tutor.solve(text)


@pytest.mark.parametrize("case", ENDLESS_SCRIPTS)
def test_past_a_limit_a_script_is_refused(case):
    with pytest.raises(tutor.InputError, match="limit"):
        tutor.solve(ENDLESS_SCRIPTS[case])


def test_a_limit_is_no_matter_where_no_plot_depends_on_it():
    script = "x = 0; for k = 1:1e6, x = x + sin(k); end\nbode(tf(1, [1 7]))"
    assert [float(frequency) for frequency in tutor.solve(script).frequencies] == [7]


def test_degree_sixty_is_well_inside():
    record = tutor.solve("1/(" + "".join(f"(s+{n})" for n in range(1, 61)) + ")")
    assert (len(record.frequencies), record.bands[-1].relative_degree) == (60, 60)
