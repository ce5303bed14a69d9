"""Jinja with delimiters that leave LaTeX alone: << value >>, <% statement %>, <# comment #>."""

from __future__ import annotations

import inspect
import logging
import traceback
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from tutor.analysis import comparison
from tutor.errors import InputError, TutorError
from tutor.files.resources import TEMPLATES
from tutor.notation import numbers
from tutor.typeset import formulas, markup

# Every public function of these modules is a filter.
_FILTERS = {
    name: function
    for module in (numbers, formulas, comparison)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and not name.startswith("_")
} | {
    "literal": markup.literal,
    "prose": markup.prose,
    "ramp_index": lambda ramp, derivation: derivation.ramp_index(ramp),
    "distinct_ramps": lambda corner, derivation: derivation.distinct_ramps(corner),
}


class Templates:
    """The shipped templates, each replaced by the file of the same name in `overrides`."""

    def __init__(self, overrides: Path | None = None) -> None:
        if overrides is not None and not overrides.is_dir():
            raise InputError(f"The templates folder {overrides} does not exist.")
        self._overrides = overrides

    def render(self, template: str, /, **context: Any) -> str:
        try:
            return _environment(self._overrides).get_template(template).render(context)
        except TutorError:
            raise
        except Exception as error:
            if self._overrides is None:
                raise
            frames = traceback.extract_tb(error.__traceback__)
            places = [
                f"{f.filename}:{f.lineno}" for f in frames if f.filename.startswith(str(self._overrides))
            ]
            where = places[-1] if places else str(self._overrides / template)
            raise InputError(f"The template failed: {error}.", where=where) from None

    def inline(self, template: str, /, **context: Any) -> markup.Inline:
        return markup.inline(self.render(template, **context))


@cache
def _environment(overrides: Path | None) -> jinja2.Environment:
    for path in (*overrides.glob("*.j2"), *overrides.glob("*/*.j2")) if overrides else ():
        if not (TEMPLATES / path.relative_to(overrides or "")).exists():
            logging.getLogger("tutor").warning("%s replaces no template. Check its name and folder.", path)
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(
            [folder for folder in (overrides, TEMPLATES) if folder], encoding="utf-8-sig"
        ),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=overrides is not None,
        autoescape=jinja2.select_autoescape(("html",), default_for_string=False),
        undefined=jinja2.StrictUndefined,
    )
    environment.filters.update(_FILTERS)
    environment.tests["short"] = numbers.is_short
    environment.globals["relation"] = numbers.relation
    return environment
