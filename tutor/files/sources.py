"""The keys that say where a problem's function comes from: `function`, `plot` or `generate`."""

from __future__ import annotations

import logging
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from tutor.checking.part import Span
from tutor.errors import InputError
from tutor.exams.recipes import Pattern, Recipe
from tutor.files.asks import on_one_line
from tutor.files.fields import Fields
from tutor.files.plain_values import whole
from tutor.files.yaml_tree import Node
from tutor.method.conventions import Unit
from tutor.notation.prefixes import looks_like_quantity
from tutor.notation.reader import read_number
from tutor.notation.source import canonical_name
from tutor.notation.thousands import as_meant
from tutor.parts import PARTS

SOURCES = ("function", "generate", "plot")

_COUNTS = ("terms", "integrators", "pairs", "unstable")


def read_source(fields: Fields, unit: Unit, edition: int) -> tuple[str | Recipe | Pattern, dict[str, Span]]:
    """With the limits on its variants' answers. A problem with no function may still have `values`."""
    if "values" in fields:
        if edition == 1 or any(key in fields for key in SOURCES):
            message = "Here 'values' needs 'edition: 2' and no function. A pattern's go under 'generate'."
            fields.faults.add(fields.line_of("values"), message)
        return Pattern("", _values(fields, edition)), {}
    if "generate" not in fields:
        return _typed(fields, unit), {}
    drawing = fields.section(
        "generate", ("level", *_COUNTS, "frequency_range", "pattern", "values", "within")
    )
    return _drawn(drawing, edition), _limits(drawing, edition)


def _values(fields: Fields, edition: int) -> dict[str, tuple[str, ...]]:
    lists = fields.section("values", None)
    values = {
        name: tuple(dict.fromkeys(_meant(lists, name, text) for text in lists.texts(name)))
        for name in lists.nodes
    }
    for name in (name for name in values if name not in lists or lists.nodes[name].value == []):
        fields.faults.add(lists.line, f"'values' needs a list for each parameter, and has none for {name}.")
    for name in (name for name in values if _lacks_commas(lists.texts(name))):
        fields.faults.add(lists.line_of(name), f"In the values of {name}, put a comma between each two.")
    for name in (name for name in values if _has_decimal_comma(lists.items(name))):
        message = f"In the values of {name}, a comma between digits separates two. Use a decimal point."
        if edition > 1:
            fields.faults.add(lists.line_of(name), message)
        else:
            logging.getLogger("tutor").warning("%s:%d: %s", fields.faults.name, lists.line_of(name), message)
    return values


def _lacks_commas(texts: Sequence[str]) -> bool:
    """[100 200 500] is to YAML one value, which could be read with thousands."""
    return len(texts) == 1 and bool(re.fullmatch(r"\d+(?: +(?!000)\d+)+", texts[0]))


def _has_decimal_comma(items: list[Node]) -> bool:
    """[1,2,5] is clear. [1,5, 2] and [1,5 kΩ] are not what they will be read as."""
    pairs = [(str(a.value), str(b.value), a.end + 1 == b.start) for a, b in pairwise(items)]
    glued = [b for a, b, is_close in pairs if is_close and re.fullmatch(r"[-+]?\d+", a) and b[:1].isdigit()]
    has_units = any(re.search(r"[^\d.e+-]", b) and "/" not in b for b in glued)
    return bool(glued) and (has_units or not all(is_close for *_, is_close in pairs))


def refuse_units_that_are_names(fields: Fields, source: object, parameters: Mapping[str, str]) -> None:
    """Beside a parameter K, the value 10K is read as a product, though a resistor was probably meant."""
    values: dict[str, tuple[str, ...]] = {name: (text,) for name, text in parameters.items()}
    values |= source.values if isinstance(source, Pattern) else {}
    for name, text in ((name, text) for name, texts in values.items() for text in texts):
        ending = re.sub(r"^[-+\d.,\s]+", "", text)
        if looks_like_quantity(text) and canonical_name(ending) in map(canonical_name, values):
            advice = f"Write the plain number, or put a * before {ending}."
            fields.faults.add(
                fields.line, f"In {name} = {text}, {ending} is a unit and a parameter. {advice}"
            )
            return


def _meant(fields: Fields, key: str, text: str) -> str:
    with fields.faults.at(fields.line_of(key)):
        return as_meant(text)
    return text


def _typed(fields: Fields, unit: Unit) -> str:
    if "plot" not in fields:
        return _meant(fields, "function", fields.text("function"))
    with fields.faults.at(fields.line_of("plot")):
        settings = on_one_line(fields.nodes["plot"])
        if unit is Unit.HERTZ and "unit=" not in settings:
            settings += ", unit=Hz"
        return f"asymptotes({as_meant(settings)})"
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


def _drawn(fields: Fields, edition: int) -> Recipe | Pattern:
    faults = fields.faults
    if "pattern" in fields or "values" in fields:
        values = _values(fields, edition)
        if "pattern" not in fields or not values or fields.nodes.keys() - {"pattern", "values", "within"}:
            faults.add(
                fields.line,
                "A 'pattern' goes with 'values', a list for each parameter, and with no other key.",
            )
        return Pattern(_meant(fields, "pattern", fields.text("pattern")), values)
    with faults.at(fields.line):
        ends = [
            float(read_number(as_meant(text))) for text in fields.texts("frequency_range")
        ] or Recipe.frequency_range
        if len(ends) != 2:
            raise InputError("'frequency_range' takes two numbers, as in [0.1, 1000].")
        counts = {key: fields.get(key, whole, None) for key in _COUNTS}
        return Recipe(fields.get("level", whole, 2), frequency_range=(ends[0], ends[1]), **counts)
    return Recipe()
