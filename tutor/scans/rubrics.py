"""What an examiner may tick for a drawing or a written answer. Each item takes some points away."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any, TypedDict

from tutor.errors import InputError
from tutor.exams.schemes import shared
from tutor.messages import gettext
from tutor.notation.reader import read_number

MAX_ITEMS = 10
_MAX_TEXT = 300


class RubricItem(TypedDict):
    """Scripts hold the `id`, so a change to the rest reaches them all."""

    id: str
    text: str
    off: float


def usual_rubric(is_drawing: bool, worth: Fraction) -> list[RubricItem]:
    if is_drawing:
        weights = {
            gettext("The magnitude has a wrong corner or slope."): Fraction(3),
            gettext("The magnitude lies at the wrong height."): Fraction(2),
            gettext("The phase has a wrong level."): Fraction(3),
            gettext("The phase changes in the wrong place, or lacks its ramps."): Fraction(2),
        }
        costs = shared(weights, worth)
    else:
        costs = {
            gettext("There is a small slip."): worth / 4,
            gettext("This is only partly right."): worth / 2,
            gettext("This is not right."): worth,
        }
    return [
        RubricItem(id=str(n), text=text, off=round(float(off), 3))
        for n, (text, off) in enumerate(costs.items())
    ]


def mark_under(rubric: Sequence[RubricItem], ticks: Collection[str], worth: Fraction) -> Fraction:
    return max(worth - sum(Fraction(str(item["off"])) for item in rubric if item["id"] in ticks), Fraction(0))


def read_rubric(items: Any, worth: Fraction) -> list[RubricItem]:
    """As the marking page sends it, with the points as they were typed."""
    if (
        not isinstance(items, list)
        or len(items) > MAX_ITEMS
        or not all(isinstance(one, dict) for one in items)
    ):
        raise InputError(f"A rubric is a list of up to {MAX_ITEMS} items.")
    found = []
    for number, item in enumerate(items, start=1):
        text = " ".join(str(item.get("text", "")).split())
        try:
            off = abs(float(read_number(str(item.get("off", "")).strip()[:40] or "?")))
        except InputError:
            raise InputError(f"Item {number} needs the points that it takes away, such as 0.5.") from None
        if not 0 < len(text) <= _MAX_TEXT or off > worth:
            limits = f"a text of up to {_MAX_TEXT} characters, and at most {float(worth):g} points"
            raise InputError(f"Item {number} needs {limits}.")
        found.append(RubricItem(id=str(item.get("id", ""))[:40], text=text, off=round(off, 3)))
    if len({item["id"] for item in found}) < len(found):
        raise InputError("Two items of the rubric have one id.")
    return found
