"""YAML as a tree of texts that know their lines. Nothing is converted, so 0.1 stays exact."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from tutor.errors import InputError
from tutor.files.yaml_repairs import BACKSLASH, repaired
from tutor.messages import gettext

MAX_DEPTH = 12
MAX_NODES = 20_000


@dataclass(frozen=True)
class Node:
    """A mapping is a tuple of (key, value) pairs, so that a repeated key can be reported."""

    value: str | list[Node] | tuple[tuple[Node, Node], ...]
    line: int
    start: int = 0
    end: int = 0
    comment: str = ""
    """What follows a value without quotes, from its #."""


def load_yaml(text: str, name: str) -> Node:
    try:
        return _loaded(repaired(text), name)
    except InputError:
        # Under "- key:", a further tab lines up with the key only if it is two spaces wide.
        if "\t" in text:
            with suppress(InputError):
                return _loaded(repaired(text, tab_width=2), name)
        raise


def _loaded(text: str, name: str) -> Node:
    try:
        return _Builder(text, name).document()
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        line = mark.line + 1 if mark else text.count("\n", 0, getattr(error, "position", 0)) + 1
        opened = getattr(error, "context_mark", None)
        if opened and "block" not in str(getattr(error, "context", "")):
            line = opened.line + 1
        cause = getattr(error, "problem", None) or gettext("a character that YAML does not allow")
        message = gettext(
            "This is not valid YAML (%(cause)s). "
            "Check the indentation, and put text that starts with a bracket or holds ': ' in 'single "
            "quotes'.",
            cause=cause,
        )
        if re.search(r"(?m)^[^#'\"\n]*\S #", "\n".join(text.split("\n")[max(line - 2, 0) : line])):
            message += " " + gettext("A # after a space starts a comment, unless the text is in quotes.")
        if "{{" in text.split("\n")[min(line, text.count("\n") + 1) - 1]:
            message += " " + gettext("Text with {{…}} needs quotes at its start, or between braces.")
        raise InputError(message, where=f"{name}:{line}") from None


class _Builder:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        self._events: Iterator[Any] = iter(YAML(typ="base", pure=True).parse(text))
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._count = 0

    def document(self) -> Node:
        roots = [self._node(e, 0) for e in self._events if isinstance(e, events.NodeEvent)]
        roots = [root for root in roots if root.value]
        if len(roots) > 1:
            raise InputError(
                gettext("A second document starts here. Keep one per file."),
                where=f"{self._name}:{roots[1].line}",
            )
        return roots[0] if roots else Node((), 1)

    def _node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        where = f"{self._name}:{line}"
        before = self._count
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                raise InputError(
                    gettext("The alias *%(alias)s refers to nothing above it.", alias=event.anchor),
                    where=where,
                )
            node, size = self._anchors[event.anchor]
            self._grow(size, where)
            return replace(node, line=line)
        self._grow(1, where)
        if isinstance(event, events.ScalarEvent):
            node = self._scalar(event, line)
        else:
            if depth >= MAX_DEPTH:
                raise InputError(
                    gettext("The file is nested beyond the limit of %(limit)s levels.", limit=MAX_DEPTH),
                    where=where,
                )
            children = []
            while not isinstance(child := next(self._events), events.CollectionEndEvent):
                children.append(self._node(child, depth + 1))
            is_list = isinstance(event, events.SequenceStartEvent)
            node = Node(children if is_list else tuple(map(self._pair, children[::2], children[1::2])), line)
        if event.anchor:
            self._anchors[event.anchor] = (node, self._count - before)
        return node

    def _pair(self, key: Node, value: Node) -> tuple[Node, Node]:
        """The parser places a value that is left out at whatever comes next."""
        if value.value != "" or value.start < value.end:
            return key, value
        return key, replace(value, line=key.line, comment=self._comment_after(key.start, key.end + 1))

    def _scalar(self, event: Any, line: int) -> Node:
        start, end = event.start_mark.index, event.end_mark.index
        value = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        value = value.replace(BACKSLASH, "\\")
        if event.style:
            return Node(value, line, start, end)
        value = "" if value in ("~", "null") else value
        return Node(value, line, start, end, self._comment_after(start, end))

    def _comment_after(self, start: int, end: int) -> str:
        """On its line, and on those below that are indented like more of the value."""
        before = self._text[self._text.rfind("\n", 0, start) + 1 : start]
        indent = len(before) - len(before.lstrip(" -"))
        found = re.compile(rf" *(?:#.*)?(?:\n {{{indent + 1},}}#.*)*").match(self._text, end)
        return " ".join(found[0].replace(BACKSLASH, "\\").split()) if found else ""

    def _grow(self, size: int, where: str) -> None:
        self._count += size
        if self._count > MAX_NODES:
            raise InputError(
                gettext(
                    "With its aliases written out, the file passes the limit of %(limit)s values.",
                    limit=MAX_NODES,
                ),
                where=where,
            )
