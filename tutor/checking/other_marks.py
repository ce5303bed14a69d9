"""Lists of numbers with neither commas nor semicolons: 1 / 20 / 500, 0 → -20 → -40, w1=1 w2=20."""

from __future__ import annotations

import re
from dataclasses import replace

from tutor.checking.answers import MAX_ENTRY_LENGTH, Entries, Entry

_LABEL = r"[^\W\d]\w{0,8} ?= ?"
_NUMBER = re.compile(
    rf"(?:{_LABEL})?[-+−]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?(?: ?(?:°|[^\W\d]+(?:/[^\W\d]+)?))?", re.IGNORECASE
)
_SEPARATORS = re.compile(rf"[|&<\t]|(?<=[\w°]) (?={_LABEL})")
_OPERATORS = (re.compile(r"/(?= *[-+−]?\d)"), re.compile(r" [-–] "), re.compile(r"[→⇒]|[-=]+>"))


def with_other_marks(readings: list[Entries]) -> list[Entries]:
    """The same readings, and after them those that cut a lone entry into plain numbers."""
    lone = [one[0] for one in readings if len(one) == 1 and len(one[0].text) <= MAX_ENTRY_LENGTH]
    cuts = [_cut(entry, mark) for entry in lone for mark in (_SEPARATORS, *_OPERATORS)]
    return [*readings, *filter(None, cuts)]


def _cut(entry: Entry, mark: re.Pattern[str]) -> Entries:
    """Empty, unless that gives several plain numbers."""
    texts = [part.strip() for part in mark.split(entry.text)]
    shown = [part.strip() for part in mark.split(entry.shown)]
    if len(texts) < 2 or len(texts) != len(shown) or not all(map(_NUMBER.fullmatch, texts)):
        return ()
    return tuple(
        replace(entry, text=text, typed=typed, is_operand=mark in _OPERATORS)
        for text, typed in zip(texts, shown, strict=True)
    )
