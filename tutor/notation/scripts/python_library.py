"""What the names of Python's libraries stand for."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from tutor.exact.real import ONE, pi
from tutor.notation import algebra
from tutor.notation.scripts.names import other_arguments
from tutor.notation.scripts.python_arrays import BUILT_IN, NUMPY, copied
from tutor.notation.scripts.python_systems import CONTROL, DISCRETE, SIGNAL, SYMPY
from tutor.notation.scripts.python_values import (
    Library,
    Object,
)
from tutor.notation.systems import building
from tutor.notation.systems.building import as_system
from tutor.notation.systems.values import (
    number,
)

Function = Callable[..., Any]

# By the start of a module's name; the first that fits.
_FAMILIES = {
    "control": "control",
    "scipy.signal": "signal",
    "scipy": "numpy",
    "numpy": "numpy",
    "pylab": "numpy",
    "math": "numpy",
    "cmath": "numpy",
    "sympy": "sympy",
    "builtins": "builtins",
    "copy": "copy",
    "types": "types",
}
# These change nothing that they are given, and bring no name that a system could depend on.
_HARMLESS = re.compile(
    r"(?:matplotlib|mpl_toolkits|seaborn|plotly|bokeh|pandas|IPython|ipywidgets|os|sys|time|warnings|__future__"
    r"|pathlib|tabulate|pprint|typing|logging|slycot|scienceplots|csv|json|datetime|tkinter|itertools|dataclasses)\b"
)
MUTATORS = (
    "put",
    "place",
    "putmask",
    "copyto",
    "fill_diagonal",
    "put_along_axis",
    "shuffle",
    "setattr",
    "at",
)
RUN_CODE = ("exec", "globals", "locals", "vars")
PLOTS = (
    *("bode", "bode_plot", "margin", "stability_margins", "nyquist", "nyquist_plot", "nyquist_response"),
    *("bode_magnitude_plot", "bode_phase_plot", "bode_magnitude_numerical_data", "bode_phase_numerical_data"),
)
GIVE_SYSTEMS = (
    *("tf", "zpk", "ss", "TransferFunction", "StateSpace", "ZerosPolesGain", "lti", "tf2ss", "ss2tf", "frd"),
    *(
        "feedback",
        "series",
        "parallel",
        "minreal",
        "Series",
        "Parallel",
        "Feedback",
        "interconnect",
        "append",
    ),
    *("connect", "balred", "modred", "linearize", "rss", "FRD", "FrequencyResponseData", *DISCRETE),
)
# What a fragment with no imports means by these.
USUAL_NAMES = {
    **dict.fromkeys(("ct", "ctl", "ctrl", "co", "cnt", "cn", "control"), "control"),
    **dict.fromkeys(("signal", "sig"), "scipy.signal"),
    **dict.fromkeys(("np", "numpy"), "numpy"),
    **dict.fromkeys(("plt", "matplotlib"), "matplotlib"),
    **{name: name for name in ("math", "scipy", "sympy")},
    "matlab": "control.matlab",
}
USUAL_MODULES = ("sympy", "numpy", "scipy.signal", "control")


def family(path: str) -> str:
    """ "" for a module of which nothing is known."""
    found = (name for start, name in _FAMILIES.items() if path == start or path.startswith(f"{start}."))
    return next(found, "harmless" if _HARMLESS.match(path) else "")


def function_at(path: str) -> Function | None:
    module, _, name = path.rpartition(".")
    return FUNCTIONS.get(family(path), {}).get(name) if _is_as_known(module) else None


def _is_as_known(module: str) -> bool:
    """Other parts of NumPy and SciPy give the same names other meanings: polyadd, power, e."""
    return family(module) != "numpy" or module.removesuffix(".linalg") in _FAMILIES


def offers(module: str, name: str) -> bool:
    """Whether `from module import *` is known to bring the name."""
    kind = family(module)
    is_plot = name in PLOTS and kind in ("control", "signal", "sympy")
    if name in ("max", "min"):
        return False  # a star leaves the built-in ones
    return is_plot or name in FUNCTIONS.get(kind, ()) or name in _CONSTANTS.get(kind, ())


def member(path: str) -> Any:
    """A constant's value; anything else stays a name."""
    module, _, name = path.rpartition(".")
    constant = _CONSTANTS.get(family(path), {}).get(name)
    return constant() if constant and (name == "pi" or _is_as_known(module)) else Library(path)


def call(function: Function, name: str, arguments: Sequence[Any], keywords: Mapping[str, Any]) -> Any:
    try:
        inspect.signature(function).bind(*arguments, **keywords)
    except TypeError:
        raise other_arguments(name) from None
    return function(*arguments, **keywords)


FUNCTIONS: dict[str, dict[str, Function]] = {
    "numpy": NUMPY,
    "builtins": BUILT_IN,
    "copy": {"copy": copied, "deepcopy": lambda value: copied(as_system(value))},
    "types": {"SimpleNamespace": lambda **attributes: Object(attributes)},
    "control": CONTROL,
    "signal": SIGNAL,
    "sympy": SYMPY,
}
_CONSTANTS: dict[str, dict[str, Callable[[], Any]]] = {
    "numpy": {"pi": lambda: number(pi()), "e": lambda: number(ONE.exp()), "tau": lambda: number(pi() * 2)},
    "sympy": {"pi": lambda: number(pi()), "I": lambda: algebra.J, "E": lambda: number(ONE.exp())},
    "control": {"s": building.variable, "z": partial(building.variable, "z")},
}
