"""The Nyquist plot, by its crossings of the negative real axis, and the count Z = P + N."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

from tutor.analysis.loop import Loop
from tutor.analysis.nyquist import Nyquist, nyquist
from tutor.checking.asked import Asked
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.loop_types import NOTHING, Number, Tally
from tutor.checking.marking import Marking
from tutor.checking.part import Excerpt, Field, Right, Suspects
from tutor.checking.report import Finding, Item
from tutor.checking.unordered import UnorderedList, by_value
from tutor.method.direct import Derivation

_NUMBER = Number()


class NyquistPart(Asked[Nyquist]):
    topic = "nyquist"
    own_fields = (Field("crossings", _NUMBER), *(Field(key, Tally()) for key in "pnz"))
    share = 4
    box_height = 95

    def work_out(self, derivation: Derivation) -> Nyquist:
        return nyquist(Loop(derivation))

    def rights(self, derivation: Derivation) -> list[Right]:
        """Of a delay's endless crossings, the first."""
        found, (crossings, p, n, z) = self.record(derivation), self.fields
        needed = found.on_the_left[: 1 if derivation.function.delay else None]
        return [
            *(Right(crossings, one.value, k) for k, one in enumerate(needed, start=1)),
            Right(p, found.loop.unstable_poles),
            Right(n, NOTHING if found.turns is None else found.turns),
            Right(z, NOTHING if found.turns is None else found.loop.closed.right),
        ]

    def also_right(self, derivation: Derivation) -> list[Right]:
        """Through -1 the criterion gives no Z, but the roots do."""
        found = self.record(derivation)
        return (
            [Right(self.fields[3], found.unstable)]
            if found.turns is None and found.unstable is not None
            else []
        )

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        return [[right] for right in self.rights(derivation) if right.value is not NOTHING]

    def mark(self, marking: Marking) -> list[Item]:
        field, found = self.fields[0], self.record(marking.derivation)
        items = [item for item in super().mark(marking) if item.field != field.key]
        if field.key not in marking.answers:
            return items
        needed = [right for right in self.rights(marking.derivation) if right.field == field]
        judge = partial(by_value, self, marking, needed)
        # Where the plot starts, ends or crosses otherwise is no mistake to list, and earns nothing.
        bands = marking.derivation.bands
        others = [0.0, *(one.value for one in found.crossings if one not in found.on_the_left[: len(needed)])]
        others += [band.gain for band in (bands[0], bands[-1]) if not band.relative_degree]
        return (
            UnorderedList(self, field, len(needed), judge, distinct=True, harmless=others).mark(marking)
            + items
        )

    def follow_through(self, marking: Marking, right: Right) -> Iterable[Any]:
        own = [marking.given.get(field.key, [None])[:1] for field in self.fields[1:3]]
        numbers = [value for values in own for value in values if isinstance(value, float)]
        if right.field == self.fields[3] and len(numbers) == 2 and sum(numbers) >= 0:
            yield sum(numbers)

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        found, (crossings, p, n, _) = self.record(diagnosis.derivation), self.fields
        terms, unstable = diagnosis.derivation.terms, found.loop.unstable_poles
        if right.field == crossings:
            yield Finding("crossing-sign"), -right.value
            yield Finding("margin-for-crossing"), abs(right.value) ** -1
            yield from ((Finding("frequency-for-crossing"), one.frequency) for one in found.on_the_left)
        elif right.field == p:
            on_axis = sum(term.root_count for term in terms if term.is_undamped_pole)
            yield Finding("axis-poles-counted"), unstable + on_axis + max(found.loop.function.origin_poles, 0)
            yield Finding("zeros-counted"), sum(term.root_count for term in terms if term.stability_sign < 0)
        elif found.turns and right.field == n:
            yield Finding("anticlockwise-count"), -found.turns
            yield Finding("half-plot"), found.turns / 2
        elif found.turns:
            yield Finding("anticlockwise-count"), unstable - found.turns

    def excerpt(self, derivation: Derivation, field: Field | None, index: int | None) -> Excerpt | None:
        return Excerpt(heading=None if field is None else -1 if field == self.fields[0] else 0)

    def suits(self, record: Nyquist) -> bool:
        """No crossing is so near -1 that a sketch could not tell the side."""
        return record.turns is not None and all(abs(one.value.decibels) > 1.001 for one in record.on_the_left)

    def numbers(self, record: Nyquist) -> dict[str, Any]:
        return {
            "P": record.loop.unstable_poles,
            "N": record.turns,
            "Z": record.unstable,
            "stable": record.loop.closed.is_stable,
            "crossings": [
                {"frequency": float(one.frequency), "value": _NUMBER.json(one.value)}
                for one in record.crossings
            ],
            "delta_tau": _NUMBER.json(record.leaving),
            "delta_p": None if record.loop.function.delay else _NUMBER.json(record.arriving),
            "sigma_a": _NUMBER.json(record.asymptote),
        }
