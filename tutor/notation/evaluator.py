"""A parse tree turned into a written form, refusing what has two readings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from lark import Token, Tree

from tutor.errors import InputError, Span
from tutor.exact import limits
from tutor.exact.expression import Product
from tutor.exact.real import ONE, pi
from tutor.messages import gettext
from tutor.method.model import Construction, Note
from tutor.notation import algebra
from tutor.notation.calls import call
from tutor.notation.grammar import Node, extent
from tutor.notation.printing import PLAIN
from tutor.notation.systems import arithmetic
from tutor.notation.systems.values import Array, Roots, Side
from tutor.notation.systems.work import counted

_MAX_DEPTH = 5 * limits.MAX_NESTING
_EULER = "e"
Value = Product | Array | Roots | Side | str


def _is(node: Node, rule: str) -> bool:
    return isinstance(node, Tree) and node.data == rule


def _unsigned(node: Node) -> Node:
    while isinstance(node, Tree) and node.data == "signed":
        node = node.children[1]
    return node


def _factors(node: Node) -> list[Node]:
    node = _unsigned(node)
    return list(node.children) if isinstance(node, Tree) and node.data == "group" else [node]


def _is_number(node: Node) -> bool:
    """A number as the eye sees one: 2, π, √2, 10^3."""
    if isinstance(node, Token):
        return node.type == "NUMBER" or node == "pi"
    return node.data == "square_root" or (node.data == "power" and _is_number(node.children[0]))


@contextmanager
def _working_on(node: Node) -> Iterator[None]:
    """The functions that scripts share with formulas learn their place from the work in hand."""
    with counted() as work:
        work.span = extent(node)
        try:
            yield
        except InputError as error:
            raise InputError(error.message, extent(node)) from None


class Evaluator:
    def __init__(self, parameters: Mapping[str, Value], code: bool) -> None:
        self._parameters, self._code = parameters, code
        self._depth = 0
        self.notes: list[Note] = []
        self.constructions: list[Construction] = []

    def value(self, node: Node) -> Value:
        if isinstance(node, Token):
            return self._token(node)
        if self._depth > _MAX_DEPTH:
            raise InputError(
                gettext("This is nested beyond the limit of %(limit)s.", limit=limits.MAX_NESTING),
                extent(node),
            )
        self._depth += 1
        result: Value = getattr(self, f"_{node.data}")(node, *node.children)
        self._depth -= 1
        return result

    def product(self, node: Node) -> Product:
        return self._scalar(self.value(node), node)

    def _scalar(self, value: Value, node: Node) -> Product:
        return value if isinstance(value, Product) else self.scalar(value, extent(node))

    def scalar(self, value: Value, span: Span) -> Product:
        if isinstance(value, Array) and value.size == 1:
            value = value.rows[0][0]
        if isinstance(value, Array | Roots | Side):
            raise InputError(
                gettext("A vector belongs inside tf(num, den) or zpk(zeros, poles, gain)."), span
            )
        if value == _EULER:
            message = gettext("'e' is not a number. Write a delay as e^(-2s) and a large number as 2e6.")
            raise InputError(message, span)
        if isinstance(value, str):
            raise InputError(gettext("'%(value)s' is not a number.", value=value), span)
        return value

    def _token(self, token: Token) -> Value:
        if token.type == "NUMBER":
            return algebra.number(token, extent(token))
        if token.type == "NAME" and token in self._parameters:
            return self._parameters[token]
        if token.type == "STRING" or token in (_EULER, "None", "True"):
            return str(token)
        if token.lower() == "pi":
            return algebra.constant(pi())
        if token in ("w", "p"):
            self.notes.append(Note("variable-omega" if token == "w" else "variable-p"))
        if token == "f":
            self.notes.append(Note("variable-f"))
            return -algebra.J * algebra.S * algebra.constant(pi() * 2) ** -1
        return algebra.J if token == "j" else -algebra.J * algebra.S if token == "w" else algebra.S

    def _sum(self, node: Node, *parts: Node) -> Value:
        signs = ("+", *parts[1::2])
        values = [self.value(part) for part in parts[::2]]
        if any(isinstance(value, Array) for value in values):
            raise InputError(
                gettext("Vectors cannot be added or joined here. Write the vector out."), extent(node)
            )
        addends = list(map(self._scalar, values, parts[::2]))
        return algebra.add(
            [-a if sign == "-" else a for sign, a in zip(signs, addends, strict=True)], extent(node)
        )

    def _signed(self, node: Node, sign: Token, operand: Node) -> Value:
        value = self.value(operand)
        return self._multiply(value, algebra.constant(-ONE), node) if sign == "-" else value

    def _term(self, node: Node, *parts: Node) -> Value:
        result = self.value(parts[0])
        for n in range(1, len(parts), 2):
            if parts[n] == "*":
                result = self._multiply(result, self.value(parts[n + 1]), node)
                continue
            bottom = self.product(parts[n + 1])
            inverse = algebra.divide(Product(), bottom, extent(parts[n + 1]))
            if len(_factors(parts[n + 1])) > 1:
                self._under_the_bar(
                    parts[n - 1], parts[n + 1], bottom, divided_again=parts[n + 2 : n + 3] == ("/",)
                )
            result = self._multiply(result, inverse, node)
        return result

    def _under_the_bar(self, left: Node, right: Node, bottom: Product, divided_again: bool) -> None:
        """a/b c means a/(b c), unless people also write the same thing for (a/b) c."""
        first, *rest = _factors(right)
        if isinstance(first, Tree) and bottom.delay and self._is_bare_exponential(first):
            return
        if (
            divided_again
            or bottom.delay.sign > 0
            or (_is_number(first) and all(map(_is_number, _factors(left))))
        ):
            head, a, b = self.product(left), self.product(first), self.product(Tree("group", rest))
            one = f"({PLAIN.product(head * a**-1)})*{PLAIN.operand(b)}"
            other = PLAIN.product(head * bottom**-1)
            message = gettext(
                "This division is ambiguous: it could mean %(one)s or %(other)s. Add brackets.",
                one=one,
                other=other,
            )
            raise InputError(message, (extent(left)[0], extent(right)[1]))
        if (first, *rest) not in (("j", "w"), ("j", "f")):
            self.notes.append(Note("juxtaposed", PLAIN.product(bottom)))

    def _group(self, node: Node, *parts: Node) -> Value:
        result: Value = Product()
        waiting = list(parts)
        while waiting:
            part = waiting.pop(0)
            if isinstance(part, Tree) and self._is_bare_exponential(part):
                # In e^-2s the whole of -2s is the exponent.
                exponent = [part.children[2]]
                while waiting and isinstance(waiting[0], Token):
                    exponent.append(waiting.pop(0))
                part = Tree("power", [*part.children[:2], Tree("group", exponent)])
            result = self._multiply(result, self.value(part), node)
        return result

    def _is_bare_exponential(self, node: Tree[Token]) -> bool:
        return (
            node.data == "power"
            and node.children[0] == _EULER
            and _EULER not in self._parameters
            and not _is(_unsigned(node.children[2]), "bracket")
        )

    def _multiply(self, left: Value, right: Value, node: Node) -> Value:
        if isinstance(right, Array) and not isinstance(left, Array):
            left, right = right, left
        if isinstance(left, Array):
            factor = self._scalar(right, node)
            with _working_on(node):
                return arithmetic.elementwise("*", left, factor)  # type: ignore[no-any-return]
        return algebra.bounded(self._scalar(left, node) * self._scalar(right, node), extent(node))

    def _power(self, node: Tree[Token], base: Node, _: Token, exponent: Node) -> Value:
        value = self.value(base)
        if value != _EULER:
            return algebra.power(self._scalar(value, base), self.product(exponent), extent(node))
        result = algebra.exponential(self.product(exponent), extent(node))
        if self._is_bare_exponential(node) and not result.delay:
            raise InputError(
                gettext("It is not clear where this exponent ends. Put it in brackets: e^(-2s)."),
                extent(node),
            )
        return result

    def _fraction(self, node: Node, _: Token, top: Node, bottom: Node) -> Value:
        return algebra.divide(self.product(top), self.product(bottom), extent(node))

    def _over(self, node: Node, top: Node, bar: Token, bottom: Node) -> Value:
        return self._fraction(node, bar, top, bottom)

    def _square_root(self, node: Node, _: Token, radicand: Node) -> Value:
        return algebra.power(self.product(radicand), algebra.constant(ONE / 2), extent(node))

    def _root(self, node: Node, _: Token, degree: Node, radicand: Node) -> Value:
        exponent = algebra.divide(Product(), self.product(degree), extent(degree))
        return algebra.power(self.product(radicand), exponent, extent(node))

    def _exponential(self, node: Node, _: Token, argument: Node) -> Value:
        if not _is(argument, "bracket"):
            raise InputError(gettext("Put the argument of exp in brackets: exp(-2s)."), extent(node))
        return algebra.exponential(self.product(argument), extent(node))

    def _bracket(self, node: Node, opener: Token, *parts: Node) -> Value:
        entries = parts[:-1:2]
        # [1,2] has been read as the decimal 1.2, which nobody puts in square brackets.
        if (
            not self._code
            and opener == "["
            and len(parts) == 2
            and isinstance(parts[0], Token)
            and "." in parts[0]
        ):
            raise InputError(
                gettext("A vector belongs inside tf(num, den) or zpk(zeros, poles, gain)."), extent(node)
            )
        if len(parts) == 2 and not (self._code and opener == "["):
            return self.value(entries[0])
        if not self._code:
            raise InputError(gettext("These brackets are empty."), extent(node))
        values = [self.value(entry) for entry in entries]
        if len(values) == 1 and isinstance(values[0], Array):
            return values[0]
        with _working_on(node):
            if values and all(isinstance(value, Array) for value in values) and ";" not in parts:
                return Array([value.entries for value in values if isinstance(value, Array)])
            rows: list[list[Product]] = [[]]
            for value, entry, separator in zip(values, entries, parts[1::2], strict=False):
                rows[-1].append(self._scalar(value, entry))
                if separator == ";":
                    rows.append([])
            return Array([row for row in rows if row])

    def _keyword(self, node: Node, key: Token, _: Node) -> Value:
        raise InputError(gettext("'%(key)s=' belongs in a call such as zpk(...).", key=key), extent(node))

    def _call(self, node: Node, name: Token, bracket: Tree[Token]) -> Value:
        arguments: list[Value] = []
        keywords: dict[str, Value] = {}
        for entry in bracket.children[1:-1:2]:
            if isinstance(entry, Tree) and entry.data == "keyword":
                keywords[str(entry.children[0])] = self.value(entry.children[1])
            else:
                arguments.append(self.value(entry))
        with _working_on(node):
            result, steps = call(str(name), arguments, keywords)
        self.constructions += steps
        return result  # type: ignore[no-any-return]
