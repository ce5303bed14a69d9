"""What grading writes: the table of marks, the commonest mistakes, and feedback for each student."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tutor.exams.exam import Exam
from tutor.exams.grading import Result, commonest_mistakes
from tutor.files.earlier_output import keep_earlier
from tutor.files.output import staged
from tutor.files.table_output import IDENTITY, Cell, Rows, csv_bytes, xlsx_bytes
from tutor.publish import earlier_templates as earlier
from tutor.publish.exam_folder import file_stem
from tutor.publish.feedback import Feedback
from tutor.publish.gradebooks import GRADEBOOKS
from tutor.publish.wording import step_name
from tutor.typeset import markup, text
from tutor.typeset.templating import Templates


def marks_table(exam: Exam, results: Sequence[Result]) -> Rows:
    steps = [(n, step) for n, scheme in enumerate(exam.schemes) for step in scheme]
    rows: list[list[Cell]] = [
        [
            *IDENTITY,
            *(f"P{n + 1} {step}" for n, step in steps),
            "Total",
            "Out of",
            "Status",
            "Notes",
        ]
    ]
    for result in results:
        marks: list[Cell] = [None] * (len(steps) + 1)
        if result.marks:
            marks = [*(float(result.marks[n][step]) for n, step in steps), float(result.total)]
        line = [f"Line {result.line}:"] if result.notes and result.line else []
        notes = " ".join([*line, *(note.text for note in result.notes), *result.remarks])
        identity = [result.variant.id if result.variant else "", result.student.name, result.student.id]
        rows.append([*identity, *marks, float(exam.points), result.status, notes])
    return rows


def mistakes_table(results: Sequence[Result], templates: Templates) -> Rows:
    found = commonest_mistakes(results)
    reports = (report for result in results for report in result.reports)
    feedback = Feedback(next(reports).derivation, templates) if found else None
    rows: Iterable[list[Cell]] = (
        [name, count, text.inline(feedback.about_class(name))] for name, count in found if feedback
    )
    return [["Mistake", "Students", "What it is"], *rows]


def student_feedback(exam: Exam, result: Result, templates: Templates, reveal: bool) -> str:
    blocks = markup.parse(templates.render("feedback/student.j2", exam=exam, result=result))
    blocks += [markup.Paragraph(markup.inline(markup.literal(remark)), "item") for remark in result.remarks]
    problems = zip(exam.problem_set.problems, result.problems, exam.schemes, strict=True)
    for number, (problem, marked, scheme) in enumerate(problems, start=1):
        feedback = Feedback(marked.report.derivation, templates, reveal=reveal)
        names = {step: step_name(feedback.wording, problem, step) for step in scheme}
        values = {
            "number": number,
            "problem": problem,
            "marks": marked.marks,
            "scheme": scheme,
            "names": names,
        }
        template = earlier.hiding_function(feedback.wording, "feedback/problem.j2", problem)
        blocks += markup.parse(feedback.wording.render(template, **values))
        blocks += feedback.item_blocks(marked.report, only_faults=True)
        if marked.followed:
            own = Feedback(marked.followed.derivation, templates, reveal=reveal)
            blocks += markup.parse(own.wording.render("feedback/own_function.j2"))
            faults = tuple(item for item in marked.followed.items if not item.earns)
            blocks += own.item_blocks(replace(marked.followed, items=faults))
    return text.write(blocks)


def write_marks(
    exam: Exam,
    results: Sequence[Result],
    path: Path,
    templates: Templates,
    reveal: bool = False,
    gradebook: str | None = None,
    write_more: Callable[[Path], object] | None = None,
) -> list[Path]:
    """A gradebook's file takes the place of a .csv table, which then stands beside it.

    `write_more` adds files to the folder that it is given. They replace earlier ones outright.
    """
    marks, mistakes = marks_table(exam, results), mistakes_table(results, templates)
    if path.suffix.lower() == ".xlsx":
        files = {path.name: xlsx_bytes({"Marks": marks, "Mistakes": mistakes})}
        upload = f"{path.stem}-{gradebook}.csv"
    else:
        files = {f"{path.stem}-details.csv" if gradebook else path.name: csv_bytes(marks)}
        files[f"{path.stem}-mistakes.csv"], upload = csv_bytes(mistakes), path.name
    if gradebook:
        files[upload] = csv_bytes(GRADEBOOKS[gradebook](exam, results), "utf-8")
    with staged(path.parent) as stage:
        if path.is_dir():
            raise IsADirectoryError(f"{path.name} is a folder")
        for name, content in files.items():
            (stage / name).write_bytes(content)
        (folder := stage / f"{path.stem}-feedback").mkdir()
        for stem, result in with_file_stems(results):
            words = student_feedback(exam, result, templates, reveal)
            (folder / f"{stem}.txt").write_text(words, encoding="utf-8")
        keep_earlier(stage, path.parent, path.with_name(f"{path.stem}-earlier"))
        if write_more:
            write_more(stage)
        return [
            path,
            *sorted(path.with_name(entry.name) for entry in stage.iterdir() if entry.name != path.name),
        ]


def with_file_stems(results: Sequence[Result]) -> Iterator[tuple[str, Result]]:
    """Those that were marked."""
    used: Counter[str] = Counter()
    for result in results:
        if result.variant and result.problems:
            stem = file_stem(replace(result.variant, student=result.student))
            used[stem.lower()] += 1
            yield stem if used[stem.lower()] == 1 else f"{stem}.line{result.line}", result
