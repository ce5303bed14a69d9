"""Where labels stand. They are measured as outlines for print, and as real text for a screen."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from tutor.messages import Locale, locale
from tutor.notation.localising import local_label
from tutor.plots import screen_text
from tutor.plots.scene import INK, Box, Label, Point

SIZE = 9.0

_is_for_screen = ContextVar("is_for_screen", default=False)


@contextmanager
def for_screen() -> Iterator[None]:
    """A scene that is laid out inside the block needs no Matplotlib, and is fit to be written as SVG."""
    token = _is_for_screen.set(True)
    try:
        yield
    finally:
        _is_for_screen.reset(token)


def _ink(text: str) -> Box:
    """At a size of one point, about its origin on the baseline."""
    return _measured(text, _is_for_screen.get(), locale())


@lru_cache(maxsize=2048)
def _measured(text: str, is_for_screen: bool, _: Locale) -> Box:
    if is_for_screen:
        return screen_text.ink(local_label(text))
    from tutor.plots.paint import ink_of

    return ink_of(text)


def extent(text: str, size: float = SIZE) -> Point:
    box = _ink(text)
    return (box.right - box.left) * size, (box.top - box.bottom) * size


def centred(text: str, centre: Point, size: float = SIZE, colour: str = INK, upright: bool = False) -> Label:
    width, height = extent(text, size)[:: -1 if upright else 1]
    return Label(text, size, Box.around(centre, width, height), colour, upright)


def on_baseline(text: str, origin: Point, align: float = 0.0, size: float = SIZE, colour: str = INK) -> Label:
    """`align` is 0 for a label that starts at `origin`, 0.5 to centre it and 1 to end it there."""
    box, width = _ink(text), extent(text, size)[0]
    left = origin[0] - align * width
    return Label(
        text, size, Box(left, origin[1] + box.bottom * size, left + width, origin[1] + box.top * size), colour
    )
