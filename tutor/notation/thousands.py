"""1.500, 1,500 and 1 500, as meant by an author who writes decimal commas."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from tutor.errors import InputError
from tutor.messages import gettext, locale
from tutor.notation.scripts.languages import is_program
from tutor.notation.source import CALL

_THIN_SPACE = "\u202f"
_START = r"(?<![\w.,^])[1-9]\d{0,2}"
_END = r"(?!\d|[.,]\d|[eE][-+]?\d)"
_ONE_POINT = re.compile(rf"{_START}\.\d{{3}}{_END}")
_POINTS = re.compile(rf"{_START}(?:(?:\.\d{{3}}){{2,}}(?!\d)|\.\d{{3}}(?=,\d))")
_SPACES = re.compile(rf"(?<!\^ ){_START}(?:[ \xa0]\d{{3}})+(?!\d|\s*\^)")
_DECIMALS = re.compile(rf"({_START})(?:,|\{{,\}})(\d{{3}}){_END}")
# A list of its own, as in corners=[10 100], unless semicolons separate its entries.
_LIST = re.compile(r"(\[[^\[\];]*\])")
_COMMA_IN_NUMBER = re.compile(r"(?<![\w.^])(?<!\*\*)\d+,\d+")


def as_meant(text: str) -> str:
    """Of what sets a problem: a text of the same length that reads alike in every language.

    1.414 is a decimal, unless a decimal comma stands beside it. In a script or a call, every point is.
    """
    if not locale().has_decimal_comma or is_program(text):
        return text
    if CALL.search(text):
        _refuse_commas_in_call(text)
        return text
    for found in _ONE_POINT.finditer(text):
        if found[0].endswith("0") or re.search(r"\d,\d", text):
            raise _ambiguous(found, *found[0].split("."))
    # With a variable and no bar, two numbers may be a fraction that lost it.
    joins = bool(re.search(r"[/=]|\\frac", text)) or not re.search(r"\d[sp]\b|\b[sp]\b", text)
    lists = [found.span() for found in _LIST.finditer(text)]

    def unless_listed(change: Callable[[re.Match[str]], str]) -> Callable[[re.Match[str]], str]:
        return lambda found: found[0] if any(a < found.start() < b for a, b in lists) else change(found)

    text = _POINTS.sub(_thinly_spaced, _DECIMALS.sub(unless_listed(_with_point), text))
    return _SPACES.sub(unless_listed(_thinly_spaced), text) if joins else text


def _with_point(found: re.Match[str]) -> str:
    """Nobody pads decimals with zeros, so 50,000 stays in doubt."""
    if found[2].endswith("0"):
        raise _ambiguous(found, found[1], found[2])
    return f"{found[1]}.{found[2]}".rjust(len(found[0]))


def _ambiguous(found: re.Match[str], before: str, after: str) -> InputError:
    message = gettext(
        "'%(text)s' is ambiguous: it could mean %(one)s or %(other)s. Write one of them.",
        text=found[0],
        one=before + after,
        other=f"{before},{after}".rstrip("0").rstrip(","),
    )
    return InputError(message, found.span(), found.string)


def _refuse_commas_in_call(text: str) -> None:
    """[1,2,5] is plainly a list. [0,5 1] and feedback(2,5/s) are not what they would be read as."""
    rows = [row.span() for row in re.finditer(r"\[[^\[\]]*\]", text) if not re.search(r"\d +[-+]?\d", row[0])]
    for found in _COMMA_IN_NUMBER.finditer(text):
        if not any(start < found.start() < end for start, end in rows):
            message = gettext(
                "In a call, a comma separates. Use a decimal point, or put a space after the comma."
            )
            raise InputError(message, found.span(), text)


def each_as_meant(parameters: Mapping[str, str]) -> dict[str, str]:
    return {name: as_meant(value) for name, value in parameters.items()}


def _thinly_spaced(number: re.Match[str]) -> str:
    return re.sub(r"\D", _THIN_SPACE, number[0])
