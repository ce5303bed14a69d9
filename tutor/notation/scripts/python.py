"""The statements of a Python script."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from tutor.errors import InputError, Span
from tutor.messages import gettext
from tutor.notation.scripts import python_library as library
from tutor.notation.scripts import python_values as values
from tutor.notation.scripts import symbols
from tutor.notation.scripts.machine import Break, Continue, Exit, Machine, Return, Scope, Stop, spoil
from tutor.notation.scripts.names import unsupported
from tutor.notation.scripts.python_expressions import Closure, Expressions
from tutor.notation.scripts.python_syntax import parse
from tutor.notation.scripts.python_values import Dict, Library, List, Object, items
from tutor.notation.systems import building
from tutor.notation.systems.values import Array, Changeable, Nature, System, Unknown, known, number
from tutor.notation.systems.work import spend

_HOOKS = ("__new__", "__setattr__", "__getattribute__", "__set__", "__get__")
_PLOTTING = re.compile(rf"\b(?:{'|'.join(library.PLOTS)})\s*\(")


def follow(machine: Machine) -> list[Span]:
    """Goes through the script. The result is the place of every plotting call in it."""
    script, reader = machine.script, _Statements(machine)
    cells = parse(script)
    starts = [script.line_starts[line - 1] for line in script.cells]
    calls = []
    for n, cell in enumerate(cells):
        if isinstance(cell, InputError):
            text = script.text[starts[n] : [*starts, None][n + 1]] if starts else ""
            if not starts or _PLOTTING.search(text):
                raise cell
            # The author may have run it before the slip crept in.
            for name in re.findall(r"(?m)^\s*(\w+)[^=\n]*=", text):
                machine.assign(reader.module, name, Unknown(cell))
            continue
        for node in ast.walk(cell):
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                reader.bodies.setdefault(node.name, []).append(reader.span(node))
        with suppress(Exit):
            reader.run(cell.body)
        calls += [reader.span(node) for node in ast.walk(cell) if _is_plotting(node)]
    return calls


def _is_plotting(node: ast.AST) -> bool:
    return (
        isinstance(node, ast.Call)
        and getattr(node.func, "attr", getattr(node.func, "id", "")) in library.PLOTS
    )


def _is_lazy(node: ast.expr) -> bool:
    """It is used up by one loop, or shows later changes of its source."""
    if isinstance(node, ast.Call):
        name = getattr(node.func, "attr", getattr(node.func, "id", ""))
        return name in ("zip", "enumerate", "reversed", "keys", "values", "items")
    return isinstance(node, ast.GeneratorExp)


class _Statements(Expressions):
    def run(self, body: Sequence[ast.stmt]) -> None:
        for node in body:
            self.machine.work.span = self.span(node)
            spend()
            with self.machine.nested():
                getattr(self, f"_do_{type(node).__name__.lower()}", self._do_other)(node)

    def _do_other(self, node: ast.stmt) -> None:
        """Nothing that it names is known after it."""
        reason = self.machine.unknown(
            unsupported(self.machine.script.quote(self.span(node))), self.span(node)
        )
        for inner in ast.walk(node):
            spend()
            if _is_plotting(inner):
                self.machine.plot(reason, "", self.span(inner))
            if isinstance(inner, ast.Return):
                self.machine.perhaps(reason, partial(self._leave, Return))
            if isinstance(inner, ast.Name) and isinstance(inner.ctx, ast.Load):
                spoil(self.value(inner), reason, spares_systems=True)
            elif name := getattr(inner, "id", None) or getattr(inner, "name", None):
                self.machine.assign(self.scope, name, reason)

    def _leave(self, exit: type[Exit], value: Any = None) -> None:
        raise exit(value)

    def _do_pass(self, _: ast.stmt) -> None:
        """Nothing that a system could depend on."""

    def _do_assert(self, node: ast.Assert) -> None:
        if self.condition(node.test) is False:
            raise Stop

    def _do_break(self, _: ast.Break) -> None:
        raise Break

    def _do_continue(self, _: ast.Continue) -> None:
        raise Continue

    def _do_raise(self, _: ast.Raise) -> None:
        raise Stop

    def _do_return(self, node: ast.Return) -> None:
        raise Return(self.value(node.value))

    def _do_expr(self, node: ast.Expr) -> None:
        name = node.value.id if isinstance(node.value, ast.Name) else ""
        self.machine.built(self.value(node.value), self.span(node), name)

    def _do_import(self, node: ast.Import) -> None:
        for alias in node.names:
            path = alias.name if alias.asname else alias.name.partition(".")[0]
            self._may_be_missing(alias.name)
            self.machine.assign(self.scope, alias.asname or path, Library(path))

    def _may_be_missing(self, module: str) -> None:
        """So that a try round its import is not taken to succeed."""
        if library.family(module) in ("", "harmless"):
            self.machine.unknowns += 1

    def _do_importfrom(self, node: ast.ImportFrom) -> None:
        module, span = "." * node.level + (node.module or ""), self.span(node)
        self._may_be_missing(module)
        for alias in node.names:
            if module == "sympy.abc":
                for name in ("s", "p") if alias.name == "*" else (alias.name,):
                    self.machine.assign(
                        self.scope, alias.asname or name, symbols.symbol(self.machine, name, span)
                    )
            elif alias.name != "*":
                found = self.machine.attempt(span, partial(library.member, f"{module}.{alias.name}"))
                self.machine.assign(self.scope, alias.asname or alias.name, found)
            elif library.family(module):
                self.starred.append(module)
                for name in [
                    name for name in self.scope.names if library.offers(module, name) and len(name) > 1
                ]:
                    self.machine.forget(self.scope, name)
            else:
                self.taint(module, span)

    def _do_global(self, node: ast.Global) -> None:
        self.scope.outer |= dict.fromkeys(node.names, self.module)

    def _do_nonlocal(self, node: ast.Nonlocal) -> None:
        for name in node.names:
            scope = self.scope.parent
            while scope and name not in scope.names:
                scope = scope.parent
            self.scope.outer[name] = scope or self.module

    def _do_delete(self, node: ast.Delete) -> None:
        for target in node.targets:
            if isinstance(target, ast.Name):
                self.machine.forget(self.scope, target.id)
            else:
                reason = self.machine.unknown(
                    gettext("This change of a value is not supported."), self.span(node)
                )
                spoil(self.value(getattr(target, "value", target)), reason)

    def _do_assign(self, node: ast.Assign | ast.AnnAssign) -> None:
        if node.value is None:
            return
        value = self.value(node.value)
        if _is_lazy(node.value) and all(isinstance(one, ast.Name) for one in getattr(node, "targets", ())):
            message = gettext("An iterator that is kept for later is not followed. Put list() round it.")
            value = Unknown(self.machine.unknown(message, self.span(node.value)).error, reaches=(value,))
        for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
            self.store(target, value)
            self.machine.built(value, self.span(node), self.machine.script.quote(self.span(target)))

    _do_annassign = _do_assign

    def _do_augassign(self, node: ast.AugAssign) -> None:
        """A list or an array is changed in place, under all its names."""
        span, old, operand = self.span(node), self.value(node.target), self.value(node.value)
        if isinstance(old, List) and isinstance(node.op, ast.Add):
            operand = self.machine.attempt(span, lambda: List(items(operand)))
        new = self.operated(node.op, old, operand, span)
        if isinstance(old, List) and isinstance(new, List):
            self.machine.changing(old)
            old.contents, old.factored = new.contents, None
            return
        if isinstance(old, Array) and isinstance(new, Array):
            self.machine.changing(old)
            old.rows, old.factored = new.rows, new.factored
            return
        if isinstance(old, List | Array | Unknown):
            spoil(old, new if isinstance(new, Unknown) else self._not_followed(span), spares_systems=True)
        self.store(node.target, new)
        self.machine.built(new, span, self.machine.script.quote(self.span(node.target)))

    def _not_followed(self, span: Span) -> Unknown:
        return self.machine.unknown(gettext("This change of a value is not supported."), span)

    def store(self, target: ast.expr, value: Any) -> None:
        if isinstance(target, ast.Name):
            self.machine.assign(self.scope, target.id, value)
        elif isinstance(target, ast.Tuple | ast.List):
            self._unpack(target, value)
        elif isinstance(target, ast.Subscript | ast.Attribute):
            owner = self.value(target.value)
            key = target.attr if isinstance(target, ast.Attribute) else self.value(target.slice)
            change = partial(self._change, owner, key, value, isinstance(target, ast.Attribute))
            failure = self.machine.attempt(self.span(target), change)
            if isinstance(failure, Unknown):
                self._spoil_with_holders(target.value, owner, Unknown(failure.error))

    def _spoil_with_holders(self, node: ast.expr, owner: Any, reason: Unknown) -> None:
        """G.num[0][0][1] = 2 changes G."""
        spoil(owner, reason, spares_systems=not isinstance(owner, System))
        while isinstance(node, ast.Subscript | ast.Attribute):
            node = node.value
            if isinstance(holder := self.value(node), System):
                spoil(holder, reason)

    def _change(self, owner: Any, key: Any, value: Any, is_attribute: bool) -> None:
        if isinstance(known(owner), Library):
            return  # a setting, such as rcParams
        if isinstance(owner, System) and is_attribute:
            building.with_property(owner, key if key.lower() not in building.DELAYS else "", value)
            return
        if isinstance(owner, Changeable):
            self.machine.changing(owner)
        if isinstance(owner, Object) and is_attribute:
            owner.attributes[key] = value
        else:
            values.set_item(None if is_attribute else owner, key, value)

    def _unpack(self, target: ast.Tuple | ast.List, value: Any) -> None:
        def shares() -> list[Any]:
            found, count = items(value), len(target.elts)
            for n, part in enumerate(target.elts):
                if isinstance(part, ast.Starred) and len(found) >= count - 1:
                    end = len(found) - (count - 1 - n)
                    found[n:end] = [List(found[n:end])]
            if len(found) != count:
                raise InputError(gettext("There are not as many values here as names for them."))
            return found

        if isinstance(value, symbols.Symbolic):
            places = (number(n) for n in range(len(target.elts)))
            value = tuple(
                symbols.applied(
                    self.machine, self.span(target), values.subscript, (value, n), Nature.ANYTHING
                )
                for n in places
            )
        found = self.machine.attempt(self.span(target), shares)
        if isinstance(found, Unknown):
            found = [Unknown(found.error, found.nature, (value,))] * len(target.elts)
        for part, share in zip(target.elts, found, strict=True):
            self.store(part.value if isinstance(part, ast.Starred) else part, share)
            self.machine.built(share, self.span(target), self.machine.script.quote(self.span(part)))

    def _do_if(self, node: ast.If) -> None:
        holds = self.condition(node.test)
        if isinstance(holds, Unknown):
            self.machine.perhaps(holds, partial(self.run, node.body), partial(self.run, node.orelse))
        else:
            self.run(node.body if holds else node.orelse)

    def _do_for(self, node: ast.For) -> None:
        source = self.value(node.iter)

        def turn(item: Any) -> None:
            self.store(
                node.target,
                Unknown(item.error, item.nature, (source,)) if isinstance(item, Unknown) else item,
            )
            self.run(node.body)

        head = (self.span(node)[0], self.span(node.iter)[1])
        name = node.target.id if isinstance(node.target, ast.Name) else ""
        self._after_loop(node, self.machine.loop(self.turns(source, self.span(node.iter)), turn, head, name))

    def _do_while(self, node: ast.While) -> None:
        def turns() -> Iterator[None]:
            while known(self.condition(node.test)):
                yield None

        def turn(item: Any) -> None:
            if isinstance(item, Unknown):
                self.value(node.test)  # it may change something too
            self.run(node.body)

        self._after_loop(
            node, self.machine.loop(turns(), turn, (self.span(node)[0], self.span(node.test)[1]))
        )

    def _after_loop(self, node: ast.For | ast.While, ran_to_end: bool | Unknown) -> None:
        if isinstance(ran_to_end, Unknown):
            self.machine.perhaps(ran_to_end, partial(self.run, node.orelse))
        elif ran_to_end:
            self.run(node.orelse)

    def _do_with(self, node: ast.With) -> None:
        for item in node.items:
            value = self.value(item.context_expr)
            if item.optional_vars:
                self.store(item.optional_vars, value)
        self.run(node.body)

    def _do_try(self, node: ast.Try) -> None:
        handlers = [partial(self.run, handler.body) for handler in node.handlers]
        try:
            with self.machine.may_fail(self.span(node)) as failures:
                self.run(node.body)
        except Stop:
            self.machine.perhaps(self._not_followed(self.span(node)), *handlers)
        except Exit as leaving:
            if failures and handlers:
                # Either the body left, or a handler ran and what follows goes on.
                self.machine.perhaps(failures[0], partial(self._leave, type(leaving)), *handlers)
            else:
                self.run(node.finalbody)
                raise
        else:
            if failures and handlers:
                self.machine.perhaps(failures[0], partial(self.run, node.orelse), *handlers)
            else:
                self.run(node.orelse)
        self.run(node.finalbody)

    def _do_functiondef(self, node: ast.FunctionDef) -> None:
        function: Any = self._lambda(node)
        is_generator = any(isinstance(inner, ast.Yield | ast.YieldFrom) for inner in ast.walk(node))
        spend(len(node.body))
        decorators = [ast.unparse(one) for one in node.decorator_list]
        if decorators in (["property"], ["staticmethod"]) and not is_generator:
            function = replace(function, role=decorators[0])
        elif decorators or is_generator:
            reason = self.machine.unknown(unsupported(node.name), self.span(node))
            self._call_back(function, reason)
            function = reason
        self.machine.assign(self.scope, node.name, function)

    def _do_classdef(self, node: ast.ClassDef) -> None:
        bases = [base for base in map(self.value, node.bases) if base != Library("builtins.object")]
        is_data = [
            ast.unparse(getattr(one, "func", one)).rpartition(".")[2] for one in node.decorator_list
        ] == ["dataclass"]
        if (
            (node.decorator_list and not is_data)
            or (is_data and bases)
            or any(getattr(one, "name", "") in _HOOKS for one in node.body)
            or node.keywords
            or len(bases) > 1
            or not all(isinstance(b, Object) for b in bases)
        ):
            self.machine.assign(
                self.scope, node.name, self.machine.unknown(unsupported(node.name), self.span(node))
            )
            return
        body = Scope(self.scope)
        outer, self.scope = self.scope, body
        try:
            self.run(node.body)
        finally:
            self.scope = outer
        # A method does not see the other names of its class.
        members = {
            name: replace(one, scope=outer) if isinstance(one, Closure) and one.scope is body else one
            for name, one in body.names.items()
        }
        fields = tuple(ast.unparse(one.target) for one in node.body if isinstance(one, ast.AnnAssign))
        made = Object(members, next(iter(bases), None), is_class=True, fields=fields if is_data else None)
        self.machine.assign(outer, node.name, made)

    def call_own(self, function: Closure, arguments: Sequence[Any], keywords: dict[str, Any]) -> Any:
        node, names = function.node, _bound(function, [*function.bound, *arguments], dict(keywords))
        caller, self.scope = self.scope, Scope(function.scope, names)
        try:
            if isinstance(node, ast.Lambda):
                return self.machine.call(lambda: self._leave(Return, self.value(node.body)))
            return self.machine.call(partial(self.run, node.body))
        finally:
            self.scope = caller


def _bound(function: Closure, arguments: list[Any], keywords: dict[str, Any]) -> dict[str, Any]:
    """The value of each parameter."""
    signature = function.node.args
    positional = [one.arg for one in (*signature.posonlyargs, *signature.args)]
    named = [*positional, *(one.arg for one in signature.kwonlyargs)]
    names = function.defaults | dict(zip(positional, arguments, strict=False))
    names |= {name: keywords.pop(name) for name in named if name in keywords}
    extra = arguments[len(positional) :]
    if set(named) - set(names) or (extra and not signature.vararg) or (keywords and not signature.kwarg):
        raise InputError(gettext("These arguments do not fit the function's parameters."))
    if signature.vararg:
        names[signature.vararg.arg] = tuple(extra)
    if signature.kwarg:
        names[signature.kwarg.arg] = Dict({key: (key, value) for key, value in keywords.items()})
    return names
