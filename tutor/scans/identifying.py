"""One page of one file: whose it is, its straightened image, and which of its boxes look blank."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from PIL import Image, ImageChops

from tutor.errors import InputError
from tutor.files.output import writing
from tutor.scans import ink, locating
from tutor.scans.codes import place_of
from tutor.scans.layout import Layout, Sheet, read_layout
from tutor.scans.locating import Sighting
from tutor.scans.sources import page_image
from tutor.scans.store import IMAGES, Scan

OTHER_EXAM = "It is from another exam, or was printed from another folder."
BLANK = "It looks blank."
EXACT = 3
"""So many codes place a page to a millimetre or two."""

# In pixels along the longer side: 200 dpi, and then enough for a page that fills a third of a photo.
_SIZES = (2340, 4000)
_QUALITY = 72


@dataclass(frozen=True)
class Job:
    """`scan` holds what is known before the page is looked at."""

    folder: Path
    path: Path
    scan: Scan


def identify(job: Job) -> list[Scan]:
    """More than one where the picture shows two whole pages side by side."""
    layout = _layout(job.folder)
    try:
        image, seen = _looked_at(job)
    except InputError as error:
        return [replace(job.scan, trouble=error.message)]
    whole = [one for one in seen if len(one.outlines) >= EXACT]
    # A code or two of another page is a corner of the pile underneath.
    if not whole and len(seen) != 1:
        trouble = "It shows the codes of several pages." if seen else "No corner code can be read."
        return [_unknown(job, image, layout, trouble)]
    scans = [replace(job.scan, id=f"{job.scan.id}-{n}" if n else job.scan.id) for n in range(len(whole) or 1)]
    return [
        _placed(replace(job, scan=scan), image, layout, one)
        for scan, one in zip(scans, whole or seen, strict=True)
    ]


@lru_cache(maxsize=1)
def _layout(folder: Path) -> Layout:
    return read_layout(folder)


def _looked_at(job: Job) -> tuple[Image.Image, list[Sighting]]:
    best: tuple[int, Image.Image, list[Sighting]] | None = None
    for longest in _SIZES:
        image = page_image(job.path, job.scan.page - 1, longest)
        seen = locating.sightings(image)
        count = len(seen[0].outlines) if seen else 0
        if best is None or count > best[0]:
            best = count, image, seen
        if count >= EXACT or max(image.size) < longest or (not seen and _is_empty(image)):
            break
    assert best
    return _grey_if_it_is(best[1]), best[2]


def _grey_if_it_is(image: Image.Image) -> Image.Image:
    if image.mode == "L":
        return image
    red, green, blue = image.resize(
        (image.width // 4 + 1, image.height // 4 + 1), Image.Resampling.NEAREST
    ).split()
    is_grey = not (ImageChops.difference(red, green).getbbox() or ImageChops.difference(red, blue).getbbox())
    return image.convert("L") if is_grey else image


def _is_empty(image: Image.Image) -> bool:
    return ink.is_empty(ink.evenly_lit(image, (840, 600) if image.height > image.width else (600, 840)))


def _unknown(job: Job, image: Image.Image, layout: Layout, trouble: str) -> Scan:
    size = next(iter(layout.sheets.values())).size
    trouble = BLANK if trouble != OTHER_EXAM and _is_empty(image) else trouble
    return replace(job.scan, image=_saved(job, locating.as_found(image, size)), trouble=trouble)


def _placed(job: Job, image: Image.Image, layout: Layout, seen: Sighting) -> Scan:
    code, sheet = seen.code, layout.sheets.get(seen.code.sheet)
    if sheet is None or sheet.variant != f"V{code.variant:03d}" or not 1 <= code.page <= sheet.pages:
        return _unknown(job, image, layout, OTHER_EXAM)
    job = replace(job, scan=replace(job.scan, sheet=code.sheet, variant=sheet.variant, sheet_page=code.page))
    matrix = locating.fit(seen, sheet.size)
    if matrix is None:
        return _unknown(job, image, layout, "Its codes do not lie as they were printed.")
    page, corners = ink.without_shadows(locating.straightened(image, matrix, sheet.size)), len(seen.outlines)
    scan = replace(job.scan, image=_saved(job, page), corners=corners)
    if corners == 1:
        return replace(scan, trouble="Only one corner code can be read, which may be another page's.")
    first = layout.first_pages.get(code.sheet)
    printed = ink.as_printed(job.folder / "sheets.pdf", first + code.page - 1) if first else None
    return scan if printed is None else _compared(scan, page, printed, sheet)


def _compared(scan: Scan, page: Image.Image, printed: ink.Grey, sheet: Sheet) -> Scan:
    scanned = ink.evenly_lit(page, printed.shape)
    if scan.corners < EXACT:
        is_it = ink.shows_print(scanned, printed)
        return (
            scan
            if is_it
            else replace(scan, trouble="Two corner codes can be read, but the page does not match them.")
        )
    added = ink.added_ink(scanned, printed)
    regions = [one for one in sheet.regions if one.page == scan.sheet_page]
    blank = [
        one.key
        for one in regions
        if one.problem and ink.looks_blank(added, one.rect)
        if all(ink.is_ruled_only(scanned, ruling.frame) for ruling in one.rulings)
    ]
    expected = [one.rect if one.problem else one.rect.grown(12) for one in regions]
    expected += [place_of(corner, sheet.size).grown(10) for corner in range(4)]
    return replace(scan, blank=" ".join(blank), has_stray_ink=ink.is_outside(added, expected))


def _saved(job: Job, page: Image.Image) -> str:
    """It is whole on disk before the database names it."""
    path = job.folder / IMAGES / f"{job.scan.id}.jpg"
    with writing(path), path.open("wb") as file:
        page.info.clear()
        page.save(file, "JPEG", quality=_QUALITY)
        file.flush()
        os.fsync(file.fileno())
    return path.name
