"""Text into a transfer function or a number. The text is parsed, never run."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from tutor.errors import InputError
from tutor.exact import limits
from tutor.exact.expression import Product
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.method.model import Note, TransferFunction, transfer_function
from tutor.notation import algebra
from tutor.notation.calls import Value
from tutor.notation.evaluator import Evaluator
from tutor.notation.grammar import parse
from tutor.notation.lexer import Lexer, UnknownNameError
from tutor.notation.printing import PLAIN
from tutor.notation.source import FUNCTIONS, canonical_name, normalise
from tutor.notation.statements import Statement, statements

Parameters = Mapping[str, object]

_CALL = re.compile(rf"\b(?:{'|'.join(FUNCTIONS)})\s*\(")
_MAX_PARAMETERS = 100


def read_function(text: str, parameters: Parameters | None = None) -> TransferFunction:
    written, notes = read_written(text, parameters)
    with _pointing_into(text):
        return transfer_function(written, notes)


def read_number(text: str, parameters: Parameters | None = None) -> Real:
    return _as_number(text, _parameter_values(parameters or {}))


def read_written(text: str, parameters: Parameters | None = None) -> tuple[Product, tuple[Note, ...]]:
    """The function in its typed form, and what was assumed to read it."""
    return _read(text, _parameter_values(parameters or {}))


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
def _pointing_into(text: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(error.message, error.span or (0, len(text)), text) from None


def _parameter_values(parameters: Parameters) -> dict[str, Value]:
    if len(parameters) > _MAX_PARAMETERS:
        raise InputError(
            gettext("There are more parameters than the limit of %(limit)s.", limit=_MAX_PARAMETERS)
        )
    values: dict[str, Value] = {}
    for given, text in parameters.items():
        name = canonical_name(given)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,30}", name) or name in ("s", "pi", "exp", "sqrt"):
            raise InputError(
                gettext(
                    "'%(given)s' cannot be the name of a parameter. Use a name such as K, T1 or wn.",
                    given=given,
                )
            )
        try:
            _as_number(str(text), values)
        except InputError as error:
            raise InputError(
                gettext("In the value of %(given)s: %(cause)s", given=given, cause=error.message),
                error.span,
                error.source,
            ) from None
        values[name] = _read(str(text), values)[0]
    return values


def _as_number(text: str, values: dict[str, Value]) -> Real:
    try:
        value = algebra.real_value(_read(text, values)[0])
    except UnknownNameError as error:
        word = text[slice(*error.span)] if error.span else text
        raise InputError(
            gettext("'%(word)s' is not a number, or a unit that is known here.", word=word), error.span, text
        ) from None
    if value is None:
        raise InputError(gettext("A real number is needed here."), (0, len(text)), text)
    return value


def _read(text: str, given: dict[str, Value]) -> tuple[Product, tuple[Note, ...]]:
    if len(text) > limits.MAX_LENGTH:
        raise InputError(
            gettext(
                "The input has %(length)s characters; the limit is %(limit)s.",
                length=len(text),
                limit=limits.MAX_LENGTH,
            )
        )
    with _pointing_into(text):
        source = normalise(text, given)
        parts = statements(source)
        if not parts:
            raise InputError(gettext("Nothing was given. A function looks like 10/(s(s+1))."))
        if len(parts) > _MAX_PARAMETERS:
            raise InputError(
                gettext("There are more statements than the limit of %(limit)s.", limit=_MAX_PARAMETERS)
            )
        written, notes, used = _work_out(parts, given, code=bool(_CALL.search(source.text)))
    settings = [f"{n} = {PLAIN.product(v)}" for n, v in given.items() if n in used and isinstance(v, Product)]
    if settings:
        notes.append(Note("parameters", ", ".join(settings)))
    if len(parts) > 1 and parts[-1].name:
        notes.append(Note("chosen-statement", parts[-1].name))
    return written, tuple(dict.fromkeys(notes))


def _work_out(
    parts: list[Statement], given: dict[str, Value], code: bool
) -> tuple[Product, list[Note], set[str]]:
    """The last statement's value, the notes, and every word that was used."""
    values = dict(given)
    evaluator = Evaluator(values, code)
    functions: dict[str, Statement] = {}
    used: set[str] = set()
    for statement in parts:
        body = statement.body
        for name in functions:
            body = body.replace(rf"(?<![A-Za-z])({'_?'.join(name)})\s*\(\s*[sp]\s*\)", r"\1 ")
        tokens = Lexer(body, values, code).tokens()
        used.update(tokens)
        tree = parse(tokens)
        if statement is not parts[-1] and statement.name and statement.name not in given:
            value = values[statement.name] = evaluator.value(tree)
            holds_s = isinstance(value, Product) and value != algebra.S and algebra.real_value(value) is None
            if holds_s or statement.with_argument:
                functions[statement.name] = statement
    for name, statement in functions.items():
        if name not in used and not statement.is_number and not parts[-1].is_plot:
            raise statement.refusal(
                gettext(
                    "There is more than one function here, and %(name)s is not used. Keep one.", name=name
                )
            )
    return evaluator.product(tree), evaluator.notes, used
