"""What grading writes: the table of marks, the commonest mistakes, and feedback for each student."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from tutor.exams.exam import Exam
from tutor.exams.grading import Result, commonest_mistakes
from tutor.files.output import staged
from tutor.files.table_output import Cell, Rows, csv_bytes, xlsx_bytes
from tutor.publish.exam_folder import file_stem
from tutor.publish.feedback import Feedback
from tutor.typeset import markup, text
from tutor.typeset.templating import Templates


def marks_table(exam: Exam, results: Sequence[Result]) -> Rows:
    steps = [(n, step) for n, scheme in enumerate(exam.schemes) for step in scheme]
    rows: list[list[Cell]] = [
        [
            "Variant",
            "Name",
            "ID",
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
        notes = (
            " ".join([f"Line {result.line}:", *(note.text for note in result.notes)]) if result.notes else ""
        )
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
    problems = zip(exam.problem_set.problems, result.reports, result.marks, exam.schemes, strict=True)
    for number, (problem, report, marks, scheme) in enumerate(problems, start=1):
        feedback = Feedback(report.derivation, templates, reveal=reveal)
        names = {step: feedback.wording.of(problem.parts[step]).name() for step in scheme}
        values = {"number": number, "problem": problem, "marks": marks, "scheme": scheme, "names": names}
        blocks += markup.parse(feedback.wording.render("feedback/problem.j2", **values))
        blocks += feedback.item_blocks(report, only_faults=True)
    return text.write(blocks)


def write_marks(
    exam: Exam, results: Sequence[Result], path: Path, templates: Templates, reveal: bool = False
) -> list[Path]:
    marks, mistakes = marks_table(exam, results), mistakes_table(results, templates)
    with staged(path.parent) as stage:
        if path.is_dir():
            raise IsADirectoryError(f"{path.name} is a folder")
        if path.suffix.lower() == ".xlsx":
            (stage / path.name).write_bytes(xlsx_bytes({"Marks": marks, "Mistakes": mistakes}))
        else:
            (stage / path.name).write_bytes(csv_bytes(marks))
            (stage / f"{path.stem}-mistakes.csv").write_bytes(csv_bytes(mistakes))
        folder = stage / f"{path.stem}-feedback"
        folder.mkdir()
        used: Counter[str] = Counter()
        for result in results:
            if result.variant and result.reports:
                stem = file_stem(replace(result.variant, student=result.student))
                used[stem.lower()] += 1
                name = f"{stem}.txt" if used[stem.lower()] == 1 else f"{stem}.line{result.line}.txt"
                (folder / name).write_text(
                    student_feedback(exam, result, templates, reveal), encoding="utf-8"
                )
        return [
            path,
            *sorted(path.with_name(entry.name) for entry in stage.iterdir() if entry.name != path.name),
        ]
