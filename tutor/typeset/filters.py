"""What templates may use to print a value."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from jinja2.filters import sync_do_slice

from tutor.analysis import comparison
from tutor.messages import catalogue
from tutor.method.ramps import slope_after
from tutor.notation import numbers
from tutor.typeset import formulas, loop_formulas, markup, working

T = TypeVar("T")


def each(values: Iterable[T], macro: Callable[[T], str]) -> list[str]:
    return [macro(value).strip() for value in values]


def plain(value: Fraction | float) -> str:
    """For points and settings, in a sentence."""
    return f"{float(value):g}"


def as_count(value: Fraction) -> int:
    """What chooses the plural of a number of points. A fraction is worded as two are, but for French.

    There all below two is singular, which its catalogue tells by how it words zero.
    """
    plural = getattr(catalogue(), "plural", None)
    return int(value) if value == int(value) or (plural and plural(0) == plural(1)) else 2


def even_rows(values: Sequence[T], longest: int) -> Iterable[list[T]]:
    return sync_do_slice(values, math.ceil(len(values) / longest))


# Every public function of these modules is a filter too.
FILTERS: dict[str, Callable[..., Any]] = {
    name: function
    for module in (numbers, formulas, loop_formulas, working)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and not name.startswith("_")
} | {
    "each": each,
    "plain": plain,
    "as_count": as_count,
    "even_rows": even_rows,
    "literal": markup.literal,
    "prose": markup.prose,
    "verbatim": markup.verbatim,
    "slope_after": slope_after,
    "ramp_index": lambda ramp, derivation: derivation.ramp_index(ramp),
    # Only users' copies of earlier templates call the rest.
    "distinct_ramps": lambda corner, derivation: derivation.distinct_ramps(corner),
    "beside": comparison.beside,
    "agree_with": comparison.agree_with,
}
