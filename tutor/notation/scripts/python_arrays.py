"""The functions of NumPy, math and Python itself that a system may depend on."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.scripts.names import other_arguments, wrong_count
from tutor.notation.scripts.python_values import (
    Dict,
    Library,
    List,
    Poly1d,
    as_numpy,
    dot,
    flat,
    is_true,
    items,
    sharing,
)
from tutor.notation.systems import arithmetic, functions, polynomials
from tutor.notation.systems.arithmetic import each, polynomial
from tutor.notation.systems.values import (
    Array,
    Roots,
    Side,
    System,
    as_array,
    known,
    number,
    real,
    vector,
    whole,
)
from tutor.notation.systems.work import here

Function = Callable[..., Any]


def as_matrix(value: Any) -> Any:
    """Text such as '1 2; 3 4' is a matrix too."""
    if not isinstance(known(value), str):
        return as_numpy(value)
    rows = [re.split(r"[\s,]+", row.strip(" []\n")) for row in value.split(";")]
    if not all(re.fullmatch(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?", word) for row in rows for word in row):
        raise InputError(gettext("A vector or a matrix of numbers is needed here."))
    return Array([[algebra.number(word, here()) for word in row] for row in rows])


def as_flat(value: Any) -> Any:
    value = known(value)
    if isinstance(value, Side | Roots):
        return value
    array = as_array(value)
    result = flat(array.entries, array.factored)
    result.holds_fractions = array.holds_fractions
    return result


def numeric(function: Function, count: int) -> Function:
    """With lists taken as arrays."""

    def adapted(*arguments: Any) -> Any:
        if len(arguments) != count:
            raise wrong_count(count)
        return function(*map(as_numpy, arguments))

    return adapted


def _of_polynomials(function: Function) -> Function:
    """The result is a poly1d if an argument is one."""

    def adapted(a: Any, b: Any, mode: Any = "full") -> Any:
        if known(mode) != "full":
            raise other_arguments("convolve")
        result = as_flat(function(as_numpy(a), as_numpy(b)))
        return Poly1d(result) if isinstance(a, Poly1d) or isinstance(b, Poly1d) else result

    return adapted


def _is_float(dtype: Any) -> bool:
    name = dtype.path if isinstance(known(dtype), Library) else dtype
    if dtype is not None and not re.search("float|double|complex", str(name)):
        raise InputError(gettext("Only arrays of floats or complex numbers are supported."))
    return dtype is not None


def array(value: Any, dtype: Any = None) -> Any:
    result = copied(as_numpy(value))
    if isinstance(result, Array):
        result.is_matrix, result.holds_fractions = False, _is_float(dtype) or result.holds_fractions
    return result


def _asarray(value: Any, dtype: Any = None) -> Any:
    result = array(value, dtype)
    return sharing(result, value) if isinstance(value, Array) else result


def _np_matrix(value: Any, dtype: Any = None) -> Array:
    rows = [list(row) for row in as_array(as_matrix(value)).rows]
    return Array(rows, is_matrix=True, holds_fractions=_is_float(dtype))


def copied(value: Any) -> Any:
    """One level deep."""
    value = known(value)
    if isinstance(value, Array):
        rows = [list(row) for row in value.rows]
        return Array(rows, value.factored, value.is_flat, value.is_matrix, value.holds_fractions)
    if isinstance(value, System):
        return System(value.whole, value.constructions, has_flat_sides=value.has_flat_sides)
    if isinstance(value, List):
        return List(list(value.contents), value.factored)
    if isinstance(value, Dict):
        return Dict(dict(value.pairs))
    if isinstance(value, Product | Side | Roots | tuple):
        return value
    raise other_arguments("copy")


def _filled(entry: Callable[[int, int], int], is_square: bool = False) -> Function:
    def fill(shape: Any, dtype: Any = None) -> Any:
        _is_float(dtype)
        sizes = [whole(size) for size in vector(as_numpy(shape))]
        if len(sizes) not in (1, 2):
            raise InputError(gettext("This number of indices is not supported."))
        if len(sizes) == 2 or is_square:
            return functions.filled(sizes[0], sizes[-1], entry)
        return as_flat(functions.filled(1, sizes[0], entry))

    return fill


def _progression(first: Any, second: Any = None, step: Any = None) -> list[Any]:
    start, stop = (number(0), first) if second is None else (first, second)
    step = number(1) if step is None else step
    if not real(step):
        raise InputError(gettext("Division by zero."))
    # NumPy counts in floats, whose rounding decides whether the end is reached.
    count = (float(real(stop)) - float(real(start))) / float(real(step))
    return functions.progression(start, step, math.ceil(max(min(count, 1e9), 0)))


def _spaced(function: Function) -> Function:
    return lambda start, stop, num=None: as_flat(function(start, stop, number(50) if num is None else num))


def _extreme(pick: Function) -> Function:
    return lambda first, *rest: functions.extreme(pick, [first, *rest] if rest else items(first))


def _rounded(value: Any, places: Any = None) -> Any:
    digits = 0 if places is None else whole(places)
    if abs(digits) > 100:
        raise other_arguments("round")
    # A tie goes the way that the nearest float lies, as it does in Python.
    return each(lambda one: algebra.number(repr(round(float(real(one)), digits)), here()), as_numpy(value))


def transposed(value: Any) -> Any:
    value = as_numpy(value)
    if not isinstance(value, Array) or value.is_flat:
        return value
    return sharing(Array(value.columns, is_matrix=value.is_matrix), value)


def _squeezed(value: Any) -> Any:
    value = as_numpy(value)
    if not isinstance(value, Array) or value.is_matrix or min(value.shape) > 1:
        return value
    return value.rows[0][0] if value.size == 1 else sharing(as_flat(value), value)


def _concatenated(pieces: Any) -> Array:
    arrays = [as_numpy(piece) for piece in items(pieces)]
    if any(isinstance(one, Array) and not one.is_flat for one in arrays):
        raise other_arguments("concatenate")
    return flat([entry for one in arrays for entry in vector(one)])


def _poly1d(value: Any, r: Any = None) -> Poly1d:
    if is_true(r):
        return Poly1d(as_flat(polynomials.poly(as_numpy(value))))
    coefficients = as_flat(as_numpy(value))
    return Poly1d(sharing(coefficients, value) if isinstance(value, Array) else coefficients)


def _enumerate(values: Any, start: Any = None) -> tuple[Any, ...]:
    first = 0 if start is None else whole(start)
    return tuple((number(n), item) for n, item in enumerate(items(values), first))


def real_number(value: Any) -> Product:
    return number(real(as_matrix(value) if isinstance(value, str) else value))


_RENAMED = {
    "arcsin": "asin", "arccos": "acos", "arctan": "atan", "radians": "deg2rad", "degrees": "rad2deg",
    "absolute": "abs", "fabs": "abs", "conjugate": "conj", "phase": "angle", "trunc": "fix",
}  # fmt: skip
MATHS: dict[str, Function] = {
    **{name: numeric(one, 1) for name, one in (functions.ELEMENTWISE | functions.OF_A_VECTOR).items()},
    **{name: numeric(functions.ELEMENTWISE[known_as], 1) for name, known_as in _RENAMED.items()},
    **{name: numeric(one, 2) for name, one in functions.OF_TWO.items()},
    "arctan2": numeric(functions.OF_TWO["atan2"], 2),
    "pow": numeric(functions.OF_TWO["power"], 2),
}
NUMPY: dict[str, Function] = {
    **{name: function for name, function in MATHS.items() if name not in ("db2mag", "mag2db")},
    **dict.fromkeys(("array", "copy"), array),
    "asarray": _asarray,
    **dict.fromkeys(("matrix", "mat"), _np_matrix),
    **dict.fromkeys(("convolve", "polymul"), _of_polynomials(polynomials.convolved)),
    "polyadd": _of_polynomials(polynomials.added),
    "polysub": _of_polynomials(partial(polynomials.added, sign="-")),
    "poly": numeric(lambda value: as_flat(polynomials.poly(value)), 1),
    "poly1d": _poly1d,
    "polyval": numeric(lambda c, points: each(partial(polynomials.value_at, vector(c)), points), 2),
    "roots": numeric(lambda value: polynomials.split_off_leading(polynomial(value))[1], 1),
    "zeros": _filled(lambda i, j: 0),
    "ones": _filled(lambda i, j: 1),
    **dict.fromkeys(("eye", "identity"), _filled(lambda i, j: int(i == j), is_square=True)),
    "arange": lambda start, stop=None, step=None: flat(_progression(start, stop, step)),
    "linspace": _spaced(functions.evenly_spaced),
    "logspace": _spaced(functions.evenly_in_decades),
    **dict.fromkeys(("dot", "matmul"), numeric(dot, 2)),
    "multiply": numeric(partial(arithmetic.elementwise, "*"), 2),
    "divide": numeric(partial(arithmetic.elementwise, "/"), 2),
    "square": numeric(lambda value: arithmetic.elementwise("^", value, number(2)), 1),
    "inv": numeric(lambda value: arithmetic.inverse(as_array(value)), 1),
    **dict.fromkeys(("max", "amax"), numeric(lambda value: functions.extreme(max, vector(value)), 1)),
    **dict.fromkeys(("min", "amin"), numeric(lambda value: functions.extreme(min, vector(value)), 1)),
    "transpose": transposed,
    "squeeze": _squeezed,
    **dict.fromkeys(("concatenate", "hstack"), _concatenated),
    "append": lambda first, second: _concatenated((first, second)),
    **dict.fromkeys(("round", "around"), _rounded),
    **dict.fromkeys(("float64", "double"), real_number),
}
BUILT_IN: dict[str, Function] = {
    **{name: MATHS[name] for name in ("abs", "pow", "complex")},
    "sum": lambda values, start=None: arithmetic.total(
        [number(0) if start is None else start, *items(values)]
    ),
    "float": real_number,
    "int": lambda value: number(int(real(real_number(value)).fraction)),
    "bool": lambda value: number(int(is_true(value))),
    "round": _rounded,
    "max": _extreme(max),
    "min": _extreme(min),
    "len": lambda value: number(len(items(value))),
    "list": lambda values=(): values if isinstance(values, Side | Roots) else List(items(values)),
    "tuple": lambda values=(): tuple(items(values)),
    "dict": lambda **pairs: Dict({key: (key, value) for key, value in pairs.items()}),
    "range": lambda start, stop=None, step=None: tuple(_progression(start, stop, step)),
    "enumerate": _enumerate,
    "zip": lambda *lists: tuple(zip(*map(items, lists), strict=False)),
    "reversed": lambda values: tuple(reversed(items(values))),
    "sorted": lambda values: List(sorted(items(values), key=real)),
}
