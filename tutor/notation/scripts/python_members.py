"""The attributes and methods of lists, dictionaries, arrays and systems."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation.scripts.names import unsupported
from tutor.notation.scripts.python_arrays import MATHS, NUMPY, Function, array, as_flat, copied, transposed
from tutor.notation.scripts.python_systems import CONTROL, DISCRETE, nested_sides, unchanged
from tutor.notation.scripts.python_values import Dict, List, Poly1d, items, key_of, position, sharing
from tutor.notation.systems import building
from tutor.notation.systems.values import Array, Roots, Side, System, check_size, known, number, whole

# Any of these may change the value that it is called on.
CHANGING = (
    *("append", "extend", "insert", "pop", "remove", "clear", "sort", "reverse", "update", "setdefault"),
    *("popitem", "fill", "put", "resize", "itemset", "partition", "setfield", "__setitem__"),
)
KEEP_THE_VALUE = (
    *("copy", "to_tf", "to_zpk", "to_ss", "to_expr"),
    *("doit", "simplify", "expand", "factor", "cancel", "together", "evalf"),
)


@dataclass(frozen=True)
class Method:
    """One that is not in the tables below has no `function`."""

    owner: Any
    name: str
    function: Function | None


def member(owner: Any, name: str) -> Any:
    for kinds, attributes, methods in _MEMBERS:
        if isinstance(owner, kinds):
            if name in attributes:
                return attributes[name](owner)
            return Method(owner, name, partial(methods[name], owner) if name in methods else None)
    raise unsupported(name)


def _extend(values: List, more: Any) -> None:
    check_size(len(values.contents) + len(items(more)))
    values.contents += items(more)


def _pop(values: List, index: Any = None) -> Any:
    return values.contents.pop(position(number(-1 if index is None else whole(index)), len(values.contents)))


def _insert(values: List, index: Any, value: Any) -> None:
    check_size(len(values.contents) + 1)
    values.contents.insert(max(min(whole(index), len(values.contents)), -len(values.contents)), value)


def _update(pairs: Dict, other: Any = None, **named: Any) -> None:
    if not isinstance(known(other), Dict | None):
        raise InputError(gettext("This change of a value is not supported."))
    pairs.pairs |= (other.pairs if other else {}) | {key: (key, value) for key, value in named.items()}


def _side(n: int) -> Callable[[System], Any]:
    return lambda system: (building.sides_of if system.has_flat_sides else nested_sides)(system)[n]


_Table = dict[str, Function]
_MEMBERS: list[tuple[Any, _Table, _Table]] = [
    (
        List,
        {},
        {
            "append": lambda values, value: _extend(values, (value,)),
            "extend": _extend,
            "insert": _insert,
            "pop": _pop,
            "reverse": lambda values: values.contents.reverse(),
            "clear": lambda values: values.contents.clear(),
            "copy": copied,
        },
    ),
    (
        Dict,
        {},
        {
            "items": lambda pairs: tuple(pairs.pairs.values()),
            "keys": lambda pairs: tuple(items(pairs)),
            "values": lambda pairs: tuple(pairs.contents),
            "get": lambda pairs, key, default=None: pairs.pairs.get(key_of(key), (key, default))[1],
            "update": _update,
            "copy": copied,
        },
    ),
    (
        Array,
        {
            "T": transposed,
            "real": MATHS["real"],
            "imag": MATHS["imag"],
            "size": lambda values: number(values.size),
            "shape": lambda values: tuple(map(number, values.shape[1:] if values.is_flat else values.shape)),
        },
        {
            "copy": copied,
            "astype": array,
            "flatten": as_flat,
            "ravel": lambda values: sharing(as_flat(values), values),
            "tolist": lambda values: List(
                [List(list(row)) for row in values.rows] if not values.is_flat else values.entries
            ),
            "transpose": transposed,
            "dot": NUMPY["dot"],
            "conj": MATHS["conj"],
        },
    ),
    (
        System,
        {"num": _side(0), "den": _side(1)},
        {
            **{
                name: CONTROL[name]
                for name in ("feedback", "minreal", "dcgain", "pole", "poles", "zero", "zeros")
            },
            **{name: CONTROL[name] for name in DISCRETE},
            **dict.fromkeys(KEEP_THE_VALUE, unchanged),
            "as_numer_denom": building.sides_of,
        },
    ),
    (
        Product,
        {"real": MATHS["real"], "imag": MATHS["imag"]},
        {"conjugate": MATHS["conj"], "item": lambda value: value, "evalf": lambda value: value},
    ),
    (
        Poly1d,
        dict.fromkeys(("c", "coef", "coeffs", "coefficients"), lambda polynomial: polynomial.coefficients),
        {"all_coeffs": lambda polynomial: polynomial.coefficients},
    ),
    (Side | Roots, {}, dict.fromkeys(("copy", "tolist", "flatten", "expand"), lambda value: value)),
    (str | tuple, {}, {}),
]
