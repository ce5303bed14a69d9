"""A typed formula, with any labels and definitions around it, into its written form."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from tutor.errors import InputError, Span
from tutor.exact import dense, limits
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.method.model import Construction, Note
from tutor.notation import algebra, damage
from tutor.notation.evaluator import Evaluator, Value
from tutor.notation.grammar import parse
from tutor.notation.lexer import Lexer, UnknownNameError
from tutor.notation.prefixes import refuse_missing_two_pi, with_unit
from tutor.notation.printing import PLAIN
from tutor.notation.source import CALL, Source, normalise
from tutor.notation.statements import Statement, statements
from tutor.notation.systems.polynomials import multiplied_out
from tutor.notation.systems.work import counted

MAX_STATEMENTS = 100


@dataclass(frozen=True)
class Written:
    """A function in its typed form, with what was assumed to read it. One from a script has a title."""

    written: Product
    notes: tuple[Note, ...] = ()
    constructions: tuple[Construction, ...] = ()
    title: str = ""
    span: Span | None = None
    parameters: tuple[str, ...] = ()

    def with_parameters(self, used: Mapping[str, Product]) -> Written:
        settings = ", ".join(f"{name} = {PLAIN.product(value)}" for name, value in used.items())
        last = [note for note in self.notes if note.name == "chosen-statement"]
        notes = [note for note in self.notes if note not in last]
        if not used:
            return self
        return replace(self, notes=(*notes, Note("parameters", settings), *last), parameters=tuple(used))


def read_formula(text: str, given: Mapping[str, Value]) -> tuple[Written, set[str]]:
    """With every word that it uses."""
    if len(text) > limits.MAX_LENGTH:
        raise InputError(
            gettext(
                "The input has %(length)s characters; the limit is %(limit)s.",
                length=len(text),
                limit=limits.MAX_LENGTH,
            )
        )
    damage.refuse_lost_exponent(text)
    source = normalise(text, given)
    parts = statements(source)
    if not parts:
        raise InputError(gettext("Nothing was given. A function looks like 10/(s(s+1))."))
    if sum(len(part.forms) for part in parts) > MAX_STATEMENTS:
        raise InputError(
            gettext("There are more statements than the limit of %(limit)s.", limit=MAX_STATEMENTS)
        )
    reader = _Statements(given, code=bool(CALL.search(source.text)))
    with counted():
        written = reader.last_value(parts)
    notes = reader.evaluator.notes
    if Note("variable-f") in notes:
        written = algebra.without_common_pi(written)
    for part in parts:
        if part.is_number and part.name in reader.used and part.name not in given:
            refuse_missing_two_pi(part.spelling, part.forms[-1].text, source.text, notes, part.span)
    if len(parts) > 1 and parts[-1].name:
        notes.append(Note("chosen-statement", parts[-1].name))
    return Written(written, tuple(dict.fromkeys(notes)), tuple(reader.evaluator.constructions)), reader.used


class _Statements:
    def __init__(self, given: Mapping[str, Value], code: bool) -> None:
        self._given, self._values, self._code = given, dict(given), code
        self._functions: dict[str, Statement] = {}
        self.evaluator = Evaluator(self._values, code)
        self.used: set[str] = set()

    def last_value(self, parts: Sequence[Statement]) -> Product:
        *definitions, last = parts
        for statement in definitions:
            if statement.name and statement.name not in self._given:
                value = self._values[statement.name] = self._defined(statement)
                if _holds_s(value) or statement.with_argument:
                    self._functions[statement.name] = statement
        result = self.evaluator.scalar(self._chain(last), last.span)
        for name, statement in self._functions.items():
            if name not in self.used and not statement.is_number:
                raise statement.refusal(
                    gettext(
                        "There is more than one function here, and %(name)s is not used. Keep one.", name=name
                    )
                )
        damage.refuse_lost_bar(last, result)
        return result

    def _defined(self, statement: Statement) -> Value:
        body = statement.forms[-1]
        if len(statement.forms) == 1 and statement.name and not statement.with_argument:
            try:
                quantity = with_unit(statement.name, body.text, self._values, in_formula=True)
            except InputError as error:
                raise statement.refusal(error.message) from None
            if quantity is not None:
                return quantity
        return self._chain(statement)

    def _value(self, body: Source) -> Value:
        for name, value in self._values.items():
            if name in self._functions or _holds_s(value):
                body = self._without_argument(body, name)
        tokens = Lexer(body, self._values, self._code).tokens()
        self.used.update(tokens)
        tree = parse(tokens)
        value = self.evaluator.value(tree)
        return self.evaluator.product(tree) if isinstance(value, str) else value

    def _without_argument(self, body: Source, name: str) -> Source:
        """G(s) is G. G(s/10) is no product, though C(s+1) is one if C was defined with no argument."""
        call = rf"(?<![A-Za-z])({'_?'.join(name)})\s*\("
        body = body.replace(rf"{call}\s*(?:[sp]|j\s*\*?\s*w)\s*\)", r"\1 ")
        takes_argument = name in self._functions and self._functions[name].with_argument
        touching = rf"(?<![A-Za-z]){'_?'.join(name)}\(" + ("" if takes_argument else r"[-+]?[^-+()]*\)")
        if found := re.search(touching, body.text):
            message = gettext(
                "%(name)s cannot be taken at another argument. Write it out, or put a * for a product.",
                name=name,
            )
            raise InputError(message, body.span(*found.span()))
        return body

    def _chain(self, statement: Statement) -> Value:
        """Of a = b = c, the last form that has a value. All that have one must be the same function."""
        found: list[tuple[Source, Value]] = []
        unset: list[tuple[Source, UnknownNameError]] = []
        for label in statement.labels:
            if any(name in label.text for name in self._functions):
                with suppress(UnknownNameError):
                    found.append((label, self._value(label)))
        labels = len(found)
        for form in statement.forms:
            try:
                found.append((form, self._value(form)))
            except UnknownNameError as error:
                if statement.starts_with_form and form is statement.forms[0]:
                    raise  # 2G = 1/s does not give G
                unset.append((form, error))
        # A number after a form that cannot be read is no form of it, as in 1/(s+1) at w = 2.
        if len(found) == labels or (unset and not _holds_s(found[-1][1]) and _names_s(unset[-1][0])):
            raise unset[-1][1]
        for form, _ in unset:
            self.evaluator.notes.append(Note("unchecked-form", " ".join(form.text.split())))
        for (_, earlier), (form, value) in pairwise(found):
            span = form.span(0, len(form.text))
            before, after = (self.evaluator.scalar(one, span) for one in (earlier, value))
            if not _are_equal(before, after):
                message = gettext(
                    "This form differs from the one before it: %(first)s is not %(second)s. "
                    "Keep the right one.",
                    first=PLAIN.product(before),
                    second=PLAIN.product(after),
                )
                raise InputError(message, span)
        return found[-1][1]


def _holds_s(value: Value) -> bool:
    return isinstance(value, Product) and value != algebra.S and algebra.real_value(value) is None


def _names_s(form: Source) -> bool:
    return bool(re.search("[sSpw]", form.text))


def _are_equal(left: Product, right: Product) -> bool:
    (a, b), (c, d) = multiplied_out(left), multiplied_out(right)
    return left.delay == right.delay and not dense.subtract(dense.multiply(a, d), dense.multiply(b, c))
