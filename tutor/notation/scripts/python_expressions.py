"""The expressions of a Python script."""

from __future__ import annotations

import ast
import builtins
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from tutor.errors import InputError, Span
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.scripts import python_library as library
from tutor.notation.scripts import python_values as values
from tutor.notation.scripts import symbols
from tutor.notation.scripts.machine import Machine, Scope, Stop, spoil
from tutor.notation.scripts.names import NotCodeError, UndefinedError, undefined, unsupported
from tutor.notation.scripts.python_calls import Arguments, Calls
from tutor.notation.scripts.python_members import Method, member
from tutor.notation.scripts.python_values import Dict, Library, List, Object, Poly1d, as_numpy, is_true, items
from tutor.notation.systems import arithmetic, building, polynomials
from tutor.notation.systems.values import Nature, System, Unknown, known, nature_of, number, settled, vector

SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.FloorDiv: "//", ast.Mod: "%",
    ast.MatMult: "@", ast.BitXor: "^", ast.BitOr: "|", ast.BitAnd: "&", ast.LShift: "<<", ast.RShift: ">>",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.Is: "is", ast.IsNot: "is not", ast.In: "in", ast.NotIn: "not in",
}  # fmt: skip
_Comprehension = ast.ListComp | ast.GeneratorExp | ast.DictComp


@dataclass(frozen=True)
class Closure:
    """A function of the script's own. `bound` holds the instance, for a method."""

    node: ast.FunctionDef | ast.Lambda
    scope: Scope
    defaults: dict[str, Any]
    bound: tuple[Any, ...] = ()
    role: str = ""
    """Its decorator: "property" or "staticmethod"."""


