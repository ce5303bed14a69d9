"""Sentences in the reader's language. A message is a whole sentence, and its holes are named: %(name)s."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from gettext import NullTranslations

_ENGLISH = NullTranslations()
_catalogue: ContextVar[NullTranslations] = ContextVar("catalogue", default=_ENGLISH)


def catalogue() -> NullTranslations:
    return _catalogue.get()


@contextmanager
def speaking(translations: NullTranslations) -> Iterator[None]:
    """Messages come from this catalogue inside the block, in this thread alone."""
    token = _catalogue.set(translations)
    try:
        yield
    finally:
        _catalogue.reset(token)


def gettext(message: str, /, **holes: object) -> str:
    return catalogue().gettext(message) % holes


def ngettext(singular: str, plural: str, count: int, /, **holes: object) -> str:
    """`count` chooses the form, and fills the hole of that name."""
    return catalogue().ngettext(singular, plural, count) % {"count": count, **holes}


def N_(message: str) -> str:
    """Marks a message for extraction where it is stored. `gettext` translates it where it is used."""
    return message
