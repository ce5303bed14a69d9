"""Fonts for the scripts that TeX's lack: those that come with Matplotlib, then this machine's."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import uharfbuzz

_BUNDLED = ("DejaVuSerif.ttf", "DejaVuSans.ttf")
_STYLED = re.compile(r"(?i)bold|italic|oblique|light|thin|black|condensed|mono")
# These have a glyph for everything, or for pictures.
_NOT_FOR_TEXT = re.compile(r"(?i)lastresort|emoji|blank")


def font_for(text: str, preferred: Sequence[Path] = ()) -> Any | None:
    """The first HarfBuzz font that has every letter of the text."""
    needed = {ord(c) for c in text if not c.isspace() and unicodedata.category(c) != "Cf"}
    for path in _paths(preferred):
        font = load(path)
        if font and all(font.get_nominal_glyph(code) for code in needed):
            return font
    return None


@cache
def load(path: Path) -> Any | None:
    """None if the file is no font with outlines."""
    try:
        face = uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(path)))
    except (OSError, RuntimeError):
        return None
    return uharfbuzz.Font(face) if {"glyf", "CFF ", "CFF2"} & set(face.table_tags) else None


def _paths(preferred: Sequence[Path]) -> Iterator[Path]:
    yield from preferred
    yield from (Path(matplotlib.get_data_path(), "fonts", "ttf", name) for name in _BUNDLED)
    yield from system_fonts()


@cache
def system_fonts() -> list[Path]:
    """Plain faces first."""
    from matplotlib.font_manager import findSystemFonts

    paths = (path for path in map(Path, findSystemFonts()) if not _NOT_FOR_TEXT.search(path.name))
    return sorted(paths, key=lambda path: (bool(_STYLED.search(path.name)), path))
