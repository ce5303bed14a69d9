"""The engine's side in the browser: a job's name and values in, and its reply out, both as JSON."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError, TutorError
from tutor.languages import Language
from tutor.messages import gettext, speak
from tutor.web import jobs
from tutor.web.jobs.replies import refusal
from tutor.web.request_values import RequestValues

ROOT = Path("/engine")
_PACKS = {"sympy": "sympy", "mpmath": "sympy", "flint": "flint"}


class PackNeeded(BaseException):
    """The worker loads it and runs the job again. No `except Exception` on the way may swallow this."""


class _Absent:
    """The last finder of modules, which is asked only for one that is not there."""

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: Any = None) -> None:
        if name in _PACKS:
            raise PackNeeded(_PACKS[name])
        if name == "tree_sitter":
            from tutor.notation.scripts.names import NotCodeError

            # A single call is then read by the grammar of formulas.
            raise NotCodeError(
                gettext(
                    "This site cannot read MATLAB or Scilab scripts. Type the function itself, or one call "
                    "such as tf([1 2], [1 3 5])."
                )
            )
        if name == "numpy":
            raise InputError(gettext("This site cannot work that call out. Type the function itself."))


def start() -> None:
    # SymPy would otherwise ask for FLINT, which is a further download, merely to be faster.
    os.environ["SYMPY_GROUND_TYPES"] = "python"
    os.environ["XDG_CACHE_HOME"] = str(ROOT / "cache")
    sys.meta_path.append(_Absent())
    if (chosen := ROOT / "language.json").is_file():
        speak(Language(*json.loads(chosen.read_text(encoding="utf-8"))).locale())


@cache
def _tolerances() -> Tolerances:
    own = ROOT / "tolerances.json"
    return Tolerances(**json.loads(own.read_text(encoding="utf-8"))) if own.is_file() else Tolerances()


def run(name: str, body: str) -> str:
    overrides = ROOT / "overrides"
    values = RequestValues(json.loads(body), overrides if overrides.is_dir() else None, None, _tolerances())
    try:
        reply = (jobs.QUICK | jobs.SLOW)[name](values)
    except PackNeeded as needed:
        reply = {"needs": needed.args[0]}
    except InputError as error:
        reply = refusal(error)
    except TutorError as error:
        reply = {"error": str(error)}
    return json.dumps(reply)
