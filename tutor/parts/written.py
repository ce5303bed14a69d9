"""A question of any other kind, which the examiner marks by hand against a model answer."""

from __future__ import annotations

from types import MappingProxyType

from tutor.checking.field_types import Drawing
from tutor.checking.kind import Kind
from tutor.checking.part import Field, Part, Right
from tutor.method.direct import Derivation

USUAL_SPACE = 80
"""In mm."""


class Written(Part):
    """A whole problem, or the part of one with that letter."""

    is_in_answer_files = False
    is_practised = False
    has_hints = False

    def __init__(self, letter: str = "", space: int = USUAL_SPACE) -> None:
        self.letter, self.box_height = letter, space
        self.name = f"part_{letter}" if letter else "mark"
        self.fields = (Field(self.name, Drawing()),)

    @property
    def words(self) -> str:
        return "parts/written.j2"

    def rights(self, derivation: Derivation) -> list[Right]:
        return []


class WrittenQuestion(Kind):
    name = "written"
    words = (Written().words,)
    shares = MappingProxyType({Written(): 1})
    has_function = False
    shows_function = False


WRITTEN_QUESTION = WrittenQuestion()
