"""The files of the page that are made from templates."""

from __future__ import annotations

import json
from collections import ChainMap
from collections.abc import Mapping
from pathlib import Path

from tutor.course.lessons import LESSONS
from tutor.messages import catalogue
from tutor.notation.localising import local_text
from tutor.typeset.templating import Templates
from tutor.web.jobs import picture, problems
from tutor.web.request_values import RequestValues

EXAMPLE = "100(s+2)/(s(s+20))"
# In points: about the room that the plot has at 1280 × 800, and on a phone.
SIZES: dict[str, dict[str, object]] = {
    "wide": {"width": 420, "height": 420},
    "narrow": {"width": 270, "height": 132, "panel": "magnitude"},
}


def page(
    overrides: Path | None,
    title: str = "",
    assets: str = "",
    site: Mapping[str, object] | None = None,
    languages: Mapping[str, str] | None = None,
    ramp: str = "",
) -> str:
    """With its example solved, so that the first screen needs no request."""
    pictures = [
        picture.picture(RequestValues({"function": EXAMPLE, "ramp": ramp, **size}, overrides))["svg"].replace(
            "scene", name, 1
        )
        for name, size in SIZES.items()
    ]
    formula = problems.preview(RequestValues({"function": EXAMPLE}, overrides))["html"]
    example = {"function": EXAMPLE, "formula": formula, "pictures": "".join(pictures)}
    values: dict[str, object] = {
        "example": example,
        "first_lesson": next(iter(LESSONS)),
        "assets": assets,
        "site": site,
    }
    templates = Templates(overrides)
    values |= {"title": title or "Bode Tutor", "words": _words(templates), "languages": languages or {}}
    return templates.render("html/page.html", **values)


def stylesheet(templates: Templates, font: str = "maths.ttf") -> str:
    return templates.render("html/solution.css", font=font)


def words(templates: Templates) -> str:
    """As a module, for the scripts of the first release's page."""
    return f"export default {json.dumps(_words(templates))};\n"


def _words(templates: Templates) -> dict[str, str]:
    tables = ChainMap(*templates.tables("html/words.j2", "words"))
    return {name: local_text(catalogue().gettext(text)) for name, text in tables.items()}
