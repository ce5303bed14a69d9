"""Separate workers for quick answers, solutions and PDFs, so that slow work never holds up fast work."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from tutor.web import jobs
from tutor.workers import BusyError, Pool

T = TypeVar("T")


class Lane:
    """At most `workers` requests run and `queue` wait; the rest are turned away at once."""

    def __init__(
        self, workers: int, queue: int, time_limit: float, prepare: Callable[[], None] | None
    ) -> None:
        self.pool = Pool(workers, prepare)
        self.places = workers + queue
        self.time_limit = time_limit
        self._admitted = threading.BoundedSemaphore(self.places)

    def run(self, job: Callable[..., T], *arguments: Any) -> T:
        if not self._admitted.acquire(blocking=False):
            raise BusyError
        try:
            return self.pool.run(job, *arguments, time_limit=self.time_limit, wait=self.time_limit)
        finally:
            self._admitted.release()


class Lanes:
    def __init__(self) -> None:
        self.quick = Lane(workers=3, queue=60, time_limit=5, prepare=jobs.prepare_quick)
        self.solutions = Lane(workers=2, queue=30, time_limit=20, prepare=jobs.prepare_solving)
        self.pdfs = Lane(workers=2, queue=6, time_limit=40, prepare=None)

    @property
    def places(self) -> int:
        return self.quick.places + self.solutions.places + self.pdfs.places

    def close(self) -> None:
        for lane in (self.quick, self.solutions, self.pdfs):
            lane.pool.close()
