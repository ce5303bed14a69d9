"""What reading a script needs in any language: variables, doubt, loops, calls and the systems plotted.

Statements are gone through in order. What cannot be worked out becomes an Unknown that remembers why, and is
an error only if a plotted system depends on it. Whatever is changed on a path that may or may not be taken
becomes unknown when that path ends.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from tutor.errors import InputError, Span
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation.printing import PLAIN
from tutor.notation.scripts.script import Script
from tutor.notation.systems import building
from tutor.notation.systems.values import (
    Changeable,
    Nature,
    System,
    Unknown,
    UnknownError,
    known,
    nature_of,
    settled,
)
from tutor.notation.systems.work import FinalError, Work, spend

MAX_TURNS = 200
MAX_CALL_DEPTH = 12
MAX_DEPTH = 100
MAX_SYSTEMS = 50
# A loop that has cost this much is no longer followed turn by turn, so that it cannot use up all the steps.
MAX_LOOP_STEPS = 10_000
Action = Callable[[], object]


@dataclass(eq=False)
class Scope:
    """After `taint`, any name may hold anything."""

    parent: Scope | None = None
    names: dict[str, Any] = field(default_factory=dict)
    outer: dict[str, Scope] = field(default_factory=dict)
    """Names that are declared to live in another scope."""
    taint: Unknown | None = None


@dataclass(frozen=True)
class Plot:
    """`turn` holds the values of the loops around it."""

    system: System
    name: str
    span: Span
    turn: str = ""


@dataclass(eq=False)
class _Doubt:
    reason: Unknown
    names: dict[tuple[Scope, str], list[Any]] = field(default_factory=dict)
    """Each with the values that it has had."""
    changed: list[Changeable] = field(default_factory=list)


@dataclass(eq=False)
class _Level:
    """A loop, one turn of it, or a call. It has a `doubt` once it may have been left."""

    exit: type[Exit]
    doubt: _Doubt | None = None


class Exit(Exception):
    def __init__(self, value: Any = None) -> None:
        self.value = value


class Break(Exit):
    pass


class Continue(Exit):
    pass


class Return(Exit):
    pass


class Stop(Exit):
    """The script ends here."""


class Machine:
    def __init__(self, script: Script, work: Work) -> None:
        self.script, self.work = script, work
        self.plots: dict[object, Plot] = {}
        self.last_named: tuple[Any, str, Span] | None = None
        self.last_built: tuple[Any, str, Span] | None = None
        self.unknowns = 0
        """How many have arisen so far."""
        self._doubts: list[_Doubt] = []
        self._levels: list[_Level] = []
        self._turns: list[tuple[str, Any]] = []
        self._depth = 0
        self._loop_start: int | None = None

    # Values

    def attempt(self, span: Span, work_out: Callable[[], Any], nature: Nature | None = None) -> Any:
        """The value, or an Unknown that points at the span."""
        outer, self.work.span = self.work.span, span
        try:
            with self.nested():
                spend()
                return settled(work_out())
        except UnknownError as error:
            self.unknowns += 1
            return replace(error.unknown, nature=nature, reaches=()) if nature else error.unknown
        except FinalError:
            raise
        except InputError as error:
            return self.unknown(error, span, nature or Nature.ANYTHING)
        finally:
            self.work.span = outer

    def unknown(self, cause: str | InputError, span: Span, nature: Nature = Nature.ANYTHING) -> Unknown:
        self.unknowns += 1
        error = InputError(cause, span) if isinstance(cause, str) else type(cause)(cause.message, span)
        return Unknown(error, nature)

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self._depth >= MAX_DEPTH:
            message = gettext("This is nested beyond the limit of %(limit)s.", limit=MAX_DEPTH)
            raise FinalError(message, self.work.span)
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    # Changes

    def assign(self, scope: Scope, name: str, value: Any) -> None:
        """A parameter that the user has set wins over the script's own value."""
        scope = scope.outer.get(name, scope)
        self.script.assignments += 1
        if self.script.is_set(name) and not isinstance(value, System):
            value = self.script.setting(name)
        for doubt in self._doubts:
            doubt.names.setdefault((scope, name), [scope.names.get(name)]).append(value)
        scope.names[name] = value

    def forget(self, scope: Scope, name: str) -> None:
        if name in scope.names:
            self.assign(scope, name, None)
            del scope.names[name]

    def changing(self, value: Changeable) -> None:
        """Call it before a change in place that is followed exactly."""
        for doubt in self._doubts:
            doubt.changed.append(value)
        if value.views:
            message = gettext("This changes an array that shares its entries with another.")
            for view in value.views:
                spoil(view, self.unknown(message, self.work.span))

    def taint(self, scope: Scope, reason: Unknown) -> None:
        """Something has run that may have set any variable."""
        spend(len(scope.names) // 4)
        scope.taint = reason
        for name, value in list(scope.names.items()):
            self.assign(scope, name, replace(reason, nature=_nature([value])))

    # Systems

    def built(self, value: Any, span: Span, name: str | None = None) -> None:
        """Notes a system, for a script that plots none. One with a `name`, even "", is a statement's."""
        if nature_of([value]) is not Nature.SYSTEM:
            return
        if isinstance(value, System) and value.written == building.variable().written:
            return
        if self._doubts:
            value = self._doubts[-1].reason
        self.last_built = (value, "", span)
        if name is not None:
            self.last_named = (value, name, span)

    def plot(self, value: Any, name: str, span: Span) -> None:
        def entry() -> tuple[object, System]:
            system = building.as_system(known(value))
            return building.identity(system), system

        found = self.attempt(span, entry)
        if isinstance(found, Unknown):
            raise FinalError(found.error.message, found.error.span)
        key, system = found
        numbers = ((loop, one) for loop, one in self._turns if loop and isinstance(one, Product))
        turn = ", ".join(f"{loop} = {PLAIN.product(one)}" for loop, one in numbers)
        self.plots.setdefault(key, Plot(replace(system), name, span, turn))
        if len(self.plots) > MAX_SYSTEMS:
            message = gettext("More systems are plotted than the limit of %(limit)s.", limit=MAX_SYSTEMS)
            raise FinalError(message, span)

    # Paths

    def undecided(self, cause: Unknown, span: Span) -> Unknown:
        message = gettext(
            "It cannot be decided which way this goes. At %(place)s: %(cause)s",
            place=self.script.place(cause.error.span or span),
            cause=cause.error.message,
        )
        # A chain of undecided conditions names its first cause alone.
        return cause if isinstance(cause.error, _Undecided) else Unknown(_Undecided(message, span))

    def perhaps(self, reason: Unknown, *paths: Action) -> None:
        """Any one path may be taken, or none. A plot on one path alone is right if it is drawn at all."""
        before, drawn = dict(self.plots), []
        for path in paths:
            self.plots = dict(before)
            doubt = self._open(reason)
            try:
                path()
            except Exit as leaving:
                self._may_have_left(type(leaving), reason)
            finally:
                self._close(doubt)
            if self.plots.keys() != before.keys():
                drawn.append(self.plots)
        if any(plots.keys() != drawn[0].keys() for plots in drawn):
            raise FinalError(reason.error.message, reason.error.span)
        self.plots = drawn[0] if drawn else before

    @contextmanager
    def may_fail(self, span: Span) -> Iterator[list[Unknown]]:
        """The body of a try. If anything in it is unknown it may stop halfway, and the list says so."""
        reason = Unknown(InputError(gettext("It cannot be known whether this block runs to its end."), span))
        doubt, before = self._open(reason), self.unknowns
        failures: list[Unknown] = []
        try:
            yield failures
        finally:
            if self.unknowns == before:
                self._doubts.remove(doubt)
            else:
                # A new name that is set once either has that value or stops the script where it is used.
                doubt.names = {
                    key: values for key, values in doubt.names.items() if values[0] is not None or values[2:]
                }
                self._close(doubt)
                failures.append(reason)

    def _open(self, reason: Unknown) -> _Doubt:
        self._doubts.append(_Doubt(reason))
        return self._doubts[-1]

    def _close(self, doubt: _Doubt) -> None:
        self._doubts.remove(doubt)
        spend(len(doubt.names) // 4)
        for (scope, name), values in doubt.names.items():
            if not self.script.is_set(name) and any(value is not values[0] for value in values):
                reaches = tuple(value for value in values if isinstance(value, Changeable))
                scope.names[name] = Unknown(doubt.reason.error, _nature(values), reaches)
        for value in doubt.changed:
            spoil(value, doubt.reason, spares_systems=True)

    def _may_have_left(self, leaving: type[Exit], reason: Unknown) -> None:
        level = next((level for level in reversed(self._levels) if level.exit is leaving), None)
        if level and not level.doubt:
            level.doubt = self._open(reason)

    @contextmanager
    def _level(self, exit: type[Exit]) -> Iterator[_Level]:
        level = _Level(exit)
        self._levels.append(level)
        try:
            yield level
        finally:
            self._levels.pop()
            if level.doubt:
                self._close(level.doubt)

    def call(self, body: Action) -> Any:
        """What the body returns."""
        if sum(level.exit is Return for level in self._levels) >= MAX_CALL_DEPTH:
            raise InputError(gettext("Calls are nested beyond the limit of %(limit)s.", limit=MAX_CALL_DEPTH))
        with self._level(Return) as level:
            result = None
            try:
                body()
            except Return as returned:
                result = returned.value
            return replace(level.doubt.reason, nature=_nature([result])) if level.doubt else result

    def loop(self, turns: Iterable[Any], turn: Callable[[Any], object], span: Span, name: str = "") -> Any:
        """Whether it ran to its end, or an Unknown. An UnknownError from `turns` ends what is known."""
        is_outermost = self._loop_start is None
        start = self._loop_start = self.work.steps if self._loop_start is None else self._loop_start
        try:
            with self._level(Break) as level:
                try:
                    for count, value in enumerate(turns):
                        if count == MAX_TURNS or self.work.steps - start > MAX_LOOP_STEPS:
                            raise UnknownError(self.unknown(_too_long(), span))
                        self._turn(turn, name, value)
                except Break:
                    return level.doubt.reason if level.doubt else False
                except UnknownError as error:
                    self._any_number_of_turns(turn, error.unknown)
                    return error.unknown
                return level.doubt.reason if level.doubt else True
        finally:
            if is_outermost:
                self._loop_start = None

    def _turn(self, turn: Callable[[Any], object], name: str, value: Any) -> None:
        spend()
        self._turns.append((name, value))
        try:
            with self._level(Continue):
                turn(value)
        except Continue:
            pass
        finally:
            self._turns.pop()

    def _any_number_of_turns(self, turn: Callable[[Any], object], reason: Unknown) -> None:
        """Again and again, until a turn makes nothing unknown that was not so before it."""

        def once() -> None:
            doubt = self._doubts[-1]
            watched.append(doubt)
            self._turn(turn, "", reason)

        seen: set[object] = set()
        while True:
            watched: list[_Doubt] = []
            self.perhaps(reason, once)
            # What the turn makes anew, such as the variables of a call, cannot reach the next one.
            touched = {name for _, name in watched[0].names} | {len(watched[0].changed)}
            if touched <= seen:
                return
            seen |= touched


class _Undecided(InputError):
    pass


def _too_long() -> str:
    return gettext(
        "This loop is beyond the limit of %(turns)s turns or %(steps)s steps.",
        turns=MAX_TURNS,
        steps=MAX_LOOP_STEPS,
    )


def _nature(values: Sequence[Any]) -> Nature:
    """Of one that may be any of these. A container may hold a system."""
    nature = nature_of(values)
    is_plain = all(
        value is None or isinstance(value, Unknown | Product | str) or hasattr(value, "rows")
        for value in values
    )
    return nature if is_plain or nature is Nature.SYSTEM else Nature.ANYTHING


def spoil(value: Any, reason: Unknown, spares_systems: bool = False) -> None:
    """It may have been changed in place, and so may all that it holds or shares memory with."""
    waiting, seen = [value], set()
    while waiting:
        one = waiting.pop()
        if id(one) in seen or (spares_systems and isinstance(one, System)):
            continue
        seen.add(id(one))
        if isinstance(one, Unknown):
            waiting += one.reaches
        elif isinstance(one, tuple):
            waiting += one
        elif isinstance(one, Changeable) and not one.doubt:
            spend()
            one.doubt = Unknown(reason.error, _nature([one]))
            waiting += [*one.views, *getattr(one, "contents", ())]
