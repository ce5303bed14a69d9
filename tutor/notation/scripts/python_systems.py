"""The functions of python-control, SciPy and SymPy that build systems."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.scripts.names import wrong_count
from tutor.notation.scripts.python_arrays import (
    MATHS,
    NUMPY,
    Function,
    as_flat,
    as_matrix,
    copied,
    numeric,
    real_number,
)
from tutor.notation.scripts.python_values import List, Poly1d, as_numpy, items
from tutor.notation.systems import arithmetic, building
from tutor.notation.systems.building import as_system
from tutor.notation.systems.values import Array, System, known, number, real, whole

DISCRETE = ("c2d", "sample_system", "dlti", "dbode", "cont2discrete", "bilinear", "sample", "to_discrete")


def _polynomial(value: Any) -> Any:
    """python-control nests the coefficients of each output and input in two more lists."""
    value = known(value)
    while isinstance(value, List | tuple) and any(
        isinstance(one, List | tuple | Array) for one in items(value)
    ):
        if len(items(value)) > 1:
            raise InputError(gettext(building.SEVERAL_SIGNALS))
        value = known(items(value)[0])
    return as_numpy(value)


def _with_options(system: System, rest: Sequence[Any], options: Mapping[str, Any]) -> System:
    if len(rest) > 1:
        raise InputError(gettext("This call has more arguments than the function takes."))
    for name, value in (*(("dt", value) for value in rest), *options.items()):
        system = building.with_property(system, name, value)
    return system


def _model(build: Callable[..., System], *names: str, has_flat_sides: bool = False) -> Function:
    """It takes 's', a gain or a system, or else its own arguments, in order or by their `names`."""

    def model(*given: Any, **options: Any) -> System:
        arguments = [*given, *(options.pop(name) for name in names[len(given) :] if name in options)]
        if len(arguments) == 1:
            first = known(arguments[0])
            system = building.variable(first) if isinstance(first, str) else as_system(as_numpy(first))
        elif len(arguments) < len(names):
            raise wrong_count(len(names))
        else:
            system = build(*arguments[: len(names)])
        return replace(_with_options(system, arguments[len(names) :], options), has_flat_sides=has_flat_sides)

    return model


def _from_coefficients(numerator: Any, denominator: Any) -> System:
    return building.from_coefficients(_polynomial(numerator), _polynomial(denominator))


def _from_roots(zeros: Any, poles: Any, gain: Any) -> System:
    return building.from_roots(as_numpy(zeros), as_numpy(poles), as_numpy(gain))


def _from_state_space(*matrices: Any) -> System:
    return building.from_state_space(*map(as_matrix, matrices))


def lti(*parts: Any, **options: Any) -> System:
    """SciPy tells the form of a system by the number of its parts."""
    builders: dict[int, Callable[..., System]] = {2: _from_coefficients, 3: _from_roots, 4: _from_state_space}
    if len(parts) not in builders:
        raise InputError(gettext("A system has two, three or four parts."))
    return replace(_with_options(builders[len(parts)](*parts), (), options), has_flat_sides=True)


def _joined(sign: str) -> Function:
    def join(*systems: Any, name: Any = None, evaluate: Any = None) -> System:
        return as_system(arithmetic.total((as_system(as_numpy(one)) for one in systems), sign))

    return join


def _feedback(sys1: Any, sys2: Any = None, sign: Any = None, name: Any = None) -> System:
    return building.feedback(as_numpy(sys1), as_numpy(sys2), sign)


def _minreal(sys: Any, tol: Any = None, verbose: Any = None) -> System:
    return building.minimal(sys, tol)


def _pade(T: Any, n: Any = None, numdeg: Any = None) -> tuple[List, ...]:
    order = 1 if n is None else whole(n)
    above = None if numdeg is None else whole(numdeg) + (order if whole(numdeg) < 0 else 0)
    return tuple(
        List(side.entries, side.factored) for side in building.pade_coefficients(real(T), order, above)
    )


def _ss2tf(A: Any, B: Any, C: Any, D: Any, input: Any = None) -> tuple[Array, Array]:
    b, c, d = building.one_channel(
        as_matrix(B), as_matrix(C), as_matrix(D), 0 if input is None else whole(input)
    )
    above, below = building.monic_coefficients(building.from_state_space(as_matrix(A), b, c, d), padded=True)
    return above, as_flat(below)


def _zpk2tf(z: Any, p: Any, k: Any) -> tuple[Array, ...]:
    return tuple(map(as_flat, building.monic_coefficients(_from_roots(z, p, k), padded=False)))


def _tf2zpk(b: Any, a: Any) -> Any:
    return building.roots_and_gain(_from_coefficients(b, a))


def nested_sides(system: Any) -> tuple[List, ...]:
    return tuple(List([List([side])]) for side in building.sides_of(system))


def _rational(top: Any, bottom: Any = None) -> Any:
    return arithmetic.combine("/", real_number(top), number(1) if bottom is None else bottom)


def unchanged(value: Any, *_: Any, **__: Any) -> Any:
    """For what changes a system's form alone."""
    return copied(value)


_TF = (_from_coefficients, "num", "den")
_ZPK = (_from_roots, "zeros", "poles", "gain")
_SS = (_from_state_space, "A", "B", "C", "D")
_CONVERSIONS: dict[str, Function] = {
    **dict.fromkeys(DISCRETE, building.refuse_discrete),
    "zpk2tf": _zpk2tf,
    "tf2zpk": _tf2zpk,
}
CONTROL: dict[str, Function] = {
    **_CONVERSIONS,
    **dict.fromkeys(("tf", "TransferFunction", "tf2ss"), _model(*_TF)),
    **dict.fromkeys(("ss", "StateSpace", "ss2tf"), _model(*_SS)),
    "zpk": _model(*_ZPK),
    "series": _joined("*"),
    "parallel": _joined("+"),
    "negate": numeric(arithmetic.negated, 1),
    "feedback": _feedback,
    **dict.fromkeys(("minreal", "minimal_realization"), _minreal),
    "pade": _pade,
    "tfdata": nested_sides,
    **dict.fromkeys(("zero", "zeros"), lambda system: building.roots_and_gain(system)[0]),
    **dict.fromkeys(("pole", "poles"), lambda system: building.roots_and_gain(system)[1]),
    "dcgain": lambda system: building.value_at(system, number(0)),
    "evalfr": building.value_at,
    **{name: MATHS[name] for name in ("db2mag", "mag2db")},
}
SIGNAL: dict[str, Function] = {
    **_CONVERSIONS,
    "lti": lti,
    "TransferFunction": _model(*_TF, has_flat_sides=True),
    "ZerosPolesGain": _model(*_ZPK, has_flat_sides=True),
    "StateSpace": _model(*_SS, has_flat_sides=True),
    "ss2tf": _ss2tf,
    "convolve": NUMPY["convolve"],
}
SYMPY: dict[str, Function] = {
    **{name: MATHS[name] for name in ("sqrt", "exp", "sin", "cos", "tan", "atan", "log")},
    "TransferFunction": _model(*_TF, has_flat_sides=True),
    "from_rational_expression": unchanged,
    "Series": _joined("*"),
    "Parallel": _joined("+"),
    "Feedback": _feedback,
    "Rational": _rational,
    **dict.fromkeys(("Integer", "Float"), real_number),
    **dict.fromkeys(("simplify", "expand", "factor", "cancel", "together", "collect", "N"), unchanged),
    "fraction": building.sides_of,
    "Poly": lambda value, variable=None: Poly1d(as_flat(building.as_coefficients(value))),
}
