"""Text into transfer functions or a number. The text is parsed, never run."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.method.model import Note, TransferFunction, transfer_function
from tutor.notation import algebra
from tutor.notation.formula import Written, read_formula
from tutor.notation.lexer import UnknownNameError
from tutor.notation.prefixes import refuse_missing_two_pi, with_unit
from tutor.notation.scripts.languages import Language, is_program, language_of
from tutor.notation.source import canonical_name, without_chat_marks
from tutor.notation.systems.values import RaggedError

Parameters = Mapping[str, object]
_MAX_PARAMETERS = 100


class Titled(NamedTuple):
    """One of the functions of a text, with the place where a script plots it."""

    function: TransferFunction
    title: str
    line: int


def read_function(text: str, parameters: Parameters | None = None) -> TransferFunction:
    return _function(_only(_read(text, parameters or {}), text), text)


def read_functions(
    text: str,
    parameters: Parameters | None = None,
    language: Language | None = None,
    cells: Mapping[int, int] | None = None,
) -> list[Titled]:
    """A formula gives one, and a script one for each system that it plots. A file names its `language`."""
    return [
        Titled(_function(one, text), one.title, text.count("\n", 0, one.span[0]) + 1 if one.span else 1)
        for one in _read(text, parameters or {}, language, cells)
    ]


def read_number(text: str, parameters: Parameters | None = None) -> Real:
    if re.fullmatch(r"-?[0-9]{1,15}(?:\.[0-9]{1,15})?", text):
        return Real.of(text)  # most answers are, and need no grammar
    return _as_number(text, _by_canonical_name(_parameter_values(parameters or {})))[0]


def read_written(text: str, parameters: Parameters | None = None) -> tuple[Product, tuple[Note, ...]]:
    """The function in its typed form, and what was assumed to read it."""
    found = _only(_read(text, parameters or {}), text)
    return found.written, found.notes


def is_plot(text: str) -> bool:
    return bool(re.match(r"\s*asymptotes\s*\(", text))


def read_assignments(assignments: list[str]) -> dict[str, str]:
    """`K=10` as given on a command line or in a web form."""
    found = {}
    for assignment in assignments:
        name, sign, value = assignment.partition("=")
        if not sign or not value.strip():
            raise InputError(
                gettext(
                    "'%(assignment)s' does not set a parameter. Write NAME=VALUE, as in K=10.",
                    assignment=assignment,
                )
            )
        found[name.strip()] = value.strip()
    return found


@contextmanager
def _pointing_into(text: str, whole: tuple[int, int] | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(error.message, error.span or whole or (0, len(text)), text, error.where) from None


def _function(found: Written, text: str) -> TransferFunction:
    with _pointing_into(text, found.span):
        return transfer_function(found.written, found.notes, found.constructions)


def _only(found: list[Written], text: str) -> Written:
    if len(found) > 1:
        message = gettext(
            "One function is needed here, and this script plots several: %(titles)s.",
            titles="; ".join(one.title for one in found[:5]) + ("; …" if len(found) > 5 else ""),
        )
        raise InputError(message, found[1].span, text)
    return found[0]


def _parameter_values(parameters: Parameters) -> dict[str, Product]:
    """By name as typed."""
    if len(parameters) > _MAX_PARAMETERS:
        raise InputError(
            gettext("There are more parameters than the limit of %(limit)s.", limit=_MAX_PARAMETERS)
        )
    values: dict[str, Product] = {}
    for given, value in parameters.items():
        name, text, earlier = canonical_name(given), str(value), _by_canonical_name(values)
        if not re.fullmatch(r"[^\W\d_]\w{0,30}", name) or name in ("s", "pi", "exp", "sqrt"):
            raise InputError(
                gettext(
                    "'%(given)s' cannot be the name of a parameter. Use a name such as K, T1 or wn.",
                    given=given,
                )
            )
        try:
            with _pointing_into(text):
                values[given] = with_unit(name, text, earlier) or _as_number(text, earlier)[1]
        except InputError as error:
            message = gettext("In the value of %(given)s: %(cause)s", given=given, cause=error.message)
            raise InputError(message, error.span, error.source) from None
    return values


def _by_canonical_name(values: Mapping[str, Product]) -> dict[str, Product]:
    return {canonical_name(name): value for name, value in values.items()}


def _as_number(text: str, values: Mapping[str, Product]) -> tuple[Real, Product]:
    """Its value, and its typed form."""
    try:
        written = _formula(text, values).written
    except UnknownNameError as error:
        word = text[slice(*error.span)] if error.span else text
        message = gettext("'%(word)s' is not a number, or a unit that is known here.", word=word)
        raise InputError(message, error.span, text) from None
    value = algebra.real_value(written)
    if value is None:
        raise InputError(gettext("A real number is needed here."), (0, len(text)), text)
    return value, written


def _formula(text: str, values: Mapping[str, Product]) -> Written:
    with _pointing_into(text):
        found, used = read_formula(without_chat_marks(text), values)
    return found.with_parameters({name: value for name, value in values.items() if name in used})


def _read(
    text: str,
    parameters: Parameters,
    language: Language | None = None,
    cells: Mapping[int, int] | None = None,
) -> list[Written]:
    found = _read_with(text, _parameter_values(parameters), language, cells)
    context = " ".join([text, *map(str, parameters.values())])
    for name, value in parameters.items():
        if canonical_name(name) in found[0].parameters:
            refuse_missing_two_pi(name, str(value), context, found[0].notes)
    return found


def _read_with(
    text: str, values: Mapping[str, Product], language: Language | None, cells: Mapping[int, int] | None
) -> list[Written]:
    if is_plot(text):
        from tutor.notation.asymptotes import read_asymptotes  # it reads its numbers through this module

        return [read_asymptotes(text, values)]
    with _pointing_into(text):
        # A file that calls nothing and has no statement of a program holds a plain formula.
        seems = (
            language_of(without_chat_marks(text)) if language is None or not is_program(text) else language
        )
    if seems is None and not cells:
        return [_formula(text, _by_canonical_name(values))]

    from tutor.notation.scripts.names import NotCodeError, UndefinedError
    from tutor.notation.scripts.reading import read_script
    from tutor.notation.scripts.script import Script

    script = Script(without_chat_marks(text, is_code=True), values, cells or {}, is_pasted=language is None)
    try:
        with _pointing_into(text):
            return read_script(script, language or seems or Language.PYTHON)
    except InputError as error:
        if isinstance(error, NotCodeError | UndefinedError | RaggedError) and not (is_program(text) or cells):
            return [_formula(text, _by_canonical_name(values))]
        is_placed = (
            error.span and error.span[0] < error.span[1] < len(text) + 1 and error.span != (0, len(text))
        )
        raise error.at(
            script.place(error.span) if error.span and is_placed and "\n" in text else ""
        ) from None
