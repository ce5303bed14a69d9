"""The QR codes in a page's four corners. Each holds 24 digits, and nothing about the student."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from contextlib import closing
from typing import Any, NamedTuple

import pypdfium2
import zxingcpp
from pypdfium2 import raw

from tutor.scans.layout import Rect, Sheet

_POINTS_PER_MM = 72 / 25.4
_SIDE = 12 * _POINTS_PER_MM
# Clear of what a printer cannot reach, and of the text.
_INSET = 7 * _POINTS_PER_MM
_PAYLOAD = re.compile(r"1([0-9]{6})([0-9]{9})([0-9]{4})([0-9]{3})([0-3])")


class Code(NamedTuple):
    """`corner` runs along the top from the left, then along the foot."""

    exam: int
    sheet: int
    variant: int
    page: int
    corner: int

    @property
    def text(self) -> str:
        return f"1{self.exam:06d}{self.sheet:09d}{self.variant:04d}{self.page:03d}{self.corner}"


def read_code(text: str) -> Code | None:
    found = _PAYLOAD.fullmatch(text)
    return Code(*map(int, found.groups())) if found else None


def place_of(corner: int, size: tuple[float, float]) -> Rect:
    x, y = (
        length - _INSET - _SIDE if is_far else _INSET
        for length, is_far in zip(size, (corner % 2, corner // 2), strict=True)
    )
    return Rect(x, y, _SIDE, _SIDE)


def stamped(pdf: bytes, exam: int, sheets: Sequence[Sheet]) -> bytes:
    """The PDF holds the sheets one after another."""
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        pages = iter(document)
        for sheet in sheets:
            for number in range(1, sheet.pages + 1):
                with closing(next(pages)) as page:
                    for corner in range(4):
                        code = Code(exam, sheet.number, int(sheet.variant[1:]), number, corner)
                        raw.FPDFPage_InsertObject(page, _path(code, sheet.size))
                    page.gen_content()
        document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _path(code: Code, size: tuple[float, float]) -> Any:
    """Outlines, since a viewer or a printer may blur a small image."""
    symbol = zxingcpp.create_barcode(code.text, zxingcpp.BarcodeFormat.QRCode, ec_level="Q")
    modules = memoryview(symbol.to_image(add_quiet_zones=False))
    count, darkness = len(modules), modules.tobytes()
    path = raw.FPDFPageObj_CreateNewPath(0, 0)
    for row in range(count):
        for run in re.finditer(b"\0+", darkness[row * count : (row + 1) * count]):
            raw.FPDFPath_MoveTo(path, run.start(), row)
            for x, y in ((run.end(), row), (run.end(), row + 1), (run.start(), row + 1), (run.start(), row)):
                raw.FPDFPath_LineTo(path, x, y)
    place, module = place_of(code.corner, size), _SIDE / count
    raw.FPDFPageObj_Transform(path, module, 0, 0, -module, place.x, size[1] - place.y)
    raw.FPDFPageObj_SetFillColor(path, 0, 0, 0, 255)
    raw.FPDFPath_SetDrawMode(path, raw.FPDF_FILLMODE_WINDING, False)
    return path
