"""Typed access to a YAML mapping. Errors are collected, so that a file's faults all come at once."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from tutor.errors import InputError, ManyErrors, suggestion
from tutor.files.yaml_tree import Node
from tutor.messages import gettext

T = TypeVar("T")


class Faults:
    def __init__(self, name: str) -> None:
        self.name = name
        self._found: list[tuple[int, InputError]] = []

    def __len__(self) -> int:
        return len(self._found)

    def _place(self, line: int) -> str:
        return f"{self.name}:{line}" if line else self.name

    def add(self, line: int, message: str) -> None:
        self._found.append((line, InputError(message, where=self._place(line))))

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._found.append((line, error.at(self._place(line))))

    def raise_any(self) -> None:
        if self._found:
            raise ManyErrors([error for _, error in sorted(self._found, key=lambda entry: entry[0])])


class Fields:
    """With `known` keys, case, hyphens and spaces in a key do not matter. Without, keys are names."""

    def __init__(self, node: Node, faults: Faults, known: Collection[str] | None) -> None:
        self.line, self.faults = node.line, faults
        self.nodes: dict[str, Node] = {}
        if not isinstance(node.value, tuple):
            if node.value:
                faults.add(node.line, gettext("Lines of the form 'key: value' are needed here."))
            return
        merged: dict[str, Node] = {}
        for key, value in node.value:
            name = key.value.strip() if isinstance(key.value, str) else "?"
            if name == "<<":
                merged |= Fields(value, faults, known).nodes
                continue
            plain = name if known is None else re.sub(r"[- ]", "_", name.lower())
            if known is not None and name[:1].isdigit() and value.value == "":
                message = gettext(
                    "Between braces, the comma before %(name)s ends the value. Use a decimal point.",
                    name=name,
                )
                faults.add(key.line, message)
            elif known is not None and plain not in known:
                faults.add(
                    key.line,
                    gettext("Unknown key '%(name)s'. %(advice)s", name=name, advice=suggestion(plain, known)),
                )
            elif plain in self.nodes:
                faults.add(key.line, gettext("The key '%(name)s' is given twice.", name=name))
            else:
                self.nodes[plain] = value
        self.nodes = merged | self.nodes

    def __contains__(self, key: str) -> bool:
        return key in self.nodes and self.nodes[key].value != ""

    def line_of(self, key: str) -> int:
        return self.nodes[key].line if key in self else self.line

    def get(self, key: str, read: Callable[[str], T], default: T) -> T:
        if key in self:
            with self.faults.at(self.line_of(key)):
                return read(text_of(self.nodes[key], key))
        return default

    def words(self, key: str, read: Callable[[str], str]) -> str:
        """Text for people to read, in which YAML would take "#3" for a comment."""
        node = self.nodes.get(key)
        if node and node.comment and isinstance(node.value, str):
            if re.match(r"#\d", node.comment):
                self.nodes[key] = replace(node, value=f"{node.value} {node.comment}", comment="")
            else:
                message = gettext(
                    "'%(comment)s' is a comment, and is not printed. If it belongs to the text, put the text "
                    "in 'single quotes'; if not, put it on a line of its own.",
                    comment=node.comment[:40],
                )
                logging.getLogger("tutor").warning("%s:%d: %s", self.faults.name, node.line, message)
        return self.get(key, read, "")

    def text(self, key: str, default: str = "") -> str:
        return self.get(key, str, default)

    def section(self, key: str, known: Collection[str] | None) -> Fields:
        return Fields(self.nodes.get(key, Node((), self.line)), self.faults, known)

    def items(self, key: str) -> list[Node]:
        """A single value counts as a list of one."""
        if key not in self:
            return []
        value = self.nodes[key].value
        return value if isinstance(value, list) else [self.nodes[key]]

    def texts(self, key: str) -> list[str]:
        with self.faults.at(self.line_of(key)):
            return [text_of(node, key) for node in self.items(key)]
        return []


def text_of(node: Node, key: str) -> str:
    if not isinstance(node.value, str):
        raise InputError(
            gettext(
                "'%(key)s' takes one value. If it starts with a bracket, put it in 'single quotes'.", key=key
            )
        )
    return node.value.strip()
