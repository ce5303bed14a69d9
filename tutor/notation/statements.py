"""The input cut into statements, each without its label: `K = 5; G(s) = K/s` is two."""

from __future__ import annotations

import re
from dataclasses import dataclass

from tutor.errors import InputError
from tutor.notation.source import Source

DISCRETE_TIME = "This is a discrete-time system. The method needs a continuous-time function of s."

_LABEL = re.compile(r"([A-Za-z]\w*)\s*(\(\s*(?:[sSp]|[ji]\s*\*?\s*w)\s*\))?")
_NEW_ASSIGNMENT = re.compile(r"\s*[A-Za-z]\w*\s*(?:\([^()\n]*\))?\s*=")
_NO_FUNCTION = re.compile(
    r"(?:import|from|syms|pkg)\s.*|(?:clc|clear|close|figure|grid|hold)\b[\w ]*"
    r"|[\w.]*\b(?:bode\w*|margin|show)\s*\(.*\)|[sp]\s*=\s*[\w.]*\b(?:symbols|Symbol)\(.*\)"
)


@dataclass(frozen=True)
class Statement:
    """`with_argument` tells G(s) = ... from G = ..."""

    name: str | None
    with_argument: bool
    body: Source


def statements(source: Source) -> list[Statement]:
    if discrete := re.search(r"Sample time|Discrete-time|\w\s*\(\s*z\s*\)\s*=", source.text):
        raise InputError(DISCRETE_TIME, source.span(*discrete.span()))
    parts = [part.strip() for part in _split(_with_bar_as_slash(source))]
    found = [_labelled(part) for part in parts if part.text and not _NO_FUNCTION.fullmatch(part.text)]
    for statement in found[:-1]:
        if statement.name is None:
            span = statement.body.span(0, len(statement.body.text))
            raise InputError(
                "There is more than one function here. Give one, or put several in a file.", span
            )
    return found


def _with_bar_as_slash(source: Source) -> Source:
    """MATLAB and python-control print a fraction on three lines, with a row of dashes for the bar."""
    match = re.search(r"(?m)^(.*\S.*)\n(.*?)-{3,}[ ]*\n(.*\S.*)$", source.text)
    if not match:
        return source
    above, before, below = (source[slice(*match.span(n))] for n in (1, 2, 3))
    return source[: match.start()] + before + "(" + above + ")/(" + below + ")" + source[match.end() :]


def _top_level(source: Source, characters: str) -> list[int]:
    depth, found = 0, []
    for position, character in enumerate(source.text):
        depth += (character in "([{") - (character in ")]}")
        if depth <= 0 and character in characters:
            found.append(position)
    return found


def _split(source: Source) -> list[Source]:
    text, parts, start = source.text, [], 0
    for position in _top_level(source, ";\n"):
        next_line = text[position + 1 :].split("\n", 1)[0].strip()
        if (
            text[position] == ";"
            or _NEW_ASSIGNMENT.match(text, position)
            or _NO_FUNCTION.fullmatch(next_line)
            or _NO_FUNCTION.fullmatch(text[start:position].strip())
        ):
            parts.append(source[start:position])
            start = position + 1
    return [*parts, source[start:]]


def _labelled(source: Source) -> Statement:
    source = source.replace(r"(?<=[\w)\]}])\s*[.,]$", "")
    signs = _top_level(source, "=")
    if not signs:
        return Statement(None, False, source)
    head = source.text[: signs[-1]]
    if re.search(r"[-+]|(?<![\w{])\d", head) or not head.strip():
        message = "Only a name such as G(s) may stand before '='. Give one side of the equation."
        raise InputError(message, source.span(signs[-1], signs[-1] + 1))
    body = source[signs[-1] + 1 :].strip()
    if not body.text:
        raise InputError("The function is missing after '='.", source.span(signs[-1], signs[-1] + 1))
    label = _LABEL.fullmatch(head.split("=")[0].strip(" \n:"))
    return Statement(label[1].replace("_", "") if label else None, bool(label and label[2]), body)
