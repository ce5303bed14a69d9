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
# The body of a cell under any other of IPython's %% lines is not run as it stands.
_OTHER_CELL = re.compile(r"\s*%%(?!(?:time|capture|prun)\b)")
_PROMPT = re.compile(r"[ \t]*(?:>>>|\.\.\.:?|In ?\[\d*\]:)(?: |$)")
_TIMED = re.compile(r"(?m)^%time +")


def parse(script: Script) -> list[ast.Module | InputError]:
    """One for each cell. A cell that is no Python does not run, and stands as its error."""
    starts = [script.line_starts[line - 1] for line in script.cells] or [0]
    return [_cell(script.text[start:end], start) for start, end in pairwise([*starts, len(script.text)])]


def _cell(text: str, offset: int) -> ast.Module | InputError:
    # The parser ends a line at a form feed, and takes no space but a plain one.
    text = re.sub(r"[^\S\n\t]", " ", text)
    if _OTHER_CELL.match(text):
        return ast.Module([], [])
    lines = text.split("\n")
    plain = _tree(lines, offset, [0] * len(lines))
    if isinstance(plain, ast.Module):
        return plain
    text = _TIMED.sub(lambda match: "0;".ljust(len(match[0])), text)
    lines = _MAGIC.sub(_without_magic, text).split("\n")
    return _tree(lines, offset, _prompts(lines) if re.search(r">>>|In ?\[", text) else _indents(lines))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _prompts(lines: list[str]) -> list[int]:
    """How much of each line of a copied console is a prompt, or was printed."""
    widths, last, is_output = [], "", False
    for line in lines:
        if prompt := _PROMPT.match(line):
            last, is_output = prompt[0], "In" not in prompt[0] and ":" not in prompt[0]
            widths.append(len(last))
        elif is_output := is_output or line.lstrip().startswith("Out["):
            widths.append(len(line))
        else:
            widths.append(len(last) if _indent(line) >= len(last) else 0)
    return widths


def _indents(lines: list[str]) -> list[int]:
    """Of lines that were copied from inside a block. The first may have lost its own."""
    code = [line for line in lines if line.strip() and not line.lstrip().startswith("#")]
    if any(line.lstrip()[0] in "+-*/(" for line in code) or (code and _indent(code[0])):
        margin = min(map(_indent, code), default=0)
    else:
        margin = min(map(_indent, code[1:]), default=0)
    return [min(margin, _indent(line)) for line in lines]


def _without_magic(match: re.Match[str]) -> str:
    return (match[1] + ("exec()" if _RUNS_CODE.match(match[0]) else "0")).ljust(len(match[0]))


def _tree(lines: list[str], offset: int, skipped: list[int]) -> ast.Module | InputError:
    """`skipped` is how many characters of each line are no code."""
    starts = [offset]
    for line in lines:
        starts.append(starts[-1] + len(line) + 1)
    cut = [line[width:] for line, width in zip(lines, skipped, strict=True)]
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse("\n".join(cut))
    except SyntaxError as error:
        row = min(max(error.lineno or 1, 1), len(lines)) - 1
        start = starts[row] + min(skipped[row] + max((error.offset or 1) - 1, 0), len(lines[row]))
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
        return starts[row - 1] + skipped[row - 1] + characters

    for node in ast.walk(tree):
        if isinstance(node, ast.expr | ast.stmt):
            start = place(min(node.lineno, len(cut)), node.col_offset)
            end = place(min(node.end_lineno or node.lineno, len(cut)), node.end_col_offset or 0)
            node.span = (start, end)  # type: ignore[union-attr]
    return tree
