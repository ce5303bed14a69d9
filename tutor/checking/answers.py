"""A student's answers as typed. They are read only when marked, so one bad entry spoils nothing else."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from tutor.messages import locale
from tutor.notation.quantities import Quantity
from tutor.notation.typed_words import any_word

MAX_ENTRIES = 400
MAX_ENTRY_LENGTH = 1000


@dataclass(frozen=True)
class Entry:
    """`glued` marks the 5 of [0,5, 2], which may be the decimals of the entry before it.

    `spaced` marks the 500 of 1 500, which may be its last three digits.
    An entry that was not typed, such as a drawn point, brings its `quantity`; its text is only shown.
    `symbols` are the names that it may use, with their values.
    `is_operand` marks both numbers of 100 / 10 or of 10 → 20 dB, which may as well be one value.
    `typed` is what the student wrote, where `text` is one reading of that.
    """

    text: str
    line: int | None = None
    glued: bool = False
    quantity: Quantity | None = None
    symbols: tuple[tuple[str, str], ...] = ()
    spaced: bool = False
    typed: str = field(default="", compare=False)
    is_operand: bool = False

    @property
    def shown(self) -> str:
        return self.typed or self.text

    @property
    def is_blank(self) -> bool:
        return self.quantity is None and self.text.strip() in ("", "?", "-", "_")


Entries = tuple[Entry, ...]
Answers = Mapping[str, Entries]
"""By the key of each field."""


def split_entries(text: str, line: int | None = None) -> Entries:
    """A list typed on one line, with semicolons or commas between its entries."""
    text = text.strip()
    # A unit that stands before the list, or outside its brackets, goes to the last entry.
    text = re.sub(r"(?i)^(?:in )?\(?(dB|k?Hz)\)?\s*[:=]\s*(.*\d[\])}]?)$", r"\2 \1", text)
    text = re.sub(r"(?i)^[\[({]([^\[\](){}]*[;,][^\[\](){}]*)[\])}]\s*([a-z/°]+)$", r"\1 \2", text)
    text = re.sub(r"(?i)(?<=\d)\s*[;,]?\s*(?:\((?:(?:all )?in )?|(?:all )?in )(dB|k?Hz)\)?$", r" \1", text)
    if re.fullmatch(r"\[[^\[\]]*\]|\{[^{}]*\}", text):
        text = text[1:-1]
    text = re.sub(rf",?\s+{any_word('and')}\s+", "; " if ";" in text else ", ", text.strip().rstrip(";,"))
    if not text:
        return ()
    if re.search(r"[;\n]", text):
        return tuple(Entry(part.strip(), line) for part in re.split(r"\s*;\s*\n?|\n", text))
    has_comma = locale().has_decimal_comma
    digits = r"[\d.]+(?:,\d+)?" if has_comma else r"[\d.]+"
    number = rf"[-+−]?{digits}(?:e\d+)?(?:°| ?dB| ?k?Hz| ?rad/s)?"
    if re.fullmatch(rf"{number}(?: +{number})+", text) and (has_comma or " 000" not in text):
        return tuple(Entry(part, line, spaced=n > 0) for n, part in enumerate(re.findall(number, text)))
    parts = re.split(r"(?<!\{),", text)
    return tuple(
        Entry(part.strip(), line, glued=n > 0 and part[:1].isdigit() and parts[n - 1][-1:].isdigit())
        for n, part in enumerate(parts)
    )


def interval_ends(entries: Entries) -> Entries:
    """'0.2 to 4.81' and '(0.2, 4.81)' as two entries each."""
    ends = []
    for entry in entries:
        between = (
            rf"\s+{any_word('to')}\s+|" + r"\.{2,}|,\s+|…|(?<=\d)\s*[-–]\s*(?=[\d.,]+(?:\s*\w*Hz|\s*rad/s)?$)"
        )
        for part in re.split(between, re.sub(rf"(?i)^{any_word('from')}\s+", "", entry.text)):
            text = part.strip()
            if text.count("(") + text.count("[") != text.count(")") + text.count("]"):
                text = text[1:] if text[0] in "([" else text[:-1]
            ends.append(_piece(entry, text))
    return tuple(ends)


def dashed_apart(entries: Entries) -> Entries:
    """Of values that cannot be negative: 2 - 30 - 200 is a list, and no sum."""
    pieces = []
    for entry in entries:
        parts = re.split(r"(?<=[^eE ]) *[-–] *", entry.text)
        numbers = [re.fullmatch(r"(\d+(?:[.,]\d+)?)(?: *[A-Za-z/]+)?", part) for part in parts]
        sizes = [float(number[1].replace(",", ".")) for number in numbers if number]
        if len(parts) > 1 and all(numbers) and sizes == sorted(sizes):
            pieces += [_piece(entry, part) for part in parts]
        else:
            pieces.append(entry)
    return tuple(pieces)


def _piece(entry: Entry, text: str) -> Entry:
    return replace(entry, text=text, typed=text.replace(".", ",") if "," in entry.typed else "")
