"""1.500, 1,500 and 1 500, as meant by an author who writes decimal commas."""

from __future__ import annotations

import re
from collections.abc import Mapping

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
# Nobody pads decimals with zeros, so 50,000 stays in doubt.
_DECIMALS = re.compile(rf"({_START}),(\d\d[1-9]){_END}")


def as_meant(text: str) -> str:
    """Of what sets a problem: a text of the same length that reads alike in every language.

    1.414 is a decimal, unless a decimal comma stands beside it. In a script, every point is.
    """
    if not locale().has_decimal_comma or is_program(text) or CALL.search(text):
        return text
    for found in _ONE_POINT.finditer(text):
        if found[0].endswith("0") or re.search(r"\d,\d", text):
            message = gettext(
                "'%(text)s' is ambiguous: it could mean %(one)s or %(other)s. Write one of them.",
                text=found[0],
                one=found[0].replace(".", ""),
                other=found[0].replace(".", ",").rstrip("0").rstrip(","),
            )
            raise InputError(message, found.span(), text)
    text = _POINTS.sub(_thinly_spaced, text)
    # With a variable and no bar, two numbers may be a fraction that lost it.
    if re.search(r"[/=]|\\frac", text) or not re.search(r"\d[sp]\b|\b[sp]\b", text):
        text = _SPACES.sub(_thinly_spaced, text)
    return _DECIMALS.sub(r"\1.\2", text)


def each_as_meant(parameters: Mapping[str, str]) -> dict[str, str]:
    return {name: as_meant(value) for name, value in parameters.items()}


def _thinly_spaced(number: re.Match[str]) -> str:
    return re.sub(r"\D", _THIN_SPACE, number[0])
