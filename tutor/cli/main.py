"""The `bode-tutor` command: how it starts, and how failures become messages and exit statuses."""

from __future__ import annotations

import atexit
import gc
import os
import signal
import sys
from contextlib import AbstractContextManager, nullcontext
from itertools import pairwise
from pathlib import Path

from tutor.cli import console
from tutor.errors import InputError, TutorError
from tutor.messages import ENGLISH, gettext, speak
from tutor.publish.formats import PAINTED, choose_format


def shield(arguments: list[str]) -> list[str]:
    """A leading space keeps a function such as -10/(s+1) from being taken for an option."""
    shielded = []
    for before, argument in zip(["", *arguments], arguments, strict=False):
        is_function = argument[:1] == "-" and argument[1:2] not in ("", "-", "o") and argument != "-h"
        shielded.append(f" {argument}" if is_function and before not in ("-o", "--output") else argument)
    return shielded


def will_paint(arguments: list[str]) -> bool:
    """From a glance at the options. A wrong guess costs only time."""
    if arguments[:1] != ["solve"] or {"--statements", "--help", "-h"} & set(arguments):
        return False
    words = (word for one in arguments for word in (one.split("=", 1) if one.startswith("--") else [one]))
    after = dict(pairwise(words))
    output = after.get("-o") or after.get("--output")
    try:
        return choose_format(after.get("--format"), Path(output) if output else None) in PAINTED
    except InputError:
        return False


def _head_start(arguments: list[str]) -> AbstractContextManager[None]:
    """The painter loads Matplotlib while this process loads everything else."""
    if not will_paint(arguments):
        return nullcontext()
    from tutor.plots.paint import second_painter

    return second_painter()


def main() -> None:
    console.prepare()
    # Loading libraries makes many objects and no garbage. Collecting among them only slows the start.
    gc.set_threshold(600_000)
    atexit.register(gc.freeze)
    # No matrix here is large enough to repay the threads that NumPy would start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Leaving by an exception stops TeX and the workers, and removes scratch files.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    try:
        try:
            with _head_start(sys.argv[1:]):
                from tutor.cli.commands import app

                app(shield(sys.argv[1:]), prog_name="bode-tutor", windows_expand_args=False)
        finally:
            sys.stdout.flush()
    except TutorError as error:
        console.say(gettext("error: %(message)s", message=error))
        sys.exit(error.exit_status)
    except KeyboardInterrupt:
        sys.exit(130)
    except (OSError, MemoryError) as error:
        # What is still buffered for standard output would fail again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            console.say(
                f"error: {error}." if isinstance(error, OSError) else "error: There is not enough memory."
            )
        sys.exit(3)
    finally:
        speak(ENGLISH)
