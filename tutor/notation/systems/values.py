"""Values of a script. A number is a Product with no s, so that it keeps the form it was written in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from fractions import Fraction
from typing import Any

from tutor.errors import InputError
from tutor.exact.conjugates import distribute_constants
from tutor.exact.expression import Monomial, Product
from tutor.exact.real import ZERO, Real
from tutor.messages import gettext
from tutor.method.model import Construction
from tutor.notation import algebra
from tutor.notation.systems.work import spend

MAX_ENTRIES = 1_000


class Nature(Enum):
    """What is known of a value that is not."""

    ANYTHING = auto()
    SYSTEM = auto()
    DATA = auto()
    """Numbers, options, a figure: no system, and nothing that changes what it is given."""
    RESPONSE = auto()
    """Data taken from a system that has been plotted."""


@dataclass(frozen=True, eq=False)
class Unknown:
    """It matters only if a plotted system depends on it. `reaches` holds what it may be part of, or be."""

    error: InputError
    nature: Nature = Nature.ANYTHING
    reaches: tuple[Any, ...] = ()


@dataclass(frozen=True, eq=False)
class Deferred(Unknown):
    """It can be worked out, but at a cost, and most scripts only print it. `known` works it out."""

    work_out: Callable[[], Any] = field(kw_only=True)


class RaggedError(InputError):
    """In a paste, the cause may be a vector that was wrapped."""


class UnknownError(Exception):
    def __init__(self, unknown: Unknown) -> None:
        self.unknown = unknown


@dataclass(eq=False, kw_only=True)
class Changeable:
    """A value that Python can change in place. After a change that cannot be followed, it has a `doubt`."""

    doubt: Unknown | None = field(default=None, init=False)
    views: list[Changeable] = field(default_factory=list, init=False)
    """Those that share its memory."""


@dataclass(eq=False)
class System(Changeable):
    """`delays` are those set as properties, by name. `written` holds any other.

    With `has_flat_sides`, `num` and `den` are no nested lists, as they are in python-control.
    """

    written: Product
    constructions: tuple[Construction, ...] = ()
    delays: Mapping[str, Real] = field(default_factory=dict)
    has_flat_sides: bool = False

    @property
    def whole(self) -> Product:
        return self.written * Product(delay=sum(self.delays.values(), ZERO))


@dataclass(eq=False)
class Array(Changeable):
    """`factored` is the polynomial with these coefficients, in the factors that it was built from.

    The rest is NumPy's: an array of one dimension is one flat row, and a matrix multiplies as one.
    """

    rows: list[list[Any]]
    factored: Product | None = None
    is_flat: bool = False
    is_matrix: bool = False
    holds_fractions: bool = False

    def __post_init__(self) -> None:
        if len({len(row) for row in self.rows}) > 1:
            raise RaggedError(gettext("The rows of this matrix differ in length."))
        check_size(self.size)
        spend(self.size // 8)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0]) if self.rows else 0

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    @property
    def entries(self) -> list[Any]:
        """Row by row."""
        return [entry for row in self.rows for entry in row]

    @property
    def columns(self) -> list[list[Any]]:
        return [list(column) for column in zip(*self.rows, strict=True)]


@dataclass(frozen=True)
class Roots:
    """Those of a monic polynomial. Their order is the library's own, so none can be picked out."""

    polynomial: Product


@dataclass(frozen=True)
class Side:
    """A numerator or denominator taken out of systems. Its scale is the library's own, so it has a
    meaning only over the other side of the same `owners`."""

    polynomial: Product
    owners: tuple[System, ...]


def check_size(count: int) -> None:
    if count > MAX_ENTRIES:
        raise InputError(gettext("This has more entries than the limit of %(limit)s.", limit=MAX_ENTRIES))


def settled(value: Any) -> Any:
    return value.doubt if isinstance(value, Changeable) and value.doubt else value


def known(value: Any) -> Any:
    value = settled(value)
    if isinstance(value, Deferred):
        return value.work_out()
    if isinstance(value, Unknown):
        raise UnknownError(value)
    return value


def nature_of(values: Iterable[Any]) -> Nature:
    """Of what arithmetic makes of them."""
    natures = {
        value.nature if isinstance(value, Unknown) else Nature.SYSTEM
        for value in values
        if isinstance(value, Unknown | System)
    }
    return next((n for n in (Nature.SYSTEM, Nature.ANYTHING, Nature.RESPONSE) if n in natures), Nature.DATA)


def number(value: int | Fraction | Real) -> Product:
    return Product(Monomial.computed(value if isinstance(value, Real) else Real.of(value)))


def row_of(values: Sequence[Any]) -> Array:
    return Array([list(values)] if values else [])


def scalar(value: Any) -> Product | System:
    value = known(value)
    if isinstance(value, Array) and value.size == 1:
        value = value.rows[0][0]
    if not isinstance(value, Product | System):
        raise InputError(gettext("A single number or system is needed here."))
    return value


def complex_parts(value: Any) -> tuple[Real, Real]:
    value = scalar(value)
    if isinstance(value, System):
        raise InputError(gettext("A number is needed here, not a system."))
    summands = distribute_constants(value) or []
    re, im = (sum((s.coefficient for s in summands if s.imaginary == part), ZERO) for part in (False, True))
    return re, im


def real(value: Any) -> Real:
    value = scalar(value)
    found = None if isinstance(value, System) else algebra.real_value(value)
    if found is None:
        raise InputError(gettext("A real number is needed here."))
    return found


def whole(value: Any) -> int:
    found = real(value)
    if not found.is_rational or found.fraction.denominator != 1:
        raise InputError(gettext("A whole number is needed here."))
    return int(found.fraction)


def as_array(value: Any) -> Array:
    value = known(value)
    if isinstance(value, Roots | Side):
        raise InputError(
            gettext("The order of these roots, or the scale of these coefficients, is the library's own.")
        )
    if not isinstance(value, Array | Product | System):
        raise InputError(gettext("A number or a vector is needed here."))
    return value if isinstance(value, Array) else Array([[value]])


def vector(value: Any) -> list[Any]:
    array = as_array(value)
    if min(array.shape) > 1:
        raise InputError(gettext("A vector is needed here. A matrix would give several inputs or outputs."))
    return array.entries
