"""Standard output and error, on any console."""

from __future__ import annotations

import codecs
import io
import logging
import re
import sys
from collections.abc import Iterable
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
    """To standard error. A message may quote a user's file, which must not steer the terminal."""
    print(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", message), file=sys.stderr)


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
