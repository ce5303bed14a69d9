"""A part as separate numbers to be typed, each with the numbers that known mistakes would give."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_type import Leeway
from tutor.checking.field_types import Count
from tutor.checking.part import Field, Part, Span
from tutor.checking.report import Finding
from tutor.checking.tolerances import Tolerances

HOW_MANY = Field("count", Count())
_MAX_MISTAKES = 6
_Mistakes = tuple[tuple[float, tuple[Finding, ...]], ...]


@dataclass(frozen=True)
class Gap:
    """One `component` of one value. For a choice, `rights` holds its place among the choices."""

    field: Field
    component: str
    index: int | None
    rights: tuple[float, ...]
    leeway: Leeway
    mistakes: _Mistakes = ()
    spans: tuple[Span, ...] = ()
    """Stretches that are right as well."""


def gaps(part: Part, diagnosis: Diagnosis, tolerances: Tolerances) -> list[Gap]:
    """A part with nothing to give asks for that count, 0."""
    unit = diagnosis.derivation.conventions.unit
    found = []
    for passing in part.quiz_rights(diagnosis.derivation):
        field, index = passing[0].field, passing[0].index
        rights = [field.type.numbers(right.value, unit) for right in passing]
        suspects = [(f, field.type.numbers(value, unit)) for f, value in part.mistakes(diagnosis, passing[0])]
        spans = tuple(
            (field.type.numbers(low, unit)[0], field.type.numbers(high, unit)[0])
            for low, high in part.quiz_spans(diagnosis.derivation, field)
        )
        for n, leeway in enumerate(field.type.leeways(tolerances)):
            own = tuple(numbers[n] for numbers in rights)
            mistakes = _grouped(((finding, numbers[n]) for finding, numbers in suspects), own, leeway)
            found.append(Gap(field, field.type.components[n], index, own, leeway, mistakes, spans))
    return found or [Gap(HOW_MANY, "", 0, (0,), Leeway())]


def _grouped(suspects: Iterable[tuple[Finding, float]], rights: Sequence[float], leeway: Leeway) -> _Mistakes:
    """By value, without any that could be taken for a right one."""
    groups: dict[float, dict[str, Finding]] = {}
    for finding, value in suspects:
        if not abs(value) < 1e200:
            continue
        if any(abs(value - right) <= leeway.at(right) + leeway.at(value) + 1e-9 for right in rights):
            continue
        near = (other for other in groups if abs(other - value) <= leeway.at(other) + 1e-12 * abs(value))
        groups.setdefault(next(near, value), {}).setdefault(finding.mistake, finding)
    return tuple((value, tuple(found.values())) for value, found in groups.items())[:_MAX_MISTAKES]
