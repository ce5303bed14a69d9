"""`bode-tutor site`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tutor.cli import console
from tutor.cli import options as shared


def site(
    output: Annotated[Path, Option("--output", "-o", metavar="DIR", help="The folder to write.")],
    file: Annotated[
        Path | None, Argument(metavar="[FILE]", help="Your own problems, with their title and conventions.")
    ] = None,
    runtime: Annotated[
        Path | None,
        Option(metavar="DIR", help="Keep the downloads here. With all of them there, no network is needed."),
    ] = None,
    language: shared.LanguageCode = None,
    decimals: shared.Decimals = None,
    variable: shared.Variable = None,
    templates: shared.TemplateFolder = None,
    encoding: shared.Encoding = None,
) -> None:
    """Write the web page as a static site, which needs no server."""
    from tutor.cache import cache_folder
    from tutor.files.library import existing_or_shipped
    from tutor.files.problem_sets import read_problem_set
    from tutor.site.build import build_site

    chosen = shared.language(language, decimals, variable, templates)
    problem_set = (
        shared.in_language(read_problem_set(existing_or_shipped(file), encoding=encoding), chosen)
        if file
        else None
    )
    if file and not file.exists():
        console.say(f"note: There is no {file} here, so the shipped sample of that name is used.")
    build_site(output, problem_set, runtime or cache_folder() / "runtime", templates, console.say)
    console.announce([output])
