"""Python's containers, NumPy's arrays, and the operators and indexing of both."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation.scripts.names import NotCodeError
from tutor.notation.systems import arithmetic, functions, polynomials
from tutor.notation.systems.arithmetic import combine, each, elementwise
from tutor.notation.systems.values import (
    Array,
    Changeable,
    Roots,
    Side,
    System,
    Unknown,
    check_size,
    complex_parts,
    known,
    number,
    real,
    settled,
    vector,
    whole,
)
from tutor.notation.systems.work import spend


@dataclass(eq=False)
class List(Changeable):
    """`factored` is as in an Array, until the list is changed."""

    contents: list[Any]
    factored: Product | None = None

    def __post_init__(self) -> None:
        check_size(len(self.contents))
        spend(len(self.contents) // 8)


@dataclass(eq=False)
class Dict(Changeable):
    """Each key is stored by `key_of`, with the key itself beside its value."""

    pairs: dict[object, tuple[Any, Any]] = field(default_factory=dict)

    @property
    def contents(self) -> list[Any]:
        return [value for _, value in self.pairs.values()]


@dataclass(eq=False)
class Object(Changeable):
    """A class of the script's own, or with a `parent` an instance or a subclass of one."""

    attributes: dict[str, Any]
    parent: Object | None = None
    is_class: bool = False
    fields: tuple[str, ...] | None = None
    """Those of a dataclass."""

    @property
    def contents(self) -> list[Any]:
        return list(self.attributes.values())


@dataclass(frozen=True)
class Poly1d:
    coefficients: Any


@dataclass(frozen=True)
class Library:
    """A module, or something in one, by its full name."""

    path: str


def key_of(key: Any) -> object:
    if getattr(key, "name", "") and isinstance(key, Unknown):
        return key  # a symbol
    key = known(key)
    if isinstance(key, tuple):
        return tuple(map(key_of, key))
    return complex_parts(key) if isinstance(key, Product) else key


def flat(entries: Sequence[Any], factored: Product | None = None) -> Array:
    return Array([list(entries)], factored, is_flat=True)


