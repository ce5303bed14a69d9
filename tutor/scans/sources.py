"""The pages of the files that a copier or a phone writes. The files are only ever read."""

from __future__ import annotations

import glob
import logging
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

from tutor.errors import InputError

MAX_PIXELS = 70_000_000
MAX_PAGES = 5_000
"""In one file."""

_ENDINGS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".heic")


def files_named(arguments: Sequence[Path]) -> list[Path]:
    """A folder stands for the scans in it. Windows leaves a pattern such as *.pdf to us."""
    found = []
    for path in arguments:
        if path.is_dir():
            own = sorted(
                one
                for one in path.iterdir()
                if one.is_file() and one.suffix.lower() in _ENDINGS and one.name[0] != "."
            )
            if others := sorted(one.name for one in path.iterdir() if one not in own and one.name[0] != "."):
                message = "%s also holds %s, which was not read. Name a folder or a file to have it read."
                logging.getLogger("tutor").warning(
                    message, path, ", ".join(others[:5]) + ", …" * bool(others[5:])
                )
        else:
            own = [path] if path.exists() else sorted(map(Path, glob.glob(str(path))))  # noqa: PTH207
        if not own:
            raise InputError(f"{path} holds no scans." if path.is_dir() else f"There is no file {path}.")
        found += own
    return list(dict.fromkeys(found))


def count_pages(path: Path) -> int:
    with _opened(path) as source:
        if isinstance(source, Image.Image):
            # The further frames of a phone's JPEG are previews and depth maps.
            count = getattr(source, "n_frames", 1) if source.format == "TIFF" else 1
        else:
            count = len(source)
    if count > MAX_PAGES:
        raise InputError(f"It has more pages than the limit of {MAX_PAGES}. Split it.")
    return int(count)


def page_image(path: Path, index: int, longest: int) -> Image.Image:
    """In grey or RGB, with no side longer than `longest` pixels. `index` counts from 0."""
    with _opened(path) as source:
        if not isinstance(source, Image.Image):
            page = source[index]
            for one in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
                _check_size(*one.get_px_size())
            image: Image.Image = page.render(longest / max(page.get_size())).to_pil()
            return image.convert("RGB")
        source.seek(index)
        _check_size(*source.size)
        source.draft(
            None, (longest * source.width // max(source.size), longest * source.height // max(source.size))
        )
        image = _plain(source)
        image.thumbnail((longest, longest), Image.Resampling.BILINEAR)
        return ImageOps.exif_transpose(image)


def _check_size(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise Image.DecompressionBombError


def _plain(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # sixteen bits of grey
        image = image.point(lambda value: value * (1 / 256))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L" if image.mode[0] in "1LI" else "RGB")


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image | pypdfium2.PdfDocument]:
    start = b""
    try:
        with path.open("rb") as file:
            start = file.read(1024)
        with warnings.catch_warnings(action="ignore"):
            opened = (
                pypdfium2.PdfDocument(path)
                if b"%PDF-" in start
                else Image.open(path, formats=["PNG", "JPEG", "TIFF"])
            )
            with closing(opened):
                yield opened
    except InputError:
        raise
    except Image.DecompressionBombError:
        limit = f"{MAX_PIXELS // 10**6} million pixels"
        raise InputError(f"It is larger than the limit of {limit}. Scan it at 200 to 300 dpi.") from None
    except Exception as error:  # each decoder fails in its own way
        if b"ftyphei" in start or b"ftypmif1" in start:
            raise InputError("It is a HEIC photo. Export it as JPEG.") from None
        cause = getattr(error, "strerror", None) or "it is no PDF, PNG, JPEG or TIFF, or is damaged or locked"
        raise InputError(f"It cannot be read: {cause}.") from None
