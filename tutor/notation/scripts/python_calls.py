"""Calls of libraries in a Python script: those that plot, those that are worked out, and all the rest."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from tutor.errors import InputError, Span
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation.scripts import python_library as library
from tutor.notation.scripts import symbols
from tutor.notation.scripts.machine import Machine, spoil
from tutor.notation.scripts.names import unsupported
from tutor.notation.scripts.python_members import CHANGING, KEEP_THE_VALUE, Method, member
from tutor.notation.scripts.python_systems import lti
from tutor.notation.scripts.python_values import Dict, Library, List, Object, items
from tutor.notation.systems.measuring import Measurements
from tutor.notation.systems.values import Array, Deferred, Nature, System, Unknown, known, nature_of

_SYSTEM_KEYWORDS = ("sys", "system", "syslist", "sysdata", "data")
_RESPONSES = ("frequency_response", "freqresp")
# What these give may share memory with what they are given.
_VIEWS = (
    "reshape",
    "ravel",
    "squeeze",
    "flip",
    "flipud",
    "fliplr",
    "transpose",
    "asarray",
    "atleast_1d",
    "real",
)


@dataclass(frozen=True)
class Arguments:
    """`spans` are the places of the positional ones, then of the keywords."""

    values: list[Any]
    keywords: Mapping[str, Any]
    spans: list[Span]

    @property
    def all(self) -> list[Any]:
        return [*self.values, *self.keywords.values()]


class Calls:
    def __init__(self, machine: Machine, call_back: Callable[[Any, Unknown], None]) -> None:
        """`call_back` follows a function of the script's own, which a library may call with anything."""
        self._machine, self._call_back = machine, call_back
        self._responses: dict[Unknown, tuple[Any, Span]] = {}

    def of_library(self, function: Library, arguments: Arguments, span: Span) -> Any:
        machine, family, name = self._machine, library.family(function.path), function.path.rpartition(".")[2]
        if family in ("control", "signal", "sympy") and name in library.PLOTS:
            return self._plot(name, arguments, span, takes_parts=family == "signal")
        if family == "sympy" and name in ("symbols", "Symbol") and arguments.values:
            return self._symbols(arguments.values[0], span)
        if family == "control" and name in _RESPONSES and arguments.values:
            return self._response(name, arguments.values[0], arguments.spans[0], span)
        if family == "signal" and name in ("freqs", "freqs_zpk"):
            count = 2 if name == "freqs" else 3
            machine.built(machine.attempt(span, lambda: lti(*arguments.values[:count]), Nature.SYSTEM), span)
        if name == "getattr" and any(
            one in library.PLOTS for one in arguments.values if isinstance(one, str)
        ):
            machine.plot(machine.unknown(unsupported(name), span), "", span)
        if name in library.MUTATORS or "out" in arguments.keywords or not family:
            return self.of_unknown(machine.unknown(unsupported(name), span), arguments)
        nature = _nature(family, name, arguments)
        worked = library.function_at(function.path)
        if worked:
            result = symbols.applied(
                machine,
                span,
                lambda *values: library.call(worked, name, values, arguments.keywords),
                arguments.values,
                nature,
            )
        else:
            result = self.of_unknown(
                machine.unknown(unsupported(name), span, nature), arguments, is_harmless=True
            )
        if type(result) is Unknown and (family in ("builtins", "copy") or name in _VIEWS):
            result = Unknown(result.error, result.nature, tuple(arguments.all))
        machine.built(result, span)
        return result

    def of_method(self, method: Method, arguments: Arguments, span: Span, owner_span: Span) -> Any:
        machine, owner, name, function = self._machine, method.owner, method.name, method.function
        if isinstance(owner, System | Product) and name == "subs":
            return self._substituted(owner, arguments, span)
        if isinstance(owner, System) and name == "bode":
            return self._plot(name, Arguments([owner], {}, [owner_span]), span)
        if isinstance(owner, System) and name in _RESPONSES:
            return self._response(name, owner, owner_span, span)
        changes = name in CHANGING and isinstance(owner, List | Dict | Array)
        if changes:
            machine.changing(owner)
        nature = (
            Nature.SYSTEM if name in library.GIVE_SYSTEMS and isinstance(owner, System) else Nature.ANYTHING
        )
        if function:
            result = machine.attempt(
                span, lambda: library.call(function, name, arguments.values, arguments.keywords), nature
            )
        else:
            result = Unknown(machine.unknown(unsupported(name), span).error, nature, (owner,))
        if changes and isinstance(result, Unknown):
            spoil(owner, result)
        if changes and isinstance(owner, List):
            owner.factored = None
        machine.built(result, span)
        return result

    def of_unknown_method(
        self, owner: Unknown, name: str, arguments: Arguments, span: Span, owner_span: Span
    ) -> Any:
        if name == "plot" and owner in self._responses:
            return self._plot("bode", Arguments([owner], {}, [owner_span]), span)
        if name == "bode":
            self._machine.plot(owner, "", span)
        if isinstance(owner, symbols.Symbolic) and name in ("subs", "xreplace"):
            return self._substituted(owner, arguments, span)
        if isinstance(owner, symbols.Symbolic) and name in (*KEEP_THE_VALUE, "as_numer_denom"):
            nature = owner.nature if name in KEEP_THE_VALUE else Nature.ANYTHING
            return symbols.applied(self._machine, span, partial(_method_result, name), [owner], nature)
        if name in CHANGING:
            # What is added to a container that is not followed may be changed through it.
            spoil(owner, Unknown(InputError(gettext("This change of a value is not supported."), span)))
        if owner.nature is Nature.SYSTEM:
            return owner if name in library.GIVE_SYSTEMS else Unknown(owner.error)
        return self.of_unknown(
            owner, arguments, is_harmless=owner.nature is not Nature.ANYTHING or name in CHANGING
        )

    def of_unknown(self, function: Unknown, arguments: Arguments, is_harmless: bool = False) -> Unknown:
        """It may change the containers that it is given, and call the functions."""
        self._machine.unknowns += 1
        for argument, span in zip(arguments.all, arguments.spans, strict=False):
            if isinstance(argument, Library) and argument.path.rpartition(".")[2] in library.PLOTS:
                self._machine.plot(function, "", span)
            self._call_back(argument, function)
            if not is_harmless and isinstance(argument, List | Dict | Array | Object | tuple):
                spoil(argument, function, spares_systems=True)
        return Unknown(function.error, function.nature, function.reaches)

    def _substituted(self, expression: Any, arguments: Arguments, span: Span) -> Any:
        def work_out() -> Any:
            if len(arguments.values) != 1:
                pairs = [arguments.values]
            elif isinstance(given := known(arguments.values[0]), Dict):
                pairs = [list(pair) for pair in given.pairs.values()]
            else:
                pairs = [items(pair) for pair in items(given)]
            return symbols.substituted(self._machine, span, expression, pairs)

        return self._machine.attempt(span, work_out)

    def _symbols(self, names: Any, span: Span) -> Any:
        words = str(known(names)).replace(",", " ").split()
        found = tuple(symbols.symbol(self._machine, word, span) for word in words)
        return found[0] if len(found) == 1 else found

    def _response(self, name: str, systems: Any, systems_span: Span, span: Span) -> Unknown:
        """python-control plots a system through its response."""
        response = self._machine.unknown(unsupported(name), span, Nature.DATA)
        self._responses[response] = (systems, systems_span)
        return response

    def _plot(self, name: str, arguments: Arguments, span: Span, takes_parts: bool = False) -> Any:
        machine = self._machine
        result = machine.unknown(unsupported(name), span, Nature.RESPONSE)
        keys = [*[""] * len(arguments.values), *arguments.keywords]
        given = [
            (value, place)
            for n, (key, value, place) in enumerate(zip(keys, arguments.all, arguments.spans, strict=True))
            if key in _SYSTEM_KEYWORDS or (not key and (n == 0 or nature_of([value]) is Nature.SYSTEM))
        ]
        if not given:
            machine.plot(machine.unknown(gettext("Nothing is plotted here."), span), "", span)
        for value, place in given:
            value, place = (
                self._responses.get(value, (value, place)) if isinstance(value, Unknown) else (value, place)
            )
            if takes_parts and isinstance(value, List | tuple):
                value = machine.attempt(place, lambda parts=value: lti(*items(parts)))  # type: ignore[misc]
            self._plot_each(value, machine.script.quote(place), span)
        if (
            name in ("margin", "stability_margins")
            and isinstance(given[0][0], System)
            and len(arguments.all) == 1
        ):
            return _margins(name, given[0][0], result)
        return result

    def _plot_each(self, value: Any, name: str, span: Span) -> None:
        systems = items(value) if isinstance(value, List | tuple) else [value]
        words = [word.strip() for word in name.strip("[]()").split(",")]
        are_named = len(words) == len(systems) and all(word.isidentifier() for word in words)
        for n, system in enumerate(systems):
            if isinstance(system, Unknown) and system.nature is Nature.RESPONSE:
                continue  # data of a system that has been plotted
            if not isinstance(system, System | Unknown):
                message = gettext("A system is needed here. Build one first, as with tf(num, den).")
                system = self._machine.unknown(message, span)
            own = words[n] if are_named else name if len(systems) == 1 else f"{name}[{n}]"
            self._machine.plot(system, own, span)


def _method_result(name: str, owner: Any) -> Any:
    function = member(known(owner), name).function
    if function is None:
        raise unsupported(name)
    return function()


def _margins(name: str, system: System, data: Unknown) -> tuple[Unknown, ...]:
    measured = Measurements(system)
    readings = (
        measured.gain_margin,
        measured.phase_margin,
        measured.phase_crossover,
        measured.gain_crossover,
    )
    found = [Deferred(data.error, Nature.RESPONSE, work_out=reading) for reading in readings]
    return tuple(found) if name == "margin" else (*found[:2], data, *found[2:], data)


def _nature(family: str, name: str, arguments: Arguments) -> Nature:
    if family in ("control", "signal", "sympy") and name in library.GIVE_SYSTEMS:
        return Nature.SYSTEM
    passed = nature_of(arguments.all)
    if family == "numpy":
        return passed if passed is Nature.RESPONSE or name == "exp" else Nature.DATA
    if family in ("builtins", "copy", "sympy"):
        return (
            Nature.SYSTEM
            if passed is Nature.SYSTEM and name in library.FUNCTIONS[family]
            else Nature.ANYTHING
        )
    return Nature.DATA