def items(value: Any) -> list[Any]:
    """What a loop over it gives."""
    value = known(value)
    if isinstance(value, List | tuple):
        found = list(value.contents if isinstance(value, List) else value)
        spend(len(found) // 8)
        return [settled(item) for item in found]
    if isinstance(value, Dict):
        return [key for key, _ in value.pairs.values()]
    if isinstance(value, Array):
        return (
            value.entries if value.is_flat else [subscript(value, number(n)) for n in range(value.shape[0])]
        )
    if isinstance(value, Side | Roots):
        return vector(value)  # which says why not
    raise InputError(gettext("This is no list, or none that is followed here."))


def as_numpy(value: Any) -> Any:
    """A list or a tuple as a new array. Anything else is left as it is."""
    value = known(value)
    if isinstance(value, Poly1d):
        return value.coefficients
    if not isinstance(value, List | tuple):
        return value
    inner = [known(item) for item in items(value)]
    if len(inner) == 1 and isinstance(inner[0], Side | Roots):
        return inner[0]
    if all(isinstance(item, Product | System) for item in inner):
        return flat(inner, value.factored if isinstance(value, List) else None)
    rows = [as_numpy(item) if _depth(item) == 1 else None for item in inner]
    if not all(isinstance(row, Array) for row in rows):
        raise InputError(gettext("A vector or a matrix of numbers is needed here."))
    return Array(
        [row.entries for row in rows if row], rows[0].factored if rows[0] and len(rows) == 1 else None
    )


def _depth(value: Any) -> int:
    """Of its first entries, up to 2."""
    if isinstance(value, Array):
        return 1 if value.is_flat else 2
    if isinstance(value, List | tuple):
        return 2 if any(isinstance(item, List | tuple | Array) for item in items(value)) else 1
    return 0


def is_true(value: Any) -> bool:
    value = known(value)
    if isinstance(value, Product) or (isinstance(value, Array) and value.size == 1):
        return any(complex_parts(value))
    if isinstance(value, List | Dict):
        return bool(value.contents)
    if isinstance(value, Array | Roots | Side):
        raise InputError(gettext("A condition on a whole array is not supported."))
    return bool(value)


def compare(sign: str, left: Any, right: Any) -> bool:
    left, right = known(left), known(right)
    if sign in ("in", "not in"):
        if isinstance(left, str) and isinstance(right, str):
            return (left in right) == (sign == "in")
        return any(compare("==", left, item) for item in items(right)) == (sign == "in")
    if sign in ("is", "is not"):
        same = compare("==", left, right) if isinstance(left, Product) else left is right
        return same == (sign == "is")
    if isinstance(left, Product) and isinstance(right, Product):
        return arithmetic.holds(sign, left, right)
    if sign in ("==", "!=") and all(isinstance(one, str | Product | None) for one in (left, right)):
        return bool(left == right) == (sign == "==")
    raise InputError(gettext("This comparison is not supported."))


def operate(sign: str, left: Any, right: Any) -> Any:
    left, right = known(left), known(right)
    if sign == "^":
        raise NotCodeError(gettext("In Python ^ is no power. Write **."))
    if isinstance(left, Poly1d) or isinstance(right, Poly1d):
        return _on_polynomials(sign, left, right)
    if isinstance(left, str) and isinstance(right, str) and sign == "+":
        check_size(len(left + right))
        return left + right
    has_array = isinstance(left, Array) or isinstance(right, Array)
    if not has_array and (isinstance(left, List | tuple) or isinstance(right, List | tuple)):
        return _on_sequences(sign, left, right)
    left, right = as_numpy(left), as_numpy(right)
    are_matrices = [one.is_matrix for one in (left, right) if isinstance(one, Array)]
    if sign == "@" or (sign == "*" and len(are_matrices) == 2 and any(are_matrices)):
        return dot(left, right)
    if sign == "%":
        return each(functions.modulo, left, right)
    if sign == "//":
        return each(lambda a, b: number(math.floor(real(combine("/", a, b)).fraction)), left, right)
    if sign not in ("+", "-", "*", "/", "**") or (sign == "**" and any(are_matrices)):
        raise InputError(gettext("The operator %(sign)s is not supported here.", sign=sign))
    return elementwise("^" if sign == "**" else sign, left, right)


def _on_sequences(sign: str, left: Any, right: Any) -> Any:
    """+ joins them and * repeats one."""
    if sign == "*" and isinstance(left, Product):
        left, right = right, left
    build: Callable[[list[Any]], Any] = List if isinstance(left, List) else tuple
    if sign == "+" and type(left) is type(right):
        check_size(len(items(left)) + len(items(right)))
        return build(items(left) + items(right))
    if sign == "*" and isinstance(right, Product):
        times = whole(right)
        check_size(max(len(items(left)), 1) * abs(times))
        return build(items(left) * times)
    raise InputError(gettext("A list has no such arithmetic in Python. Make it an array with np.array."))


def _on_polynomials(sign: str, left: Any, right: Any) -> Poly1d:
    a, b = as_numpy(left), as_numpy(right)
    if sign == "*":
        return Poly1d(polynomials.convolved(a, b))
    if sign in ("+", "-"):
        return Poly1d(polynomials.added(a, b, sign))
    if sign == "/" and isinstance(right, Product):
        return Poly1d(elementwise("/", a, b))
    if sign == "**" and isinstance(right, Product) and 0 <= whole(right) <= 40:
        result: Any = number(1)
        for _ in range(whole(right)):
            result = polynomials.convolved(result, a)
        return Poly1d(result)
    raise InputError(gettext("The operator %(sign)s is not supported here.", sign=sign))


def dot(left: Any, right: Any) -> Any:
    if not (isinstance(left, Array) and isinstance(right, Array)):
        return elementwise("*", left, right)
    product = arithmetic.matrix_product(left, Array(right.columns) if right.is_flat else right)
    if left.is_flat and right.is_flat:
        return product.rows[0][0]
    return flat(product.entries) if (left.is_flat or right.is_flat) and not product.is_matrix else product


def position(index: Any, length: int) -> Any:
    """A place in a list of that length, or a slice."""
    if isinstance(known(index), slice):
        ends = [None if end is None else whole(end) for end in (index.start, index.stop, index.step)]
        if ends[2] == 0:
            raise InputError(gettext("This index is outside the array."))
        return slice(*ends)
    if not isinstance(index, Product):
        raise InputError(gettext("A whole number is needed here."))
    if not -length <= whole(index) < length:
        raise InputError(gettext("This index is outside the array."))
    return whole(index)


def subscript(owner: Any, index: Any) -> Any:
    owner = known(owner)
    if isinstance(owner, Dict):
        if key_of(index) not in owner.pairs:
            raise InputError(gettext("The dictionary has no such key."))
        return owner.pairs[key_of(index)][1]
    if isinstance(owner, System) and isinstance(index, tuple) and len(index) == 2:
        for place in index:
            position(place, 1)
        return owner
    if isinstance(owner, Array):
        return _of_array(owner, index)
    found = items(owner)
    place = position(index, len(found))
    if isinstance(place, int):
        return found[place]
    return List(found[place]) if isinstance(owner, List) else tuple(found[place])


def _grid_places(array: Array, index: Any) -> tuple[Any, Any]:
    """For each axis a place or a slice."""
    height, width = array.shape
    if array.is_flat:
        return 0, position(index, width)
    row, column = index if isinstance(index, tuple) and len(index) == 2 else (index, slice(None))
    return position(row, height), position(column, width)


def _listed(place: Any, length: int) -> Sequence[int]:
    return range(length)[place] if isinstance(place, slice) else [place]


def _of_array(array: Array, index: Any) -> Any:
    row, column = _grid_places(array, index)
    height, width = array.shape
    grid = [[array.rows[i][j] for j in _listed(column, width)] for i in _listed(row, height)]
    sliced = [isinstance(place, slice) for place in (row, column)]
    if not any(sliced):
        return grid[0][0]
    if all(sliced) or array.is_matrix:
        view = Array(grid, is_matrix=array.is_matrix)
    else:
        is_whole_row = height == 1 and column == slice(None)
        view = flat([entry for line in grid for entry in line], array.factored if is_whole_row else None)
    return sharing(view, array)


def sharing(view: Array, base: Array) -> Array:
    view.views.append(base)
    base.views.append(view)
    view.holds_fractions = base.holds_fractions
    return view


def set_item(owner: Any, index: Any, value: Any) -> None:
    if isinstance(owner, Dict):
        check_size(len(owner.pairs))
        owner.pairs[key_of(index)] = (index, value)
    elif isinstance(owner, List):
        place = position(index, len(owner.contents))
        if isinstance(place, slice) and place.step is not None:
            raise InputError(gettext("This change of a value is not supported."))
        owner.contents[place] = items(value) if isinstance(place, slice) else value
        owner.factored = None
    elif isinstance(owner, Array):
        _set_entries(owner, index, as_numpy(value))
    else:
        raise InputError(gettext("This change of a value is not supported."))


def _set_entries(array: Array, index: Any, value: Any) -> None:
    row, column = _grid_places(array, index)
    places = [(i, j) for i in _listed(row, array.shape[0]) for j in _listed(column, array.shape[1])]
    entries = value.entries if isinstance(value, Array) else [value]
    if len(entries) not in (1, len(places)):
        raise InputError(gettext("The sizes of these arrays do not match."))
    has_fractions = array.holds_fractions or not all(map(_is_whole, array.entries))
    if not all(map(_is_whole, entries)) and not has_fractions:
        raise InputError(
            gettext("An array of whole numbers may cut this value off. Make it with dtype=float.")
        )
    array.holds_fractions, array.factored = has_fractions, None
    for n, (i, j) in enumerate(places):
        array.rows[i][j] = number(real(entries[n % len(entries)]))


def _is_whole(value: Any) -> bool:
    spend()
    found = real(value)
    return found.is_rational and found.fraction.denominator == 1
