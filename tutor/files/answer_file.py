"""A student's answer file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tutor.checking.answers import Answers, Entries, Entry
from tutor.checking.asked import Asked
from tutor.checking.part import Field, Part
from tutor.checking.tolerances import Tolerances
from tutor.files.asks import read_ask
from tutor.files.decoding import read_text
from tutor.files.fields import Faults, Fields
from tutor.files.settings import (
    LANGUAGE_KEYS,
    SHARED_KEYS,
    in_its_language,
    read_conventions,
    read_language,
    read_parameters,
    read_tolerances,
)
from tutor.files.yaml_tree import Node, load_yaml
from tutor.messages import Locale, gettext, locale
from tutor.method.conventions import Conventions
from tutor.method.direct import Derivation, derive
from tutor.notation.reader import read_function
from tutor.notation.settings import plain_key
from tutor.notation.thousands import as_meant, each_as_meant
from tutor.parts import PARTS, answer_file_parts


@dataclass(frozen=True)
class AnswerFile:
    derivation: Derivation
    answers: Answers
    tolerances: Tolerances
    parts: tuple[Part, ...]
    locale: Locale


def read_answer_file(path: Path, encoding: str | None = None) -> AnswerFile:
    text = _with_lists_quoted(read_text(path, encoding))
    return read_answers(load_yaml(text, str(path)), str(path))


def read_answers(root: Node, name: str) -> AnswerFile:
    with in_its_language(root, name):
        return _answer_file(root, name)


def _answer_file(root: Node, name: str) -> AnswerFile:
    faults = Faults(name)
    asks = _asks(root, faults)
    parts = [*answer_file_parts(), *answer_file_parts(is_from_plot=True), *asks]
    steps = [part.file_key for part in parts]
    fields = Fields(root, faults, ("function", *steps, "ask", "tolerance", *SHARED_KEYS, *LANGUAGE_KEYS))
    read_language(fields)
    parameters, conventions = read_parameters(fields), read_conventions(fields, Conventions())
    derivation = fields.get(
        "function",
        lambda text: derive(read_function(as_meant(text), each_as_meant(parameters)), conventions),
        None,
    )
    if "function" not in fields:
        faults.add(fields.line, gettext("The file needs a line 'function:' with the transfer function."))
    answers = _answers(fields, parts)
    tolerances = read_tolerances(fields)
    if not answers and not faults:
        faults.add(
            fields.line,
            gettext("There is no answer to check yet. Fill in at least one step, such as 'frequencies:'."),
        )
    faults.raise_any()
    assert derivation
    return AnswerFile(derivation, answers, tolerances, (*PARTS.values(), *asks), locale())


def _asks(root: Node, faults: Faults) -> tuple[Asked[Any], ...]:
    """What `ask` lists. An answer to a topic that takes no needed setting asks it too."""
    fields = Fields(root, Faults(""), None)
    keys = {plain_key(key): node for key, node in fields.nodes.items()}
    if keys.keys() <= {"function", "tolerance", *SHARED_KEYS, *LANGUAGE_KEYS, *PARTS}:
        return ()
    from tutor.parts.asks import TOPICS

    fields.nodes, fields.faults = keys, faults
    asks = list(read_ask(fields))
    for topic in (one for one in keys if one in TOPICS and one not in {part.name for part in asks}):
        asks.append(TOPICS[topic]())
        if asks[-1].needs_settings:
            message = gettext("Say under 'ask:' what was asked, as in --ask %(name)s:KEY=VALUE.", name=topic)
            faults.add(keys[topic].line, message)
    return tuple(asks)


def _with_lists_quoted(text: str) -> str:
    """[4, ?, 60] and [\\frac{1}{s}] are no YAML, but they are clear lists, which `split_entries` reads."""
    plain = (
        part for part in answer_file_parts() if len(part.fields) == 1 and not part.field.type.comes_in_pairs
    )
    steps = "|".join(part.name for part in plain)

    def quoted(match: re.Match[str]) -> str:
        return "{} '{}'".format(match[1], match[2].replace("'", "''"))

    return re.sub(rf"(?m)^((?:{steps}):) *(\[[^\[\]\"'\n]*\]) *(?:#.*)?$", quoted, text)


def _answers(fields: Fields, parts: Sequence[Part]) -> Answers:
    """A part with one field takes its list at once; one with several has a line for each under it."""
    answers: dict[str, Entries] = {}
    for part in parts:
        if len(part.fields) > 1:
            section = fields.section(part.file_key, [field.key for field in part.fields])
            answers |= {f.key: _entries(f, section.nodes[f.key]) for f in part.fields if f.key in section}
        elif part.file_key in fields:
            answers[part.field.key] = _entries(part.field, fields.nodes[part.file_key])
    return answers


def _entries(field: Field, node: Node) -> Entries:
    return (
        field.type.entries(node.value, node.line) if isinstance(node.value, str) else tuple(_flattened(node))
    )


def _flattened(node: Node) -> list[Entry]:
    if isinstance(node.value, str):
        return [Entry(node.value.strip(), node.line)]
    if isinstance(node.value, tuple):
        # In "M_1: 4" the value counts; the order of the lines gives the place.
        return [entry for _, value in node.value for entry in _flattened(value)] or [Entry("", node.line)]
    entries: list[Entry] = []
    for before, child in zip([None, *node.value], node.value, strict=False):
        texts = (before.value, child.value) if before and before.end + 1 == child.start else None
        if texts and re.fullmatch(r".*\d,\d.*", f"{texts[0]},{texts[1]}") and isinstance(child.value, str):
            entries.append(Entry(child.value, child.line, glued=True))
        else:
            entries += _flattened(child)
    return entries
