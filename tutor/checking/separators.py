"""A comma, a point or a space between digits may be part of a number, or stand between two."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import combinations

from tutor.checking.answers import Entries, Entry
from tutor.messages import locale

_POINTED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:\.\d{3})+(?!\d)")
_SPACED = re.compile(r"(?<![\d.,^])[1-9]\d{0,2}(?:[ \xa0]\d{3})+(?!\d)")
_MOST_DOUBTS = 4


def comma_readings(entries: Entries) -> list[Entries]:
    """Every reading, the likeliest first."""
    if not locale().has_decimal_comma:
        return list(
            dict.fromkeys([entries, _joined(entries, ".", r"\d"), _joined(entries, "", r"\d{3}(?!\d)")])
        )
    plain = _changed(entries, _plain)
    spacings = [*_regroupings(plain), *_regroupings(_cut_at_spaces(entries))]
    return list(dict.fromkeys(one for own in dict.fromkeys(spacings) for one in _local_readings(own)))


def _local_readings(entries: Entries) -> list[Entries]:
    """A point groups thousands, though a calculator's 1.234 is no less likely."""
    ungrouped = _changed(entries, lambda text: _POINTED.sub(_digits, text))
    readings = [_joined(entries, ".", r"\d"), _joined(ungrouped, ".", r"\d"), entries, ungrouped]
    if any(re.search(r"\d\.\d+\.(?!10\s*[\^⁰-⁹¹²³⁻])\d", one.text) for one in readings[1]):
        # A list, as in 2,30,200 or 0,5,20.
        return [*readings[2:], _joined(entries, ".", r"\d", after="-?0")]
    return readings


def _plain(text: str) -> str:
    """1 500, the Spanish 2'5, the Swiss 1'500, and the French 2.10⁻³ with its exponent on the line."""
    text = re.sub(r"(?<=\d)['’](?=\d)", ".", _SPACED.sub(_digits, text))
    return re.sub(r"(?<=\d)(?:(?<!\b0)\.| ?[·×x*] ?)10[-−–](?=\d{1,2}(?!\d|[.,]\d))", "e-", text)


def _cut_at_spaces(entries: Entries) -> Entries:
    """Of 1; 20 500, into three. As a decimal that is cut at its comma, this counts only if all is right."""
    cut: list[Entry] = []
    for entry in entries:
        first, *others = entry.text.split() if re.fullmatch(r"\d+(?: \d+)+", entry.text) else [entry.text]
        cut += [
            replace(entry, text=first),
            *(Entry(text, entry.line, glued=True, spaced=True) for text in others),
        ]
    return tuple(cut)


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


def _regroupings(entries: Entries) -> list[Entries]:
    """Each space before three digits may be within a number, and one before a zero is. Most joined first."""
    groups = [n for n, entry in enumerate(entries) if entry.spaced and re.match(r"\d{3}(?!\d)", entry.text)]
    certain = {n for n in groups if entries[n].text[0] == "0"}
    free = [n for n in groups if n not in certain]
    counts = range(len(free), -1, -1) if len(free) <= _MOST_DOUBTS else (len(free), 0)
    return [_regrouped(entries, {*certain, *chosen}) for n in counts for chosen in combinations(free, n)]


def _regrouped(entries: Entries, groups: Collection[int]) -> Entries:
    joined: list[Entry] = []
    for n, entry in enumerate(entries):
        if n in groups and re.fullmatch(r"[-+−]?[1-9]\d{0,2}(?: \d{3})*", joined[-1].shown):
            before = joined.pop()
            joined.append(_reading_of(before, before.text + entry.text, f"{before.shown} {entry.shown}"))
        else:
            joined.append(entry)
    return tuple(joined)


def _joined(entries: Entries, mark: str, following: str, after: str = "(?s).*") -> Entries:
    joined: list[Entry] = []
    for entry in entries:
        text, typed = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", mark, entry.text), entry.shown
        is_cut = entry.glued and not entry.spaced
        if is_cut and joined and re.match(following, text) and re.fullmatch(after, joined[-1].text):
            before = joined.pop()
            text, typed = before.text + mark + text, f"{before.shown},{typed}"
        joined.append(entry if text == entry.text else replace(_reading_of(entry, text, typed), glued=False))
    return tuple(joined)
