"""A script into the systems that it plots."""

from __future__ import annotations

from dataclasses import replace

from tutor.errors import InputError, Span
from tutor.messages import gettext
from tutor.method.model import Note
from tutor.notation.formula import Written
from tutor.notation.scripts.languages import Language
from tutor.notation.scripts.machine import Machine, Plot
from tutor.notation.scripts.names import NotCodeError
from tutor.notation.scripts.script import Script
from tutor.notation.systems.values import Unknown, settled
from tutor.notation.systems.work import counted

MAX_LENGTH = 50_000


def read_script(script: Script, language: Language) -> list[Written]:
    """Every distinct system that is plotted; with no plot, the last that is built."""
    if len(script.text) > MAX_LENGTH:
        raise InputError(
            gettext(
                "The script has %(length)s characters; the limit is %(limit)s.",
                length=len(script.text),
                limit=MAX_LENGTH,
            )
        )
    with counted() as work:
        machine = Machine(script, work)
        calls = _follow(machine, language)
    if machine.plots:
        return [_written(plot, script) for plot in machine.plots.values()]
    if calls:
        raise InputError(
            gettext("The script never gets to this plot. Call the function that holds it."), calls[0]
        )
    last = machine.last_named or machine.last_built
    if last is None:
        raise NotCodeError(gettext("This script builds no system. Make one with tf, zpk or ss."), (0, 0))
    system, name, span = settled(last[0]), last[1], last[2]
    if isinstance(system, Unknown):
        raise system.error
    if name and script.assignments > 1:
        script.notes.append(Note("chosen-statement", name))
    return [_written(Plot(system, name, span), script)]


def _follow(machine: Machine, language: Language) -> list[Span]:
    # Each parser is loaded only for its own language.
    if language is Language.PYTHON:
        from tutor.notation.scripts import python

        return python.follow(machine)
    from tutor.notation.scripts import matlab

    return matlab.follow(machine, is_scilab=language is Language.SCILAB)


def _written(plot: Plot, script: Script) -> Written:
    place = ", ".join(filter(None, (script.place(plot.span), plot.turn)))
    found = Written(plot.system.whole, tuple(dict.fromkeys(script.notes)), plot.system.constructions)
    return replace(found.with_parameters(script.used), title=f"{plot.name} ({place})", span=plot.span)
