"""The input cut into statements, each without its label: `K = 5; G(s) = K/s` is two."""

from __future__ import annotations

import re
from dataclasses import dataclass

from tutor.errors import InputError
from tutor.messages import N_, gettext
from tutor.notation.source import PLOTS, Source

DISCRETE_TIME = N_("This is a discrete-time system. The method needs a continuous-time function of s.")

_ARGUMENT = r"\(\s*(?:[sSp]|[ji]\s*\*?\s*w|w)\s*\)"
_LABEL = re.compile(rf"([A-Za-z]\w*)\s*({_ARGUMENT})?")
_ASSIGNMENT = re.compile(r"\s*[A-Za-z][\w.]*\s*(?:\([^()\n]*\))?\s*=")
_PLOT = re.compile(rf"(?:[\w\s,\[\]~]*=\s*)?((?:{'|'.join(PLOTS)})\s*\()")
_DELAY_PROPERTY = re.compile(r"(?i)([a-z]\w*)\.(?:input|output|io)delay\s*")
_NO_FUNCTION = re.compile(
    r"(?:import|from|syms|pkg)\s.*|(?:clc|clear|close|figure|grid|hold|format)\b[\w ]*(?:\(.*\))?"
    r"|(?:\w+\.)?(?:title|xlabel|ylabel|legend|subplot|show|print|disp)\s*\(.*\)"
    r"|[sp]\s*=\s*[\w.]*\b(?:symbols|Symbol)\(.*\)"
)
_EQUATION_NUMBER = re.compile(r"(?<=[\ds)}\]])[\s,.]*\s\{?\s*(\(\d[\d.]*\))\}?$|^(\(\d[\d.]*\))\s+(?=\\|\s)")


@dataclass(frozen=True)
class Statement:
    """`with_argument` tells G(s) = ... from G = ..."""

    name: str | None
    with_argument: bool
    body: Source

    @property
    def is_plot(self) -> bool:
        return bool(_PLOT.match(self.body.text))

    @property
    def is_number(self) -> bool:
        return bool(re.fullmatch(r"(?:[-+*/^\d.,\s(){}]|pi|(?<=\d)e)+", self.body.text))

    def refusal(self, message: str) -> InputError:
        return InputError(message, self.body.span(0, len(self.body.text)))


def statements(source: Source) -> list[Statement]:
    """In the order to work them out, ending with what is plotted, or else with the last that is no number."""
    if discrete := re.search(r"Sample time|Discrete-time|\w\s*\(\s*z\s*\)\s*=", source.text):
        raise InputError(gettext(DISCRETE_TIME), source.span(*discrete.span()))
    parts = [part.strip() for part in _split(_with_bar_as_slash(_unwrapped(source.strip())))]
    found = [_labelled(part) for part in parts if part.text and not _NO_FUNCTION.fullmatch(part.text)]
    plots = [n for n, statement in enumerate(found) if statement.is_plot]
    if len({found[n].body.text.partition("(")[2] for n in plots}) > 1:
        raise found[plots[0]].refusal(gettext("Several different functions are plotted here. Keep one."))
    if not found:
        return []
    last = (plots or [n for n, statement in enumerate(found) if not statement.is_number] or [len(found) - 1])[
        -1
    ]
    before = [statement for statement in found[:last] if not statement.is_plot]
    # In "K/(s+1), K = 10" the value follows its use.
    after = (
        [] if plots else [s for s in found[last + 1 :] if s.name not in {b.name for b in before if b.name}]
    )
    for statement in (*after, *before):
        if statement.name is None:
            raise statement.refusal(
                gettext("There is more than one function here. Give one, or put several in a file.")
            )
    return [*after, *before, found[last]]


def _unwrapped(source: Source) -> Source:
    """Without braces round a whole equation, and without the number of an exercise."""
    if (
        source.text[:1] == "{"
        and source.text[-1] == "}"
        and "=" in source.text
        and not _top_level(source, "=")
    ):
        source = source[1:-1].strip()
    if number := _EQUATION_NUMBER.search(source.text):
        message = gettext(
            "This could be an equation number or a factor. Remove it, or multiply by it with *."
        )
        raise InputError(message, source.span(*number.span(number.lastindex or 0)))
    return source.replace(r"^\(?\w{1,2}[.)]\s+(?=[A-Za-z]\w*\s*(?:\([^()]*\))?\s*=)", "")


def _with_bar_as_slash(source: Source) -> Source:
    """MATLAB and python-control print a fraction on three lines, with a row of dashes for the bar."""
    match = re.search(r"(?m)^(.*\S.*)\n(?: *y1:)?(.*?)-{3,}[ ]*\n(.*\S.*)$", source.text)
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
    for position in _top_level(source, ";,\n"):
        so_far = text[start:position].strip()
        following = re.split(r"[\n;]", text[position + 1 :], maxsplit=1)[0].strip()
        is_command = bool(_PLOT.match(following) or _NO_FUNCTION.fullmatch(following))
        if text[position] == ",":
            # The commas of "w, mag, phase = bode(G)" and of "import a, b" end nothing.
            ends = not re.fullmatch(r"[\w\s,.]*", so_far) and (
                is_command or bool(_ASSIGNMENT.match(following))
            )
        else:
            was_command = bool(_PLOT.match(so_far) or _NO_FUNCTION.fullmatch(so_far))
            ends = (
                text[position] == ";" or is_command or was_command or bool(_ASSIGNMENT.match(text, position))
            )
        if ends:
            parts.append(source[start:position])
            start = position + 1
    return [*parts, source[start:]]


def _labelled(source: Source) -> Statement:
    source = source.replace(r"(?<=[\w)\]}])\s*[.,]$", "")
    if plot := _PLOT.match(source.text):
        return Statement(None, False, source[plot.start(1) :])
    signs = _top_level(source, "=")
    if not signs:
        return Statement(None, False, source)
    head, body = source.text[: signs[-1]], source[signs[-1] + 1 :].strip()
    sign = source.span(signs[-1], signs[-1] + 1)
    if not body.text:
        raise InputError(gettext("The function is missing after '='."), sign)
    if delayed := _DELAY_PROPERTY.fullmatch(head):
        return Statement(
            delayed[1].replace("_", ""), False, source[: delayed.end(1)] + "*exp(-s*(" + body + "))"
        )
    label = _LABEL.fullmatch(head.split("=")[0].strip(" \n:"))
    stray = r"[-+.]|(?<![\w{])\d"
    if not label:
        stray += r"|\bs\b"
    if re.search(stray, re.sub(_ARGUMENT, "", head)) or not head.strip():
        raise InputError(
            gettext("Only a name such as G(s) may stand before '='. Give one side of the equation."), sign
        )
    return Statement(label[1].replace("_", "") if label else None, bool(label and label[2]), body)
