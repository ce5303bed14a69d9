"""A line in any script as a small PDF: shaped outlines, over blank letters that a search finds."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import uharfbuzz
from fontTools.pens.basePen import BasePen

from tutor.typeset.fonts import font_for

DEPTH, HEIGHT = 0.45, 1.5
"""Of the page, in ems: how far it reaches below the baseline, and in all."""

_EM = 100.0
# These fonts look larger than TeX's at one size.
_SIZE = 0.92 * _EM
_SPACE = 0.32 * _SIZE
_MAX_LETTERS = 250


class _Word(NamedTuple):
    text: str
    font: Any
    is_right_to_left: bool


def can_draw(text: str, fonts: Sequence[Path] = ()) -> bool:
    return all(word.font for word in _words(text, fonts))


def drawn(text: str, fonts: Sequence[Path] = ()) -> bytes:
    letters = list(dict.fromkeys(f" {text}"))[:_MAX_LETTERS]
    pen, hidden, x = _PathPen(), [], 0.0
    for word in _left_to_right(_words(text, fonts)):
        start, x = x, _trace(word, pen, x)
        shown = word.text[::-1] if word.is_right_to_left else word.text
        for piece, left, width in ((shown, start, x - start), (" ", x, _SPACE)):
            codes = "".join(f"{letters.index(letter):02x}" for letter in piece if letter in letters)
            hidden.append(f"{max(width, 1) / len(piece):.2f} 0 0 {_SIZE:g} {left:.1f} 0 Tm <{codes}> Tj")
        x += _SPACE
    content = f"{' '.join(pen.commands)} f BT /F 1 Tf {' '.join(hidden[:-1])} ET"
    return _pdf(x - _SPACE, content, letters)


def _words(text: str, fonts: Sequence[Path]) -> list[_Word]:
    whole = font_for(text, fonts)
    return [_Word(word, whole or font_for(word, fonts), _starts_at_right(word)) for word in text.split()]


def _starts_at_right(word: str) -> bool:
    classes = (unicodedata.bidirectional(letter) for letter in word)
    return next((one != "L" for one in classes if one in ("L", "R", "AL")), False)


def _left_to_right(words: list[_Word]) -> list[_Word]:
    """Each run keeps its own direction, and the first sets that of the line."""
    runs = [
        list(run)[:: -1 if backwards else 1]
        for backwards, run in groupby(words, lambda w: w.is_right_to_left)
    ]
    return [word for run in runs[:: -1 if words[0].is_right_to_left else 1] for word in run]


def _trace(word: _Word, pen: _PathPen, x: float) -> float:
    """Where the word ends."""
    buffer = uharfbuzz.Buffer()
    buffer.add_str(word.text)
    buffer.guess_segment_properties()
    uharfbuzz.shape(word.font, buffer)
    pen.scale = _SIZE / word.font.face.upem
    for glyph, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        pen.origin = (x + position.x_offset * pen.scale, position.y_offset * pen.scale)
        word.font.draw_glyph_with_pen(glyph.codepoint, pen)
        x += position.x_advance * pen.scale
    return x


class _PathPen(BasePen):  # type: ignore[misc]
    """Collects PDF path operators. Its base turns quadratic curves into cubic ones."""

    def __init__(self) -> None:
        super().__init__()
        self.commands: list[str] = []
        self.origin, self.scale = (0.0, 0.0), 1.0

    def _add(self, operator: str, *points: tuple[float, float]) -> None:
        placed = (
            f"{self.origin[0] + x * self.scale:.1f} {self.origin[1] + y * self.scale:.1f}" for x, y in points
        )
        self.commands.append(" ".join([*placed, operator]))

    def _moveTo(self, point: tuple[float, float]) -> None:
        self._add("m", point)

    def _lineTo(self, point: tuple[float, float]) -> None:
        self._add("l", point)

    def _curveToOne(self, *points: tuple[float, float]) -> None:
        self._add("c", *points)

    def _closePath(self) -> None:
        self._add("h")


def _pdf(width: float, content: str, letters: list[str]) -> bytes:
    """Its one font has a blank glyph for every letter, and says which letter each is."""

    def stream(text: str) -> str:
        return f"<< /Length {len(text)} >>\nstream\n{text}\nendstream"

    codes = (letter.encode("utf-16-be").hex() for letter in letters)
    meanings = " ".join(f"1 beginbfchar <{n:02x}> <{code}> endbfchar" for n, code in enumerate(codes))
    count, box = len(letters), f"-3 {-DEPTH * _EM:g} {width + 3:.1f} {(HEIGHT - DEPTH) * _EM:g}"
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [{box}] /Contents 4 0 R "
        "/Resources << /Font << /F 5 0 R >> >> >>",
        stream(content),
        "<< /Type /Font /Subtype /Type3 /FontBBox [0 0 1000 700] /FontMatrix [0.001 0 0 0.001 0 0] "
        f"/CharProcs << /m 6 0 R >> /Encoding << /Differences [0{' /m' * count}] >> /FirstChar 0 "
        f"/LastChar {count - 1} /Widths [{'1000 ' * count}] /ToUnicode 7 0 R >>",
        stream("1000 0 0 0 1000 700 d1"),
        stream(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap "
            "/CMapName /Letters def /CMapType 2 def "
            f"1 begincodespacerange <00> <ff> endcodespacerange {meanings} "
            "endcmap CMapName currentdict /CMap defineresource pop end end"
        ),
    ]
    text, offsets = "%PDF-1.4\n", []
    for number, body in enumerate(objects, start=1):
        offsets.append(f"{len(text):010d} 00000 n \n")
        text += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    table = f"xref\n0 {size}\n0000000000 65535 f \n{''.join(offsets)}"
    return f"{text}{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF\n".encode()
