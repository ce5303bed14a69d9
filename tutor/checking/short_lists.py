"""A list with entries left out: the places where they may belong, so that the rest shift nothing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from tutor.checking.answers import Entry
from tutor.checking.field_type import FieldType
from tutor.checking.readings import Reading
from tutor.checking.report import Doubt, Item, Verdict

_MAX_WAYS = 70


def with_gaps(readings: list[Reading], needed: int) -> Iterator[list[Reading]]:
    """Each way but the plain one, which has all its gaps at the end."""
    if not readings or all(reading.failure for reading in readings):
        return
    for places in islice(combinations(range(needed), len(readings)), 1, _MAX_WAYS):
        placed = dict(zip(places, readings, strict=True))
        yield [placed.get(n, Reading(Entry(""))) for n in range(needed)]


def is_borne_out(items: list[Item], kind: FieldType) -> bool:
    """Most of what was given must fit its new place, and more than luck would."""
    given = [item for item in items if item.verdict is not Verdict.MISSING]
    right = sum(item.verdict is Verdict.CORRECT for item in given)
    return 2 * right > len(given) and (2 * right >= len(items) or not kind.has_few_values)


def with_doubt(items: list[Item]) -> list[Item]:
    """Where something is wrong as well, the gap may be elsewhere."""
    return [replace(item, doubt=Doubt.GAP) if item.verdict is Verdict.WRONG else item for item in items]
