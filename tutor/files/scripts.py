"""Scripts and notebooks as sets of problems: one for each system that they plot."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from tutor.errors import InputError
from tutor.exams.problems import Problem
from tutor.files.decoding import decode, read_bytes, read_text
from tutor.messages import Locale, gettext, locale
from tutor.notation.reader import Titled, read_functions
from tutor.notation.scripts import languages
from tutor.notation.scripts.languages import Language
from tutor.notation.scripts.notebook import read_notebook
from tutor.notation.thousands import as_meant, each_as_meant
from tutor.parts import usual_kind

NOTEBOOK = ".ipynb"
SUFFIXES = (*languages.SUFFIXES, NOTEBOOK, *languages.REFUSED_SUFFIXES, ".mlx")
# A notebook holds its pictures too.
MAX_NOTEBOOK_BYTES = 30_000_000


def is_script(path: Path) -> bool:
    return path.suffix.lower() in SUFFIXES


def read_script_file(path: Path, pattern: Problem, encoding: str | None = None) -> list[Problem]:
    """Each has the settings of `pattern`."""
    suffix, pattern = path.suffix.lower(), replace(pattern, file=str(path))
    if suffix in languages.REFUSED_SUFFIXES:
        raise languages.refusal(languages.REFUSED_SUFFIXES[suffix]).at(str(path))
    if suffix == ".mlx":
        raise InputError(
            gettext("A live script is not read. In MATLAB, save it as a .m file."), where=str(path)
        )
    if suffix != NOTEBOOK:
        return problems_in(read_text(path, encoding), pattern, languages.SUFFIXES[suffix])
    try:
        notebook = read_notebook(decode(read_bytes(path, MAX_NOTEBOOK_BYTES), str(path), encoding))
        if notebook.language not in languages.KERNELS:
            raise languages.refusal(notebook.language.capitalize()[:20])
    except InputError as error:
        raise error.at(error.where or str(path)) from None
    return problems_in(notebook.code, pattern, languages.KERNELS[notebook.language], notebook.cells)


def problems_in(
    text: str, pattern: Problem, language: Language | None = None, cells: Mapping[int, int] | None = None
) -> list[Problem]:
    """Of a script, or of a formula. With no `language` the text says which it is."""
    try:
        pattern = replace(pattern, parameters=each_as_meant(pattern.parameters))
        if language or cells:
            found = read_functions(text, pattern.parameters, language, cells)
        else:
            found = _typed(as_meant(text), tuple(pattern.parameters.items()), locale())
    except InputError as error:
        raise error.at(_place(error, text, pattern.file, bool(cells))) from None
    titles = [one.title.replace("$", r"\$") if len(found) > 1 else "" for one in found]
    return [
        replace(
            pattern,
            source=one.function,
            kind=usual_kind(bool(one.function.given_plot)).name,
            title=title,
            line=0 if cells else one.line,
        )
        for one, title in zip(found, titles, strict=True)
    ]


@lru_cache(maxsize=32)
def _typed(text: str, parameters: tuple[tuple[str, str], ...], _: Locale) -> list[Titled]:
    """The page sends its function with every answer, and reading it is half the work of a check."""
    return read_functions(text, dict(parameters))


def _place(error: InputError, text: str, file: str, has_cells: bool) -> str:
    if has_cells or not file:
        return ", ".join(filter(None, (file, error.where)))
    points_into_text = error.span and len(error.source) == len(text)
    line = text.count("\n", 0, error.span[0]) + 1 if error.span and points_into_text else 0
    return f"{file}:{line}" if line else file
