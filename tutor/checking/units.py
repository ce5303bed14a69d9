"""The units that a list may have been meant in, where some of its numbers have none."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from tutor.checking.field_type import FieldType
from tutor.checking.readings import Reading
from tutor.checking.report import Doubt
from tutor.method.conventions import Unit

IsRight = Callable[[Reading], bool]


def under_one_unit(kind: FieldType, readings: list[Reading], unit: Unit) -> Iterator[list[Reading]]:
    """A unit that is written once, at either end, may cover the whole list."""
    named = [kind.written_unit(reading.entry) for reading in readings]
    if len(set(filter(None, named))) == 1 and (written := named[-1] or named[0]) and not all(named):
        yield [
            reading if own else _read_in(kind, reading, written, unit)
            for reading, own in zip(readings, named, strict=True)
        ]


def in_the_other_unit(
    kind: FieldType, readings: list[Reading], unit: Unit, is_right: IsRight | None
) -> Iterator[list[Reading]]:
    """All the bare numbers in their other unit; then only those that are right in no other."""
    others = [_read_in(kind, reading, kind.other_unit(reading, unit), unit) for reading in readings]
    if others == readings:
        return
    yield [replace(other, doubt=kind.doubt_of_other_unit) if other.assumed else other for other in others]
    if is_right:
        yield [
            replace(other, doubt=Doubt.MIXED_UNITS)
            if other != reading and is_right(other) and not is_right(reading)
            else reading
            for reading, other in zip(readings, others, strict=True)
        ]


def _read_in(kind: FieldType, reading: Reading, named: str, unit: Unit) -> Reading:
    entry = reading.entry
    if not named or reading.failure or entry.quantity or kind.written_unit(entry):
        return reading
    found = kind.read(replace(entry, text=f"{entry.text} {named}"), unit)
    return reading if found.failure else replace(found, entry=entry, assumed=named)
