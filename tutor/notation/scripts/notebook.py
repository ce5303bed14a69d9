"""The code of a Jupyter notebook."""

from __future__ import annotations

import json
from typing import Any, NamedTuple

from tutor.errors import InputError
from tutor.messages import gettext


class Notebook(NamedTuple):
    """`cells` has the number of each code cell, among all cells, by its first line in `code`."""

    code: str
    cells: dict[int, int]
    language: str


def read_notebook(text: str) -> Notebook:
    try:
        return _notebook(json.loads(text))
    except json.JSONDecodeError as error:
        raise InputError(
            gettext("This is no notebook: its JSON is damaged at line %(line)s.", line=error.lineno)
        ) from None
    except (LookupError, TypeError, AttributeError, RecursionError, ValueError):
        raise InputError(gettext("This is no notebook of format 4. Save it again from Jupyter.")) from None


def _notebook(data: Any) -> Notebook:
    code, cells, line = "", {}, 1
    for number, cell in enumerate(data["cells"], start=1):
        if cell["cell_type"] == "code":
            source = "".join(cell["source"]).replace("\r\n", "\n").replace("\r", "\n") + "\n"
            code, cells[line], line = code + source, number, line + source.count("\n")
    metadata = data.get("metadata", {})
    language = metadata.get("kernelspec", {}).get("language") or metadata.get("language_info", {}).get("name")
    return Notebook(code.encode(errors="replace").decode(), cells, str(language or "python").lower())
