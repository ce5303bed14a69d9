"""The words that a student types among numbers, in the reader's language. English is always read too."""

from __future__ import annotations

import re
from functools import cache

from tutor.messages import Locale, locale, pgettext


@cache
def _words(_: Locale) -> dict[str, list[str]]:
    """By the English word. A catalogue lists its own with a bar between them, the usual one first."""
    listed = {
        "none": pgettext("typed", "none"),
        "and": pgettext("typed", "and"),
        "or": pgettext("typed", "or"),
        "from": pgettext("typed", "from"),
        "to": pgettext("typed", "to"),
        "per": pgettext("typed", "per"),
        "decade": pgettext("typed", "decade"),
        "octave": pgettext("typed", "octave"),
        "degrees": pgettext("typed", "degrees"),
        "flat": pgettext("typed", "flat"),
        "zero": pgettext("typed", "zero"),
        "infinite": pgettext("typed", "infinite"),
        "yes": pgettext("typed", "yes"),
        "no": pgettext("typed", "no"),
        "stable": pgettext("typed", "stable"),
        "not stable": pgettext("typed", "not stable"),
        "marginal": pgettext("typed", "marginal"),
        "all": pgettext("typed", "all"),
        "type": pgettext("typed", "type"),
        "about": pgettext("typed", "about"),
        "between": pgettext("typed", "between"),
        "for": pgettext("typed", "for"),
        "radians": pgettext("typed", "radians"),
        "dB": pgettext("typed", "dB"),
        "is": pgettext("typed", "is"),
        "system": pgettext("typed", "system"),
        "asymptotically": pgettext("typed", "asymptotically"),
        "error": pgettext("typed", "error"),
        "filter": pgettext("typed", "filter"),
        "low-pass": pgettext("typed", "low-pass"),
        "high-pass": pgettext("typed", "high-pass"),
        "band-pass": pgettext("typed", "band-pass"),
        "band-stop": pgettext("typed", "band-stop"),
        "all-pass": pgettext("typed", "all-pass"),
        "hint": pgettext("typed", "hint"),
        "show": pgettext("typed", "show"),
        "skip": pgettext("typed", "skip"),
        "quit": pgettext("typed", "quit"),
    }
    return {word: own.split("|") for word, own in listed.items()}


def first_word(english: str) -> str:
    return _words(locale())[english][0]


def any_word(english: str) -> str:
    """A pattern for it in either language."""
    return f"(?:{'|'.join(map(re.escape, dict.fromkeys([english, *_words(locale())[english]])))})"


@cache
def _translator(local: Locale) -> tuple[re.Pattern[str], dict[str, str]]:
    spelled = {own: word for word, spellings in _words(local).items() for own in spellings}
    # A word of one letter must stand alone, or 2e3 would hold an "and".
    forms = (
        rf"(?<!\S){re.escape(own)}(?!\S)" if len(own) == 1 else rf"(?<![^\W\d]){_loosely(own)}(?![^\W\d])"
        for own in sorted(spelled, key=len, reverse=True)
    )
    return re.compile("|".join(forms), re.IGNORECASE), {_key(own): word for own, word in spelled.items()}


def _loosely(own: str) -> str:
    """A pattern for it with a hyphen, a space or neither between its words, and with either apostrophe."""
    return "[- ]?".join(map(re.escape, re.split("[- ]", own))).replace("’", "['’]")


def _key(own: str) -> str:
    return re.sub("[- '’]", "", own.casefold())


def in_english(text: str) -> str:
    if locale().code == "en":
        return text
    pattern, english = _translator(locale())
    return pattern.sub(lambda found: english.get(_key(found[0]), found[0]), text.replace("\xa0", " "))
