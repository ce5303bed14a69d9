"""The keys that say where a problem's function comes from: `function`, `plot` or `generate`."""

from __future__ import annotations

import re

from tutor.checking.part import Span
from tutor.errors import InputError
from tutor.exams.recipes import Pattern, Recipe
from tutor.files.asks import on_one_line
from tutor.files.fields import Fields, whole
from tutor.method.conventions import Unit
from tutor.notation.reader import read_number
from tutor.parts import PARTS

SOURCES = ("function", "generate", "plot")

_COUNTS = ("terms", "integrators", "pairs", "unstable")


def read_source(fields: Fields, unit: Unit, edition: int) -> tuple[str | Recipe | Pattern, dict[str, Span]]:
    """With the limits on its variants' answers. A problem with no function may still have `values`."""
    if "values" in fields:
        if edition == 1 or any(key in fields for key in SOURCES):
            message = "Here 'values' needs 'edition: 2' and no function. A pattern's go under 'generate'."
            fields.faults.add(fields.line_of("values"), message)
        return Pattern("", _values(fields)), {}
    if "generate" not in fields:
        return _typed(fields, unit), {}
    drawing = fields.section(
        "generate", ("level", *_COUNTS, "frequency_range", "pattern", "values", "within")
    )
    return _drawn(drawing), _limits(drawing, edition)


def _values(fields: Fields) -> dict[str, tuple[str, ...]]:
    lists = fields.section("values", None)
    values = {name: tuple(dict.fromkeys(lists.texts(name))) for name in lists.nodes}
    for name in (name for name in values if name not in lists or lists.nodes[name].value == []):
        fields.faults.add(lists.line, f"'values' needs a list for each parameter, and has none for {name}.")
    return values


def _typed(fields: Fields, unit: Unit) -> str:
    if "plot" not in fields:
        return fields.text("function")
    with fields.faults.at(fields.line_of("plot")):
        settings = on_one_line(fields.nodes["plot"])
        if unit is Unit.HERTZ and "unit=" not in settings:
            settings += ", unit=Hz"
        return f"asymptotes({settings})"
    return ""


def _limits(drawing: Fields, edition: int) -> dict[str, Span]:
    if "within" in drawing and edition == 1:
        drawing.faults.add(drawing.line_of("within"), "'within' needs 'edition: 2' at the top of the file.")
    fields = drawing.section("within", [key for part in PARTS.values() for key in part.usual_limits])
    limits = {}
    for key in fields.nodes:
        with fields.faults.at(fields.line_of(key)):
            ends = [float(read_number(re.sub(r"(?i)°|dB", "", text))) for text in fields.texts(key)]
            if len(ends) != 2 or ends[0] >= ends[1]:
                raise InputError(f"'{key}' takes two rising numbers, as in [30, 60].")
            limits[key] = (ends[0], ends[1])
    return limits


def _drawn(fields: Fields) -> Recipe | Pattern:
    faults = fields.faults
    if "pattern" in fields or "values" in fields:
        values = _values(fields)
        if "pattern" not in fields or not values or fields.nodes.keys() - {"pattern", "values", "within"}:
            faults.add(
                fields.line,
                "A 'pattern' goes with 'values', a list for each parameter, and with no other key.",
            )
        return Pattern(fields.text("pattern"), values)
    with faults.at(fields.line):
        ends = [
            float(read_number(text)) for text in fields.texts("frequency_range")
        ] or Recipe.frequency_range
        if len(ends) != 2:
            raise InputError("'frequency_range' takes two numbers, as in [0.1, 1000].")
        counts = {key: fields.get(key, whole, None) for key in _COUNTS}
        return Recipe(fields.get("level", whole, 2), frequency_range=(ends[0], ends[1]), **counts)
    return Recipe()
