"""A batch of files sorted into an exam's folder. What was sorted before is left as it is."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from tutor.errors import InputError
from tutor.files.output import writing
from tutor.scans.desk import Desk
from tutor.scans.identifying import BLANK, Job, identify
from tutor.scans.pile import PAGE
from tutor.scans.sources import count_pages
from tutor.scans.store import IMAGES, Fact, Scan, Store
from tutor.workers import Pool, TimeLimitError, WorkerLostError, processors

TIME_LIMIT = 60.0
"""For one page, in seconds."""

_MAX_WORKERS = 4


def sort_files(store: Store, files: Sequence[Path], progress: Callable[[int, int], object]) -> None:
    known = {scan.id for scan in store.scans() if (store.folder / IMAGES / scan.image).is_file()}
    jobs = []
    for path in files:
        try:
            fresh = [scan for scan in _pages_of(path) if scan.id not in known]
        except InputError as error:
            store.add([_unreadable(Scan("", _text(path), 1, "", trouble=error.message))])
            continue
        known |= {scan.id for scan in fresh}
        jobs += [Job(store.folder, path, scan) for scan in fresh]
    with writing(store.folder / IMAGES):
        (store.folder / IMAGES).mkdir(exist_ok=True)
    workers = processors(_MAX_WORKERS)
    threads = ThreadPoolExecutor(workers)
    try:
        with Pool(workers) as pool:
            progress(0, len(jobs))
            for done, scans in enumerate(threads.map(lambda job: _survived(pool, job), jobs), start=1):
                store.add([scan if scan.image else _unreadable(scan) for scan in scans])
                progress(done, len(jobs))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _unreadable(scan: Scan) -> Scan:
    """Under an id of its own, so that another run tries the page again."""
    name = hashlib.sha256(Path(scan.file).name.encode()).hexdigest()[:12]
    return replace(scan, id=f"unreadable-{name}-{scan.page}")


def _pages_of(path: Path) -> list[Scan]:
    """A page is known by the content and the name of its file, wherever that lies."""
    count = count_pages(path)
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()[:20]
    name = hashlib.sha256(_text(Path(path.name)).encode()).hexdigest()[:6]
    return [Scan(f"{digest}{name}-{n}", _text(path), n, f"{digest}-{n}") for n in range(1, count + 1)]


def _text(path: Path) -> str:
    return str(path).encode("utf-8", "replace").decode()


def _survived(pool: Pool, job: Job) -> list[Scan]:
    """A page that crashes or hangs its decoder costs only itself."""
    try:
        return pool.run(identify, job, time_limit=TIME_LIMIT)
    except (TimeLimitError, WorkerLostError) as error:
        return [replace(job.scan, trouble=str(error))]


def discard_blank(desk: Desk) -> None:
    choices = desk.store.facts(PAGE)
    for scan in (scan for scan in desk.pile().unknown if scan.trouble == BLANK):
        desk.store.change(
            PAGE + scan.id, {"discarded": True}, choices.get(PAGE + scan.id, Fact()).version, "scan"
        )
