"""Writes that either finish or leave the earlier files as they were."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from anyascii import anyascii

from tutor.errors import SurroundingsError


@contextmanager
def writing(path: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SurroundingsError(f"Cannot write {path}: {error.strerror or error}.") from None


def write_files(files: Mapping[Path, bytes]) -> None:
    """All the files are in one folder."""
    first = next(iter(files))
    for path in files:
        with writing(path):
            if path.is_dir():
                raise IsADirectoryError("it is a folder")
            if path.exists() and not path.is_file():
                path.write_bytes(files[path])  # a device or a pipe must not be replaced
                return
    with writing(first), staged(first.parent) as stage:
        for path, content in files.items():
            (stage / path.name).write_bytes(content)


@contextmanager
def staged(folder: Path, outdated: Sequence[str] = ()) -> Iterator[Path]:
    """A scratch folder whose entries move into `folder` only if the block succeeds.

    Entries named in `outdated` are removed at that moment.
    """
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".bode-tutor-", dir=folder))
    try:
        with writing(folder):
            (scratch / "new").mkdir()
            (scratch / "old").mkdir()
            yield scratch / "new"
            _swap(folder, scratch / "new", scratch / "old", outdated)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _swap(folder: Path, new: Path, old: Path, outdated: Sequence[str]) -> None:
    names = [entry.name for entry in new.iterdir()]
    if len(names) == 1 and not outdated and (new / names[0]).is_file():
        (new / names[0]).replace(folder / names[0])
        return
    moves = [(folder / name, old / name) for name in {*names, *outdated} if os.path.lexists(folder / name)]
    moves += [(new / name, folder / name) for name in names]
    done = 0
    try:
        for source, target in moves:
            done += 1
            source.replace(target)
    except BaseException:
        for source, target in reversed(moves[:done]):
            if not os.path.lexists(source):
                target.replace(source)
        raise


def safe_name(text: str) -> str:
    """A part of a file name that every system, and TeX, takes as it is."""
    return re.sub(r"[^A-Za-z0-9]+", "-", anyascii(text)).strip("-")[:60]
