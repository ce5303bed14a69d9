"""moodle.xml, and the same questions in parts where it is more than a Moodle site takes at once."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from tutor.messages import gettext
from tutor.publish.moodle_html import plain_element

NAME = "moodle.xml"
PARTS = "moodle-parts"
UPLOAD_LIMIT = 2_000_000
"""In bytes, a little under PHP's stock limit."""

_HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
_FOOT = b"</quiz>\n"

Bank = Sequence[tuple[tuple[int, str], Path]]
"""The file of each question, after the number of its problem and the letter of its part."""

_log = logging.getLogger("tutor")


def write_bank(folder: Path, title: str, bank: Bank) -> None:
    entries = [(_category(title, *key), path) for key, path in sorted(bank, key=lambda entry: entry[0])]
    _write(folder / NAME, entries)
    if (size := (folder / NAME).stat().st_size) <= UPLOAD_LIMIT:
        return
    (folder / PARTS).mkdir()
    parts = list(_in_parts(entries))
    for number, part in enumerate(parts, start=1):
        _write(path := folder / PARTS / f"moodle-{number:0{len(str(len(parts)))}d}.xml", part)
        if path.stat().st_size > UPLOAD_LIMIT:
            _log.warning("%s/%s is one question, and still over 2 MB. Use fewer figures.", PARTS, path.name)
    _log.info(
        "%s has %.1f MB, and many sites take only 2. Import the %d files in %s instead, or pass --bank N.",
        *(NAME, size / 1e6, len(parts), PARTS),
    )


def _category(title: str, number: int, letter: str) -> bytes:
    # In a category's path a slash separates levels.
    title = re.sub(r"[/<>$]", " ", title).strip() or gettext("Bode plots")
    name = gettext("%(title)s, problem %(number)s", title=title, number=f"{number}{letter}")
    return (
        f'<question type="category">{plain_element("category", f"$course$/top/{name}")}</question>\n'.encode()
    )


def _in_parts(entries: Sequence[tuple[bytes, Path]]) -> Iterator[list[tuple[bytes, Path]]]:
    part: list[tuple[bytes, Path]] = []
    used = 0
    for category, path in entries:
        size = len(category) + path.stat().st_size
        if part and len(_HEAD + _FOOT) + used + size > UPLOAD_LIMIT:
            yield part
            part, used = [], 0
        part.append((category, path))
        used += size
    yield part


def _write(target: Path, entries: Sequence[tuple[bytes, Path]]) -> None:
    with target.open("wb") as file:
        file.write(_HEAD)
        current = b""
        for category, path in entries:
            file.write((b"" if category == current else category) + path.read_bytes())
            current = category
        file.write(_FOOT)
