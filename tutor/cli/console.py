"""Standard output and error, on any console."""

from __future__ import annotations

import codecs
import io
import logging
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tutor.messages import gettext

_SPELLED = {
    "ω": "w", "Ω": "W", "π": "pi", "φ": "phi", "δ": "delta", "Δ": "D", "λ": "lambda", "≈": "~", "≡": "=",
    "°": " deg", "√": "sqrt ", "·": "*", "±": "+/-", "≤": "<=", "≥": ">=", "∞": "inf",
}  # fmt: skip


def prepare() -> None:
    """Characters that the console lacks are spelled out, and each warning is shown once."""
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    logger = logging.getLogger("tutor")
    logger.handlers = [*(one for one in logger.handlers if not isinstance(one, _Notes)), _Notes()]
    logger.setLevel(logging.INFO)


def say(message: str) -> None:
    """To standard error."""
    print(harmless(message), file=sys.stderr)


def harmless(message: str) -> str:
    """A message may quote a user's file, which must not steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", message)


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with how much is done, and of how much. The bar shows from its first call."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    with Progress(*Progress.get_default_columns(), MofNCompleteColumn(), console=Console(stderr=True)) as bar:
        task = bar.add_task(title, visible=False)
        yield lambda done, total: bar.update(task, completed=done, total=total, visible=total > 0)


def has_screen() -> bool:
    """Without one, Python would start a text browser in this terminal."""
    return sys.platform != "linux" or any(name in os.environ for name in ("DISPLAY", "WAYLAND_DISPLAY"))


def announce(paths: Iterable[Path]) -> None:
    say(gettext("Wrote %(files)s", files=", ".join(map(str, paths))))


class _Notes(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self._shown: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._shown:
            self._shown.add(message)
            if record.levelno < logging.WARNING:
                say(gettext("note: %(message)s", message=message))
            else:
                say(gettext("warning: %(message)s", message=message))


def _spell(error: UnicodeError) -> tuple[str, int]:
    from anyascii import anyascii

    assert isinstance(error, UnicodeEncodeError)
    return "".join(
        _SPELLED.get(c) or anyascii(c) or "?" for c in error.object[error.start : error.end]
    ), error.end
