"""An exam's folder, opened for scanning, marking or grading its paper scripts."""

from __future__ import annotations

import io
from pathlib import Path

from PIL import Image

from tutor.errors import InputError
from tutor.files.manifest import read_manifest
from tutor.scans import store
from tutor.scans.layout import owner_of, read_layout
from tutor.scans.pile import PAGE, Pile


class Desk:
    """It asks the store every time, since another process may be scanning or marking too."""

    def __init__(self, folder: Path, needs_scans: bool = True) -> None:
        self.folder, self.exam, self.layout = folder, read_manifest(folder), read_layout(folder)
        printed = {
            self.layout.sheets[number].owner
            for number in self.layout.first_pages
            if number in self.layout.sheets
        }
        if printed != {owner_of(self.exam, variant) for variant in self.exam.variants}:
            raise InputError(f"The layout and the manifest in {folder} are not of one exam. Run exam again.")
        if needs_scans and not (folder / store.NAME).exists():
            raise InputError(
                f"Nothing has been scanned into {folder} yet. Run scan first, or give grade a table."
            )
        self.store = store.Store(folder, self.exam)
        self._known: tuple[object, Pile] | None = None

    def pile(self) -> Pile:
        stamp, known = self.store.stamp(PAGE), self._known
        if known is None or known[0] != stamp:
            known = self._known = (
                stamp,
                Pile(self.exam, self.layout, self.store.scans(), self.store.facts(PAGE)),
            )
        return known[1]

    def image_path(self, scan: store.Scan) -> Path:
        return self.folder / store.IMAGES / Path(scan.image).name


def picture(path: Path, is_turned: bool = False) -> bytes:
    """A page's JPEG, upside down if the examiner turned it."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Run scan on its file again.") from None
    if not is_turned:
        return content
    Image.open(io.BytesIO(content)).rotate(180).save(turned := io.BytesIO(), "JPEG", quality=85)
    return turned.getvalue()
