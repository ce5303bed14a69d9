"""`bode-tutor grade`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from tutor.cli import console
from tutor.cli import options as shared
from tutor.errors import InputError

_SHOWN_MISTAKES = 5


def grade(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder that exam wrote.")],
    answers: Annotated[Path, Argument(metavar="ANSWERS", help="The typed answers, as CSV or xlsx.")],
    output: Annotated[
        Path, Option("--output", "-o", metavar="MARKS", help="A .csv or .xlsx file.")
    ] = shared.BUILD / "marks.csv",
    gradebook: Annotated[
        str | None, Option(metavar="NAME", help="moodle or canvas: write the totals as it imports them.")
    ] = None,
    reveal: shared.Reveal = False,
    templates: shared.TemplateFolder = None,
    encoding: shared.Encoding = None,
    sheets: shared.Sheets = None,
    name_columns: shared.NameColumns = None,
    id_column: shared.IdColumn = None,
) -> None:
    """Mark a class's typed answers."""
    from tutor.exams import grading
    from tutor.exams.adjustments import adjusted
    from tutor.files import adjustments
    from tutor.files.answer_table import is_answer_table, read_answer_table
    from tutor.files.fields import one_of
    from tutor.files.library import existing_or_shipped
    from tutor.files.manifest import read_manifest
    from tutor.files.tables import Choices
    from tutor.publish.gradebooks import GRADEBOOKS
    from tutor.publish.marks import write_marks
    from tutor.typeset.templating import Templates

    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"The marks go into a .csv or .xlsx file, not {output}.")
    gradebook = one_of(*GRADEBOOKS)(gradebook) if gradebook is not None else None
    answers = existing_or_shipped(answers)
    shared.refuse_overwriting(answers, output)
    if is_answer_table(output):
        raise InputError(f"{output} is an answer table. Choose another name for the marks.")
    made = read_manifest(folder)
    choices = Choices(encoding, sheets or (), name_columns or (), id_column)
    changes = adjustments.read_adjustments(folder / adjustments.NAME, made, encoding)
    made, results = adjusted(made, grading.grade(made, read_answer_table(answers, made, choices)), changes)
    for result in results:
        for note in result.notes:
            console.say(f"{result.source}:{result.line}: {result.status}: {note.text}")
    console.announce(write_marks(made, results, output, Templates(templates), reveal, gradebook))
    for target, points in changes.points.items():
        print(f"{target.name} is now worth {float(points):g}." if points else f"{target.name} is void.")
    if changes.overrides:
        print(f"Marks changed or checked by hand: {len(changes.overrides)}.")
    totals = [float(result.total) for result in results if result.marks]
    mean = f"; mean {sum(totals) / len(totals):.2f} of {float(made.points):g}" if totals else ""
    print(f"Marked {len(totals)} of {len(results)}{mean}.")
    if doubtful := sum(result.status == "review" for result in results):
        print(f"To review: {doubtful}. Settle each in the table, or in {folder / adjustments.NAME}.")
    if mistakes := grading.commonest_mistakes(results)[:_SHOWN_MISTAKES]:
        print(f"Commonest mistakes: {', '.join(f'{name} ({count})' for name, count in mistakes)}.")
    raise Exit(int(any(result.status == "not marked" for result in results)))
