"""The keys that hold an author's own text and pictures."""

from __future__ import annotations

import logging
import re
from dataclasses import replace
from pathlib import Path

from tutor.errors import InputError
from tutor.exams.own_numbers import HOLE
from tutor.files.fields import Fields
from tutor.files.yaml_tree import Node
from tutor.notation.picture import Picture
from tutor.notation.prose import paragraphs, read_prose
from tutor.notation.reader import read_number

_MAX_TEXT = 5_000
_MAX_HEADING = 200
_MAX_PICTURES = 6
_LOGO_PIXELS = 200
_MM = {"mm": 1.0, "cm": 10.0, "in": 25.4, "%": 1.66}
_POINTS_PER_MM = 72 / 25.4
# In mm. A picture with no width of its own leaves room on its page for the rest of the question.
_WIDEST, _TALLEST, _USUALLY_TALLEST = 166, 200, 75


def read_heading(fields: Fields, key: str) -> str:
    return fields.words(key, lambda text: _prose(" ".join(text.split()), _MAX_HEADING, "heading"))


def read_paragraphs(fields: Fields, key: str, edition: int = 2) -> str:
    text = fields.words(key, lambda text: _prose(text, _MAX_TEXT, "text"))
    if edition == 1 and (hole := HOLE.search(text)):
        message = "%s:%d: %s is printed as it stands. With 'edition: 2' it is the variant's own number."
        logging.getLogger("tutor").warning(message, fields.faults.name, fields.line_of(key), hole[0])
    return text


def _prose(text: str, limit: int, what: str) -> str:
    if len(text) > limit:
        raise InputError(f"This {what} is longer than the limit of {limit} characters.")
    for paragraph in paragraphs(text):
        read_prose(paragraph)
    return text


def millimetres(text: str, least: int, most: int) -> int:
    found = re.fullmatch(r"(?i)([\d.,]+)\s*(mm|cm|in|%)", text)
    if not found:
        raise InputError(f"A length needs its unit, as in 6 cm, 60 mm or 2.5 in, and '{text}' has none.")
    length = round(float(read_number(found[1])) * _MM[found[2].lower()])
    if not least <= length <= most:
        raise InputError(f"This length must be from {least / 10:g} to {most / 10:g} cm, not {text}.")
    return length


def read_figures(fields: Fields) -> tuple[Picture, ...]:
    nodes = fields.items("figure")
    if len(nodes) > _MAX_PICTURES:
        fields.faults.add(
            fields.line_of("figure"), f"There are more figures than the limit of {_MAX_PICTURES}."
        )
    found = []
    for node in nodes[:_MAX_PICTURES]:
        if isinstance(node.value, str):
            node = Node(((Node("file", node.line), node),), node.line)
        own = Fields(node, fields.faults, ("file", "caption", "width"))
        if "file" not in own:
            fields.faults.add(node.line, "A figure needs a 'file'.")
        elif picture := own.get("file", lambda name: _picture(fields, name), None):
            width = own.get("width", lambda text: millimetres(text, 10, _WIDEST), None)
            found.append(replace(_sized(picture, width), caption=read_heading(own, "caption")))
    return tuple(found)


def read_logo(fields: Fields) -> Picture | None:
    return fields.get("logo", lambda name: _picture(fields, name, _LOGO_PIXELS), None)


def _picture(fields: Fields, name: str, *shown_pixels: int) -> Picture:
    from tutor.files.pictures import read_picture  # few files have one, and Pillow takes time to load

    return read_picture(Path(fields.faults.name).parent, name, *shown_pixels)


def _sized(picture: Picture, width: int | None) -> Picture:
    scale = min(
        width * _POINTS_PER_MM / picture.width if width else 1,
        _WIDEST * _POINTS_PER_MM / picture.width,
        (_TALLEST if width else _USUALLY_TALLEST) * _POINTS_PER_MM / picture.height,
    )
    return replace(picture, width=picture.width * scale, height=picture.height * scale)
