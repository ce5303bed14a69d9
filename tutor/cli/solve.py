"""`bode-tutor solve`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tutor.cli import console
from tutor.cli import options as shared
from tutor.errors import InputError
from tutor.messages import ENGLISH, gettext, speak


def solve(
    source: Annotated[
        str,
        Argument(metavar="FUNCTION|FILE", help="A function, a script, a file of problems or an exercise."),
    ],
    output: shared.Output = None,
    file_format: Annotated[
        str | None, Option("--format", metavar="NAME", help="pdf, tex, html, svg, png, text or json.")
    ] = None,
    method: Annotated[
        str | None, Option(metavar="NAME", help="direct (default), components, slopes or all.")
    ] = None,
    settings: shared.Settings = None,
    ramp: shared.Ramp = None,
    phase_start: shared.PhaseStart = None,
    unit: shared.UnitName = None,
    margins: Annotated[bool | None, Option(help="Add crossovers, and gain and phase margins.")] = None,
    ask: shared.Ask = None,
    accuracy: Annotated[
        bool | None, Option(help="Add the error at each corner, and resonance peaks.")
    ] = None,
    brief: Annotated[
        bool | None, Option("--brief/--full", help="Leave the explanations out, or keep them.")
    ] = None,
    statements: Annotated[
        bool, Option("--statements", help="Write the problems without their solutions.")
    ] = False,
    paper: shared.Paper = None,
    language: shared.LanguageCode = None,
    decimals: shared.Decimals = None,
    variable: shared.Variable = None,
    templates: shared.TemplateFolder = None,
    engine: shared.Engine = None,
    encoding: shared.Encoding = None,
) -> None:
    """Write the worked solution of a function or of a homework set."""
    from tutor.exams.dealing import pose_all
    from tutor.exams.problems import PAPERS
    from tutor.files.library import find_problems
    from tutor.files.plain_values import one_of
    from tutor.notation.source import canonical_name
    from tutor.publish.documents import Document
    from tutor.publish.formats import choose_format
    from tutor.publish.solution import reading_notes
    from tutor.typeset import text
    from tutor.typeset.templating import Templates

    chosen = shared.language(language, decimals, variable, templates)
    is_folder = output is not None and output.is_dir()
    file_format = choose_format(file_format, None if is_folder else output)
    if statements and file_format in ("svg", "png", "json"):
        raise InputError(
            gettext(
                "--statements needs a document, and %(file_format)s holds only answers.",
                file_format=file_format,
            )
        )
    given = shared.overrides(
        settings, ramp, phase_start, unit, ask, method=method, margins=margins, accuracy=accuracy, brief=brief
    )
    problem_set, name = find_problems(source.strip(), given, encoding)
    problem_set = shared.in_language(problem_set, chosen)
    if file_format == "json":
        speak(ENGLISH)
    problem_set = replace(problem_set, paper=one_of(*PAPERS)(paper or problem_set.paper))
    document = Document(
        problem_set, pose_all(problem_set), Templates(templates), solved=not statements, from_file=bool(name)
    )
    for posed in document.posed:
        for note in reading_notes(posed.derivation, document.templates):
            place = f"{posed.problem.where}: " if posed.problem.where else ""
            console.say(gettext("note: %(message)s", message=place + text.inline(note)))

    used = " ".join(
        n.text for one in document.posed for n in one.derivation.function.notes if n.name == "parameters"
    )
    for parameter in given.parameters:
        feeds_another = any(parameter in value for value in given.parameters.values())
        if f"{canonical_name(parameter)} =" not in used and not feeds_another:
            console.say(gettext("warning: --set %(name)s matches no parameter.", name=parameter))

    if output is None and file_format in ("text", "json"):
        print(getattr(document, file_format)(), end="")
        return
    if output is None or is_folder:
        ending = "txt" if file_format == "text" else file_format
        stem = name or "solution"
        if statements:
            stem += "-statements"
        output = (output or shared.BUILD) / f"{stem}.{ending}"
    shared.refuse_overwriting(Path(source.strip()) if name else None, output)
    console.announce(document.write(output, file_format, engine))
