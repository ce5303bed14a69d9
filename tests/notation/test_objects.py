"""python-control, SciPy and SymPy objects."""

import control
import numpy as np
import pytest
import sympy
from scipy import signal

import tutor
from tests.support.scripts import POINTS, agree, values
from tutor.method.response import Response
from tutor.notation.printing import PLAIN

S, TF = sympy.Symbol("s"), control.tf("s")


@pytest.mark.parametrize(
    "system",
    [
        (S + 2) / (S / 3 + 1) ** 2 / 5,
        0.2 * (TF + 2) / (TF / 3 + 1) ** 2,
        control.ss(0.2 * (TF + 2) / (TF / 3 + 1) ** 2),
        signal.lti([1.8, 3.6], [1, 6, 9]),
        signal.lti([-2], [-3, -3], 1.8),
        signal.lti([1.8, 3.6], [1, 6, 9]).to_ss(),
    ],
    ids=lambda system: type(system).__name__,
)
@pytest.mark.filterwarnings("ignore:Badly conditioned")
def test_python_objects(system):
    record = tutor.solve(system)
    assert [float(frequency) for frequency in record.frequencies] == [2, 3]
    assert Response(record).magnitude(1e-9) == pytest.approx(-7.9588, abs=1e-4)


@pytest.mark.parametrize(
    "system",
    [control.tf(1, [1, 2], 0.1), signal.dlti([1], [1, 2]), object()],
    ids=lambda system: type(system).__name__,
)
def test_other_objects_are_refused(system):
    with pytest.raises(tutor.InputError, match=r"discrete-time|no transfer function"):
        tutor.solve(system)


@pytest.mark.parametrize("make", [control.ss, signal.StateSpace])
def test_state_space_is_converted_exactly(make):
    function = tutor.solve(make([[0, 1], [-4, -0.4]], [[0], [1]], [[1, 0]], 0)).function
    assert PLAIN.product(function.factored) == "1/(s^2+0.4s+4)"


@pytest.mark.parametrize("seed", range(10))
def test_a_change_of_coordinates_invents_no_root(seed):
    plain = control.ss(control.tf([2, 6], [1, 7, 14, 8, 0]))
    moved = control.similarity_transform(plain, np.random.default_rng(seed).normal(size=(4, 4)))
    record = tutor.solve(moved)
    assert [float(frequency) for frequency in record.frequencies] == pytest.approx([1, 2, 3, 4])
    assert agree([values(record.function)], [[complex(plain(s)) for s in POINTS]])


@pytest.mark.parametrize(
    ("system", "words"),
    [
        (control.ss(-1, [[1, 2]], 1, [[0, 0]]), "several inputs or outputs"),
        (control.tf([[[1], [2]]], [[[1, 1], [1, 2]]]), "several inputs or outputs"),
        (signal.StateSpace([[-1]], [[1]], [[1], [2]], [[0], [0]]), "several inputs or outputs"),
        (signal.TransferFunction([[1, 2], [3, 4]], [1, 5, 6]), "several outputs"),
        (sympy.Matrix([1 / S, 2 / S]), "several inputs or outputs"),
        (control.frd([1, 0.5], [1, 2]), "frequency response"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_several_signals_and_frequency_data_are_refused(system, words):
    with pytest.raises(tutor.InputError, match=words):
        tutor.solve(system)
