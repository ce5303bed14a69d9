"""A comma, a point or a space between digits may be part of a number, or stand between two."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from tutor.checking.answers import Entries, Entry
from tutor.messages import locale

_POINTED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:\.\d{3})+(?!\d)")
_SPACED = re.compile(r"(?<![\d.,^])[1-9]\d{0,2}(?:[ \xa0]\d{3})+(?!\d)")


def comma_readings(entries: Entries) -> list[Entries]:
    """Every reading, the likeliest first."""
    if not locale().has_decimal_comma:
        return list(
            dict.fromkeys([entries, _joined(entries, ".", r"\d"), _joined(entries, "", r"\d{3}(?!\d)")])
        )
    entries = _changed(entries, _plain)
    return list(dict.fromkeys(one for own in (_regrouped(entries), entries) for one in _local_readings(own)))


def _local_readings(entries: Entries) -> list[Entries]:
    """A point groups thousands, though a calculator's 1.234 is no less likely."""
    ungrouped = _changed(entries, lambda text: _POINTED.sub(_digits, text))
    readings = [_joined(entries, ".", r"\d"), _joined(ungrouped, ".", r"\d"), entries, ungrouped]
    is_list = any(re.search(r"\d\.\d+\.(?!10\s*[\^⁰-⁹¹²³⁻])\d", one.text) for one in readings[1])  # 2,30,200
    return readings[2:] if is_list else readings


def _plain(text: str) -> str:
    """1 500, the Spanish 2'5, the Swiss 1'500, and the French 2.10⁻³ with its exponent on the line."""
    text = re.sub(r"(?<=\d)['’](?=\d)", ".", _SPACED.sub(_digits, text))
    return re.sub(r"(?<=\d)(?<!\b0)[.·×x]10(?=[-−–]\d{1,2}(?![\d.,]))", "e", text).replace("e−", "e-")


def _digits(number: re.Match[str]) -> str:
    return re.sub(r"\D", "", number[0])


def _reading_of(entry: Entry, text: str, typed: str) -> Entry:
    """In English, a report shows how it was read."""
    return replace(entry, text=text, typed=typed if locale().has_decimal_comma else "")


def _changed(entries: Entries, change: Callable[[str], str]) -> Entries:
    texts = (change(entry.text) for entry in entries)
    return tuple(
        entry if text == entry.text else _reading_of(entry, text, entry.shown)
        for entry, text in zip(entries, texts, strict=True)
    )


def _regrouped(entries: Entries) -> Entries:
    joined: list[Entry] = []
    for entry in entries:
        is_group = entry.spaced and re.match(r"\d{3}(?!\d)", entry.text)
        if is_group and re.fullmatch(r"[-+−]?[1-9]\d{0,2}(?: \d{3})*", joined[-1].shown):
            before = joined.pop()
            entry = _reading_of(before, before.text + entry.text, f"{before.shown} {entry.shown}")
        joined.append(entry)
    return tuple(joined)


def _joined(entries: Entries, mark: str, following: str) -> Entries:
    joined: list[Entry] = []
    for entry in entries:
        text, typed = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", mark, entry.text), entry.shown
        if entry.glued and joined and re.match(following, text):
            before = joined.pop()
            text, typed = before.text + mark + text, f"{before.shown},{typed}"
        joined.append(entry if text == entry.text else replace(_reading_of(entry, text, typed), glued=False))
    return tuple(joined)