class Expressions(ABC):
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.module = self.scope = Scope(names={"__name__": "__main__"})
        self.starred: list[str] = []
        """The modules that all names were imported from."""
        self.bodies: dict[str, list[Span]] = {}
        """The script's functions, methods and classes, by name."""
        self.calls = Calls(machine, self._call_back)
        self._called_back: set[ast.AST] = set()

    @abstractmethod
    def call_own(self, function: Closure, arguments: Sequence[Any], keywords: dict[str, Any]) -> Any: ...

    @abstractmethod
    def store(self, target: ast.expr, value: Any) -> None: ...

    def span(self, node: ast.AST) -> Span:
        return node.span  # type: ignore[attr-defined, no-any-return]

    def value(self, node: ast.expr | None) -> Any:
        if node is None:
            return None
        method = getattr(self, f"_{type(node).__name__.lower()}", self._other)
        return self.machine.attempt(self.span(node), lambda: method(node))

    def condition(self, node: ast.expr) -> bool | Unknown:
        found = self.machine.attempt(self.span(node), lambda: is_true(self.value(node)))
        return self.machine.undecided(found, self.span(node)) if isinstance(found, Unknown) else bool(found)

    def _other(self, node: ast.expr) -> Any:
        """Only for the calls inside it."""
        inner = [self.value(child) for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]
        cause = self.machine.unknown(unsupported(self.machine.script.quote(self.span(node))), self.span(node))
        return Unknown(
            cause.error, Nature.DATA if isinstance(node, ast.JoinedStr) else cause.nature, tuple(inner)
        )

    def _constant(self, node: ast.Constant) -> Any:
        value = node.value
        if isinstance(value, int):
            return algebra.bounded(number(int(value)), self.span(node))
        if isinstance(value, float | complex):
            text = self.machine.script.text[slice(*self.span(node))].replace("_", "")
            written = algebra.number(text.rstrip("jJ"), self.span(node))
            return written * algebra.J if isinstance(value, complex) else written
        if isinstance(value, str | None):
            return value
        raise unsupported(repr(value)[:20])

    def _name(self, node: ast.Name) -> Any:
        name, script = node.id, self.machine.script
        scope: Scope | None = self.scope.outer.get(name, self.scope)
        while scope and name not in scope.names:
            scope = scope.parent
        if scope:
            return scope.names[name]
        if script.is_set(name):
            return script.setting(name)
        for module in reversed(self.starred):
            if library.offers(module, name) and name not in ("s", "z"):
                return library.member(f"{module}.{name}")
        if hasattr(builtins, name):
            return Library(f"builtins.{name}")
        if self.module.taint:
            return self.module.taint
        return self._without_import(name, self.span(node))

    def _without_import(self, name: str, span: Span) -> Any:
        """A pasted fragment leaves its imports out."""
        if name in library.USUAL_NAMES:
            return Library(library.USUAL_NAMES[name])
        if name in ("s", "p"):
            return symbols.symbol(self.machine, name, span)
        for module in () if self.starred else reversed(library.USUAL_MODULES):
            if library.offers(module, name) and len(name) > 1:
                return library.member(f"{module}.{name}")
        # What all these modules bring changes nothing that it is given.
        return self.machine.unknown(undefined(name), span, Nature.DATA if self.starred else Nature.ANYTHING)

    def _attribute(self, node: ast.Attribute) -> Any:
        return self._member(self.value(node.value), node.attr)

    def _member(self, owner: Any, name: str) -> Any:
        if isinstance(owner, Unknown):
            nature = Nature.ANYTHING if owner.nature is Nature.SYSTEM else owner.nature
            return Unknown(owner.error, nature, owner.reaches)
        if isinstance(owner, Library):
            return library.member(f"{owner.path}.{name}")
        if not isinstance(owner, Object):
            return member(owner, name)
        holder: Object | None = owner
        while holder and name not in known(holder).attributes:
            holder = holder.parent
        if holder is None:
            raise InputError(gettext("The field '%(name)s' has no known value.", name=name))
        found = holder.attributes[name]
        if not isinstance(found, Closure) or not holder.is_class or owner.is_class:
            return found
        if found.role == "property":
            return self.call_own(found, [owner], {})
        return found if found.role else replace(found, bound=(owner,))

    def _subscript(self, node: ast.Subscript) -> Any:
        owner, index = self.value(node.value), self.value(node.slice)
        if isinstance(owner, symbols.Symbolic):
            return symbols.applied(
                self.machine, self.span(node), values.subscript, (owner, index), Nature.ANYTHING
            )
        if isinstance(owner, Unknown):
            return Unknown(owner.error, owner.nature, owner.reaches)
        found = self.machine.attempt(self.span(node), lambda: values.subscript(owner, index))
        if isinstance(found, Unknown) and not any(found is one for one in getattr(owner, "contents", ())):
            return Unknown(
                found.error,
                found.nature if found.nature is Nature.RESPONSE else Nature.ANYTHING,
                (owner, found),
            )
        return found

    def _slice(self, node: ast.Slice) -> slice:
        return slice(self.value(node.lower), self.value(node.upper), self.value(node.step))

    def _listed(self, nodes: Sequence[ast.expr]) -> list[tuple[Any, Span]]:
        """With *values written out."""
        found = [(node, self.value(node.value if isinstance(node, ast.Starred) else node)) for node in nodes]
        return [
            (item, self.span(node))
            for node, value in found
            for item in (items(value) if isinstance(node, ast.Starred) else [value])
        ]

    def _list(self, node: ast.List) -> List:
        return List([value for value, _ in self._listed(node.elts)])

    def _tuple(self, node: ast.Tuple) -> tuple[Any, ...]:
        return tuple(List([value for value, _ in self._listed(node.elts)]).contents)

    def _dict(self, node: ast.Dict) -> Dict:
        result = Dict()
        for key, value in [
            (key, self.value(value)) for key, value in zip(node.keys, node.values, strict=True)
        ]:
            if key is None:
                result.pairs |= _pairs(value)
            else:
                values.set_item(result, self.value(key), value)
        return result

    def _binop(self, node: ast.BinOp) -> Any:
        """A long sum leans to the left, and is gone through without nesting."""
        chain = [node]
        while isinstance(chain[-1].left, ast.BinOp):
            chain.append(chain[-1].left)
        result = self.value(chain[-1].left)
        for link in reversed(chain):
            result = self.operated(link.op, result, self.value(link.right), self.span(link))
        return result

    def operated(self, operator: ast.operator, left: Any, right: Any, span: Span) -> Any:
        sign, nature = SIGNS[type(operator)], nature_of([left, right])
        return symbols.applied(self.machine, span, partial(values.operate, sign), (left, right), nature)

    def _unaryop(self, node: ast.UnaryOp) -> Any:
        operand = self.value(node.operand)
        if isinstance(node.op, ast.Not):
            return number(int(not is_true(operand)))
        if isinstance(node.op, ast.Invert) or isinstance(operand, List | tuple):
            raise InputError(
                gettext("A list has no such arithmetic in Python. Make it an array with np.array.")
            )
        sign = arithmetic.MINUS_ONE if isinstance(node.op, ast.USub) else number(1)
        return self.operated(ast.Mult(), sign, operand, self.span(node))

    def _boolop(self, node: ast.BoolOp) -> Any:
        for n, part in enumerate(node.values[:-1]):
            value = self.value(part)
            truth = self.machine.attempt(self.span(part), lambda value=value: is_true(value))  # type: ignore[misc]
            if isinstance(truth, Unknown):
                rest = node.values[n + 1 :]
                self.machine.perhaps(truth, lambda rest=rest: list(map(self.value, rest)))  # type: ignore[misc]
                return truth
            if truth == isinstance(node.op, ast.Or):
                return value
        return self.value(node.values[-1])

    def _compare(self, node: ast.Compare) -> Any:
        operands = [self.value(part) for part in (node.left, *node.comparators)]
        links = zip(node.ops, operands, operands[1:], strict=False)
        return number(int(all(values.compare(SIGNS[type(sign)], left, right) for sign, left, right in links)))

    def _ifexp(self, node: ast.IfExp) -> Any:
        holds = self.condition(node.test)
        if not isinstance(holds, Unknown):
            return self.value(node.body if holds else node.orelse)
        found: list[Any] = []
        self.machine.perhaps(
            holds, lambda: found.append(self.value(node.body)), lambda: found.append(self.value(node.orelse))
        )
        return Unknown(
            holds.error, Nature.SYSTEM if nature_of(found) is Nature.SYSTEM else Nature.ANYTHING, tuple(found)
        )

    def _namedexpr(self, node: ast.NamedExpr) -> Any:
        self.store(node.target, value := self.value(node.value))
        return value

    def _lambda(self, node: ast.Lambda | ast.FunctionDef) -> Closure:
        signature = node.args
        positional = [*signature.posonlyargs, *signature.args]
        pairs = [
            *zip(reversed(positional), reversed(signature.defaults), strict=False),
            *zip(signature.kwonlyargs, signature.kw_defaults, strict=True),
        ]
        return Closure(
            node, self.scope, {name.arg: self.value(default) for name, default in pairs if default}
        )

    def turns(self, source: Any, span: Span) -> Iterator[Any]:
        """A list that changes on the way is read as it then stands."""
        if isinstance(source, List):
            n = 0
            while n < len(known(source).contents):
                yield settled(source.contents[n])
                n += 1
        else:
            yield from known(self.machine.attempt(span, lambda: items(source)))

    def _listcomp(self, node: _Comprehension) -> Any:
        made: list[Any] = []
        doubts: list[Unknown] = []

        def level(clauses: Sequence[ast.comprehension]) -> None:
            if not clauses:
                made.append(self._element(node))
                return

            def turn(item: Any) -> None:
                self.store(clauses[0].target, item)
                tests = [self.condition(test) for test in clauses[0].ifs]
                unknown = [test for test in tests if isinstance(test, Unknown)]
                doubts.extend(unknown)
                if all(tests):
                    self.machine.perhaps(unknown[0], lambda: level(clauses[1:])) if unknown else level(
                        clauses[1:]
                    )

            span = self.span(clauses[0].iter)
            ending = self.machine.loop(self.turns(self.value(clauses[0].iter), span), turn, span)
            if isinstance(ending, Unknown):
                doubts.append(ending)

        outer, self.scope = self.scope, Scope(self.scope)
        try:
            level(node.generators)
        finally:
            self.scope = outer
        if doubts:
            return Unknown(doubts[0].error, Nature.ANYTHING, tuple(made))
        if isinstance(node, ast.DictComp):
            return Dict({values.key_of(key): (key, value) for key, value in made})
        return List(made)

    def _element(self, node: _Comprehension) -> Any:
        if isinstance(node, ast.DictComp):
            return self.value(node.key), self.value(node.value)
        return self.value(node.elt)

    _generatorexp = _dictcomp = _listcomp

    def _call(self, node: ast.Call) -> Any:
        span, owner = self.span(node), None
        if isinstance(node.func, ast.Attribute):
            owner, name = self.value(node.func.value), node.func.attr
            function = self.machine.attempt(self.span(node.func), lambda: self._member(owner, name))
        else:
            function = self.value(node.func)
        arguments = self.machine.attempt(span, lambda: self._arguments(node))
        if isinstance(arguments, Unknown):
            # Their number is not known, so each of the first few may be anything.
            arguments = Arguments([arguments] * 4, {}, [span] * 4)
            if isinstance(function, Closure):
                self._call_back(function, arguments.values[0])
                return arguments.values[0]
        self._refuse_hidden_plot(node, function)
        if isinstance(node.func, ast.Attribute) and isinstance(owner, Unknown):
            return self.calls.of_unknown_method(
                owner, node.func.attr, arguments, span, self.span(node.func.value)
            )
        if isinstance(function, Unknown) and isinstance(function.error, UndefinedError):
            name = self.machine.script.quote(self.span(node.func))
            if self.starred and function.error.span == self.span(node.func):
                function = self.machine.unknown(unsupported(name), span, function.nature)
        if isinstance(function, Method):
            return self.calls.of_method(
                function, arguments, span, self.span(getattr(node.func, "value", node))
            )
        if (
            isinstance(function, Unknown)
            and isinstance(node.func, ast.Name)
            and node.func.id in library.PLOTS
        ):
            self.machine.plot(function, "", span)
        return self._called(function, arguments, span)

    def _refuse_hidden_plot(self, node: ast.Call, function: Any) -> None:
        """A call that is not followed may reach one of the script's own functions, by its name."""
        name = getattr(node.func, "attr", getattr(node.func, "id", ""))
        is_hidden = (
            isinstance(function, Unknown) and function.nature is Nature.ANYTHING and name in self.bodies
        )
        if is_hidden and self.machine.script.may_plot(name, library.PLOTS, self.bodies):
            self.machine.plot(function, "", self.span(node))

    def _instance(self, kind: Object, arguments: Arguments, span: Span) -> Object:
        instance = Object({}, kind)
        start = self.machine.attempt(span, lambda: self._member(instance, "__init__"))
        if isinstance(start, Closure):
            self.call_own(start, arguments.values, dict(arguments.keywords))
        elif kind.fields is not None:
            instance.attributes = dict(zip(kind.fields, arguments.values, strict=False)) | dict(
                arguments.keywords
            )
            if finish := kind.attributes.get("__post_init__"):
                self.call_own(known(finish), [instance], {})
        elif arguments.all or kind.parent:
            raise unsupported(self.machine.script.quote(span))
        return instance

    def _arguments(self, node: ast.Call) -> Arguments:
        listed = self._listed(node.args)
        keywords: dict[str, Any] = {}
        spans = [span for _, span in listed]
        for keyword in node.keywords:
            value = self.value(keyword.value)
            pairs = {keyword.arg: value} if keyword.arg else dict(_pairs(value).values())
            keywords |= {str(name): value for name, value in pairs.items()}
            spans += [self.span(keyword.value)] * (len(listed) + len(keywords) - len(spans))
        return Arguments([value for value, _ in listed], keywords, spans)

    def _called(self, function: Any, arguments: Arguments, span: Span) -> Any:
        if isinstance(function, Closure):
            return self.call_own(function, arguments.values, dict(arguments.keywords))
        if isinstance(function, Object) and function.is_class:
            return self._instance(function, arguments, span)
        if isinstance(function, Object) and isinstance(method := self._member(function, "__call__"), Closure):
            return self._called(method, arguments, span)
        if isinstance(function, Library):
            if function.path in ("sys.exit", "builtins.exit", "builtins.quit"):
                raise Stop
            if function.path in [f"builtins.{name}" for name in library.RUN_CODE]:
                self.taint(self.machine.script.quote(span).partition("(")[0].split()[0], span)
            if function.path == "builtins.super":
                instance = next(iter(self.scope.names.values()), None)
                spoil(instance, self.machine.unknown(unsupported("super"), span), spares_systems=True)
            return self.calls.of_library(function, arguments, span)
        if isinstance(function, System) and len(arguments.all) == 1:
            nature = Nature.SYSTEM if isinstance(arguments.all[0], System) else Nature.DATA
            return self.machine.attempt(span, lambda: building.value_at(function, arguments.all[0]), nature)
        if isinstance(function, Poly1d) and len(arguments.all) == 1:
            return polynomials.value_at(vector(as_numpy(function)), arguments.all[0])
        if not isinstance(function, Unknown):
            function = self.machine.unknown(NotCodeError(gettext("A product needs its *.")), span)
        return self.calls.of_unknown(function, arguments, is_harmless=function.nature is not Nature.ANYTHING)

    def taint(self, name: str, span: Span) -> None:
        message = gettext("'%(name)s' may set any variable, and is not read here.", name=name)
        kept = {
            key: value
            for key, value in self.module.names.items()
            if isinstance(value, Library | Closure | str)
        }
        self.machine.taint(self.module, self.machine.unknown(message, span))
        self.module.names |= {
            key: value for key, value in kept.items() if key == "__name__" or not isinstance(value, str)
        }

    def _call_back(self, function: Any, reason: Unknown) -> None:
        if not isinstance(function, Closure) or function.node in self._called_back:
            return
        signature = function.node.args
        names = [one.arg for one in (*signature.posonlyargs, *signature.args, *signature.kwonlyargs)]
        keywords = dict.fromkeys(names[len(function.bound) :], Unknown(reason.error))
        self._called_back.add(function.node)
        try:
            self.machine.loop(
                self.turns(Unknown(reason.error), (0, 0)),
                lambda _: self.machine.attempt(
                    self.span(function.node), lambda: self.call_own(function, [], keywords)
                ),
                self.span(function.node),
            )
        finally:
            self._called_back.remove(function.node)


def _pairs(value: Any) -> dict[object, tuple[Any, Any]]:
    if not isinstance(known(value), Dict):
        raise InputError(gettext("A dictionary is needed here."))
    return dict(value.pairs)
