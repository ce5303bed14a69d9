"""tree-sitter's tree of a MATLAB script, brought to a small one with MATLAB's own precedence.

The parser groups -2^2 as (-2)^2 and 2^3^2 from the right, so its chains of operators are grouped again.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import tree_sitter
import tree_sitter_matlab

from tutor.errors import InputError, Span
from tutor.messages import gettext
from tutor.notation.scripts.machine import MAX_DEPTH
from tutor.notation.scripts.matlab_text import (
    for_parser,
    with_plain_signs,
    with_wrapped_lines_joined,
    without_echo,
)
from tutor.notation.scripts.names import NotCodeError

_Parsed = tree_sitter.Node
_CHAINS = (
    *("binary_operator", "unary_operator", "postfix_operator", "not_operator"),
    *("comparison_operator", "boolean_operator", "range"),
)
_LEVELS = (
    ("||",), ("&&",), ("|",), ("&",), ("<", "<=", ">", ">=", "==", "~="), (":",), ("+", "-"),
    ("*", "/", "\\", ".*", "./", ".\\", "/."),
)  # fmt: skip
_STRENGTH = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs}
_PREFIXES = ("+", "-", "~")
_MAX_FORMULAS = 20
# `name = formula` or `bode(formula)`, between the ends of statements.
_STATEMENT = re.compile(
    r"(?m)(?:^|(?<=;))[ ]*"
    r"(?:(?:[A-Za-z]\w*[ ]*(?:\([ ]*\w+[ ]*\))?[ ]*=[ ]*)|(?P<plot>(?:bode|margin|nyquist)\w*[ ]*\())"
    r"(?P<formula>(?:[^;=\n\[\]]|\[[^\[\]\n]*\]){2,500}?)(?(plot)\))"
    r"(?=[ ]*(?:;|$|,[ ]*(?:\w+[ ]*=|bode|margin|nyquist)))"
)
_KEYWORD = re.compile(r"\b(?:if|elseif|else|for|while|switch|case|otherwise|function|try|catch|end)\b")


@dataclass(frozen=True, eq=False, slots=True)
class Node:
    """`text` is a name, an operator or a literal."""

    kind: str
    span: Span
    text: str = ""
    parts: tuple[Node, ...] = ()


@cache
def _language() -> tree_sitter.Language:
    return tree_sitter.Language(tree_sitter_matlab.language())


def _parsed(code: str) -> _Parsed:
    return tree_sitter.Parser(_language()).parse(f"{code}\n".encode()).root_node


def _first_error(node: _Parsed) -> int:
    while not node.is_error and not node.is_missing:
        inner = next((child for child in node.children if child.has_error or child.is_missing), None)
        if inner is None:
            break
        node = inner
    return node.start_byte


def parse(text: str, is_scilab: bool, is_pasted: bool) -> Node:
    """A statement that is no code, such as G = 10(s+1)/s, holds a node of the kind "formula"."""
    text = with_plain_signs(text)
    code = for_parser(without_echo(text), is_scilab)
    if is_pasted:
        code = with_wrapped_lines_joined(code)
    _check_brackets(code)
    root = _parsed(code)
    formulas: set[int] = set()
    if root.has_error:
        code, formulas = _with_formulas_quoted(code)
        root = _parsed(code)
    if root.has_error:
        start = min(_first_error(root), max(len(text.rstrip()) - 1, 0))
        language = "Scilab" if is_scilab else "MATLAB"
        raise NotCodeError(gettext("This is not valid %(language)s.", language=language), (start, start + 1))
    return _Converter(text, formulas, is_scilab).block(root)


def _check_brackets(code: str) -> None:
    """The parser is slow to recover from brackets that do not match, and names no place."""
    opened: list[int] = []
    for match in re.finditer(r"[(\[{]|[)\]}]", code):
        if match[0] in "([{":
            opened.append(match.start())
            if len(opened) > MAX_DEPTH // 2:
                message = gettext("Brackets are nested beyond the limit of %(limit)s.", limit=MAX_DEPTH // 2)
                raise InputError(message, match.span())
        elif not opened:
            raise NotCodeError(
                gettext("This '%(character)s' closes no bracket.", character=match[0]), match.span()
            )
        else:
            opened.pop()
    if opened:
        message = gettext("This '%(bracket)s' is never closed.", bracket=code[opened[0]])
        raise NotCodeError(message, (opened[0], opened[0] + 1))


def _with_formulas_quoted(code: str) -> tuple[str, set[int]]:
    """Each as a string of the same length, and where they start."""
    starts: set[int] = set()
    for match in _STATEMENT.finditer(code):
        formula, (start, end) = match["formula"], match.span("formula")
        is_whole = all(formula.count(a) == formula.count(b) for a, b in ("()", "{}"))
        is_inside = code.count("[", 0, start) > code.count("]", 0, start)
        may_be_formula = is_whole and not is_inside and not _KEYWORD.search(formula)
        if may_be_formula and len(starts) < _MAX_FORMULAS and _parsed(f"x = {formula}").has_error:
            code = f'{code[:start]}"{"x" * (end - start - 2)}"{code[end:]}'
            starts.add(start)
    return code, starts


class _Converter:
    def __init__(self, text: str, formulas: set[int], is_scilab: bool) -> None:
        self._text, self._formulas, self._is_scilab = text, formulas, is_scilab
        self._depth = 0

    def _source(self, node: _Parsed) -> str:
        return self._text[node.start_byte : node.end_byte]

    def _node(self, kind: str, node: _Parsed, text: str = "", *parts: Node) -> Node:
        return Node(kind, (node.start_byte, node.end_byte), text, parts)

    def _all(self, node: _Parsed) -> list[Node]:
        return [self.convert(child) for child in node.named_children if child.type != "comment"]

    def block(self, node: _Parsed) -> Node:
        return self._node("block", node, "", *self._all(node))

    def convert(self, node: _Parsed) -> Node:
        if self._depth >= MAX_DEPTH:
            message = gettext("This is nested beyond the limit of %(limit)s.", limit=MAX_DEPTH)
            raise InputError(message, (node.start_byte, node.end_byte))
        self._depth += 1
        try:
            if node.type in _CHAINS:
                return _Chain(deque(self._links(node)), self._is_scilab).expression()
            special = getattr(self, f"_{node.type}", None)
            if special:
                return special(node)  # type: ignore[no-any-return]
            parts = self._all(node)
            return self._node(node.type, node, "" if parts else self._source(node), *parts)
        finally:
            self._depth -= 1

    def _links(self, chain: _Parsed) -> Iterator[Node]:
        """Operands and operators from left to right."""
        waiting = [chain]
        while waiting:
            node = waiting.pop()
            if node.type in _CHAINS:
                waiting += reversed(node.children)
            elif node.is_named:
                yield self.convert(node)
            else:
                is_loop = self._is_scilab and re.match(r"/\.(?!\d)", self._text[node.start_byte :][:3])
                yield self._node("sign", node, "/." if is_loop else node.type)

    def _string(self, node: _Parsed) -> Node:
        source = self._source(node)
        if node.start_byte in self._formulas:
            return self._node("formula", node)
        return self._node("string", node, source[1:-1].replace(source[0] * 2, source[0]))

    def _assignment(self, node: _Parsed) -> Node:
        target, value = self._all(node)
        sign = next(child.start_byte for child in node.children if child.type == "=")
        # Octave's x += 2 and x++.
        operator = self._text[sign] if self._text[sign] in "+-" else self._text[sign - 1]
        if operator in "+-*/^":
            step = Node("number", value.span, "1") if self._text[sign] != "=" else value
            parts = (target, Node("sign", (sign, sign + 1), operator), step)
            value = Node("run", (target.span[0], value.span[1]), "", parts)
        return self._node("assignment", node, "", target, value)

    def _function_call(self, node: _Parsed) -> Node:
        name, *rest = node.children
        arguments: list[Node] = []
        for child in (child for group in rest if group.type == "arguments" for child in group.children):
            if child.type == "=":
                arguments[-1] = Node("string", arguments[-1].span, arguments[-1].text)  # Name=value
            elif child.is_named:
                arguments.append(self.convert(child))
        kind = "brace" if rest[0].type == "{" else "call"
        return self._node(kind, node, "", self.convert(name), *arguments)

    def _field_expression(self, node: _Parsed) -> Node:
        """The parser puts the brackets of a.b(2) on b alone."""
        result, *fields = self._all(node)
        for field in fields:
            result = _attached(result, field)
        return result


def _attached(owner: Node, field: Node) -> Node:
    span = (owner.span[0], field.span[1])
    if field.kind in ("call", "brace"):
        return Node(field.kind, span, "", (_attached(owner, field.parts[0]), *field.parts[1:]))
    return Node("field", span, field.text if field.kind == "identifier" else "", (owner,))


class _Chain:
    def __init__(self, links: deque[Node], powers_from_right: bool) -> None:
        self._links, self._powers_from_right = links, powers_from_right
        if len(links) > 8 * MAX_DEPTH:
            message = gettext("This has more operators than the limit of %(limit)s.", limit=4 * MAX_DEPTH)
            raise InputError(message, links[0].span)

    def _sign(self) -> str:
        return self._links[0].text if self._links and self._links[0].kind == "sign" else ""

    def expression(self, level: int = 0) -> Node:
        """A run of equally strong operators is one node, with the operators between its operands."""
        if level == len(_LEVELS):
            return self._prefixed()
        parts = [self.expression(level + 1)]
        while _STRENGTH.get(self._sign()) == level:
            parts += [self._links.popleft(), self.expression(level + 1)]
        if len(parts) == 1:
            return parts[0]
        span = (parts[0].span[0], parts[-1].span[1])
        if parts[1].text == ":":
            return Node("range", span, "", tuple(parts[::2]))
        return Node("run", span, "", tuple(parts))

    def _prefixed(self, in_exponent: bool = False) -> Node:
        signs = []
        while self._sign() in _PREFIXES:
            signs.append(self._links.popleft())
        result = self._links.popleft() if in_exponent and not self._powers_from_right else self._raised()
        for sign in reversed(signs):
            result = Node("prefix", (sign.span[0], result.span[1]), sign.text, (result,))
        return result

    def _raised(self) -> Node:
        result = self._links.popleft()
        while (sign := self._sign()) in ("^", ".^", "'", ".'"):
            end = self._links.popleft()
            if "^" in sign:
                exponent = self._prefixed(in_exponent=True)
                result = Node("run", (result.span[0], exponent.span[1]), "", (result, end, exponent))
            else:
                result = Node("transposed", (result.span[0], end.span[1]), sign, (result,))
        return result
