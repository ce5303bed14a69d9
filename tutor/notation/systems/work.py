"""A bound on the work that one input may cause. It counts steps, so every machine stops at the same place."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from tutor.errors import InputError, Span
from tutor.messages import gettext

MAX_STEPS = 20_000


class FinalError(InputError):
    """Ends the reading. Any other InputError in a script only makes one value unknown."""


@dataclass
class Work:
    """`span` is the place in the input that is being worked out."""

    steps: int = 0
    span: Span = (0, 0)


_current: ContextVar[Work] = ContextVar("work")


@contextmanager
def counted() -> Iterator[Work]:
    """Inside another such block, the count goes on."""
    token = _current.set(_current.get(Work()))
    try:
        yield _current.get()
    finally:
        _current.reset(token)


def here() -> Span:
    return _current.get().span


def spend(steps: int = 1) -> None:
    """A step is about one operation on two rational numbers. Call it before the work is done."""
    work = _current.get()
    work.steps += steps
    if work.steps > MAX_STEPS:
        message = gettext("Working this out takes more than the limit of %(limit)s steps.", limit=MAX_STEPS)
        raise FinalError(message, work.span)
