"""The subcommands of `bode-tutor`."""

from __future__ import annotations

from typing import Annotated

import typer

from tutor.cli import check, exam, exercises, grade, practice, scan, serve, site, solve
from tutor.version import __version__

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)

for command in (
    solve.solve,
    check.check,
    practice.practice,
    exam.generate,
    exam.exam,
    scan.scan,
    scan.mark,
    grade.grade,
    serve.serve,
    site.site,
    exercises.exercises,
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"bode-tutor {__version__}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Asymptotic Bode plots by the direct method: worked solutions, answer checking and exams."""
