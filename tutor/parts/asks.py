"""The parts that `ask` can name. Only a problem that asks one loads them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from tutor.checking.asked import Asked
from tutor.errors import InputError, suggestion
from tutor.messages import gettext
from tutor.notation.settings import plain_key, read_settings
from tutor.parts.bandwidth import BandwidthPart
from tutor.parts.design import DesignPart
from tutor.parts.gain import GainPart
from tutor.parts.nyquist import NyquistPart
from tutor.parts.response import ResponsePart
from tutor.parts.stability import StabilityPart
from tutor.parts.steady_errors import ErrorsPart
from tutor.parts.value import ValuePart

MAX_ASKS = 12
TOPICS: dict[str, type[Asked[Any]]] = {
    kind.topic: kind
    for kind in (
        ValuePart,
        ResponsePart,
        BandwidthPart,
        ErrorsPart,
        StabilityPart,
        NyquistPart,
        GainPart,
        DesignPart,
    )
}


def read_asks(texts: Iterable[str]) -> tuple[Asked[Any], ...]:
    """Each is NAME or NAME:KEY=VALUE,…"""
    times: Counter[str] = Counter()
    found = []
    for text in texts:
        name, _, settings = text.partition(":")
        topic = plain_key(name)
        if topic not in TOPICS:
            message = gettext(
                "'%(name)s' is nothing that can be asked. %(advice)s",
                name=name,
                advice=suggestion(topic, TOPICS),
            )
            raise InputError(message)
        times[topic] += 1
        found.append(TOPICS[topic](read_settings(settings), times[topic]))
        if len(found) > MAX_ASKS:
            raise InputError(gettext("More is asked than the limit of %(limit)s.", limit=MAX_ASKS))
    return tuple(found)
