"""Ranges of a gain K as students write them: 0 < K < 120, K < -1 or K > 5, (0, inf)."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.reader import read_number

_SPELLINGS = {
    r"\\(?:left|right)|\\[,; ]|\$|\\text|^\s*(?:(?:for|per)\s+)?(?:(?:all|any|every)\s+(?=.*[<>]))?": "",
    r"\b[Kk]_?p\b": "K",
    r"(?i)(?:\bK\s+)?\bbetween\s+(\S+)\s+and\b": r"\1 to",
    r"(?i)(?:\bK\s+)?\bfrom\s+": "",
    r"[−–]": "-",
    r"\\leq?\b|≤|⩽|=<": "<=",
    r"\\geq?\b|≥|⩾|=>": ">=",
    r"\\infty|∞|\boo\b|(?i:\binfinity\b|\binf\b)": "inf",
    r"\\cup|∪|(?<=[\])\[])\s*[Uu]\s*(?=[\[(\]])|\{?\s*\b(?:or|and)\b\s*\}?|&+": " or ",
    r"[Kk]\s*(?:\\in\b|∈|\bin\b)": "",
}
_ALL = re.compile(r"(?i)(?:all|any|every)(?: real)?(?: k| gains?| values?)?|ℝ")


class Ranges(NamedTuple):
    """Rising, with infinite ends as such. `is_closed` says that ≤ or ≥ takes an end in."""

    spans: tuple[tuple[float, float], ...]
    is_closed: bool = False


def read_ranges(text: str) -> Ranges:
    is_union = bool(re.search(r"\bor\b|∪|\\cup", text))
    for pattern, spelling in _SPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    text = text.strip().rstrip(".")
    if _ALL.fullmatch(text):
        return Ranges(((-math.inf, math.inf),))
    if re.search("[<>]", text):
        spans = [_inequality(part.strip()) for part in re.split(r",? or |;|,\s+|,(?=[Kk])", text)]
    else:
        spans = _intervals(text)
    if any(not low < high for low, high in spans):
        raise InputError(gettext("A range must rise from its first end to its second."))
    return Ranges(_merged(sorted(spans), is_union), bool(re.search("[<>]=", text)))


def _merged(spans: list[tuple[float, float]], is_union: bool) -> tuple[tuple[float, float], ...]:
    """Conditions that overlap, as in K > 0 and K < 5, hold together unless "or" joins them."""
    merged: list[tuple[float, float]] = []
    for low, high in spans:
        if merged and low < merged[-1][1]:
            start, end = merged.pop()
            merged.append((start, max(end, high)) if is_union else (low, min(end, high)))
        else:
            merged.append((low, high))
    return tuple(merged)


def _unclear() -> InputError:
    return InputError(gettext("Write each range as in 0 < K < 120 or K > 5, with 'or' between them."))


def _end(text: str) -> float:
    if found := re.fullmatch(r"\s*([-+]?)\s*inf\s*", text):
        return -math.inf if found[1] == "-" else math.inf
    return float(read_number(text.strip()))


def _inequality(text: str) -> tuple[float, float]:
    if "<" in text and ">" in text:
        raise _unclear()
    rising = [part.strip() for part in re.split(r"[<>]=?", text)][:: 1 if "<" in text else -1]
    match [part in ("K", "k") for part in rising]:
        case [True, False]:
            return -math.inf, _end(rising[1])
        case [False, True]:
            return _end(rising[0]), math.inf
        case [False, True, False]:
            return _end(rising[0]), _end(rising[2])
    raise _unclear()


def _intervals(text: str) -> list[tuple[float, float]]:
    """Pairs of ends, in brackets of any kind or in none."""
    ends: list[str] = []
    for part in re.split(r" or |(?<=[\])\[])\s*[,;]\s*(?=[\[(\]])", text):
        inner = re.sub(r"^[\[(\]](.*)[\])\[]$", r"\1", part.strip())
        pieces = re.split(r"\s+to\s+|\.\.+|\s*;\s*|,\s+", inner)
        ends += pieces if len(pieces) > 1 else inner.split(",")
    if len(ends) % 2:
        raise _unclear()
    return [(_end(low), _end(high)) for low, high in zip(ends[::2], ends[1::2], strict=True)]
