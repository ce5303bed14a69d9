"""Named values on one line, as in form=lead, phase_margin=50."""

from __future__ import annotations

import re
from collections.abc import Collection

from tutor.errors import InputError, suggestion
from tutor.messages import gettext


def read_settings(text: str) -> dict[str, str]:
    """A comma ends a value only before the next name, so it may be a decimal comma or part of a list."""
    found: dict[str, str] = {}
    for part in filter(str.strip, re.split(r"[,;]\s*(?=[A-Za-z][\w -]*=)", text.strip(" ,;"))):
        key, sign, value = (piece.strip() for piece in part.partition("="))
        if not sign or not value:
            raise InputError(gettext("'%(text)s' sets nothing. Write NAME=VALUE.", text=part.strip()))
        if plain_key(key) in found:
            raise InputError(gettext("The key '%(name)s' is given twice.", name=key))
        found[plain_key(key)] = value
    return found


def plain_key(key: str) -> str:
    return re.sub(r"[- ]", "_", key.strip().lower())


def refuse_unknown(keys: Collection[str], known: Collection[str]) -> None:
    for key in keys:
        if key not in known:
            advice = suggestion(key, known) if known else gettext("It takes none.")
            raise InputError(gettext("Unknown key '%(name)s'. %(advice)s", name=key, advice=advice))
