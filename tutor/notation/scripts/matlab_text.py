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
_SPELLINGS = {
    r"\bend(?:if|for|while|switch|function|_try_catch)\b": "end",
    r"!=|<>": "~=",
    r"(?m)^[ \t]*(?:>>|-->|!.*)": "",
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
