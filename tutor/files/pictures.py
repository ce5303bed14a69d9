"""Figures and logos: PNG, JPEG or PDF files from beside the file that names them.

Each is decoded and written again, so that TeX and browsers never meet the original's oddities or metadata.
"""

from __future__ import annotations

import io
import logging
import warnings
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pypdfium2
from PIL import Image, ImageOps

from tutor.errors import InputError, did_you_mean
from tutor.files.decoding import read_bytes
from tutor.notation.picture import Picture

MAX_BYTES = 20_000_000
MAX_PIXELS = 50_000_000

_PRINTED_PIXELS = 2_000
_SHOWN_PIXELS = 900
_SCREEN_DPI = 96
_FEW_COLOURS = 64


def read_picture(folder: Path, name: str, shown_pixels: int = _SHOWN_PIXELS) -> Picture:
    data = read_bytes(_beside(folder, name), MAX_BYTES)
    if b"%PDF-" in data[:1024]:
        return _from_pdf(data, name, shown_pixels)
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as file,
        ):
            if file.width * file.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            is_photo, dpi = file.format != "PNG", float(file.info.get("dpi", (0,))[0])
            image = _on_white(ImageOps.exif_transpose(file))
    except Image.DecompressionBombError:
        raise InputError(f"{name} has more than the limit of {MAX_PIXELS // 10**6} million pixels.") from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"{name} is not a PNG, JPEG or PDF file, or it is damaged. Save it again.") from None
    scale = 72 / (dpi if 50 < dpi < 2400 else _SCREEN_DPI)
    ending = "jpg" if is_photo else "png"
    printed = _encoded(_at_most(image, _PRINTED_PIXELS), ending)
    return Picture(
        printed,
        ending,
        *_for_screens(image, shown_pixels, is_photo),
        image.width * scale,
        image.height * scale,
    )


def _beside(folder: Path, name: str) -> Path:
    """A file from someone else must not put this machine's other files on a sheet."""
    try:
        path = (folder / name.replace("\\", "/")).resolve()
        is_file = path.is_file()
    except (OSError, ValueError, RuntimeError):
        raise InputError(f"'{name[:60]}' cannot be the name of a file.") from None
    if "://" in name or PureWindowsPath(name).drive or not path.is_relative_to(folder.resolve()):
        raise InputError(f"A picture must lie in this file's folder or below it, and {name} does not.")
    if not is_file:
        others = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
        raise InputError(
            f"There is no file {name} beside this one. {did_you_mean(path.name, others)}".strip()
        )
    return path


def _from_pdf(data: bytes, name: str, shown_pixels: int) -> Picture:
    try:
        with closing(pypdfium2.PdfDocument(data)) as document, closing(pypdfium2.PdfDocument.new()) as copy:
            if len(document) > 1:
                logging.getLogger("tutor").warning("%s has %d pages; the first is used.", name, len(document))
            width, height = document[0].get_size()
            image = document[0].render(min(shown_pixels / max(width, height), 2.5)).to_pil().convert("RGB")
            copy.import_pages(document, [0])
            copy.save(buffer := io.BytesIO(), version=15)
    except (pypdfium2.PdfiumError, ValueError, ZeroDivisionError):
        raise InputError(f"{name} is a PDF that is damaged or locked. Save it again, or as a PNG.") from None
    return Picture(buffer.getvalue(), "pdf", *_for_screens(image, shown_pixels, False), width, height)


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # sixteen bits of grey
        image = image.point(lambda value: value * (1 / 256)).convert("L")
    layer = image.convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), layer).convert("RGB")


def _at_most(image: Image.Image, pixels: int) -> Image.Image:
    copy = image.copy()
    copy.thumbnail((pixels, pixels), Image.Resampling.LANCZOS)
    return copy


def _for_screens(image: Image.Image, pixels: int, is_photo: bool) -> tuple[bytes, str]:
    """Small, since a quiz holds a copy in every question."""
    small = _at_most(image, pixels)
    ending = "jpg" if is_photo else "png"
    return _encoded(small if is_photo else small.quantize(_FEW_COLOURS), ending), ending


def _encoded(image: Image.Image, ending: str) -> bytes:
    buffer = io.BytesIO()
    image.info.clear()
    image.save(buffer, "JPEG" if ending == "jpg" else "PNG", quality=85, optimize=image.mode == "P")
    return buffer.getvalue()
