"""The forms that a file of problems may take (YAML, or a list of functions), brought to one tree."""

from __future__ import annotations

import re
from pathlib import Path

from tutor.files.fields import Faults
from tutor.files.yaml_tree import Node, load_yaml

_Lines = list[tuple[int, str]]


def problem_tree(text: str, path: Path, faults: Faults) -> Node:
    """A mapping, as the YAML form of the same problems would give."""
    root = load_yaml(text, str(path)) if is_yaml(text, path) else _function_list(_lines(text), faults)
    if isinstance(root.value, list):
        return Node(((Node("problems", 1), root),), 1)
    return root


def _lines(text: str) -> _Lines:
    numbered = ((n, line.strip()) for n, line in enumerate(text.split("\n"), start=1))
    return [(n, line) for n, line in numbered if line and line[0] not in "#%"]


def is_yaml(text: str, path: Path) -> bool:
    lines = _lines(text)
    if any(re.match(r"[{\"']*[A-Za-z_][\w -]*[\"']?\s*:(?!=)", line) for _, line in lines):
        return True
    starts_as_list = bool(lines) and lines[0][1].startswith(("- ", "– ", "— ", "• ", "--", "["))
    return starts_as_list and path.suffix.lower() in (".yaml", ".yml")


def _function_list(lines: _Lines, faults: Faults) -> Node:
    if len(lines) > 1 and all(line.startswith("- ") for _, line in lines):
        faults.add(lines[0][0], "Are these dashes bullets or minus signs? Drop them, or name the file .yaml.")
    for n, line in lines:
        if re.fullmatch(r"[A-Za-z]\w*\s*=[-\d.,\s\[\]]+;?", line):
            faults.add(
                n, "In a list each line is a function. Put values under 'set:' in YAML, or name a script .m."
            )
    return Node([Node(line, n) for n, line in lines], 1)
