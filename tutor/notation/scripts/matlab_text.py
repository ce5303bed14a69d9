"""MATLAB, Octave and Scilab text as the parser can take it. Every character keeps its place."""

from __future__ import annotations

import re

_LOOKALIKES = str.maketrans(
    {**dict.fromkeys("−–", "-"), **dict.fromkeys("‘’", "'"), **dict.fromkeys("“”", '"')}
)
# After a value, a single quote transposes.
_STRING = r"""(?<![\w)\]}.'"])'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*\""""
_MATLAB = re.compile(rf"(?P<string>{_STRING})|(?P<blank>\.\.\..*\n(?:[ \t]*[%#].*\n)*|[%#].*)")
_SCILAB = re.compile(rf"(?P<string>{_STRING})|(?P<blank>\.\.+[ \t]*(?://.*)?\n|//.*|/\*(?s:.*?)\*/)")
_PROMPT = r"K?>>|-->|octave(?:-cli)?:\d+>"
_SPELLINGS = {
    r"\bend(?:if|for|while|switch|function|_try_catch)\b": "end",
    r"!=|<>": "~=",
    rf"(?m)^[ \t]*(?:{_PROMPT}|!.*)": "",
    r"!": "~",
    r"\*\*": "^",
    # The parser is given a plain assignment; the operator is read from the text itself.
    r"[-+*/^]=(?!=)": " =",
    r"(?m)(?<=\w)(?:\+\+|--)(?=[ \t]*(?:[;,]|$))": "=1",
}
_SCILAB_SPELLINGS = {r"\b(?:then|do)\b,?": ",", r"\bselect\b": "switch", r"[%$]": "x", r"/\.(?!\d)": "/"}


def with_plain_signs(text: str) -> str:
    """The quotes, minus signs and spaces that a word processor puts in, as they were meant."""
    return re.sub(r"[^\S\n]", " ", text.translate(_LOOKALIKES))


def without_echo(text: str) -> str:
    """Of a copied console: what was printed, from its `name =` to the next prompt, as spaces."""
    lines: list[str] = []
    typed, is_echo = None, False
    for line in text.split("\n"):
        if re.match(rf"\s*(?:{_PROMPT})", line):
            typed, is_echo = line, False
        elif typed is not None and not is_echo:
            is_echo = _starts_echo(line, typed)
            typed += f"\n{line}"
        lines.append(" " * len(line) if is_echo else line)
    return "\n".join(lines)


def _starts_echo(line: str, typed: str) -> bool:
    if re.fullmatch(r"\s*(?:\w+\s*=|Transfer function.*|ans\s*=.*)\s*", line):
        return True
    # Octave prints a number on the line of its name, if the statement has no semicolon.
    number = re.fullmatch(r"\s*(\w+) = +[-\d.][-+\d.ei ]*", line)
    return bool(number and re.search(rf"(?m)\b{number[1]}\b[^;\n]*$", typed))


def with_wrapped_lines_joined(code: str) -> str:
    """In pasted text, a line that starts with an operator or a bracket goes on from an unfinished one."""

    lines, depth, is_open = [], 0, False
    for line in code.split("\n"):
        goes_on = is_open and not depth and re.match(r" *(?:[-+](?![-+])|[*/(])", line)
        lines.append((" " if goes_on else "\n") + line)
        depth += sum(map(line.count, "[{")) - sum(map(line.count, "]}"))
        is_open = bool((goes_on or "=" in line) and re.search(r"[\w)] *$", line))
    return "".join(lines)[1:]


def for_parser(text: str, is_scilab: bool) -> str:
    """ASCII, without comments and continuations, in MATLAB's spelling."""

    def blanked(match: re.Match[str]) -> str:
        if match["string"]:
            return match[0][0] + "x" * (len(match[0]) - 2) + match[0][0]
        return " " * len(match[0])

    code = _SCILAB.sub(blanked, text) if is_scilab else _MATLAB.sub(blanked, _without_block_comments(text))
    for pattern, spelling in (_SPELLINGS | _SCILAB_SPELLINGS if is_scilab else _SPELLINGS).items():
        code = re.sub(pattern, lambda match, new=spelling: new.ljust(len(match[0])), code)  # type: ignore[misc]
    return re.sub(r"[^\n -~]", "x", code)


def _without_block_comments(text: str) -> str:
    """Each mark stands alone on its line, and they nest."""
    lines, depth = [], 0
    for line in text.split("\n"):
        if line.strip() in ("%{", "#{"):
            depth += 1
        lines.append("%".ljust(len(line)) if depth and line else line)
        if depth and line.strip() in ("%}", "#}"):
            depth -= 1
    return "\n".join(lines)
