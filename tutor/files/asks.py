"""The key `ask` of a file, as in `ask: [stability, {value: {at: 3}}]`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tutor.errors import InputError
from tutor.files.fields import Fields, text_of
from tutor.files.yaml_tree import Node
from tutor.messages import gettext
from tutor.notation.thousands import as_meant

if TYPE_CHECKING:
    from tutor.checking.asked import Asked


def read_ask(
    fields: Fields, inherited: tuple[Asked[Any], ...] = (), before: tuple[Asked[Any], ...] = ()
) -> tuple[Asked[Any], ...]:
    """It takes the place of what is `inherited`, and goes on from what was asked `before`."""
    if "ask" not in fields:
        return inherited
    from tutor.parts.asks import read_asks

    texts = [part.text for part in before]
    for node in fields.items("ask"):
        with fields.faults.at(node.line):
            more = [as_meant(text) for text in _as_typed(node)]
            read_asks([*texts, *more])
            texts += more
    return read_asks(texts)


def _as_typed(node: Node) -> Iterator[str]:
    """As after --ask. An entry may be that already."""
    if not isinstance(node.value, tuple):
        yield text_of(node, "ask")
        return
    for name, settings in node.value:
        yield f"{text_of(name, 'ask')}:{on_one_line(settings)}"


def on_one_line(settings: Node) -> str:
    """KEY=VALUE, … with any list in brackets."""
    if not isinstance(settings.value, tuple):
        return text_of(settings, "ask")
    listed = []
    for key, value in settings.value:
        name = text_of(key, "ask")
        if value.value == "" and name[:1].isdigit():
            message = gettext(
                "Between braces, the comma before %(name)s ends the value. Use a decimal point.", name=name
            )
            raise InputError(message)
        if isinstance(value.value, list):
            texts = [text_of(one, name) for one in value.value]
            # With no semicolon in the list, a decimal comma would separate.
            listed.append(f"{name}=[{'; '.join(texts) if len(texts) != 1 else texts[0].replace(',', '.')}]")
        else:
            listed.append(f"{name}={text_of(value, name)}")
    return ", ".join(listed)
