"""The expressions of a MATLAB, Octave or Scilab script."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.scripts import matlab_arrays as arrays
from tutor.notation.scripts import matlab_library as library
from tutor.notation.scripts import symbols
from tutor.notation.scripts.machine import Machine, Scope
from tutor.notation.scripts.matlab_arrays import ALL, Cell, Struct
from tutor.notation.scripts.matlab_plots import plot_call
from tutor.notation.scripts.matlab_syntax import Node
from tutor.notation.scripts.names import (
    NotCodeError,
    UndefinedError,
    as_formula,
    other_arguments,
    undefined,
    unsupported,
)
from tutor.notation.systems import arithmetic, building, functions
from tutor.notation.systems.values import (
    Array,
    Nature,
    Side,
    System,
    Unknown,
    known,
    nature_of,
    number,
    row_of,
)

_SIDES = {"num": 0, "numerator": 0, "den": 1, "denominator": 1}


@dataclass(frozen=True)
class Handle:
    """@(x) body, with the variables as they were when it was made; or @name."""

    node: Node
    captured: dict[str, Any]


class Expressions(ABC):
    """A subclass follows the statements, and so the calls of the script's own functions."""

    def __init__(self, machine: Machine, is_scilab: bool) -> None:
        self.machine, self.is_scilab = machine, is_scilab
        self.scope = Scope()
        self.definitions: dict[str, Node] = {}
        self._library = library.SCILAB if is_scilab else library.MATLAB
        self._plots = library.SCILAB_PLOTS if is_scilab else library.PLOTS
        self._constants = library.constants()
        self._ends: list[tuple[Any, int, int]] = []

    @abstractmethod
    def call_own(self, definition: Node, arguments: Sequence[Any]) -> list[Any]: ...

    def variable(self, name: str) -> Any:
        """None if there is none."""
        scope: Scope | None = self.scope.outer.get(name, self.scope)
        while scope and name not in scope.names:
            scope = scope.parent
        return scope.names[name] if scope else None

    def value(self, node: Node) -> Any:
        return self.results(node)[0]

    def results(self, node: Node, count: int = 1) -> list[Any]:
        """The first `count` of them."""

        def work_out() -> list[Any]:
            if node.kind in ("call", "identifier"):
                return self._call(node, count)
            method = getattr(self, f"_{node.kind}", None)
            if method is None:
                raise unsupported(self.machine.script.quote(node.span))
            return [method(node)]

        found = self.machine.attempt(node.span, work_out)
        if isinstance(found, Unknown):
            return [found] * count
        if len(found) < count:
            missing = self.machine.unknown(gettext("This result of the call is not worked out."), node.span)
            found = [*found, *[missing] * (count - len(found))]
        return list(found[:count])

    def or_formula(self, node: Node) -> Any:
        """What is no code, such as s(s+1), is read as a typed formula."""
        value = self.value(node)
        if not isinstance(value, Unknown) or not _arose_in(value, node):
            return value
        text = self.machine.script.text[slice(*node.span)]
        # In pasted notes, Ts may be T times s. In a script it is a name that was never set.
        is_note = self.machine.script.is_pasted and node.kind == "run" and "(" in text and "[" not in text
        has_long_name = len(self.machine.script.quote(value.error.span or node.span)) > 1
        if isinstance(value.error, UndefinedError) and is_note and has_long_name:
            read = self._formula(node)
            return value if isinstance(read, Unknown) else read
        return self._formula(node) if isinstance(value.error, NotCodeError) else value

    def _formula(self, node: Node) -> Any:
        return as_formula(self.machine, node.span, self.scope.names)

    def _number(self, node: Node) -> Any:
        digits = re.fullmatch(r"([\d.]+(?:[eEdD][-+]?\d+)?)([ij]?)", node.text)
        if not digits:
            raise unsupported(node.text)
        value = algebra.number(re.sub("[dD]", "e", digits[1]), node.span)
        return value * algebra.J if digits[2] else value

    def _string(self, node: Node) -> str:
        return node.text

    def _parenthesis(self, node: Node) -> Any:
        return self.value(node.parts[0])

    def _spread_operator(self, _: Node) -> slice:
        return ALL

    def _end_keyword(self, _: Node) -> Any:
        if not self._ends:
            raise unsupported("end")
        value, axis, count = self._ends[-1]
        height, width = arrays.shape(value)
        return number(
            height * width if count == 1 or isinstance(value, Cell) else (height, width, 1)[min(axis, 2)]
        )

    def _prefix(self, node: Node) -> Any:
        value = self.value(node.parts[0])
        if node.text == "~":
            return arrays.truths(lambda one: not arrays.is_true(one), value)
        return value if node.text == "+" else self._operated("*", arithmetic.MINUS_ONE, value, node)

    def _transposed(self, node: Node) -> Any:
        return arrays.transposed(self.value(node.parts[0]), conjugated=node.text == "'")

    def _run(self, node: Node) -> Any:
        result = self.value(node.parts[0])
        for sign, part in zip(node.parts[1::2], node.parts[2::2], strict=True):
            if sign.text in ("&&", "||"):
                decides = arrays.is_true(result) == (sign.text == "||")
                result = number(int(arrays.is_true(result if decides else self.value(part))))
            else:
                result = self._operated(sign.text, result, self.value(part), node)
        return result

    def _operated(self, sign: str, left: Any, right: Any, node: Node) -> Any:
        operands = (left, right)
        return symbols.applied(
            self.machine, node.span, partial(arrays.operate, sign), operands, nature_of(operands)
        )

    def _range(self, node: Node) -> Any:
        start, *step, stop = map(self.value, node.parts)

        def listed() -> Any:
            if len(step) > 1:
                raise unsupported(self.machine.script.quote(node.span))
            stride = step[0] if step else number(1)
            count = arrays.span_count(start, stride, stop)
            return arrays.simplest(row_of(functions.progression(start, stride, count)))

        return self.machine.attempt(node.span, listed, Nature.DATA)

    def _matrix(self, node: Node) -> Any:
        rows = [self.listed(row.parts) for row in node.parts]
        if len(rows) == 1 and len(rows[0]) > 1 and all(isinstance(one, symbols.Symbolic) for one in rows[0]):
            return symbols.applied(
                self.machine, node.span, lambda *row: arrays.joined([row]), rows[0], nature_of(rows[0])
            )
        nature = nature_of(entry for row in rows for entry in row)
        return self.machine.attempt(node.span, lambda: arrays.joined(rows), nature)

    def _cell(self, node: Node) -> Cell:
        rows = [self.listed(row.parts) for row in node.parts]
        if len(rows) > 1 and any(len(row) > 1 for row in rows):
            raise InputError(gettext("A cell array with several rows and columns is not supported."))
        return Cell(tuple(entry for row in rows for entry in row))

    def listed(self, nodes: Sequence[Node]) -> list[Any]:
        """With c{:} written out."""
        return [value for node in nodes for value in self._spread(node)]

    def _spread(self, node: Node) -> list[Any]:
        if node.kind != "brace":
            return [self.value(node)]
        found = self.machine.attempt(node.span, lambda: self._contents(node))
        return [found] if isinstance(found, Unknown) else found

    def _contents(self, node: Node) -> list[Any]:
        cell = known(self.value(node.parts[0]))
        if not isinstance(cell, Cell):
            raise NotCodeError(gettext("Only a cell array can be indexed with braces."))
        return arrays.contents(cell, self.indices(cell, node.parts[1:]))

    def _brace(self, node: Node) -> Any:
        found = self._contents(node)
        if len(found) != 1:
            raise InputError(gettext("A single number or system is needed here."))
        return found[0]

    def indices(self, target: Any, nodes: Sequence[Node]) -> list[Any]:
        found = []
        for axis, node in enumerate(nodes):
            self._ends.append((target, axis, len(nodes)))
            try:
                found.append(self.value(node))
            finally:
                self._ends.pop()
        return found

    def _field(self, node: Node) -> Any:
        owner, name = known(self.value(node.parts[0])), node.text
        if isinstance(owner, Struct) and name in owner.fields:
            return owner.fields[name]
        if isinstance(owner, System) and name.lower() in _SIDES:
            side = building.sides_of(owner)[_SIDES[name.lower()]]
            return side if self.is_scilab else Cell((side,))
        if isinstance(owner, System) and name.lower() in owner.delays:
            return number(owner.delays[name.lower()])
        if not name:
            raise unsupported(self.machine.script.quote(node.span))
        raise InputError(gettext("The field '%(name)s' has no known value.", name=name))

    def _lambda(self, node: Node) -> Handle:
        return Handle(node, dict(self.scope.names))

    def _handle_operator(self, node: Node) -> Handle:
        return Handle(node, {})

    def _call(self, node: Node, count: int) -> list[Any]:
        head, *nodes = node.parts if node.kind == "call" else (node,)
        target = self.variable(head.text) if head.kind == "identifier" else self.value(head)
        if target is None:
            target = self._without_variable(head, bool(nodes))
        if target is None:
            return self._call_function(head.text, nodes, node, count)
        if node.kind == "identifier":
            return [target]
        arguments = self.indices(target, nodes)
        if isinstance(target, Handle):
            return self._call_handle(target, nodes, arguments, node, count)
        return [self._indexed(target, arguments, head)]

    def _without_variable(self, name: Node, is_called: bool) -> Any:
        """The value of a name that the script has not set, or None for a function."""
        word, script = name.text, self.machine.script
        if word == "$":
            return self._end_keyword(name)
        if script.is_set(word):
            return script.setting(word)
        if word in self.definitions or word in self._library or word in self._plots:
            return None
        if self.scope.taint and not is_called and word not in self._constants:
            return self.scope.taint
        if word in self._constants:
            return self._constants[word]()
        if not word.isascii():
            raise NotCodeError(undefined(word).message)
        if word == "s":
            return building.variable()
        if is_called or word in library.GIVE_DATA:
            return None
        raise undefined(word)

    def _indexed(self, target: Any, indices: list[Any], head: Node) -> Any:
        if any(isinstance(index, System) for index in indices):
            is_of_s = len(indices) == 1 and indices[0].whole == algebra.S
            if is_of_s and isinstance(target, System) and target.whole != algebra.S:
                return target
            if isinstance(target, System) and target.whole != algebra.S and not self.machine.script.is_pasted:
                raise unsupported(f"{head.text}(…)")
            raise NotCodeError(gettext("A product needs its *."))
        if isinstance(target, Side) and len(indices) == 2 and indices[1] is ALL:
            return target
        if isinstance(target, Unknown):
            return Unknown(target.error, target.nature)
        return arrays.indexed(target, indices)

    def _call_handle(
        self, handle: Handle, nodes: Sequence[Node], arguments: list[Any], node: Node, count: int
    ) -> list[Any]:
        if handle.node.kind == "handle_operator":
            return self._call_function(handle.node.parts[0].text, nodes, node, count)
        *head, body = handle.node.parts
        names = [parameter.text for group in head for parameter in group.parts]
        outer, self.scope = (
            self.scope,
            Scope(names=handle.captured | dict(zip(names, arguments, strict=False))),
        )
        found: list[Any] = []
        try:
            self.machine.call(lambda: found.extend(self.results(body, count)))
        finally:
            self.scope = outer
        return found

    def _call_function(self, name: str, nodes: Sequence[Node], node: Node, count: int) -> list[Any]:
        machine = self.machine
        if name in self._plots and name not in self.definitions:
            named = [(value, part) for part in nodes for value in self._plotted(part)]
            return plot_call(machine, name, named, node.span, self.is_scilab, count)
        arguments = self.listed(nodes)
        if name in self.definitions:
            return self.call_own(self.definitions[name], arguments)
        nature = _nature(name, arguments)
        if name == "exist" and arguments[1:] == ["var"] and not self.scope.taint:
            word = str(known(arguments[0]))
            return [number(int(known(self.variable(word)) is not None or machine.script.is_set(word)))]
        if name == "subs":
            return [self._substituted(arguments, node)]
        if name in functions.ELEMENTWISE or name in library.RESHAPE_SYMBOLS:
            function = partial(_first_result, self._library.get(name), name)
            return [symbols.applied(machine, node.span, function, arguments, nature)]

        def from_library() -> list[Any]:
            if name not in self._library:
                self.hand_over(arguments, node)
                raise unsupported(name)
            return library.call(self._library[name], name, arguments)

        found = machine.attempt(node.span, from_library, nature)
        found = [found] * count if isinstance(found, Unknown) else found
        if name == "size" and count == 2 and isinstance(found[0], Array):
            found = found[0].entries
        machine.built(found[0], node.span)
        return list(found)

    def _substituted(self, arguments: Sequence[Any], node: Node) -> Any:
        """subs(G, R, 10), or subs(G, {R, C}, {10, 1e-6})."""
        if len(arguments) != 3:
            raise other_arguments("subs")
        old, new = map(_listed, arguments[1:])
        if len(old) != len(new):
            raise other_arguments("subs")
        return symbols.substituted(self.machine, node.span, arguments[0], list(zip(old, new, strict=True)))

    def _plotted(self, node: Node) -> list[Any]:
        return self._spread(node) if node.kind == "brace" else [self.or_formula(node)]

    def hand_over(self, arguments: Sequence[Any], node: Node) -> None:
        """A function that is passed to cellfun or its like may plot, with arguments that are not known."""
        caller, script = node.parts[0].text if node.parts else "", self.machine.script
        texts = [script.text[slice(*one.node.span)] for one in arguments if isinstance(one, Handle)]
        if caller in ("feval", "cellfun", "arrayfun", "str2func", "eval", "evalc", "evalin", "execstr"):
            texts += [one for one in arguments if isinstance(one, str)]
        bodies = {name: [one.span] for name, one in self.definitions.items()}
        if any(script.may_plot(text, self._plots, bodies) for text in texts):
            self.machine.plot(self.machine.unknown(unsupported(caller), node.span), "", node.span)


def _listed(value: Any) -> Sequence[Any]:
    if isinstance(value, symbols.Symbolic) and all(getattr(one, "name", "") for one in value.operands):
        return value.operands or [value]
    return value.items if isinstance(value, Cell) else value.entries if isinstance(value, Array) else [value]


def _first_result(function: library.Function | None, name: str, *arguments: Any) -> Any:
    if function is None:
        raise unsupported(name)
    return library.call(function, name, arguments)[0]


def _nature(name: str, arguments: Sequence[Any]) -> Nature:
    if name in library.GIVE_SYSTEMS:
        return Nature.SYSTEM
    if name in library.GIVE_DATA:
        return Nature.DATA
    passed = nature_of(arguments)
    if name in (*functions.ELEMENTWISE, *library.RESHAPE_SYMBOLS) or (
        passed is Nature.RESPONSE and name in ("squeeze", "reshape", "unwrap")
    ):
        return passed
    return Nature.ANYTHING


def _arose_in(value: Unknown, node: Node) -> bool:
    start, end = value.error.span or (0, 0)
    return node.kind != "formula" and node.span[0] <= start and end <= node.span[1]
