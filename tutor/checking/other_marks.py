"""Lists of numbers with neither commas nor semicolons: 1 / 20 / 500, 0 → -20 → -40, w1=1 w2=20."""

from __future__ import annotations

import re
from dataclasses import replace

from tutor.checking.answers import Entries

_LABEL = r"[^\W\d]\w{0,8} ?= ?"
_NUMBER = re.compile(
    rf"(?:{_LABEL})?[-+−]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?(?: ?(?:°|[^\W\d]+(?:/[^\W\d]+)?))?", re.IGNORECASE
)
_SEPARATORS = re.compile(rf"[|&<→⇒\t]|[-=]+>|(?<=[\w°]) (?={_LABEL})")
_OPERATORS = (re.compile(r"/(?= *[-+−]?\d)"), re.compile(r" [-–] "))
_LONGEST = 1000


def with_other_marks(readings: list[Entries]) -> list[Entries]:
    """The same readings, and after them those that cut a lone entry into plain numbers."""
    lone = [entries[0] for entries in readings if len(entries) == 1 and len(entries[0].text) <= _LONGEST]
    more = []
    for entry in lone:
        for mark in (_SEPARATORS, *_OPERATORS):
            texts, shown = ([part.strip() for part in mark.split(own)] for own in (entry.text, entry.shown))
            if 1 < len(texts) == len(shown) and all(map(_NUMBER.fullmatch, texts)):
                more.append(
                    tuple(
                        replace(entry, text=text, typed=typed, is_operand=mark in _OPERATORS)
                        for text, typed in zip(texts, shown, strict=True)
                    )
                )
    return [*readings, *more]
