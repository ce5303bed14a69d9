"""Numbered places that threads take in the order in which they asked."""

from __future__ import annotations

import queue
import threading
from collections import deque


class Turns:
    """In a plain queue, a newcomer can take the place that a waiting thread was just woken for."""

    def __init__(self, size: int) -> None:
        self._free = list(range(size))
        self._waiting: deque[queue.SimpleQueue[int]] = deque()
        self._lock = threading.Lock()

    def take(self, wait: float | None = None) -> int | None:
        """The place that was freed last, or None if none comes free within `wait` seconds."""
        ticket: queue.SimpleQueue[int] = queue.SimpleQueue()
        with self._lock:
            if self._free:
                return self._free.pop()
            self._waiting.append(ticket)
        try:
            return ticket.get(timeout=wait)
        except queue.Empty:
            with self._lock:
                if not ticket.empty():
                    return ticket.get()
                self._waiting.remove(ticket)
                return None

    def give_back(self, place: int) -> None:
        with self._lock:
            if self._waiting:
                self._waiting.popleft().put(place)
            else:
                self._free.append(place)
