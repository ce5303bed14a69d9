"""Python's own parser, on a script or a notebook's cells, with each node's place in the whole text."""

from __future__ import annotations

import ast
import re
import warnings
from itertools import pairwise

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.scripts.names import NotCodeError
from tutor.notation.scripts.script import Script

# IPython's own lines. Those that run other code become a call of exec.
_MAGIC = re.compile(r"(?m)^( *)(?:%{1,2}[a-z]|![a-z]|\?\w|[\w.]+\?+ *$).*")
_RUNS_CODE = re.compile(r" *%(?:run|load|store|reset)\b(?!_)")
_MARGIN = re.compile(r"(?m)^[ \t]*(?:>>> |\.\.\. |(?=\S)(?!(?:>>>|\.\.\.)$))")
_TIMED = re.compile(r"(?m)^%time +")


def parse(script: Script) -> list[ast.Module | InputError]:
    """One for each cell. A cell that is no Python does not run, and stands as its error."""
    starts = [script.line_starts[line - 1] for line in script.cells] or [0]
    return [_cell(script.text[start:end], start) for start, end in pairwise([*starts, len(script.text)])]


def _cell(text: str, offset: int) -> ast.Module | InputError:
    # The parser ends a line at a form feed, and takes no space but a plain one.
    text = re.sub(r"[^\S\n\t]", " ", text)
    plain = _tree(text, offset, indent=0)
    if isinstance(plain, ast.Module):
        return plain
    indent = min(map(len, _MARGIN.findall(text)), default=0)
    text = _TIMED.sub(lambda match: "0;".ljust(len(match[0])), text)
    return _tree(_MAGIC.sub(_without_magic, text), offset, indent)


def _without_magic(match: re.Match[str]) -> str:
    return (match[1] + ("exec()" if _RUNS_CODE.match(match[0]) else "0")).ljust(len(match[0]))


def _tree(text: str, offset: int, indent: int) -> ast.Module | InputError:
    """`indent` is how many characters every line starts with, such as the prompt of a session."""
    lines = text.split("\n")
    starts = [offset]
    for line in lines:
        starts.append(starts[-1] + len(line) + 1)
    cut = [line[indent:] for line in lines]
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse("\n".join(cut))
    except SyntaxError as error:
        row = min(max(error.lineno or 1, 1), len(lines)) - 1
        start = starts[row] + min(indent + max((error.offset or 1) - 1, 0), len(lines[row]))
        return NotCodeError(
            gettext("This is not valid Python (%(cause)s).", cause=error.msg), (start, start + 1)
        )
    except (RecursionError, MemoryError, ValueError):
        return InputError(
            gettext("This is nested or chained beyond the limit of Python's parser."), (offset, offset + 1)
        )

    def place(row: int, column: int) -> int:
        line = cut[row - 1]
        characters = (
            column if line.isascii() else len(line.encode(errors="replace")[:column].decode(errors="ignore"))
        )
        return starts[row - 1] + indent + characters

    for node in ast.walk(tree):
        if isinstance(node, ast.expr | ast.stmt):
            start = place(min(node.lineno, len(cut)), node.col_offset)
            end = place(min(node.end_lineno or node.lineno, len(cut)), node.end_col_offset or 0)
            node.span = (start, end)  # type: ignore[union-attr]
    return tree
