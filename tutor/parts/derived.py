"""G(s) derived from a description, such as a circuit, and the kind of question that goes on from it."""

from __future__ import annotations

from collections.abc import Sequence
from types import MappingProxyType

from tutor.checking.field_type import Leeway
from tutor.checking.field_types import Count, Frequency
from tutor.checking.kind import Kind
from tutor.checking.part import Field, Right
from tutor.checking.tolerances import Tolerances
from tutor.method.direct import Derivation, derive
from tutor.parts.inverse import WholeFunction
from tutor.parts.sketch_question import DRAWN_SKETCH_SHARES


class _Measured(Count):
    """A plain number in a quiz."""

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        return (Leeway(relative=tolerances.relative),)


_CORNER = Field("corner", Frequency())
_DAMPING = Field("damping", _Measured())
_DELAY = Field("delay", _Measured())


class DerivedFunction(WholeFunction):
    """Any equivalent form is right, in numbers or in the problem's own symbols."""

    gives_function = True

    @property
    def all_words(self) -> tuple[str, ...]:
        return "parts/derived.j2", self.words

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        """No plot shows the corners here, so each is asked for before its root."""
        derivation = derive(derivation.function.reduced, derivation.conventions)
        corners = [[Right(_CORNER, corner.frequency, corner.index)] for corner in derivation.corners]
        found = corners + super().quiz_rights(derivation)
        for corner in (corner for corner in derivation.corners if corner.terms[-1].damping is not None):
            found.append([Right(_DAMPING, abs(float(corner.terms[-1].damping or 0)), corner.index)])
        delay = [[Right(_DELAY, float(derivation.function.delay))]] if derivation.function.delay else []
        return sorted(found, key=lambda rights: rights[0].index or 0) + delay


DERIVED = DerivedFunction()


class DeriveQuestion(Kind):
    name = "derive"
    words = DERIVED.all_words
    shares = MappingProxyType({DERIVED: 3, **DRAWN_SKETCH_SHARES})
    first_parts = (DERIVED,)
    asks_optional_parts = True
    shows_function = False
    first_edition = 2


DERIVE_QUESTION = DeriveQuestion()
