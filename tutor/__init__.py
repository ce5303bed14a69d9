"""Asymptotic Bode plots by the direct method of Tebaldi and Zanasi."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from tutor.errors import InputError, SurroundingsError, TutorError
from tutor.version import __version__

if TYPE_CHECKING:
    from tutor.api import Derivation, Report, Tolerances, check, feedback, solve, write

__all__ = [
    "Derivation",
    "InputError",
    "Report",
    "SurroundingsError",
    "Tolerances",
    "TutorError",
    "__version__",
    "check",
    "feedback",
    "solve",
    "write",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line starts without the engine.
    if name in __all__:
        return getattr(importlib.import_module("tutor.api"), name)
    raise AttributeError(f"module 'tutor' has no attribute '{name}'")
