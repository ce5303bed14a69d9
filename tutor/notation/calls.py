"""The calls that a typed formula may hold beside its own notation, as in feedback(10/(s(s+1)), 1)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from tutor.exact.expression import Product
from tutor.exact.real import ONE
from tutor.method.model import Construction
from tutor.notation import algebra
from tutor.notation.systems.values import System


def call(
    name: str, arguments: Sequence[Any], keywords: Mapping[str, Any]
) -> tuple[Any, tuple[Construction, ...]]:
    """Its value, and the steps that built it. A call with keywords, or by SciPy's name, is Python's."""
    from tutor.notation.scripts import matlab_library, python_library

    given = [_argument(value) for value in arguments]
    if name in matlab_library.MATLAB and not keywords:
        result = matlab_library.call(matlab_library.MATLAB[name], name, given)[0]
    else:
        tables = (python_library.FUNCTIONS[family] for family in ("control", "signal", "numpy"))
        function = next((table[name] for table in tables if name in table), matlab_library.MATLAB.get(name))
        assert function, name
        result = python_library.call(
            function, name, given, {key: _argument(v) for key, v in keywords.items()}
        )
    return (result.whole, result.constructions) if isinstance(result, System) else (result, ())


def _argument(value: Any) -> Any:
    if isinstance(value, Product) and (any(value.degrees) or value.delay):
        return System(value)
    return (
        {"None": None, "True": algebra.constant(ONE)}.get(value, value) if isinstance(value, str) else value
    )
