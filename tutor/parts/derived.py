"""G(s) derived from a description, such as a circuit, and the kind of question that goes on from it."""

from __future__ import annotations

from types import MappingProxyType

from tutor.checking.field_types import Frequency
from tutor.checking.kind import Kind
from tutor.checking.part import Field, Right
from tutor.method.direct import Derivation, derive
from tutor.parts.inverse import WholeFunction
from tutor.parts.sketch_question import DRAWN_SKETCH_SHARES

_CORNER = Field("corner", Frequency())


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
        return sorted(corners + super().quiz_rights(derivation), key=lambda rights: rights[0].index or 0)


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
