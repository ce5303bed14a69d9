"""What a kind of question declares: which parts it asks, and how its function is chosen and shown."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from tutor.checking.part import Part
from tutor.exact.expression import Product
from tutor.method.conventions import Conventions
from tutor.method.direct import Derivation


class Kind:
    name: str
    words: tuple[str, ...] = ()
    """Templates that may word its task."""
    shares: Mapping[Part, float] = MappingProxyType({})
    """Of the points, unless the file sets its own. With none, the file must."""
    shares_with_drawing: Mapping[Part, float] = MappingProxyType({})
    """If there are any, they take the place of `shares` from edition 2 on."""
    own_parts: tuple[Part, ...] = ()
    """If there are any, it asks only these, and no other kind does."""
    first_parts: tuple[Part, ...] = ()
    """Asked before the usual ones, in the place of any with the same name."""
    switches_on: tuple[Part, ...] = ()
    asks_optional_parts = False
    """Whether a part that is switched on gets a share."""
    has_paper = False
    is_read_from_sketch = False
    has_function = True
    shows_function = True
    first_edition = 1
    question_sections: tuple[str, ...] = ()
    """What follows the statement."""
    solution_sections: tuple[str, ...] = ()
    """If there are any, they take the place of the method's."""
    no_variant = ""
    """The error when no drawn function suits it."""

    def records(self, derivation: Derivation) -> dict[str, Any]:
        """What its sections may use, besides the derivation."""
        return {}

    def objection(self, derivation: Derivation) -> str:
        """Why this function cannot be set in this way, if it cannot."""
        return ""

    def suits(self, written: Product, conventions: Conventions, is_from_pattern: bool) -> bool:
        """Whether a drawn function makes a fair variant."""
        return True
