"""Options that several commands share."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tutor.errors import InputError
from tutor.messages import gettext, speak

if TYPE_CHECKING:
    from tutor.exams.problems import ProblemSet
    from tutor.files.problem_sets import Overrides
    from tutor.languages import Language

BUILD = Path("build")

Output = Annotated[Path | None, Option("--output", "-o", metavar="PATH", help="Where to write.")]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="K=10", help="Give a parameter its value; may be repeated.")
]
Ramp = Annotated[
    str | None, Option(metavar="RULE", help="tangent (default), five, decade, damped-decade or step.")
]
PhaseStart = Annotated[
    str | None, Option(metavar="DEG", help="The first phase: the default plus whole turns.")
]
UnitName = Annotated[str | None, Option("--unit", metavar="UNIT", help="rad/s (default) or Hz.")]
Ask = Annotated[
    list[str] | None,
    Option(
        metavar="NAME[:KEY=VALUE,...]",
        help="Also value, response, bandwidth, errors, stability, nyquist, gain or design; may be repeated.",
    ),
]
Paper = Annotated[str | None, Option(metavar="SIZE", help="a4 (default) or letter.")]
TemplateFolder = Annotated[
    Path | None, Option("--templates", metavar="DIR", help="Files here replace the shipped templates.")
]
Engine = Annotated[
    str | None,
    Option(metavar="PROGRAM", help="A TeX other than the bundled one: system, pdflatex, xelatex, a path."),
]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="The code page of a file that is not Unicode, such as cp1250.")
]
Sheets = Annotated[
    list[str] | None, Option("--sheet", metavar="NAME", help="A worksheet to read; may be repeated.")
]
NameColumns = Annotated[
    list[str] | None,
    Option("--name-column", metavar="HEADER", help="The column of names; repeat it for first and last."),
]
IdColumn = Annotated[str | None, Option("--id-column", metavar="HEADER", help="The column of student IDs.")]
LanguageCode = Annotated[
    str | None, Option("--language", metavar="CODE", help="en (default), it, fr, de or es.")
]
Decimals = Annotated[
    str | None, Option(metavar="MARK", help="point or comma; by default as in the language.")
]
Variable = Annotated[str | None, Option(metavar="LETTER", help="s or p; by default p in French alone.")]
Reveal = Annotated[bool, Option("--reveal", help="Give the right answers too.")]


def language(
    code: str | None, decimals: str | None, variable: str | None, templates: Path | None
) -> Language:
    """As the command line has it. It is spoken from here on, so that errors in the input are in it."""
    from tutor.files.plain_values import one_of
    from tutor.languages import DECIMALS, VARIABLES, Language

    chosen = Language(
        code or "",
        one_of(*DECIMALS)(decimals) if decimals else "",
        one_of(*VARIABLES)(variable) if variable else "",
        templates,
        "--language",
    )
    if chosen.choices or templates:
        speak(chosen.locale())
    return chosen


def in_language(problem_set: ProblemSet, chosen: Language) -> ProblemSet:
    """The command line wins over the file. The result is spoken from here on."""
    both = chosen.over(problem_set.language)
    if both.choices:
        speak(both.locale())
    return replace(problem_set, language=both)


def overrides(
    settings: list[str] | None,
    ramp: str | None,
    phase_start: str | None,
    unit: str | None,
    ask: list[str] | None = None,
    **options: object,
) -> Overrides:
    """Only what was given, so that a file's own keys hold for the rest."""
    from tutor.exams.problems import Options, Problem
    from tutor.files.problem_sets import Overrides
    from tutor.notation.quantities import read_whole_degrees
    from tutor.notation.reader import read_assignments
    from tutor.notation.thousands import as_meant

    try:
        start = None if phase_start is None else read_whole_degrees(phase_start)
    except InputError as error:
        raise error.at("--phase-start") from None
    try:
        options["asks"] = Options().asking([as_meant(one) for one in ask or []]).asks or None
    except InputError as error:
        raise error.at("--ask") from None
    conventions = {"ramp": ramp, "phase_start": start, "unit": unit}
    given = (
        {key: value for key, value in group.items() if value is not None} for group in (conventions, options)
    )
    result = Overrides(read_assignments(settings or []), *given)
    result.applied(Problem(""))  # a bad word is reported once, not for every problem
    return result


def refuse_overwriting(source: Path | None, output: Path) -> None:
    if source is not None and source.exists() and output.exists() and source.samefile(output):
        raise InputError(
            gettext(
                "The output would replace the input %(source)s. Choose another name with -o.", source=source
            )
        )
