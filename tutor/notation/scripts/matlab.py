"""The statements of a MATLAB, Octave or Scilab script."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

from tutor.errors import InputError
from tutor.messages import gettext
from tutor.notation.scripts import matlab_arrays as arrays
from tutor.notation.scripts import matlab_library as library
from tutor.notation.scripts import symbols
from tutor.notation.scripts.machine import Break, Continue, Exit, Machine, Return, Scope, Stop
from tutor.notation.scripts.matlab_arrays import Cell, Struct
from tutor.notation.scripts.matlab_expressions import Expressions
from tutor.notation.scripts.matlab_syntax import Node, parse
from tutor.notation.scripts.names import NotCodeError, undefined, unsupported
from tutor.notation.scripts.script import Script
from tutor.notation.systems import building
from tutor.notation.systems.values import (
    Array,
    Nature,
    System,
    Unknown,
    as_array,
    known,
    nature_of,
    number,
)
from tutor.notation.systems.work import spend

_EXITS = {"break_statement": Break, "continue_statement": Continue, "return_statement": Return}


def follow(machine: Machine, is_scilab: bool) -> list[tuple[int, int]]:
    """Goes through the script. The result is the place of every plotting call in it."""
    plots = library.SCILAB_PLOTS if is_scilab else library.PLOTS
    root = _parsed(machine.script, is_scilab, plots)
    reader = _Statements(machine, is_scilab)
    nodes = list(_walk(root))
    for node in nodes:
        if node.kind == "function_definition" and _part(node, "identifier"):
            reader.definitions[_part(node, "identifier")[0].text] = node
    with suppress(Exit):
        if root.parts and all(part.kind == "function_definition" for part in root.parts):
            reader.call_own(root.parts[0], [])  # a file of functions runs its first
        else:
            reader.run(root)
    return [node.span for node in nodes if node.kind == "call" and node.parts[0].text in plots]


def _parsed(script: Script, is_scilab: bool, plots: Sequence[str]) -> Node:
    """A slip after the last plot harms none of them, unless a function that they call may lie there."""
    text = script.text
    try:
        return parse(text, is_scilab, script.is_pasted)
    except NotCodeError as error:
        cut = text.rfind("\n", 0, error.span[0] if error.span else 0) + 1
        before, after = (set(re.findall(r"\w+", part)) for part in (text[:cut], text[cut:]))
        if before.isdisjoint(plots) or not after.isdisjoint(plots) or "function" in before | after:
            raise
        with suppress(NotCodeError):
            return parse(text[:cut], is_scilab, script.is_pasted)
        raise


def _walk(root: Node) -> Iterator[Node]:
    waiting = [root]
    while waiting:
        yield (node := waiting.pop())
        waiting += reversed(node.parts)


def _part(node: Node, *kinds: str) -> list[Node]:
    return [part for part in node.parts if part.kind in kinds]


class _Statements(Expressions):
    def __init__(self, machine: Machine, is_scilab: bool) -> None:
        super().__init__(machine, is_scilab)
        self._base, self._globals = self.scope, Scope()
        self._frames: dict[Node, Scope] = {}

    def run(self, *nodes: Node) -> None:
        for node in nodes:
            self.machine.work.span = node.span
            spend()
            if node.kind in _EXITS:
                raise _EXITS[node.kind]
            with self.machine.nested():
                getattr(self, f"_do_{node.kind}", self._do_expression)(node)

    def _body(self, node: Node) -> None:
        self.run(*_part(node, "block"))

    def _do_block(self, node: Node) -> None:
        self.run(*node.parts)

    def _do_function_definition(self, _: Node) -> None:
        """All were collected before the script started."""

    def _do_expression(self, node: Node) -> None:
        if node.kind.endswith(("_statement", "_definition", "_operator")) and node.kind != "handle_operator":
            self._taint(node, self.machine.script.quote(node.span).split()[0])
            return
        if stepped := re.fullmatch(r"(?:\+\+|--)(\w+)", self.machine.script.quote(node.span)):
            # Octave changes the variable, and MATLAB does not.
            self.machine.assign(
                self.scope, stepped[1], self.machine.unknown(unsupported(stepped[0]), node.span)
            )
            return
        name = node.parts[0].text if node.kind == "call" and node.parts[0].kind == "identifier" else ""
        is_built_in = name not in self.definitions and self.variable(name) is None
        if is_built_in and name == "set" and len(node.parts) > 1:
            self._set(node, node.parts[1], node.parts[2:])
        elif node.kind == "call" and node.parts[0].kind == "field" and node.parts[0].text == "set":
            self._set(node, node.parts[0].parts[0], node.parts[1:])
        elif is_built_in and name in ("clear", "syms", "error", "exit", "quit", *library.RUN_CODE):
            values = self.listed(node.parts[1:])
            self.hand_over(values, node)
            self._command(node, name, [value if isinstance(value, str) else "*" for value in values])
        else:
            value = self.or_formula(node)
            self.machine.built(value, node.span, "")
            if node.kind != "identifier":
                self.machine.assign(self.scope, "ans", value)

    def _set(self, node: Node, target: Node, options: Sequence[Node]) -> None:
        system, values = self.value(target), self.listed(options)
        if isinstance(system, System):
            changed = self.machine.attempt(
                node.span, lambda: library.with_options(system, values), Nature.SYSTEM
            )
            self._store(target, changed)

    def _do_command(self, node: Node) -> None:
        name, *words = (self.machine.script.text[slice(*part.span)].strip("'\"") for part in node.parts)
        if (value := self.variable(name)) is not None:
            if not words:
                self.machine.built(value, node.span, name)
        elif name in self.definitions:
            self.machine.attempt(node.span, lambda: self.call_own(self.definitions[name], words))
        else:
            self._command(node, name, words)

    def _command(self, node: Node, name: str, words: Sequence[str]) -> None:
        """`*` stands for a word that is not known."""
        if name in ("error", "exit", "quit", "abort"):
            raise Stop
        if name in ("clear", "clearvars"):
            self._clear(words)
        elif name == "syms":
            for word in words:
                self.machine.assign(self.scope, word, symbols.symbol(self.machine, word, node.span))
        elif name == "load" and len(words) > 1 and all(word.isidentifier() for word in words[1:]):
            for word in words[1:]:
                self.machine.assign(self.scope, word, self.machine.unknown(unsupported(name), node.span))
        elif name in ("do", "until", "unwind_protect"):
            message = gettext("Octave's '%(name)s' is not followed.", name=name)
            self.machine.taint(self.scope, self.machine.unknown(message, node.span))
        elif name in library.RUN_CODE or not (words or name in library.HARMLESS_WORDS):
            self._taint(node, name)

    def _clear(self, words: Sequence[str]) -> None:
        patterns = ["*"] if not words or words[0] in ("all", "variables", "-all") else words
        names = list(self.scope.names)
        spend(len(names) * len(patterns) // 8)
        for name in names:
            if any(fnmatchcase(name, pattern) for pattern in patterns) != ("-except" in words):
                self.machine.forget(self.scope, name)
        if patterns == ["*"]:
            self.scope.taint = None

    def _taint(self, node: Node, name: str) -> None:
        message = gettext("'%(name)s' may set any variable, and is not read here.", name=name)
        reaches_out = name in ("assignin", "evalin")
        for scope in (self._base, *self._frames.values()) if reaches_out else (self.scope,):
            self.machine.taint(scope, self.machine.unknown(message, node.span))

    def _do_global_operator(self, node: Node) -> None:
        for name in (part.text for part in node.parts):
            self.scope.outer[name] = self._globals
            self._globals.names.setdefault(name, self.scope.names.pop(name, Array([])))

    def _do_persistent_operator(self, node: Node) -> None:
        for part in node.parts:
            self.machine.assign(
                self.scope, part.text, self.machine.unknown(unsupported("persistent"), node.span)
            )

    def _do_assignment(self, node: Node) -> None:
        target, source = node.parts
        if target.kind == "multioutput_variable":
            for part, value in zip(target.parts, self.results(source, len(target.parts)), strict=True):
                self._store(part, value)
            return
        # G(s) = ... names the function, as it does with a symbolic s.
        is_of_s = target.kind == "call" and [part.text for part in target.parts[1:]] == ["s"]
        if is_of_s and isinstance(self.value(target.parts[1]), System):
            target = target.parts[0]
        value = self.or_formula(source)
        self._store(target, value)
        self.machine.built(value, node.span, self.machine.script.quote(target.span))

    def _store(self, target: Node, value: Any) -> None:
        if target.kind == "identifier":
            self.machine.assign(self.scope, target.text, value)
            self._follow_last(target, value)
        elif target.kind in ("call", "brace", "field"):
            owner = target.parts[0]
            old = self._present(owner)
            nature = (
                nature_of([old, value])
                if target.kind == "call" or isinstance(old, System | Unknown)
                else None
            )
            if isinstance(old, Unknown):
                nature = old.nature
            self._store(
                owner, self.machine.attempt(target.span, lambda: self._changed(old, target, value), nature)
            )

    def _follow_last(self, target: Node, value: Any) -> None:
        """A property that is set later belongs to the system that was built last."""
        last = self.machine.last_named
        if last and last[1] == target.text:
            self.machine.built(value, last[2], target.text)

    def _present(self, node: Node) -> Any:
        """The value that is about to be changed; None if it is yet to be made."""
        if node.kind == "identifier":
            found = self.variable(node.text)
            return self.scope.taint if found is None else found
        owner = self._present(node.parts[0]) if node.parts else None
        if owner is None or (
            node.kind == "field" and isinstance(owner, Struct) and node.text not in owner.fields
        ):
            return None
        return self.value(node)

    def _changed(self, old: Any, target: Node, value: Any) -> Any:
        old = known(old)
        is_new = old is None or (isinstance(old, Array) and not old.size)
        if target.kind == "field":
            if isinstance(old, System):
                return building.with_property(old, target.text, value)
            if target.text and (is_new or isinstance(old, Struct)):
                return Struct({**({} if is_new else old.fields), target.text: value})
        elif target.kind == "call":
            array = Array([]) if is_new else old
            return arrays.with_entries(array, self.indices(array, target.parts[1:]), value)
        elif is_new or isinstance(old, Cell):
            cell = Cell(()) if is_new else old
            return arrays.with_content(cell, self.indices(cell, target.parts[1:]), value)
        raise unsupported(self.machine.script.quote(target.span))

    def _condition(self, node: Node) -> bool | Unknown:
        found = self.machine.attempt(node.span, lambda: arrays.is_true(self.value(node)))
        return self.machine.undecided(found, node.span) if isinstance(found, Unknown) else bool(found)

    def _choose(self, cases: Sequence[tuple[Any, Node]]) -> None:
        """The first whose test holds. A test is a function, or None for the last resort."""
        for n, (test, case) in enumerate(cases):
            holds = test() if test else True
            if isinstance(holds, Unknown):
                with self.machine.nested():
                    self.machine.perhaps(
                        holds, partial(self._body, case), partial(self._choose, cases[n + 1 :])
                    )
                return
            if holds:
                self._body(case)
                return

    def _do_if_statement(self, node: Node) -> None:
        tested = [
            (partial(self._condition, one.parts[0]), one) for one in (node, *_part(node, "elseif_clause"))
        ]
        self._choose([*tested, *((None, one) for one in _part(node, "else_clause"))])

    def _do_switch_statement(self, node: Node) -> None:
        subject = self.value(node.parts[0])

        def matches(case: Node) -> bool:
            value = known(self.value(case.parts[0]))
            options = value.items if isinstance(value, Cell) else (value,)
            alike = (one for one in options if isinstance(known(one), str) == isinstance(known(subject), str))
            return any(arrays.is_true(arrays.operate("==", subject, one)) for one in alike)

        def test(case: Node) -> Any:
            found = self.machine.attempt(case.span, lambda: matches(case))
            return self.machine.undecided(found, node.parts[0].span) if isinstance(found, Unknown) else found

        tested = [(partial(test, case), case) for case in _part(node, "case_clause")]
        self._choose([*tested, *((None, one) for one in _part(node, "otherwise_clause"))])

    def _do_for_statement(self, node: Node) -> None:
        name, source = _part(node, "iterator")[0].parts
        values = self.value(source)

        def columns() -> list[Any]:
            if isinstance(values, Cell):
                return [Cell((item,)) for item in values.items]
            return [
                arrays.simplest(Array([[entry] for entry in column])) for column in as_array(values).columns
            ]

        def turns() -> Iterator[Any]:
            yield from known(self.machine.attempt(source.span, columns))

        def turn(value: Any) -> None:
            self.machine.assign(self.scope, name.text, value)
            self._body(node)

        self.machine.loop(turns(), turn, (node.span[0], source.span[1]), name.text)

    def _do_while_statement(self, node: Node) -> None:
        def turns() -> Iterator[None]:
            while known(self._condition(node.parts[0])):
                yield None

        self.machine.loop(turns(), lambda _: self._body(node), (node.span[0], node.parts[0].span[1]))

    def _do_try_statement(self, node: Node) -> None:
        handlers = _part(node, "catch_clause")
        try:
            with self.machine.may_fail(node.span) as failures:
                self._body(node)
        except Stop:
            for handler in handlers:
                self._body(handler)
            return
        for handler in handlers if failures else ():
            self.machine.perhaps(failures[0], partial(self._body, handler))

    def call_own(self, definition: Node, arguments: Sequence[Any]) -> list[Any]:
        parameters = [part.text for group in _part(definition, "function_arguments") for part in group.parts]
        if len(arguments) > len(parameters) and "varargin" not in parameters:
            raise InputError(gettext("This call has more arguments than the function takes."))
        names = dict(zip(parameters, arguments, strict=False)) | {"nargin": number(len(arguments))}
        if "varargin" in parameters:
            names["varargin"] = Cell(tuple(arguments[parameters.index("varargin") :]))
        # Scilab's functions see their caller's variables.
        scope = Scope(self.scope if self.is_scilab else None, names)
        caller, self.scope = self.scope, scope
        try:
            self._share_with_parent(definition)
            self._frames[definition] = scope
            self._take_defaults(definition)
            self.machine.call(partial(self._body, definition))
        finally:
            self.scope = caller
        outputs = (node for group in _part(definition, "function_output") for node in _walk(group))
        return [
            scope.names.get(node.text) or self.machine.unknown(undefined(node.text), node.span)
            for node in outputs
            if node.kind == "identifier"
        ]

    def _share_with_parent(self, definition: Node) -> None:
        """A nested function shares every variable that the function around it names too."""
        for parent, frame in self._frames.items():
            if parent.span[0] < definition.span[0] and definition.span[1] <= parent.span[1]:
                text = self.machine.script.text
                around = text[parent.span[0] : definition.span[0]] + text[definition.span[1] : parent.span[1]]
                spend(len(around) // 50)
                own = {node.text for group in _part(definition, "function_output") for node in _walk(group)}
                for name in set(re.findall(r"\w+", around)) - own - set(self.scope.names):
                    self.scope.outer[name] = frame.outer.get(name, frame)

    def _take_defaults(self, definition: Node) -> None:
        for block in _part(definition, "arguments_statement"):
            for declared in _part(block, "property"):
                name = declared.parts[0].text
                for default in _part(declared, "default_value") if name not in self.scope.names else ():
                    self.scope.names[name] = self.value(default.parts[0])
