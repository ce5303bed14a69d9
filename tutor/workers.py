"""Processes that run calls under a time limit, and that can be stopped in the middle of one.

concurrent.futures cannot stop a running call, and multiprocessing's spawn runs the caller's script again.
"""

from __future__ import annotations

import atexit
import contextlib
import gc
import logging
import logging.handlers
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from tutor.errors import SurroundingsError, TutorError
from tutor.languages import chosen_language
from tutor.messages import gettext, speak
from tutor.turns import Turns

T = TypeVar("T")

_BOOTSTRAP = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from tutor.workers import serve; serve()"
)
_GRACE = 1.0

_log = logging.getLogger("tutor")


class BusyError(SurroundingsError):
    """No worker came free in time."""

    def __init__(self, message: str = "") -> None:
        super().__init__(message or gettext("The server is busy. Try again in a moment."))


class TimeLimitError(SurroundingsError):
    """A call was stopped."""


class WorkerLostError(SurroundingsError):
    """A worker died in the middle of a call."""


class _Worker:
    def __init__(self, prepare: Callable[[], object] | None) -> None:
        pipe = subprocess.PIPE
        # In a session of its own, Ctrl-C reaches only the parent, which then stops it in good order.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOTSTRAP], stdin=pipe, stdout=pipe, start_new_session=True
        )
        self._is_preparing = prepare is not None
        self._send(sys.path)
        if prepare:
            self._send((prepare, (), chosen_language()))

    def _send(self, message: object) -> None:
        assert self._process.stdin
        pickle.dump(message, self._process.stdin)
        self._process.stdin.flush()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def get_ready(self) -> None:
        """Loading modules does not count against the time limit of a call."""
        if self._is_preparing:
            self._is_preparing = False
            self._reply(None, None)

    def call(self, function: Callable[..., T], arguments: tuple[Any, ...], time_limit: float | None) -> T:
        return self._reply((function, arguments, chosen_language()), time_limit)  # type: ignore[no-any-return]

    def _reply(self, request: object, time_limit: float | None) -> Any:
        """Without a request, to the one that was sent before."""
        assert self._process.stdout
        late = threading.Event()

        def expire() -> None:
            late.set()
            self.stop()

        timer = threading.Timer(time_limit or 0, expire)
        if time_limit:
            timer.start()
        try:
            if request:
                self._send(request)
            result, error, warnings = pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.stop()
            if late.is_set():
                raise TimeLimitError(
                    gettext(
                        "This took longer than the limit of %(time_limit)s s, and was stopped.",
                        time_limit=f"{time_limit:g}",
                    )
                ) from None
            raise WorkerLostError(
                gettext("A worker process ended before its work was done. Is memory short?")
            ) from None
        finally:
            timer.cancel()
        for warning in warnings:
            _log.warning("%s", warning)
        if error:
            raise error
        return result

    def stop(self) -> None:
        self._process.terminate()
        try:
            self._process.wait(_GRACE)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        for stream in (self._process.stdin, self._process.stdout):
            with contextlib.suppress(OSError):
                assert stream
                stream.close()


def processors(most: int = 8) -> int:
    """How many workers this machine can keep busy."""
    return min(
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, most
    )


def collect_seldom() -> None:
    """Loading libraries makes many objects and no garbage. Collecting among them only takes time."""
    gc.set_threshold(600_000)
    atexit.register(gc.freeze)


class Pool:
    """Up to `size` workers, started on first need. Each runs `prepare` before its first call."""

    def __init__(self, size: int, prepare: Callable[[], object] | None = None) -> None:
        self._size, self._prepare = size, prepare
        self._slots: list[_Worker | None] = [None] * size
        self._turns = Turns(size)
        self._lock = threading.Lock()
        self._closed = False

    def _started(self, slot: int) -> _Worker:
        with self._lock:
            if self._closed:
                raise SurroundingsError(gettext("The workers have been shut down."))
            worker = self._slots[slot]
            if worker is None or not worker.is_alive:
                worker = self._slots[slot] = _Worker(self._prepare)
        return worker

    def _worker(self, slot: int) -> _Worker:
        worker = self._started(slot)
        worker.get_ready()
        return worker

    def start(self, count: int) -> None:
        """So many prepare while the caller goes on. One that cannot start is tried again on need."""
        with contextlib.suppress(OSError):
            # The last slots are the first to be used.
            for slot in range(self._size - count, self._size):
                self._started(slot)

    def warm(self) -> None:
        """Start every worker now. Call it before any `run`."""
        with ThreadPoolExecutor(self._size) as threads:
            list(threads.map(self._worker, range(self._size)))

    def run(
        self,
        function: Callable[..., T],
        *arguments: Any,
        time_limit: float | None = None,
        wait: float | None = None,
    ) -> T:
        slot = self._turns.take(wait)
        if slot is None:
            raise BusyError
        try:
            return self._worker(slot).call(function, arguments, time_limit)
        finally:
            self._turns.give_back(slot)

    def map(self, function: Callable[[Any], T], jobs: Iterable[Any]) -> Iterator[T]:
        """The jobs start now; results are in order. Inside `with`, a failure stops the other jobs."""
        threads = ThreadPoolExecutor(self._size)
        try:
            return threads.map(lambda job: self.run(function, job), jobs)
        finally:
            threads.shutdown(wait=False)

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for worker in filter(None, self._slots):
            worker.stop()

    def __enter__(self) -> Pool:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def serve() -> None:
    """The worker's side. Leaving by SystemExit lets a running call stop its TeX and remove its files."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    warnings = logging.handlers.BufferingHandler(sys.maxsize)
    _log.addHandler(warnings)
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            function, arguments, language = pickle.load(sys.stdin.buffer)
            result = None
            error: Exception | None = None
            try:
                speak(language.locale())
                result = function(*arguments)
            except (TutorError, OSError) as failure:
                error = failure
            except Exception:
                error = RuntimeError(f"in a worker:\n{traceback.format_exc()}")
            pickle.dump((result, error, [record.getMessage() for record in warnings.buffer]), replies)
            replies.flush()
            warnings.flush()
