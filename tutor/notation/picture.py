"""A picture that goes with an author's text."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Picture:
    """`printed` is a file for TeX, with that `ending`, and `shown` one for browsers. Sizes are in points."""

    printed: bytes = field(repr=False)
    ending: str
    shown: bytes = field(repr=False)
    shown_ending: str
    width: float
    height: float
    caption: str = ""
