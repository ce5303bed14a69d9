"""MATLAB's operators, brackets and indexing. Nothing is changed in place."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.systems import arithmetic, building
from tutor.notation.systems.arithmetic import each, elementwise
from tutor.notation.systems.functions import conjugate
from tutor.notation.systems.values import (
    Array,
    Roots,
    Side,
    System,
    as_array,
    check_size,
    complex_parts,
    known,
    number,
    real,
    whole,
)

ALL = slice(None)
"""The index `:`."""


@dataclass(frozen=True)
class Cell:
    """A row or a column of any values."""

    items: tuple[Any, ...]


@dataclass(frozen=True)
class Struct:
    fields: Mapping[str, Any]


def simplest(value: Any) -> Any:
    return value.rows[0][0] if isinstance(value, Array) and value.size == 1 else value


def is_true(value: Any) -> bool:
    entries = as_array(value).entries
    return bool(entries) and all(any(complex_parts(entry)) for entry in entries)


def truths(test: Callable[..., bool], *operands: Any) -> Any:
    """An array of them is refused: as an index it is a mask, which could not be told from places."""
    if any(isinstance(known(operand), Array) for operand in operands):
        raise InputError(gettext("A condition on a whole array is not supported."))
    return number(int(test(*operands)))


def operate(sign: str, left: Any, right: Any) -> Any:
    left, right = known(left), known(right)
    if sign in ("==", "~=") and isinstance(left, str) and isinstance(right, str):
        return number(int((left == right) == (sign == "==")))
    if sign in ("<", "<=", ">", ">=", "==", "~="):
        return truths(lambda a, b: arithmetic.holds(sign, a, b), left, right)
    if sign in ("&", "|"):
        both = all if sign == "&" else any
        return truths(lambda a, b: both(map(is_true, (a, b))), left, right)
    if sign == "/.":
        return building.feedback(left, right)
    if sign == "\\" and isinstance(left, Array):
        return operate("*", arithmetic.inverse(left), right)
    if sign.endswith("\\"):
        return elementwise("/", right, left)
    if sign == "/" and isinstance(right, Array):
        return operate("*", left, arithmetic.inverse(right))
    if sign == "*" and isinstance(left, Array) and isinstance(right, Array):
        return simplest(arithmetic.matrix_product(left, right))
    if sign == "^" and (isinstance(left, Array) or isinstance(right, Array)):
        raise InputError(gettext("A power of a matrix is not supported."))
    return elementwise(sign[-1], left, right)


def transposed(value: Any, conjugated: bool) -> Any:
    value = known(value)
    if isinstance(value, Roots | Side | Cell) or (isinstance(value, System) and not conjugated):
        return value
    array = as_array(value)
    flipped = simplest(Array(array.columns))
    return each(conjugate, flipped) if conjugated else flipped


def joined(rows: Sequence[Sequence[Any]]) -> Any:
    """[a b; c d]."""
    entries = [known(entry) for row in rows for entry in row]
    if len(entries) == 1:
        return entries[0]
    if entries and all(isinstance(entry, str) for entry in entries):
        return "".join(entries)
    if entries and all(isinstance(entry, Cell) for entry in entries):
        check_size(sum(len(cell.items) for cell in entries))
        return Cell(tuple(item for cell in entries for item in cell.items))
    lines: list[list[Any]] = []
    for row in rows:
        blocks = [block for block in map(as_array, row) if block.size]
        if len({block.shape[0] for block in blocks}) > 1:
            raise InputError(gettext("The sizes of these arrays do not match."))
        check_size(sum(block.size for block in blocks) + sum(map(len, lines)))
        for pieces in zip(*(block.rows for block in blocks), strict=True):
            lines.append([entry for piece in pieces for entry in piece])
    return simplest(Array(lines))


def shape(value: Any) -> tuple[int, int]:
    value = known(value)
    if isinstance(value, Cell):
        return 1, len(value.items)
    return (1, len(value)) if isinstance(value, str) else as_array(value).shape


def _places(index: Any, length: int, may_grow: bool = False) -> list[int]:
    """From 0."""
    if index is ALL:
        return list(range(length))
    places = [whole(entry) - 1 for column in as_array(index).columns for entry in column]
    if any(place < 0 or (place >= length and not may_grow) for place in places):
        raise InputError(gettext("This index is outside the array."))
    check_size(max(places, default=0))
    return places


def indexed(value: Any, indices: Sequence[Any]) -> Any:
    if isinstance(value, Cell):
        return Cell(tuple(contents(value, indices)))
    array = as_array(value)
    if not indices:
        return value
    if len(indices) == 2:
        rows, columns = (_places(index, size) for index, size in zip(indices, array.shape, strict=True))
        return simplest(Array([[array.rows[i][j] for j in columns] for i in rows]))
    (index,) = _at_most(indices, 1)
    entries = [entry for column in array.columns for entry in column]
    picked = [entries[place] for place in _places(index, len(entries))]
    if index is ALL:
        is_column = True
    elif min(as_array(index).shape) > 1:
        raise InputError(gettext("Indexing by a matrix is not supported."))
    else:
        is_vector = min(array.shape) == 1 and array.size > 1
        is_column = (array if is_vector else as_array(index)).shape[1] == 1
    return simplest(Array([[entry] for entry in picked] if is_column else [picked]))


def _at_most(indices: Sequence[Any], count: int) -> Sequence[Any]:
    if not 1 <= len(indices) <= count:
        raise InputError(gettext("This number of indices is not supported."))
    return indices


def _along_cell(indices: Sequence[Any]) -> Any:
    """c{1, k} and c{k, 1} are c{k}."""
    if len(indices) == 2:
        others = [
            index for index in indices if index is ALL or as_array(index).size != 1 or whole(index) != 1
        ]
        indices = others or indices[:1]
    return _at_most(indices, 1)[0]


def contents(cell: Cell, indices: Sequence[Any]) -> list[Any]:
    return [cell.items[place] for place in _places(_along_cell(indices), len(cell.items))]


def with_content(cell: Cell, indices: Sequence[Any], value: Any) -> Cell:
    (place,) = _at_most(_places(_along_cell(indices), len(cell.items), may_grow=True), 1)
    items = [*cell.items, *(Array([]) for _ in range(place + 1 - len(cell.items)))]
    items[place] = value
    return Cell(tuple(items))


def with_entries(target: Any, indices: Sequence[Any], value: Any) -> Any:
    """After `target(indices) = value`. It grows with zeros, and a row loses what is set to []."""
    array, new = as_array(target), as_array(value)
    height, width = array.shape
    if len(_at_most(indices, 2)) == 2:
        rows, columns = (_places(index, size, True) for index, size in zip(indices, array.shape, strict=True))
        if not array.size:
            rows = list(range(new.size)) if indices[0] is ALL else rows
            columns = list(range(new.size)) if indices[1] is ALL else columns
        check_size(len(rows) * len(columns))
        places = [(i, j) for j in columns for i in rows]
    elif height <= 1:
        places = [(0, j) for j in _places(indices[0], width, True)]
    else:
        places = [
            (n % height, n // height) if width > 1 else (n, 0)
            for n in _places(indices[0], array.size, width == 1)
        ]
    if not new.size and height == 1 and len(indices) == 1:
        return simplest(Array([[entry for j, entry in enumerate(array.rows[0]) if (0, j) not in places]]))
    entries = [entry for column in new.columns for entry in column]
    if len(entries) not in (1, len(places)):
        raise InputError(gettext("The sizes of these arrays do not match."))
    height, width = (max([array.shape[axis], *(place[axis] + 1 for place in places)]) for axis in (0, 1))
    check_size(height * width)
    zero = number(0)
    grid = [[*row, *[zero] * (width - len(row))] for row in (*array.rows, *[[]] * (height - len(array.rows)))]
    for n, (i, j) in enumerate(places):
        grid[i][j] = entries[n % len(entries)]
    return simplest(Array(grid))


def span_count(start: Any, step: Any, stop: Any) -> int:
    """How many values start:step:stop has."""
    stride = real(step)
    return max(int(((real(stop) - real(start)) / stride).fraction // 1) + 1, 0) if stride else 0
