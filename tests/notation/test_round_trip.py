import cmath

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import tutor
from tests.support.oracle import random_systems
from tutor.method.response import Response
from tutor.notation.printing import LATEX, PLAIN

POINT = 0.7j
LEAVES = {"s": POINT, "2": 2, "0.25": 0.25, "30": 30, "1e7": 1e7, "pi": cmath.pi, "sqrt(3)": 3**0.5}


def combine(parts):
    def binary(a, operator, b):
        value = {"+": a[1] + b[1], "-": a[1] - b[1], "*": a[1] * b[1], "/": a[1] / (b[1] or 1)}[operator]
        return f"({a[0]}){operator}({b[0]})", value

    squared = parts.map(lambda a: (f"({a[0]})^2", a[1] ** 2))
    return st.builds(binary, parts, st.sampled_from("+-*/"), parts) | squared


@given(st.recursive(st.sampled_from(list(LEAVES.items())), combine, max_leaves=6))
def test_any_expression_has_its_value_and_survives_printing(expression):
    text, value = expression
    try:
        record = tutor.solve(text)
    except tutor.InputError as error:
        assume("zero" not in error.message and "limit" not in error.message)
        raise
    if "1e7" not in text:  # floats, which give the expected value, would cancel
        response = Response(record)
        found = cmath.rect(10 ** (response.magnitude(0.7) / 20), response.phase(0.7) * cmath.pi / 180)
        assert found == pytest.approx(value, rel=1e-7)
    for printer in (PLAIN, LATEX):
        again = tutor.solve(printer.product(record.function.written))
        assert again.frequencies == record.frequencies
        assert [(b.gain, b.slope, b.phase) for b in again.bands] == [
            (b.gain, b.slope, b.phase) for b in record.bands
        ]


@pytest.mark.parametrize("printer", [PLAIN, LATEX])
def test_a_product_of_terms_reads_back_in_the_same_form(printer):
    for system in random_systems(200, seed=3):
        function = tutor.solve(f"exp(-0.5s)*({system.text})").function
        assert tutor.solve(printer.product(function.written)).function.written == function.written
