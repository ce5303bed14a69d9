"""What a figure consists of, in points from its lower left corner."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[float, float]

# The vermilion is from Okabe and Ito's palette. Curves also differ in weight and dashes, for grey print.
INK = "#1a1a1a"
BLUE = "#005a9c"
VERMILION = "#d55e00"


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(centre: Point, width: float, height: float) -> Box:
        x, y = centre
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    def touches(self, other: Box, gap: float = 0.0) -> bool:
        return (
            self.left < other.right + gap
            and other.left < self.right + gap
            and self.bottom < other.top + gap
            and other.bottom < self.top + gap
        )

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: Box) -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )


class Pen(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


class Stroke(NamedTuple):
    lines: list[list[Point]]
    pen: Pen
    clip: Box | None = None


class Label(NamedTuple):
    """`text` is Matplotlib's mathtext; `box` is the extent of its ink."""

    text: str
    size: float
    box: Box
    colour: str = INK
    upright: bool = False


class Dot(NamedTuple):
    centre: Point
    colour: str
    filled: bool = True


@dataclass
class Scene:
    """`clearings` hide the grid behind labels. `bands` are the areas that a web page can highlight."""

    width: float
    height: float
    strokes: list[Stroke] = field(default_factory=list)
    clearings: list[Box] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    bands: list[tuple[int, Box]] = field(default_factory=list)
